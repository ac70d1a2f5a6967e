using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>
/// A named distribution with its arguments, such as <c>Weibull.Of(shape, scale)</c>: one for each element of its vectors,
/// with single numbers repeated. It is valid only during the evaluation that made its arguments.
/// </summary>
public readonly partial struct RealDistribution
{
    private readonly RealVector a;
    private readonly RealVector b;
    private readonly RealVector c;

    internal RealDistribution(Law law, RealVector a, RealVector b = default, RealVector c = default) =>
        (Law, this.a, this.b, this.c) = (law, a, b, c);

    private Law Law => field ?? throw new InvalidOperationException("Make a distribution with Of, as in Normal.Of(mean, sd).");

    /// <summary>The bounds of truncation; empty for none.</summary>
    private RealVector Lower { get; init; }

    private RealVector Upper { get; init; }

    private Scheme Censoring { get; init; }

    /// <summary>The flags or limits on the left; empty for none.</summary>
    private RealVector Left { get; init; }

    /// <summary>The flags or limits on the right, or the intervals' upper ends; empty for none.</summary>
    private RealVector Right { get; init; }

    private bool IsTruncated => Lower.Length + Upper.Length > 0;

    /// <summary>The distribution given that it lies between two bounds, which count as inside. Either may be left out.</summary>
    public RealDistribution Truncated(RealVector lower = default, RealVector upper = default) => this with
    {
        Lower = Lower.Length == 0 || lower.Length == 0 ? RealVector.Concat(Lower, lower) : Max(Lower, lower),
        Upper = Upper.Length == 0 || upper.Length == 0 ? RealVector.Concat(Upper, upper) : Min(Upper, upper),
    };

    /// <summary>The sum of <see cref="LogDensities"/>.</summary>
    public Real LogDensity(RealVector x) =>
        Law.SumOfLogDensities is { } sum && !IsTruncated && Censoring == Scheme.None ? sum(x, a, b, c) : Sum(LogDensities(x));

    /// <summary>The log density of each value; for one that is censored, the log probability of what is known of it.</summary>
    public RealVector LogDensities(RealVector x)
    {
        Law.Length(x.Length, a, b, c);
        RealVector terms = Censoring == Scheme.None ? Law.Terms(Law.LogDensity, Law.LogDensities, x, a, b, c) : CensoredTerms(x);
        return IsTruncated ? Normalised(Censoring == Scheme.None ? WithinBounds(terms, x) : terms) : terms;
    }

    /// <summary>log P(X ≤ x) for each value.</summary>
    public RealVector LogCdfs(RealVector x) => IsTruncated ? LogProbabilities(double.NegativeInfinity, x) : Law.Each(Law.LogCdf, x, a, b, c);

    /// <summary>log P(X &gt; x) for each value.</summary>
    public RealVector LogSurvivals(RealVector x) =>
        IsTruncated ? LogProbabilities(x, double.PositiveInfinity) : Law.Terms(Law.LogSurvival, Law.LogSurvivals, x, a, b, c);

    /// <summary>log P(above &lt; X ≤ upTo) for each pair of ends, which may be infinite.</summary>
    public RealVector LogProbabilities(RealVector above, RealVector upTo)
    {
        RealVector terms = Tape.Allocate(LengthWith(VectorArithmetic.CommonLength(above.Length, upTo.Length)));
        for (int i = 0; i < terms.Length; i++)
        {
            terms = Indexing.Put(terms, i, LogMass(i, above.Repeated(i), upTo.Repeated(i)));
        }

        return IsTruncated ? Normalised(terms) : terms;
    }

    private static int WithOptional(int length, RealVector vector) =>
        vector.Length == 0 ? length : VectorArithmetic.CommonLength(length, vector.Length);

    private int LengthWith(int length) => WithOptional(WithOptional(Law.Length(length, a, b, c), Lower), Upper);

    private Real At(Law.Scalar function, int i, Real x) => function(x, a.Repeated(i), b.RepeatedOr(i, 0), c.RepeatedOr(i, 0));

    /// <summary>The open end of an interval that is to include a bound.</summary>
    private Real JustBelow(Real bound) => Law.IsDiscrete ? Math.Ceiling(bound.Value) - 1 : bound;

    /// <summary>The log of the untruncated probability of that part of an interval which lies within the bounds.</summary>
    private Real LogMass(int i, Real above, Real upTo)
    {
        above = Max(above, JustBelow(Lower.RepeatedOr(i, double.NegativeInfinity)));
        upTo = Min(upTo, Upper.RepeatedOr(i, double.PositiveInfinity));
        if (above >= upTo)
        {
            EvaluationNotes.Explaining?.AddFault(
                Law.Name, double.NegativeInfinity, i, $"the interval runs from {above} to {upTo}", "an interval that meets its support");
            return double.NegativeInfinity;
        }

        if (double.IsNegativeInfinity(above.Value))
        {
            return double.IsPositiveInfinity(upTo.Value) ? 0 : At(Law.LogCdf, i, upTo);
        }

        Real logSurvival = At(Law.LogSurvival, i, above);
        if (double.IsPositiveInfinity(upTo.Value))
        {
            return logSurvival;
        }

        // The difference is taken in the nearer tail, where the probabilities keep their digits.
        (Real larger, Real smaller) = logSurvival < -Special.LogTwo
            ? (logSurvival, At(Law.LogSurvival, i, upTo))
            : (At(Law.LogCdf, i, upTo), At(Law.LogCdf, i, above));
        return LogDiffExp(larger, Min(smaller, larger));
    }

    private bool Excludes(int i, Real x)
    {
        Real lower = Lower.RepeatedOr(i, double.NegativeInfinity), upper = Upper.RepeatedOr(i, double.PositiveInfinity);
        bool outside = x < lower || x > upper;
        if (outside)
        {
            EvaluationNotes.Explaining?.AddFault(
                Law.Name, double.NegativeInfinity, i, $"x = {x}", $"x within its truncation, from {lower} to {upper}");
        }

        return outside;
    }

    private RealVector WithinBounds(RealVector terms, RealVector x)
    {
        RealVector walls = Tape.Allocate(LengthWith(x.Length));
        for (int i = 0; i < walls.Length; i++)
        {
            walls.Buffer[i] = Excludes(i, x.Repeated(i)) ? double.NegativeInfinity : 0;
        }

        return terms + walls;
    }

    private RealVector Normalised(RealVector terms)
    {
        RealVector logMasses = Tape.Allocate(LengthWith(1));
        for (int i = 0; i < logMasses.Length; i++)
        {
            // Bounds that hold no mass make every value impossible.
            Real logMass = LogMass(i, double.NegativeInfinity, double.PositiveInfinity);
            logMasses = Indexing.Put(logMasses, i, double.IsNegativeInfinity(logMass.Value) ? double.PositiveInfinity : logMass);
        }

        return terms - logMasses;
    }
}
