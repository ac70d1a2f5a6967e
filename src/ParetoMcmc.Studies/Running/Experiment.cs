using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Studies;

/// <summary>Takes the outcomes of every task in order, and sums them up.</summary>
internal interface ITally<out TResult>
{
    void Add(Outcome[] outcomes);

    /// <summary>The sums, with some warnings about the run as a whole before their own.</summary>
    TResult Result(params IReadOnlyList<string> warnings);
}

/// <summary>A study or a calibration, as the runner and the saved folders see it.</summary>
/// <param name="Definition">All that decides the result. A saved folder refuses any other.</param>
/// <param name="Work">The tasks.</param>
/// <param name="NewTally">Makes an empty tally.</param>
internal sealed record Experiment<TResult>(JsonObject Definition, Workload Work, Func<ITally<TResult>> NewTally)
{
    /// <summary>Does all that is not yet saved, and gives the result.</summary>
    public TResult Run(RunOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new RunOptions();
        if (options.Folder is not null)
        {
            SavedRun saved = SavedRun.OpenOrCreate(options.Folder, Definition, Work.Count, shards: null);
            saved.Finish(Work, saved.Shards, options, cancellation);
            return Merge(saved);
        }

        ITally<TResult> tally = NewTally();
        long done = 0;
        OrderedRunner.Run(Work, 0, Work.Count, options.Threads, Accept, cancellation);
        return tally.Result();

        void Accept(Outcome[] outcomes)
        {
            tally.Add(outcomes);
            options.Progress?.Report((double)++done / Work.Count);
        }
    }

    public void RunShard(Shard shard, RunOptions options, CancellationToken cancellation)
    {
        string folder = options.Folder ?? throw new ArgumentException("A shard needs a folder to save its work in.", nameof(options));
        SavedRun.OpenOrCreate(folder, Definition, Work.Count, shard.Count).Finish(Work, [shard], options, cancellation);
    }

    /// <summary>The result of a folder whose shards have all finished.</summary>
    public TResult Merge(SavedRun saved) => TryMerge(saved, out TResult? result, out string? lacking) ? result : throw new InputException(lacking);

    public bool TryMerge(SavedRun saved, [MaybeNullWhen(false)] out TResult result, [NotNullWhen(false)] out string? lacking)
    {
        ITally<TResult> tally = NewTally();
        lacking = saved.Replay(tally.Add);
        result = lacking is null ? tally.Result(saved.Manifest.Warnings) : default;
        return lacking is null;
    }

    /// <summary>The same run, with its result in another form.</summary>
    public Experiment<TOther> Select<TOther>(Func<TResult, TOther> convert) =>
        new(Definition, Work, () => new Converted<TOther>(NewTally(), convert));

    private sealed class Converted<TOther>(ITally<TResult> inner, Func<TResult, TOther> convert) : ITally<TOther>
    {
        public void Add(Outcome[] outcomes) => inner.Add(outcomes);

        public TOther Result(IReadOnlyList<string> warnings) => convert(inner.Result(warnings));
    }
}
