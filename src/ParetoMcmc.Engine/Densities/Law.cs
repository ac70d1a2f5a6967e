using System.Runtime.CompilerServices;
using static System.FormattableString;
using static ParetoMcmc.Engine.VectorArithmetic;

namespace ParetoMcmc.Engine.Densities;

/// <summary>
/// What a distribution of one number says of itself, from which sums, terms, censoring, truncation and the wording
/// of errors are built once for all. It has up to three arguments, and ignores the rest.
/// </summary>
/// <param name="name">Its class.</param>
/// <param name="needs">Its support and its arguments' domains, in words.</param>
/// <param name="arguments">The names of its arguments.</param>
internal sealed class Law(string name, string needs, params string[] arguments)
{
    public delegate Real Scalar(Real x, Real a, Real b, Real c);

    /// <summary>A fast form that holds inside the support. A term that is not finite sends the work to the scalar form.</summary>
    public delegate RealVector Formula(RealVector x, RealVector a, RealVector b, RealVector c);

    public string Name => name;

    public bool IsDiscrete { get; init; }

    public required Scalar LogDensity { get; init; }

    public required Scalar LogCdf { get; init; }

    public required Scalar LogSurvival { get; init; }

    public Formula? LogDensities { get; init; }

    public Formula? LogSurvivals { get; init; }

    /// <summary>A fused sum, where that is faster than adding up the terms.</summary>
    public Func<RealVector, RealVector, RealVector, RealVector, Real>? SumOfLogDensities { get; init; }

    public required Func<RandomStream, double, double, double, double> Draw { get; init; }

    /// <summary>Passes a result on, and describes one that is not finite when an error is being explained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Checked(Real result, Real x, Real a, Real b = default, Real c = default)
    {
        if (!double.IsFinite(result.Plain))
        {
            Explain(result.Value, x.Value, a.Value, b.Value, c.Value);
        }

        return result;
    }

    /// <summary>The length of a result under the rule that a vector of one is repeated.</summary>
    public int Length(int x, RealVector a, RealVector b, RealVector c)
    {
        ReadOnlySpan<int> lengths = [a.Length, b.Length, c.Length];
        for (int i = 0; i < arguments.Length; i++)
        {
            x = lengths[i] == 1 || lengths[i] == x || x == 1
                ? CommonLength(x, lengths[i])
                : throw new ArgumentException(Invariant($"{name} has {lengths[i]} elements of {arguments[i]}, where its other vectors have {x}."));
        }

        return x;
    }

    /// <summary>The sum of a formula's terms, or of the scalar form's when that is not finite.</summary>
    public Real Sum(Scalar term, RealVector terms, RealVector x, RealVector a, RealVector b = default, RealVector c = default) =>
        RealMath.Sum(terms) is var sum && double.IsFinite(sum.Plain) ? sum : SumOfEach(term, x, a, b, c);

    /// <summary>The sum of the scalar form, element by element.</summary>
    public Real SumOfEach(Scalar term, RealVector x, RealVector a, RealVector b = default, RealVector c = default)
    {
        if (EvaluationNotes.Explaining is not null)
        {
            return RealMath.Sum(Each(term, x, a, b, c));
        }

        Real sum = 0;
        (Real first, Real second, Real third) = (a.RepeatedOr(0, 0), b.RepeatedOr(0, 0), c.RepeatedOr(0, 0));
        for (int i = 0, length = Length(x.Length, a, b, c); i < length; i++)
        {
            sum += term(x.Repeated(i), a.Length > 1 ? a[i] : first, b.Length > 1 ? b[i] : second, c.Length > 1 ? c[i] : third);
        }

        return sum;
    }

    /// <summary>A formula's terms, or the scalar form's when there is none or any is not finite.</summary>
    public RealVector Terms(Scalar term, Formula? formula, RealVector x, RealVector a, RealVector b, RealVector c) =>
        formula?.Invoke(x, a, b, c) is { } terms && (terms.IsTraced || double.IsFinite(Spans.Sum(terms.Raw)))
            ? terms
            : Each(term, x, a, b, c);

    /// <summary>The scalar form, element by element.</summary>
    public RealVector Each(Scalar term, RealVector x, RealVector a, RealVector b = default, RealVector c = default)
    {
        RealVector terms = Tape.Allocate(Length(x.Length, a, b, c));
        EvaluationNotes? notes = EvaluationNotes.Explaining;
        for (int i = 0; i < terms.Length; i++)
        {
            notes?.Element = terms.Length > 1 ? i : null;
            terms = Indexing.Put(terms, i, term(x.Repeated(i), a.Repeated(i), b.RepeatedOr(i, 0), c.RepeatedOr(i, 0)));
        }

        notes?.Element = null;
        return terms;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Explain(double result, double x, double a, double b, double c)
    {
        if (EvaluationNotes.Explaining is { } notes)
        {
            double[] values = [a, b, c];
            string given = string.Join(", ", arguments.Select((argument, i) => Invariant($"{argument} = {values[i]}")));
            notes.AddFault(name, result, notes.Element, Invariant($"x = {x}, {given}"), needs);
        }
    }
}
