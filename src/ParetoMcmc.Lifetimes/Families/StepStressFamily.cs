using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Lifetimes under a stress that changes in steps. In each step a unit ages at its own pace, which is 1 in the first. For a family with a
/// scale this is Nelson's (1980) cumulative exposure, and for any family the tampered variable of DeGroot and Goel (1979).
/// </summary>
internal sealed class StepStressFamily : Family
{
    private readonly Family inner;
    private readonly double[] changes;
    private readonly double[] stresses;
    private readonly int firstOwn;

    private StepStressFamily(Family inner, double[] changes, double[] stresses, bool keepsStart)
        : base(
            inner.Name, Formula(inner, changes, stresses), [.. inner.Parameters.Select(each => Kept(each, keepsStart)), .. Paces(changes, stresses)])
    {
        (this.inner, this.changes, this.stresses) = (inner, changes, stresses);
        firstOwn = inner.Parameters.Count;
        Columns = inner.Columns;
        AllowsZero = inner.AllowsZero;
        LowerTail = keepsStart && inner.LowerTail == LowerTail.StartsAtScale ? inner.LowerTail : LowerTail.Undeclared;
        HasMovingSupport = inner.HasMovingSupport || (inner.Form.Limit ?? inner.Form.Xi) is not null || (inner.Form.Start is not null && !keepsStart);
    }

    internal override Family InService => inner;

    public static Family WhereNeeded(Family family, Problem problem)
    {
        double[] changes = [.. problem.StressChanges], stresses = [.. problem.Stresses];
        if (changes.Length + stresses.Length == 0)
        {
            return family;
        }

        string? fault = problem switch
        {
            _ when !changes.Prepend(0).Zip(changes).All(pair => pair.First < pair.Second && double.IsFinite(pair.Second)) =>
                "The times at which the stress changes must be positive, and in increasing order.",
            _ when stresses.Length > 0 && (stresses.Length != changes.Length + 1 || !double.IsNormal(stresses.Max() - stresses.Min())) =>
                Invariant($"With {changes.Length} changes of stress there must be {changes.Length + 1} stresses, and not all the same."),
            { Threshold: not null } => "A step-stress test cannot have a threshold.",
            _ when family.AllowsNegative => $"A step-stress test starts at time 0, and the model {family.Name} allows times below that.",
            _ => null,
        };

        // The first failure bounds the start of the support only if it comes in the first step, where time and age are the same.
        return fault is not null ? throw new InputException(fault) : new StepStressFamily(
            family,
            changes,
            stresses,
            keepsStart: problem.Sample.Extremes.SmallestUpper <= changes[0] && problem.Sample.Covariates.Count == 0);
    }

    // The inner family takes its time as a plain number, so the slope by the age is added here.
    public override Real LogDensity(Time time, FamilyValues values)
    {
        const double Step = 1e-6;
        if (time.Value <= changes[0])
        {
            return inner.LogDensity(time, values);
        }

        Real age = Age(time.Value, values, out Real logPace);
        double rise = inner.LogDensity(age.Value * (1 + Step), values).Value - inner.LogDensity(age.Value * (1 - Step), values).Value;
        return Through(age, inner.LogDensity(age.Value, values), rise / (2 * Step * age.Value)) + logPace;
    }

    public override Real LogSurvival(Time time, FamilyValues values)
    {
        Real age = Age(time.Value, values, out _), logSurvival = inner.LogSurvival(age.Value, values);
        return Through(age, logSurvival, -Math.Exp(inner.LogDensity(age.Value, values).Value - logSurvival.Value));
    }

    public override Real LogCdf(Time time, FamilyValues values)
    {
        Real age = Age(time.Value, values, out _), logCdf = inner.LogCdf(age.Value, values);
        return Through(age, logCdf, Math.Exp(inner.LogDensity(age.Value, values).Value - logCdf.Value));
    }

    public override (double Lowest, double Highest) Support(FamilyValues values)
    {
        (double lowest, double highest) = inner.Support(values);
        return (TimeAt(lowest, values), TimeAt(highest, values));
    }

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        TimeAt(inner.InverseLogSurvival(logSurvival, values), values);

    private static Real Through(Real age, Real value, double slope) =>
        Real.WithDerivatives(value.Value, value, 1, age, double.IsFinite(slope) ? slope : 0);

    private static FamilyParameter Kept(FamilyParameter parameter, bool keepsStart) =>
        parameter.Role == ParameterRole.Scale || (parameter.Role == ParameterRole.Start && keepsStart)
            ? parameter
            : parameter with { Role = ParameterRole.Undeclared };

    private static IEnumerable<FamilyParameter> Paces(double[] changes, double[] stresses) => stresses.Length == 0
        ? changes.Select((_, i) => FamilyParameter.Shape(Invariant($"acceleration[{i + 2}]")))
        : [new("stress_slope")
        {
            Lower = double.NegativeInfinity,
            DefaultPrior = _ => Invariant($"normal(0, {3 / (stresses.Max() - stresses.Min()):G3})"),
            Guess = _ => 0,
        }];

    private static string Formula(Family inner, double[] changes, double[] stresses) =>
        Invariant(
            $"{inner.SurvivalFormula}, where x is the age at the first stress. The stress changes at {string.Join(", ", changes)}, and in step k ")
        + (stresses.Length == 0 ? "a unit ages acceleration[k]" : Invariant($"a unit ages exp(stress_slope * (stress[k] - {stresses[0]}))"))
        + " times as fast";

    /// <summary>In the step that follows a change.</summary>
    private Real LogPace(int change, FamilyValues values) =>
        stresses.Length == 0 ? values.Log(firstOwn + change) : values[firstOwn] * (stresses[change + 1] - stresses[0]);

    private double EndOfStep(int change) => change + 1 < changes.Length ? changes[change + 1] : double.PositiveInfinity;

    private Real Age(double time, FamilyValues values, out Real logPace)
    {
        Real age = Math.Min(time, changes[0]);
        logPace = 0;
        for (int change = 0; change < changes.Length && time > changes[change]; change++)
        {
            logPace = LogPace(change, values);
            age += RealMath.Exp(logPace) * (Math.Min(time, EndOfStep(change)) - changes[change]);
        }

        return age;
    }

    private double TimeAt(double age, FamilyValues values)
    {
        double time = Math.Min(age, changes[0]), left = age - time;
        for (int change = 0; change < changes.Length && left > 0; change++)
        {
            double pace = Math.Exp(LogPace(change, values).Value), length = EndOfStep(change) - changes[change];
            time += Math.Min(left / pace, length);
            left -= pace * length;
        }

        return time;
    }
}
