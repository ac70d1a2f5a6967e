namespace ParetoMcmc.Formulas;

/// <summary>
/// The incomplete gamma functions near the mean of a large shape, where the series and the fraction need about nine terms for each SD.
/// It is Temme's uniform expansion (DLMF 8.12) to two terms.
/// </summary>
internal static class LargeShapeGamma
{
    public static bool Applies(double shape, double logX) => shape >= 1e5 && Math.Abs(logX - Math.Log(shape)) < 0.1;

    public static ShapeJet Log(double shape, double logX, bool upper)
    {
        // The step is a share of the SD, and is added to the log ratio, where a huge shape cannot round it away.
        double logRatio = logX - Math.Log(shape), step = 1e-4 / Math.Sqrt(shape);
        double slope = Value(shape * Math.Exp(step), logRatio - step, upper) - Value(shape * Math.Exp(-step), logRatio + step, upper);
        return new(Value(shape, logRatio, upper), ByA: slope / (2 * step * shape));
    }

    private static double Value(double shape, double logRatio, bool upper)
    {
        // eta² / 2 = exp(d) - 1 - d for the log ratio d, summed as a series since the difference would cancel.
        double sum = 1;
        for (int n = 12; n >= 3; n--)
        {
            sum = 1 + (sum * logRatio / n);
        }

        double eta = logRatio * Math.Sqrt(sum), root = Math.Sqrt(shape), sign = upper ? 1 : -1, z = -sign * eta * root;
        double first = Polynomial(eta, [-1.0 / 3, 1.0 / 12, -2.0 / 135, 1.0 / 864, 1.0 / 2835, -139.0 / 777_600, 1.0 / 25_515]);
        double second = Polynomial(eta, [-1.0 / 540, -1.0 / 288, 1.0 / 378, -77.0 / 77_760]);
        double logNormal = NormalIntegral.LogCdf(z);
        double densityOverTail = z < -1e3 ? -z - (1 / z) : Math.Exp((-0.5 * z * z) - (0.5 * Math.Log(2 * Math.PI)) - logNormal);
        return logNormal + ScalarMath.Log1p(sign * densityOverTail * (first + (second / shape)) / root);
    }

    private static double Polynomial(double x, ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = (sum * x) + coefficients[i];
        }

        return sum;
    }
}
