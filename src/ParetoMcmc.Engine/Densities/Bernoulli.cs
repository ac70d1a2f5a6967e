namespace ParetoMcmc.Engine.Densities;

/// <summary>One trial, with outcome 1 for a success and 0 for a failure.</summary>
public static class Bernoulli
{
    /// <summary>The log probability.</summary>
    public static Real LogDensity(Real x, Real probability) =>
        Binomial.LogDensity(x, 1, probability);

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real probability) =>
        Binomial.LogCdf(x, 1, probability);

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real probability) =>
        Binomial.LogSurvival(x, 1, probability);

    /// <summary>The sum of the log probabilities.</summary>
    public static Real LogDensity(RealVector x, RealVector probability) =>
        Binomial.LogDensity(x, 1, probability);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector probability) => Sums.OneByOne(LogCdf, x, probability);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector probability) => Sums.OneByOne(LogSurvival, x, probability);
}
