namespace ParetoMcmc.Engine;

/// <summary>Replaces draws by the normal quantiles of their ranks, which exist however heavy the tails are.</summary>
internal sealed class NormalScores
{
    private readonly ChainLayout layout;

    /// <summary>The score of each rank that is not tied.</summary>
    private readonly double[] table;

    public NormalScores(ChainLayout layout)
    {
        this.layout = layout;
        table = new double[layout.Sequences * layout.Length];
        for (int i = 0; 2 * i < table.Length; i++)
        {
            table[i] = Score(i + 1);
            table[^(i + 1)] = -table[i];
        }
    }

    /// <summary>
    /// The standard normal quantile to nine digits, by Acklam's rational approximation. Math.NET's would load that
    /// library, and set up its tables, in every short run.
    /// </summary>
    public static double Quantile(double probability)
    {
        double tail = Math.Min(probability, 1 - probability);
        if (tail < 0.02425)
        {
            double root = Math.Sqrt(-2 * Math.Log(tail));
            ReadOnlySpan<double> tailNumerator =
                [-7.784894002430293e-3, -3.223964580411365e-1, -2.400758277161838, -2.549732539343734, 4.374664141464968, 2.938163982698783];
            ReadOnlySpan<double> tailDenominator = [7.784695709041462e-3, 3.224671290700398e-1, 2.445134137142996, 3.754408661907416, 1];
            double lower = Polynomial(root, tailNumerator) / Polynomial(root, tailDenominator);
            return probability < 0.5 ? lower : -lower;
        }

        double offset = probability - 0.5, square = offset * offset;
        ReadOnlySpan<double> numerator =
            [-3.969683028665376e1, 2.209460984245205e2, -2.759285104469687e2, 1.383577518672690e2, -3.066479806614716e1, 2.506628277459239];
        ReadOnlySpan<double> denominator =
            [-5.447609879822406e1, 1.615858368580409e2, -1.556989798598866e2, 6.680131188771972e1, -1.328068155288572e1, 1];
        return offset * Polynomial(square, numerator) / Polynomial(square, denominator);
    }

    /// <summary>Writes each sorted value's score at its original position. Tied values share their mean rank.</summary>
    public void Assign(double[] sorted, int[] order, double[] scores)
    {
        bool omitsAny = table.Length < sorted.Length;
        for (int first = 0, ranked = 0; first < sorted.Length;)
        {
            if (!omitsAny && first + 1 < sorted.Length && sorted[first + 1] != sorted[first])
            {
                scores[order[first++]] = table[ranked++];
                continue;
            }

            int end = first, tied = 0;
            do
            {
                tied += omitsAny && layout.Omits(order[end]) ? 0 : 1;
            }
            while (++end < sorted.Length && sorted[end] == sorted[first]);

            double score = tied == 1 ? table[ranked] : Score(ranked + ((tied + 1) / 2.0));
            for (ranked += tied; first < end; first++)
            {
                scores[order[first]] = score;
            }
        }
    }

    private static double Polynomial(double x, ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        foreach (double coefficient in coefficients)
        {
            sum = (sum * x) + coefficient;
        }

        return sum;
    }

    private double Score(double rank) => Quantile((rank - 0.375) / (table.Length + 0.25));
}
