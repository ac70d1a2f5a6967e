using System.Buffers;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The units of a sample that are still running, and predictions of their failures.</summary>
internal sealed class Survivors
{
    /// <summary>Units that differ are simulated one by one for each draw, so their number has a limit.</summary>
    private const int MostSimulated = 100_000;

    private readonly Problem problem;
    private readonly ILifetimes lifetimes;
    private readonly bool alike;
    private readonly Cohort[] cohorts;
    private readonly Cohort[] atEnd;
    private readonly double[] countsAtEnd;

    /// <param name="problem">The problem.</param>
    /// <param name="lifetimes">The model's lifetimes.</param>
    /// <param name="withdrawnAt">For only the units that were censored at one time, that time.</param>
    public Survivors(Problem problem, ILifetimes lifetimes, double? withdrawnAt = null)
    {
        (this.problem, this.lifetimes) = (problem, lifetimes);
        alike = lifetimes.AreAlike;
        OrderedDictionary<(double Age, int Row), Cohort> censored = [];
        IReadOnlyList<Observation> rows = problem.Sample.Rows;
        for (int i = 0; i < rows.Count; i++)
        {
            if (rows[i] is not { Count: > 0 } row)
            {
                continue;
            }

            End = Math.Max(End, row.Kind == Censoring.Right ? row.Lower : row.Upper);
            if (row.Kind == Censoring.Right)
            {
                (double, int) key = (row.Lower, alike ? 0 : i);
                censored[key] = new(row.Lower, row.Count + censored.GetValueOrDefault(key).Count, i);
            }
        }

        // The units that a progressive test withdrew before its end are no longer running.
        End = withdrawnAt ?? End;
        atEnd = [.. censored.Values.Where(cohort => cohort.Age == End)];
        countsAtEnd = Array.ConvertAll(atEnd, cohort => (double)cohort.Count);
        cohorts = problem.Sample.HasWithdrawals || withdrawnAt is not null ? atEnd : [.. censored.Values];
        Running = cohorts.Sum(cohort => cohort.Count);
    }

    /// <summary>The last time in the data.</summary>
    public double End { get; } = double.NegativeInfinity;

    public long Running { get; }

    public bool AgesDiffer => Array.Exists(cohorts, cohort => cohort.Age != cohorts[0].Age);

    /// <summary>
    /// The cumulative hazard at one failure among alike units. The survival there is beta distributed; this form is accurate at both ends.
    /// </summary>
    public static double HazardAtRank(long rank, long units, RandomStream random) =>
        Special.Log1p(random.Gamma(rank) / random.Gamma(units - rank + 1));

    /// <summary>The units withdrawn at one of the test's failures, of which at least <paramref name="rank"/> are needed.</summary>
    public Survivors WithdrawnAt(Quantity quantity, long failure, long rank)
    {
        long seen = 0;
        double[] times =
        [
            .. problem.Sample.Rows.Where(row => row.Kind != Censoring.Right).OrderBy(row => row.Upper)
                .SkipWhile(row => (seen += row.Count) < failure).Select(row => row.Upper),
        ];
        var withdrawn = new Survivors(problem, lifetimes, times.FirstOrDefault());
        string? fault = withdrawn.Running switch
        {
            _ when times.Length == 0 => Invariant($"the test has only {seen} failures"),
            _ when problem.Threshold is not null => "failures at or below a threshold are left out, so the ranks are not those of the test",
            var count when count < rank => Invariant($"{count} units were withdrawn at failure {failure}, at {times[0]}"),
            _ when problem.Sample.Removals.Count(at => at.Time == times[0] && at.Removed > 0) > 1 =>
                Invariant($"several failures at {times[0]} had withdrawals, and their units cannot be told apart"),
            > MostSimulated when !alike => Invariant($"with covariates or groups the limit is {MostSimulated} units"),
            _ => null,
        };
        return fault is null ? withdrawn : throw new InputException($"Cannot predict '{quantity}': {fault}.");
    }

    public void RequireSome(Quantity quantity)
    {
        if (Running == 0)
        {
            throw new InputException($"'{quantity}' is about units still running, but the data have none. "
                + "If more were on test, give their number; for another unit, ask for new_unit.");
        }
    }

    public void RequireSomeAtEnd(Quantity quantity)
    {
        RequireSome(quantity);
        if (atEnd.Length == 0)
        {
            throw new InputException(Invariant(
                $"'{quantity}' is about units still running at the end of the test, but all were censored before {End}, ")
                + "the last time in the data. Ask for remaining_life(AGE) or expected_failures(PERIOD).");
        }
    }

