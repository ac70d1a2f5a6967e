using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A test that withdraws some of its survivors, chosen at random, at each failure.</summary>
internal sealed class ProgressiveScheme : Scheme
{
    public override IReadOnlyList<string> ChosenBy { get; } = ["removals", "removal_probability"];

    public override IReadOnlyList<(string Key, string[] Excludes)> Conflicts { get; } =
    [
        ("removals", ["removal_probability", "first_rank", "censor_time", "entry", "inspections"]),
        ("removal_probability", ["first_rank", "stop_time", "censor_time", "entry", "inspections", "first_failure", "samples"]),
    ];

    /// <summary>A row for each of some lifetimes.</summary>
    public static Observation[] Run(TestPlan plan, double[] lifetimes, int[] removals, RandomStream random)
    {
        int[] byLifetime = [.. Enumerable.Range(0, lifetimes.Length)], byChance = [.. byLifetime];
        Array.Sort([.. lifetimes], byLifetime);
        for (int i = 1; i < byChance.Length; i++)
        {
            long other = random.Index(i + 1);
            (byChance[i], byChance[other]) = (byChance[other], byChance[i]);
        }

        // The survivors are always in a uniformly random order, so the next ones in it are a random choice.
        var rows = new Observation?[lifetimes.Length];
        int nextToFail = 0, nextToLeave = 0;
        var test = new ProgressiveTest(plan, removals);
        while (test.Running > 0 && Next(byLifetime, ref nextToFail) is var unit && test.Sees(lifetimes[unit]))
        {
            double time = Recording.Checked(lifetimes[unit]);
            rows[unit] = Observation.Failed(time);
            for (int leaving = test.Fail(time); leaving > 0; leaving--)
            {
                rows[Next(byChance, ref nextToLeave)] = Observation.Outlived(time);
            }
        }

        return Array.ConvertAll(rows, row => row ?? Observation.Outlived(test.End));

        int Next(int[] order, ref int place)
        {
            while (rows[order[place]] is not null)
            {
                place++;
            }

            return order[place];
        }
    }

    /// <summary>The failures of a test that withdraws units at no other time, each with its removals.</summary>
    /// <param name="byUnit">A row for each unit, the outliers' first.</param>
    /// <param name="outliers">How many are outliers; null to leave the kind of the withdrawn units unrecorded.</param>
    public static Sample ByFailure(Observation[] byUnit, int? outliers)
    {
        double[] times = [.. byUnit.Where(row => row.Kind == Censoring.Exact).Select(row => row.Lower).Order()];
        long[] removed = new long[times.Length], removedOutliers = new long[times.Length];
        for (int unit = 0; unit < byUnit.Length; unit++)
        {
            if (byUnit[unit].Kind == Censoring.Right)
            {
                int failure = Array.BinarySearch(times, byUnit[unit].Lower);
                removed[failure]++;
                removedOutliers[failure] += unit < outliers ? 1 : 0;
            }
        }

        return Of(times.Select((time, i) => new Removal(time, removed[i], outliers is null ? null : removedOutliers[i])));
    }

    /// <summary>The sample of some failures, at times of either sign.</summary>
    public static Sample Of(IEnumerable<Removal> removals) => Sample.Progressive([.. removals], index => index + 1, [], isOnRealLine: true);

    public override string NameOf(TestPlan plan) => plan switch
    {
        { StopTime: null } => "a progressive Type II test",
        { Rule.WithdrawsAfterStopTime: false } => "an adaptive progressive test",
        _ => $"a progressive hybrid test that ends at the {plan.Rule.Name} of its last planned failure and its stop time",
    };

    public override Observation[] Run(TestPlan plan, UnitLifetime lifetime, double removalProbability, RandomStream random)
    {
        double[] lifetimes = [.. Enumerable.Range(0, plan.Units).Select(unit => lifetime(unit, 0))];
        return Run(plan, lifetimes, plan.DrawRemovals(removalProbability, random), random);
    }

    public override Sample Complete(TestPlan plan, Sample printed) => new PrintedFailures(plan, plan.Removals, printed).Complete();
}
