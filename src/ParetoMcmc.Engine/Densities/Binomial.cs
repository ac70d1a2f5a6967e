using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The number of successes in a number of trials.</summary>
public static class Binomial
{
    private const string Needs = "whole trials, a whole x from 0 to the trials, and a probability from 0 to 1";

    private static readonly Law Law = new(nameof(Binomial), Needs, "trials", "probability")
    {
        IsDiscrete = true,
        LogDensity = (x, trials, probability, _) => LogDensity(x, trials, probability),
        LogCdf = (x, trials, probability, _) => LogCdf(x, trials, probability),
        LogSurvival = (x, trials, probability, _) => LogSurvival(x, trials, probability),
        LogDensities = (x, trials, probability, _) => Formula(x, trials, probability),
        Draw = (random, trials, probability, _) => random.Binomial((long)trials, probability),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector trials, RealVector probability) => new(Law, trials, probability);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real trials, Real probability)
    {
        if (Domain.NotBinomial(out Real refusal, trials, probability))
        {
            return Law.Checked(refusal, x, trials, probability);
        }

        if (!Domain.IsCount(x) || x > trials)
        {
            return Law.Checked(double.NegativeInfinity, x, trials, probability);
        }

        Real kernel = Domain.TimesLog(x, probability) + Domain.TimesLogComplement(trials - x, probability);
        return Law.Checked(Special.LogChoose((long)trials.Value, (long)x.Value) + kernel, x, trials, probability);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real trials, Real probability)
    {
        if (Domain.NotBinomial(out Real refusal, trials, probability))
        {
            return Law.Checked(refusal, x, trials, probability);
        }

        if (x < 0)
        {
            return Law.Checked(double.NegativeInfinity, x, trials, probability);
        }

        double k = Math.Floor(x.Value);
        Real result = x >= trials ? 0 : IncompleteIntegrals.LogBetaCdf(trials - k, k + 1, 1 - probability, probability);
        return Law.Checked(result, x, trials, probability);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real trials, Real probability)
    {
        if (Domain.NotBinomial(out Real refusal, trials, probability))
        {
            return Law.Checked(refusal, x, trials, probability);
        }

        if (x < 0)
        {
            return 0;
        }

        double k = Math.Floor(x.Value);
        Real result = x >= trials ? double.NegativeInfinity : IncompleteIntegrals.LogBetaCdf(k + 1, trials - k, probability, 1 - probability);
        return Law.Checked(result, x, trials, probability);
    }

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector trials, RealVector probability) =>
        Law.Sum(Law.LogDensity, Formula(x, trials, probability), x, trials, probability);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector trials, RealVector probability) => Law.SumOfEach(Law.LogCdf, x, trials, probability);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector trials, RealVector probability) => Law.SumOfEach(Law.LogSurvival, x, trials, probability);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector trials, RealVector probability) => Of(trials, probability).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector trials, RealVector probability) => BinomialTerms.Of(x, trials, probability);
}
