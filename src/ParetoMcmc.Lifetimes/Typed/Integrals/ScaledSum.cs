namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A sum of positive terms and its derivatives, in units of the largest exponential so far, so that it neither underflows nor overflows.
/// </summary>
internal sealed class ScaledSum(int slopes)
{
    private readonly double[] derivatives = new double[slopes];
    private double logUnit = double.NegativeInfinity;
    private double sum;

    public void CopyFrom(ScaledSum other)
    {
        (logUnit, sum) = (other.logUnit, other.sum);
        other.derivatives.CopyTo(derivatives, 0);
    }

    /// <summary>Adds exp(log) × multiple.</summary>
    public void Add(double log, double multiple)
    {
        double weight = Weight(log);
        sum += weight * multiple;
    }

    /// <summary>Adds exp(log) × multiple × each of some numbers to the derivatives.</summary>
    public void AddSlopes(double log, double multiple, ReadOnlySpan<double> numbers)
    {
        double weight = numbers.IsEmpty ? 0 : Weight(log) * multiple;
        for (int k = 0; k < numbers.Length && weight != 0; k++)
        {
            derivatives[k] += weight * numbers[k];
        }
    }

    public double InUnitsOf(double log) => sum * Math.Exp(logUnit - log);

    /// <summary>The log of the sum. Its derivatives are written if there is room for them.</summary>
    public double Log(Span<double> gradient)
    {
        for (int k = 0; k < gradient.Length; k++)
        {
            gradient[k] = sum > 0 ? derivatives[k] / sum : 0;
        }

        return logUnit + Math.Log(sum);
    }

    private double Weight(double log)
    {
        if (!(log > logUnit))
        {
            return double.IsNegativeInfinity(log) ? 0 : Math.Exp(log - logUnit);
        }

        double shrink = Math.Exp(logUnit - log);
        (sum, logUnit) = (sum * shrink, log);
        for (int k = 0; k < derivatives.Length; k++)
        {
            derivatives[k] *= shrink;
        }

        return 1;
    }
}
