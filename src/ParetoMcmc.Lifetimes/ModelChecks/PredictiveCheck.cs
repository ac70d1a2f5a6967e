using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The failures in (From, To], averaged over the draws.</summary>
/// <param name="From">The period's start.</param>
/// <param name="To">Its end, which is infinite for the last.</param>
/// <param name="Observed">The failures seen.</param>
/// <param name="Expected">The failures expected of the units at risk.</param>
/// <param name="PValue">The share of replicates with as great an excess of failures. Near 0 or 1 is a misfit.</param>
/// <param name="ReplicatedRatio">The middle 95% of the replicates' observed over expected.</param>
public sealed record CheckedPeriod(
    double From, double To, double Observed, double Expected, double PValue, (double Lower, double Upper) ReplicatedRatio);

/// <summary>What a predictive check makes of a model.</summary>
public enum Adequacy
{
    /// <summary>The data stray no further than replicates often do. That does not vouch for the model beyond the times observed.</summary>
    NoMisfitFound,

    /// <summary>Fewer than 5% of replicates stray as far.</summary>
    Doubtful,

    /// <summary>Fewer than 1% of replicates stray as far.</summary>
    Poor,
}

/// <summary>A posterior predictive check: do the data stray from the model further than data that the model made, watched the same way?</summary>
public sealed class PredictiveCheck
{
    private const double MostSimulatedUnits = 10_000;

    /// <summary>Keeps these random streams apart from the chains'.</summary>
    private const long StreamKey = 0x707063;

    /// <summary>Periods end at these shares of the failures. They are short in the tails, where families differ most.</summary>
    private static readonly double[] Shares = [0.03, 0.12, 0.3, 0.5, 0.7, 0.88, 0.97];

    private PredictiveCheck(string label, long units, CheckedPeriod[] periods, (double, double)[] discrepancies) =>
        (Label, Units, Periods, Discrepancies) = (label, units, periods, discrepancies);

    /// <summary>Which lifetimes, where a model has several kinds; otherwise empty.</summary>
    public string Label { get; }

    /// <summary>How many units were used.</summary>
    public long Units { get; }

    /// <summary>The failures seen and expected, in order of time.</summary>
    public IReadOnlyList<CheckedPeriod> Periods { get; }

    /// <summary>At each draw, the deviance of the data and that of a replicate.</summary>
    public IReadOnlyList<(double Data, double Replicate)> Discrepancies { get; }

    /// <summary>Whether the sample is so large that only a random part of it was used.</summary>
    public bool IsSubsample { get; private init; }

    /// <summary>The share of replicates that stray at least as far as the data.</summary>
    public double PValue => Discrepancies.Average(pair => pair.Replicate >= pair.Data ? 1.0 : 0);

    /// <summary>What the p-value amounts to.</summary>
    public Adequacy Verdict => PValue switch { < 0.01 => Adequacy.Poor, < 0.05 => Adequacy.Doubtful, _ => Adequacy.NoMisfitFound };

    /// <summary>Checks each kind of lifetime in a model.</summary>
    /// <exception cref="InputException">There are too few failures.</exception>
    public static IReadOnlyList<PredictiveCheck> Of(LifetimeModel built, Fit fit, CancellationToken cancellation = default) =>
        built.Problem.Sample.HasCeilings
            ? throw new InputException("The predictive check follows units at risk, which data with ceilings do not show. Use compare instead.")
            : [.. Population.Of(built).Select(population => Of(population, fit, cancellation))];

    private static PredictiveCheck Of(Population population, Fit fit, CancellationToken cancellation)
    {
        List<(Observation Row, int Index)> kept = Subsample.Within(
            population.Sample, MostSimulatedUnits, row => row.Kind == Censoring.Right ? 1 : row.Count, new RandomStream(fit.Options.Seed, StreamKey));
        Observation[] rows = [.. kept.Select(each => each.Row)];
        double[] edges = Edges(rows);
        double[] heaps = [.. edges.Skip(1).Where(edge => rows.Where(row => row.Lower == edge && row.Upper == edge).Sum(row => row.Count) > 1)];
        var scheme = new ObservationScheme(rows);
        var counts = new (PeriodCounts Data, PeriodCounts Replicate)[rows.Length <= 1000 ? 1000 : 400];
        WorkerThreads.ForEach(counts.Length, fit.Options.Threads, (replicate, stop) =>
        {
            stop.ThrowIfCancellationRequested();
            var state = new State(fit.Model);
            fit.Load((int)((long)replicate * fit.Count / counts.Length), state);
            var random = new RandomStream(fit.Options.Seed, StreamKey, replicate);
            (PeriodCounts data, PeriodCounts copy) = counts[replicate] = (new(edges, heaps), new(edges, []));
            Action<Observation, double> record = copy.Add;
            Distribution lifetime = default;
            foreach ((Observation row, int index) in kept)
            {
                if (population.VariesByRow || index == kept[0].Index)
                {
                    lifetime = population.LifetimeOfRow(state, index);
                    data.Use(lifetime);
                    copy.Use(lifetime);
                }

                data.Add(row, row.Count);
                scheme.Replicate(row, lifetime, random, record);
            }
        }, cancellation);
        edges[0] = rows.Min(row => population.Sample.HasNegatives ? row.Floor : row.Entry);
        return new(
            population.Label,
            rows.Sum(row => row.Count),
            [.. Enumerable.Range(0, edges.Length - 1).Select(period => Summarise(period, edges, counts))],
            [.. counts.Select(pair => (pair.Data.Discrepancy, pair.Replicate.Discrepancy))])
        {
            IsSubsample = rows.Sum(row => row.Count) < population.Sample.Units,
        };
    }

    private static double[] Edges(Observation[] rows)
    {
        (double Time, long Units)[] failures =
            [.. rows.Where(row => row.Kind != Censoring.Right).GroupBy(row => row.Upper, (time, tied) => (time, tied.Sum(row => row.Count))).Order()];
        long total = failures.Sum(failure => failure.Units), fewest = total < 20 ? 3 : 5, passed = 0, atEdge = 0;
        List<double> edges = [double.NegativeInfinity];
        foreach ((double time, long units) in failures)
        {
            passed += units;
            if (time != 0 && Math.Min(passed - atEdge, total - passed) >= fewest
                && Shares.Any(share => share * total > atEdge && share * total <= passed))
            {
                edges.Add(time);
                atEdge = passed;
            }
        }

        return edges.Count > 1
            ? [.. edges, double.PositiveInfinity]
            : throw new InputException(
                "The predictive check needs more failures at different times: it compares at least two periods with three failures each.");
    }

    private static CheckedPeriod Summarise(int period, double[] edges, (PeriodCounts Data, PeriodCounts Replicate)[] counts)
    {
        double[] ratios = [.. counts.Select(pair => pair.Replicate.Observed[period] / pair.Replicate.Expected[period])
            .Where(double.IsFinite).DefaultIfEmpty(double.NaN).Order()];
        return new(
            edges[period],
            edges[period + 1],
            counts.Average(pair => pair.Data.Observed[period]),
            counts.Average(pair => pair.Data.Expected[period]),
            counts.Average(pair => pair.Replicate.Excess(period) >= pair.Data.Excess(period) ? 1.0 : 0),
            (OrderStatistics.Quantile(ratios, 0.025), OrderStatistics.Quantile(ratios, 0.975)));
    }
}
