using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>A simulation study: every estimator is applied to the same simulated data sets of every cell.</summary>
/// <typeparam name="TData">The type of a data set.</typeparam>
public sealed class Study<TData>
{
    /// <summary>The settings to simulate under. Each needs a name of its own.</summary>
    public required IReadOnlyList<StudyCell<TData>> Cells { get; init; }

    /// <summary>The estimators to compare. Each needs a name of its own.</summary>
    public required IReadOnlyList<Estimator<TData>> Estimators { get; init; }

    /// <summary>The losses. Each gives a row of results for every cell and estimator.</summary>
    public IReadOnlyList<Loss> Losses { get; init; } = [Loss.Squared];

    /// <summary>How many data sets each cell simulates.</summary>
    public long Replicates { get; init; } = 1000;

    /// <summary>The mass of the equal-tailed posterior intervals.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The same seed gives the same result, bit for bit, at any number of threads or shards.</summary>
    public long Seed { get; init; } = 1;

    internal IReadOnlyList<IntervalKind> Intervals { get; init; } = [];

    /// <summary>Gives the maximum-likelihood estimates of some quantities, for a loss that needs them.</summary>
    internal Func<TData, IEnumerable<string>, CancellationToken, double[]>? Mles { get; init; }

    private bool NeedsMles => Losses.Any(loss => loss.Rule.NeedsMle);

    /// <summary>Runs the study, or what is left of it in the options' folder. A replicate that throws is counted as failed.</summary>
    /// <exception cref="InputException">The study is malformed, or the folder holds another study or is in use.</exception>
    public StudyResult Run(RunOptions? options = null, CancellationToken cancellation = default) => ToExperiment().Run(options, cancellation);

    /// <summary>
    /// Runs one of several equal parts into the options' folder. Once all have run, <see cref="Run"/> on that folder only merges them.
    /// </summary>
    /// <param name="shard">Which part, from 1.</param>
    /// <param name="shards">How many parts there are.</param>
    /// <param name="options">The folder, which the parts share.</param>
    /// <param name="cancellation">Stops the run; finished replicates are kept.</param>
    public void RunShard(int shard, int shards, RunOptions options, CancellationToken cancellation = default) => ToExperiment().RunShard(
        new Shard(shard, shards) is { IsValid: true } valid ? valid : throw new InputException(Invariant($"There is no shard {shard} of {shards}.")),
        options,
        cancellation);

    internal Experiment<StudyResult> ToExperiment(JsonObject? definition = null)
    {
        Validate();
        Request[] requests = [.. Cells.Select(cell => new Request(cell.Quantities, Losses, Level) { Intervals = Intervals })];
        ReplicateStreams[] streams = [.. Cells.Select(cell => new ReplicateStreams(Seed, cell.Name))];
        bool[]?[] surveys = new bool[]?[Cells.Count];

        // The cells take turns, so that every stretch of tasks costs about the same.
        var work = new Workload(checked(Replicates * Cells.Count), (task, cancellation) =>
        {
            int cell = (int)(task % Cells.Count);
            bool[] surveyed = LazyInitializer.EnsureInitialized(ref surveys[cell], () => NeedSurveys(Cells[cell], streams[cell], cancellation));
            return RunReplicate(Cells[cell], requests[cell], surveyed, streams[cell], task / Cells.Count, cancellation);
        });
        return new(definition ?? Describe(), work, () => new StudyTally<TData>(this, requests));
    }

    private bool[] NeedSurveys(StudyCell<TData> cell, ReplicateStreams streams, CancellationToken cancellation) =>
    [
        .. Estimators.Select(estimator => SurveyPilot.FindsNeed(replicate =>
            estimator.Surveyed?.Invoke(cell.Simulate(streams.ForData(replicate)).Item1, streams.ForEstimator(replicate), cancellation))),
    ];

    /// <summary>The true values and any maximum-likelihood estimates that a loss needs, then each estimator's outcome.</summary>
    private Outcome[] RunReplicate(
        StudyCell<TData> cell, Request request, bool[] surveyed, ReplicateStreams streams, long replicate, CancellationToken cancellation)
    {
        var outcomes = new Outcome[1 + Estimators.Count];
        TData data = default!;
        outcomes[0] = Outcome.Of(() =>
        {
            (data, double[] truth) = cell.Simulate(streams.ForData(replicate));
            request = NeedsMles ? request with { Mles = Mles!(data, cell.Quantities, cancellation) } : request;
            return Outcome.Done([.. truth, .. request.Mles]);
        });
        for (int i = 0; i < Estimators.Count; i++)
        {
            Estimator<TData> estimator = Estimators[i];
            Request asked = surveyed[i] ? request with { LooksBeyondChains = true } : request;
            outcomes[1 + i] = outcomes[0].Ending == Ending.Failed
                ? outcomes[0]
                : Outcome.Of(() => estimator.Run(data, asked, streams.ForEstimator(replicate), cancellation));
        }

        return outcomes;
    }

    private void Validate()
    {
        RequireDistinct("cell", Cells.Select(cell => cell.Name));
        RequireDistinct("estimator", Estimators.Select(estimator => estimator.Name));
        RequireDistinct("loss", Losses.Select(loss => loss.Name));
        if (Replicates < 2 || !(Level > 0 && Level < 1))
        {
            throw new InputException("A study needs at least 2 replicates, and a level between 0 and 1.");
        }

        if (NeedsMles && Mles is null)
        {
            throw new InputException("A loss that uses the maximum-likelihood estimate needs a study of a lifetime model, which can find that.");
        }

        static void RequireDistinct(string noun, IEnumerable<string> names)
        {
            HashSet<string> seen = [];
            string? repeated = names.FirstOrDefault(name => !seen.Add(name));
            if (seen.Count == 0 || repeated is not null)
            {
                throw new InputException(
                    repeated is null ? $"A study needs at least one {noun}." : $"The {noun} '{repeated}' occurs twice in the study.");
            }
        }
    }

    private JsonObject Describe() => new()
    {
        ["cells"] = string.Join("; ",
            Cells.Select(cell => $"{cell.Name}: {string.Join(", ", cell.Quantities.Select(name => Invariant($"{name} = {cell.Truth[name]}")))}")),
        ["estimators"] = string.Join("; ", Estimators.Select(estimator => $"{estimator.Name} {estimator.Settings}".TrimEnd())),
        ["losses"] = string.Join(", ", Losses),
        ["replicates"] = Replicates,
        ["level"] = Level,
        ["seed"] = Seed,
    };
}
