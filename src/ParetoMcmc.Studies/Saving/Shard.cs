using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>One of several equal stretches of a run's tasks. Shards count from 1.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public const int MostShards = 100_000;

    public bool IsValid => Number >= 1 && Number <= Count && Count <= MostShards;

    public long First(long tasks) => (long)((Int128)tasks * (Number - 1) / Count);

    public long End(long tasks) => (long)((Int128)tasks * Number / Count);

    public long Size(long tasks) => End(tasks) - First(tasks);

    /// <summary>Ascending shards as a list such as <c>2,5-7</c>, which is also how Slurm takes an array.</summary>
    public static string Ranges(IEnumerable<Shard> shards) => string.Join(',', shards
        .Select((shard, place) => (shard.Number, Run: shard.Number - place))
        .GroupBy(each => each.Run, each => each.Number)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    public override string ToString() => Invariant($"{Number}/{Count}");
}
