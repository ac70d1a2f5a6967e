using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>Counts with a mean, and with variance mean + mean² / dispersion.</summary>
public static class NegativeBinomial
{
    private static readonly Law Law = new(nameof(NegativeBinomial), "a whole x from 0, a mean from 0 and a positive dispersion", "mean", "dispersion")
    {
        IsDiscrete = true,
        LogDensity = (x, mean, dispersion, _) => LogDensity(x, mean, dispersion),
        LogCdf = (x, mean, dispersion, _) => LogCdf(x, mean, dispersion),
        LogSurvival = (x, mean, dispersion, _) => LogSurvival(x, mean, dispersion),
        LogDensities = (x, mean, dispersion, _) => Formula(x, mean, dispersion),
        Draw = (random, mean, dispersion, _) => random.Poisson(mean * random.Gamma(dispersion, dispersion)),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector mean, RealVector dispersion) => new(Law, mean, dispersion);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real mean, Real dispersion) =>
        Law.Checked(NegativeBinomialLog.LogDensity(x, Log(mean), dispersion), x, mean, dispersion);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mean, Real dispersion) =>
        Law.Checked(NegativeBinomialLog.LogCdf(x, Log(mean), dispersion), x, mean, dispersion);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mean, Real dispersion) =>
        Law.Checked(NegativeBinomialLog.LogSurvival(x, Log(mean), dispersion), x, mean, dispersion);

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector mean, RealVector dispersion) =>
        Law.Sum(Law.LogDensity, Formula(x, mean, dispersion), x, mean, dispersion);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mean, RealVector dispersion) => Law.SumOfEach(Law.LogCdf, x, mean, dispersion);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mean, RealVector dispersion) => Law.SumOfEach(Law.LogSurvival, x, mean, dispersion);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector mean, RealVector dispersion) => Of(mean, dispersion).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector mean, RealVector dispersion) => NegativeBinomialLog.Formula(x, Log(mean), dispersion);
}
