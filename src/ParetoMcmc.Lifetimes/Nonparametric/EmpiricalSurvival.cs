using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The estimate falls to <paramref name="Survival"/> somewhere in (From, To], or at one time when the two are equal.</summary>
/// <param name="From">The start of the step.</param>
/// <param name="To">Its end.</param>
/// <param name="Survival">The estimate after it.</param>
public readonly record struct SurvivalStep(double From, double To, double Survival);

/// <summary>The survival function of greatest likelihood among all distributions, given survival to the earliest entry.</summary>
/// <remarks>Kaplan and Meier (1958); Turnbull (1976), with the correction of Frydman (1994) for truncation.</remarks>
public sealed class EmpiricalSurvival
{
    private readonly List<SurvivalStep> steps;

    private EmpiricalSurvival(string method, List<SurvivalStep> steps, bool converged, IReadOnlyList<Observation> rows)
    {
        Method = method;
        Converged = converged;
        this.steps = steps;
        double bottom = Bottom(rows);
        double extinct = steps is [.., { Survival: 0 } last] ? last.From : double.PositiveInfinity;
        foreach (Observation row in rows)
        {
            if (row.Count > 0)
            {
                Start = Math.Min(Start, Math.Max(row.Floor, bottom));
                End = Math.Max(End, row.Kind == Censoring.Right ? row.Lower : row.Upper);
                EndsBeforeLaterEntries |= row.Least > extinct;
            }
        }
    }

    /// <summary>Kaplan-Meier or Turnbull.</summary>
    public string Method { get; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<SurvivalStep> Steps => steps;

    /// <summary>The earliest entry; where values are negative, a little below them all.</summary>
    public double Start { get; } = double.PositiveInfinity;

    /// <summary>The last time that the data mention.</summary>
    public double End { get; } = double.NegativeInfinity;

    /// <summary>False if Turnbull's iteration stopped short of the maximum.</summary>
    public bool Converged { get; }

    /// <summary>Whether all units at risk failed before others entered, so that the estimate is 0 where there are still data.</summary>
    public bool EndsBeforeLaterEntries { get; }

    /// <summary>Kaplan-Meier's estimate where every failure has an exact time, and otherwise Turnbull's.</summary>
    public static EmpiricalSurvival Of(Sample sample, CancellationToken cancellation = default)
    {
        if (sample.Units == 0 || sample.HasCeilings)
        {
            throw new InputException(sample.Units == 0
                ? "The sample holds no units."
                : "Data with ceilings do not show what share of the units outlives them, so only a model gives their survival function.");
        }

        if (sample.UnitsOf(Censoring.Left) + sample.UnitsOf(Censoring.Interval) == 0)
        {
            return new("Kaplan-Meier", KaplanMeier.Steps(sample.Rows), converged: true, sample.Rows);
        }

        var turnbull = new Turnbull(new InnermostIntervals(sample.Rows));
        bool converged = turnbull.Maximise(cancellation);
        return new("Turnbull", turnbull.Steps(), converged, sample.Rows);
    }

    /// <summary>The chance of outliving a time. Inside a step the data do not settle it, and this is the most it can be.</summary>
    public double At(double time) =>
        Search.First(steps.Count, step => steps[step].To > time) is var next and > 0 ? steps[next - 1].Survival : 1;

    /// <summary>Where an estimate begins: at 0, or a little below all values if some are negative.</summary>
    internal static double Bottom(IReadOnlyList<Observation> rows)
    {
        (double least, double most) = (0, double.NegativeInfinity);
        foreach (Observation row in rows)
        {
            double value = row.Kind == Censoring.Left ? row.Upper : row.Lower;
            (least, most) = (Math.Min(least, Math.Min(value, row.Entry)), Math.Max(most, value));
        }

        return least < 0 ? least - (most > least ? (most - least) / 20 : 1) : 0;
    }
}
