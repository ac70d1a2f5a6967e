namespace ParetoMcmc.Engine;

/// <summary>
/// Keeps a probability that rounds to 0 or 1 from walling in a posterior. <see cref="RealMath.Logistic(Real)"/> remembers
/// its argument out there, so that its log and its complement stay exact. Any other loss is noted, for a warning.
/// </summary>
internal static class Rounding
{
    /// <summary>Below 2⁻⁴³, a difference from 1 has fewer than three digits left.</summary>
    public const double FewDigits = 1.0 / (1L << 43);

    /// <summary>A probability above this may have its log odds remembered.</summary>
    public const double NearOne = 0.99999;

    private const double HighLogOdds = 12;
    private const double LowLogOdds = -600;
    private const double NearUnderflow = 1e-300;

    /// <summary>In a trace these comparisons are guards, which leave such points to the tape.</summary>
    public static bool Saturates(Real logOdds) => logOdds > HighLogOdds || logOdds < LowLogOdds;

    /// <summary>Gives a probability a node, even when no gradient is wanted, by which its log odds can be found again.</summary>
    public static Real Remember(Real probability, Real logOdds)
    {
        if (logOdds.IsTraced)
        {
            Tracer.Abandon();
        }

        if (logOdds.Tag == 0 || Tape.Current is not { } tape)
        {
            return probability;
        }

        probability = probability.Node != 0 ? probability : new(probability.Value, Tape.Record(probability.Tag, 0, 0, 0));
        tape.Notes.Saturate(probability.Node, logOdds);
        return probability;
    }

    public static RealVector Remember(RealVector probabilities, RealVector logOdds)
    {
        ReadOnlySpan<double> values = logOdds.Raw;
        if (!logOdds.Varies || !Spans.AnyOutside(values, LowLogOdds, HighLogOdds))
        {
            return probabilities;
        }

        probabilities = probabilities.Recorded();
        EvaluationNotes notes = Tape.Active.Notes;
        for (int i = 0; i < values.Length; i++)
        {
            if (Saturates(values[i]))
            {
                notes.Saturate(probabilities.Node + i, logOdds[i]);
            }
        }

        return probabilities;
    }

    public static Real? LogOddsOf(Real probability) => probability.Node == 0 ? null : Tape.Active.NotesSoFar?.LogOddsOf(probability.Node);

    /// <summary>1 - x on the tape, from its log odds when x is a logistic that has rounded.</summary>
    public static Real Complement(Real one, Real x) =>
        new(x.Value > NearOne && Tape.Active.NotesSoFar is { } notes ? notes.Difference(1, x) : 1 - x.Value, Tape.Record(one.Tag, 1, x.Tag, -1));

    /// <summary>The log of a number below <see cref="FewDigits"/>.</summary>
    public static Real LogOfSmall(Real x)
    {
        if (LogOddsOf(x) is { } odds)
        {
            return RealMath.LogLogistic(odds);
        }

        Note(x.Value, x.Tag != 0);
        return Real.WithDerivative(Math.Log(x.Value), x, 1 / x.Value);
    }

    /// <summary>Notes a log's argument if it is about to underflow, or is a few units in the last place of 1.</summary>
    public static void Note(double argument, bool varies)
    {
        if (varies && argument is > 0 and < FewDigits && (argument < NearUnderflow || double.IsInteger(argument * (1L << 53))))
        {
            Tape.Current?.Notes.Rounded = true;
            Tape.Current?.Point?.Model.HasRounded = true;
        }
    }

    /// <summary>Notes each element of shift + x that a log is taken of.</summary>
    public static void Note(RealVector x, double shift)
    {
        if (x.Varies && Spans.AnyOutside(x.Raw, FewDigits - shift, double.PositiveInfinity))
        {
            foreach (double value in x.Raw)
            {
                Note(shift + value, varies: true);
            }
        }
    }
}
