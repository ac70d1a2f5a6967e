using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The number of successes in a number of trials.</summary>
public static class Binomial
{
    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real trials, Real probability) =>
        Domain.NotBinomial(out Real refusal, trials, probability) ? refusal
        : !Domain.IsCount(x) || x > trials ? double.NegativeInfinity
        : Special.LogChoose((long)trials.Value, (long)x.Value) + Domain.TimesLog(x, probability) + Domain.TimesLogComplement(trials - x, probability);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real trials, Real probability) =>
        Domain.NotBinomial(out Real refusal, trials, probability) ? refusal
        : x < 0 ? double.NegativeInfinity
        : x >= trials ? 0
        : IncompleteIntegrals.LogBetaCdf(trials - Math.Floor(x.Value), Math.Floor(x.Value) + 1, 1 - probability, probability);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real trials, Real probability) =>
        Domain.NotBinomial(out Real refusal, trials, probability) ? refusal
        : x < 0 ? 0
        : x >= trials ? double.NegativeInfinity
        : IncompleteIntegrals.LogBetaCdf(Math.Floor(x.Value) + 1, trials - Math.Floor(x.Value), probability, 1 - probability);

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector trials, RealVector probability) =>
        Sums.IfFinite(
            Domain.LogFactorials(trials) - Domain.LogFactorials(x) - Domain.LogFactorials(trials - x)
            + (x * Log(probability)) + ((trials - x) * Log1p(-probability)))
        ?? Sums.OneByOne(LogDensity, x, trials, probability);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector trials, RealVector probability) => Sums.OneByOne(LogCdf, x, trials, probability);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector trials, RealVector probability) => Sums.OneByOne(LogSurvival, x, trials, probability);
}
