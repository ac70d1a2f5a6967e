namespace ParetoMcmc.Engine;

/// <summary>
/// Clenshaw-Curtis quadrature on [-1, 1] (Trefethen, 2008). Its nodes include the ends, so no step can hide beside one, and its
/// interpolant gives the integral up to any point, which quantiles need.
/// </summary>
internal static class ChebyshevRule
{
    public const int Degree = 12;
    public const int Size = Degree + 1;

    /// <summary>Row k gives the coefficient of the k-th Chebyshev polynomial from the values at the nodes.</summary>
    private static readonly double[][] Analysis = [.. Enumerable.Range(0, Size).Select(AnalysisRow)];

    public static double[] Nodes { get; } = [.. Enumerable.Range(0, Size).Select(j => double.SinPi((j - (Degree / 2)) / (double)Degree))];

    public static double[] Weights { get; } =
        [.. Enumerable.Range(0, Size).Select(j => Enumerable.Range(0, Size).Where(int.IsEvenInteger).Sum(k => Analysis[k][j] * 2 / (1 - (k * k))))];

    public static double Integral(ReadOnlySpan<double> values) => Spans.Dot(Weights, values);

    /// <summary>About the largest error of the interpolant.</summary>
    public static double Remainder(ReadOnlySpan<double> values) => Coefficients(values, Degree - 1);

    /// <summary>
    /// The error of the integral, and whether the values look as those across a step do. The last coefficients are that
    /// error where they fall slowly, and exceed it many times where they fall fast.
    /// </summary>
    /// <param name="values">The values at the nodes.</param>
    /// <param name="isWhole">Whether only the whole integral is wanted, which a smooth function gives better still.</param>
    public static (double Error, bool IsRough) Error(ReadOnlySpan<double> values, bool isWhole = true)
    {
        double last = Remainder(values), decay = last > 0 ? last / Coefficients(values, Degree / 2) : 0;
        return (last * Math.Clamp(12 * decay * decay, isWhole ? 0.03 : 0.1, 1.5), decay > 0.2);
    }

    public static void Expand(ReadOnlySpan<double> values, Span<double> coefficients)
    {
        for (int k = 0; k < Size; k++)
        {
            coefficients[k] = Spans.Dot(Analysis[k], values);
        }
    }

    /// <summary>The series of the integral from -1, which has one term more.</summary>
    public static double[] Antiderivative(ReadOnlySpan<double> values)
    {
        Span<double> series = stackalloc double[Size + 2];
        Expand(values, series);
        series[0] *= 2;
        double[] integral = new double[Size + 1];
        for (int k = 1; k <= Size; k++)
        {
            integral[k] = (series[k - 1] - series[k + 1]) / (2 * k);
            integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
        }

        return integral;
    }

    /// <summary>Clenshaw's recurrence.</summary>
    public static double Evaluate(ReadOnlySpan<double> series, double at)
    {
        double next = 0, afterNext = 0;
        for (int k = series.Length - 1; k > 0; k--)
        {
            (next, afterNext) = (series[k] + (2 * at * next) - afterNext, next);
        }

        return series[0] + (at * next) - afterNext;
    }

    private static double Coefficients(ReadOnlySpan<double> values, int first) =>
        Math.Abs(Spans.Dot(Analysis[first], values)) + Math.Abs(Spans.Dot(Analysis[first + 1], values));

    private static double[] AnalysisRow(int k) =>
    [
        .. Enumerable.Range(0, Size).Select(j =>
            double.CosPi(k * (Degree - j) / (double)Degree) * (j % Degree == 0 ? 1 : 2) / (k % Degree == 0 ? 2 : 1) / Degree),
    ];
}
