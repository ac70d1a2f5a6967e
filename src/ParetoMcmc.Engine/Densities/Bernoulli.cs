using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>One trial, with outcome 1 for a success and 0 for a failure.</summary>
public static class Bernoulli
{
    private static readonly Law Law = new(nameof(Bernoulli), "an x of 0 or 1, and a probability from 0 to 1", "probability")
    {
        IsDiscrete = true,
        LogDensity = (x, probability, _, _) => LogDensity(x, probability),
        LogCdf = (x, probability, _, _) => LogCdf(x, probability),
        LogSurvival = (x, probability, _, _) => LogSurvival(x, probability),
        LogDensities = (x, probability, _, _) => Formula(x, probability),
        Draw = (random, probability, _, _) => random.Bernoulli(probability) ? 1 : 0,
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector probability) => new(Law, probability);

    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real probability)
    {
        if (!(probability >= 0 && probability <= 1))
        {
            return Law.Checked(double.NaN, x, probability);
        }

        if (x.Value is not (0 or 1))
        {
            return Law.Checked(double.NegativeInfinity, x, probability);
        }

        return Law.Checked(x.Value == 1 ? Log(probability) : Log1m(probability), x, probability);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real probability) => Binomial.LogCdf(x, 1, probability);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real probability) => Binomial.LogSurvival(x, 1, probability);

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector probability) => Law.Sum(Law.LogDensity, Formula(x, probability), x, probability);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector probability) => Law.SumOfEach(Law.LogCdf, x, probability);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector probability) => Law.SumOfEach(Law.LogSurvival, x, probability);

    /// <summary>The log probability of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector probability) => Of(probability).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector probability) => BinomialTerms.Of(x, VectorArithmetic.One, probability);
}