    /// <summary>Which of the failures still to come is the test's S-th.</summary>
    public long RankAmongRunning(Quantity quantity)
    {
        RequireSomeAtEnd(quantity);
        long rank = (long)quantity.Arguments[0], seen = problem.Sample.Units - problem.Sample.UnitsOf(Censoring.Right);
        long last = seen + Running;
        string? fault = rank switch
        {
            _ when AgesDiffer => "the units were censored at different times, and the data do not say which are still on test. "
                + "Give withdrawals in a 'removed' column, or ask for future_failures(PERIOD)",
            _ when problem.Threshold is not null => "failures at or below a threshold are left out, so the ranks are not those of the test",
            _ when rank <= seen => Invariant($"{seen} units have failed already, so S must be from {seen + 1} to {last}"),
            _ when rank > last => Invariant($"{seen} units have failed and {Running} are still running, so S must be from {seen + 1} to {last}"),
            _ when !alike && Running > MostSimulated =>
                Invariant($"with covariates or groups the limit is {MostSimulated} running units, and there are {Running}"),
            _ => null,
        };
        return fault is null ? rank - seen : throw new InputException($"Cannot predict '{quantity}': {fault}.");
    }

    /// <summary>The life of one of the units running at the end, taken at random.</summary>
    public double DrawOne(State state, RandomStream random) =>
        lifetimes.OfRow(state, atEnd[atEnd.Length == 1 ? 0 : random.Categorical(countsAtEnd)].Row).Draw(random, End);

    /// <summary>
    /// The latest time at which some of the units running at the end has met a further cumulative hazard. A few units stand for many.
    /// </summary>
    public double LongestLife(State state, double hazard) =>
        atEnd.Where((_, i) => i % (1 + (atEnd.Length / 16)) == 0).Max(cohort => lifetimes.OfRow(state, cohort.Row).Outlasting(End, hazard));

    /// <summary>The time of the failure of a given rank among the units running at the end.</summary>
    public double DrawFailure(State state, RandomStream random, long rank)
    {
        if (alike)
        {
            double fall = HazardAtRank(rank, Running, random);
            Distribution life = lifetimes.OfRow(state, atEnd[0].Row);
            return Math.Max(End, life.InverseLogSurvival(life.LogSurvival(End) - fall));
        }

        double[] lives = ArrayPool<double>.Shared.Rent((int)Running);
        int drawn = 0;
        foreach (Cohort cohort in atEnd)
        {
            Distribution life = lifetimes.OfRow(state, cohort.Row);
            for (long i = 0; i < cohort.Count; i++)
            {
                lives[drawn++] = life.Draw(random, End);
            }
        }

        Array.Sort(lives, 0, drawn);
        double time = lives[rank - 1];
        ArrayPool<double>.Shared.Return(lives);
        return time;
    }

    /// <summary>The law of the failure of a given rank among some of the units running at the end; null if they differ.</summary>
    public PredictiveLaw? LawOf(long rank, long units) =>
        alike ? new FailureLaw(state => lifetimes.OfRow(state, atEnd[0].Row), End, rank, units).ToLaw() : null;

    /// <summary>The number of failures is binomial if the units are of one age and one distribution; null otherwise.</summary>
    public PredictiveLaw? LawOfFailuresWithin(double period)
    {
        double Risk(State state) => ExpectedFailures(state, period) / Running;
        double Cdf(State state, double count) =>
            count < 0 ? 0 : Math.Exp(Binomial.LogCdf(Math.Min(Math.Floor(count), Running), Running, Risk(state)).Value);
        (double, double) Moments(State state) => Risk(state) is var risk ? (Running * risk, Running * risk * (1 - risk)) : default;
        return cohorts.Length == 1 ? new(Cdf, Moments) { IsWhole = true } : null;
    }

    public double ExpectedFailures(State state, double period)
    {
        double sum = 0;
        Distribution? shared = Shared(state);
        foreach (Cohort cohort in cohorts)
        {
            sum += cohort.Count * cohort.Risk(shared ?? lifetimes.OfRow(state, cohort.Row), period);
        }

        return sum;
    }

    public double DrawFailures(State state, RandomStream random, double period)
    {
        long sum = 0;
        Distribution? shared = Shared(state);
        foreach (Cohort cohort in cohorts)
        {
            sum += random.Binomial(cohort.Count, cohort.Risk(shared ?? lifetimes.OfRow(state, cohort.Row), period));
        }

        return sum;
    }

    private Distribution? Shared(State state) => alike ? lifetimes.OfRow(state, cohorts[0].Row) : null;

    /// <summary>Running units of one age and one distribution, which is that of a row of the sample.</summary>
    private readonly record struct Cohort(double Age, long Count, int Row)
    {
        public double Risk(Distribution life, double period) => 0 - Special.Expm1(life.LogSurvivalBeyond(Age, period));
    }
}
