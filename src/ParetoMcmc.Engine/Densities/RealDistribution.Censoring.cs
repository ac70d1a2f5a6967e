using static System.FormattableString;

namespace ParetoMcmc.Engine.Densities;

public readonly partial struct RealDistribution
{
    private enum Scheme
    {
        None,
        Flags,
        Limits,
        Intervals,
    }

    /// <summary>Marks censored values by flags, each true or 1 for censored, and false or 0 for exact.</summary>
    /// <param name="right">Where all that is known is X &gt; x.</param>
    /// <param name="left">Where all that is known is X ≤ x.</param>
    public RealDistribution Censored(RealVector right = default, RealVector left = default) => With(Scheme.Flags, left, right);

    /// <summary>Censors by limits: a value at or beyond a limit tells only that X is at or beyond that limit.</summary>
    public RealDistribution CensoredAt(RealVector lower = default, RealVector upper = default) => With(Scheme.Limits, lower, upper);

    /// <summary>Takes each value as the lower end of x &lt; X ≤ upper. Equal ends are an exact value, and either may be infinite.</summary>
    public RealDistribution IntervalCensored(RealVector upper) => With(Scheme.Intervals, default, upper);

    private RealDistribution With(Scheme scheme, RealVector left, RealVector right) => Censoring == Scheme.None
        ? this with { Censoring = scheme, Left = left, Right = right }
        : throw new InvalidOperationException($"This {Law.Name} is censored already. Give both sides in one call.");

    private RealVector CensoredTerms(RealVector x)
    {
        RealVector terms = Tape.Allocate(WithOptional(WithOptional(LengthWith(x.Length), Left), Right));
        EvaluationNotes? notes = EvaluationNotes.Explaining;
        for (int i = 0; i < terms.Length; i++)
        {
            notes?.Element = i;
            Real value = x.Repeated(i);
            terms = Indexing.Put(terms, i, IntervalOf(i, value) is var (above, upTo) ? LogMass(i, above, upTo) : ExactTerm(i, value));
        }

        notes?.Element = null;
        return terms;
    }

    private Real ExactTerm(int i, Real x) => IsTruncated && Excludes(i, x) ? double.NegativeInfinity : At(Law.LogDensity, i, x);

    /// <summary>What is known of one value; null when it is exact.</summary>
    private (Real Above, Real UpTo)? IntervalOf(int i, Real x)
    {
        if (Censoring == Scheme.Intervals)
        {
            return x.Value == Right.Repeated(i).Value ? null : (x, Right.Repeated(i));
        }

        if (Censoring == Scheme.Limits)
        {
            Real lower = Left.RepeatedOr(i, double.NegativeInfinity), upper = Right.RepeatedOr(i, double.PositiveInfinity);
            if (!(lower < upper))
            {
                throw new ArgumentException(
                    Invariant($"{Law.Name} is censored at {lower} and {upper} at element [{i}], which leaves no exact values."));
            }

            if (x <= lower)
            {
                return (double.NegativeInfinity, lower);
            }

            return x >= upper ? (JustBelow(upper), double.PositiveInfinity) : null;
        }

        return (Left.RepeatedOr(i, 0).Value, Right.RepeatedOr(i, 0).Value) switch
        {
            (0, 0) => null,
            (1, 0) => (double.NegativeInfinity, x),
            (0, 1) => (x, double.PositiveInfinity),
            var (left, right) => throw new ArgumentException(
                Invariant($"{Law.Name} has the flags left = {left} and right = {right} at element [{i}]. Each is 0 or 1, and not both are 1.")),
        };
    }
}
