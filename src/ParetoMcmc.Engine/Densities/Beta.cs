using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The beta distribution.</summary>
public static class Beta
{
    private static readonly Law Law = new(nameof(Beta), "x from 0 to 1, and a positive a and b", "a", "b")
    {
        LogDensity = (x, a, b, _) => LogDensity(x, a, b),
        LogCdf = (x, a, b, _) => LogCdf(x, a, b),
        LogSurvival = (x, a, b, _) => LogSurvival(x, a, b),
        LogDensities = (x, a, b, _) => Formula(x, a, b),
        Draw = (random, a, b, _) => random.Beta(a, b),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector a, RealVector b) => new(Law, a, b);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real a, Real b)
    {
        if (Domain.NotPositive(out Real refusal, a, b))
        {
            return Law.Checked(refusal, x, a, b);
        }

        if (x < 0 || x > 1)
        {
            return Law.Checked(double.NegativeInfinity, x, a, b);
        }

        return Law.Checked(Domain.TimesLog(a - 1, x) + Domain.TimesLogComplement(b - 1, x) - LogBeta(a, b), x, a, b);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real a, Real b)
    {
        if (Domain.NotPositive(out Real refusal, a, b))
        {
            return Law.Checked(refusal, x, a, b);
        }

        return Law.Checked(IncompleteIntegrals.LogBetaCdf(a, b, x, 1 - x), x, a, b);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real a, Real b)
    {
        if (Domain.NotPositive(out Real refusal, a, b))
        {
            return Law.Checked(refusal, x, a, b);
        }

        return Law.Checked(IncompleteIntegrals.LogBetaCdf(b, a, 1 - x, x), x, a, b);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector a, RealVector b) => Law.Sum(Law.LogDensity, Formula(x, a, b), x, a, b);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector a, RealVector b) => Law.SumOfEach(Law.LogCdf, x, a, b);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector a, RealVector b) => Law.SumOfEach(Law.LogSurvival, x, a, b);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector a, RealVector b) => Of(a, b).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector a, RealVector b) => ((a - 1) * Log(x)) + ((b - 1) * Log1m(x)) - LogBeta(a, b);
}
