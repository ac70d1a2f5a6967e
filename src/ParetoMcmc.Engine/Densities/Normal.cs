namespace ParetoMcmc.Engine.Densities;

/// <summary>The normal distribution.</summary>
public static class Normal
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real mean, Real sd)
    {
        if (Domain.NotPositive(out Real refusal, sd))
        {
            return refusal;
        }

        double precision = 1 / sd.Value, z = (x.Value - mean.Value) * precision;
        return Real.WithDerivatives(Standard(z) - Math.Log(sd.Value), x, -z * precision, mean, z * precision, sd, ((z * z) - 1) * precision);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mean, Real sd) =>
        Domain.NotPositive(out Real refusal, sd) ? refusal
        : StandardLogCdf((x - mean) / sd);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mean, Real sd) =>
        Domain.NotPositive(out Real refusal, sd) ? refusal
        : StandardLogCdf((mean - x) / sd);

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector mean, RealVector sd) =>
        NormalSum.Of(x, mean, sd) is var sum && double.IsFinite(sum.Value) ? sum : Sums.OneByOne(LogDensity, x, mean, sd);

    /// <summary>The sum of the log densities about one mean, with one standard deviation.</summary>
    public static Real LogDensity(RealVector x, Real mean, Real sd) =>
        NormalSum.WithShared(x, mean, sd) is var sum && double.IsFinite(sum.Value) ? sum : Sums.OneByOne(LogDensity, x, mean, sd);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mean, RealVector sd) => Sums.OneByOne(LogCdf, x, mean, sd);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mean, RealVector sd) => Sums.OneByOne(LogSurvival, x, mean, sd);

    private static double Standard(double z) => (-0.5 * z * z) - Special.HalfLogTwoPi;

    private static Real StandardLogCdf(Real z)
    {
        double logDensity = Standard(z.Value);
        if (z < -20)
        {
            // The tail underflows further out, and here the asymptotic series of Mills' ratio is already exact.
            double step = 1 / (z.Value * z.Value), series = 1;
            for (int odd = 17; odd > 0; odd -= 2)
            {
                series = 1 - (odd * step * series);
            }

            return Real.WithDerivative(logDensity + Math.Log(series / -z.Value), z, -z.Value / series);
        }

        double tail = 0.5 * MathNet.Numerics.SpecialFunctions.Erfc(Math.Abs(z.Value) / Math.Sqrt(2));
        double value = z < 0 ? Math.Log(tail) : Special.Log1p(-tail);
        return Real.WithDerivative(value, z, Math.Exp(logDensity - value));
    }
}
