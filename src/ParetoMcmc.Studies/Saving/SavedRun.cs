using System.Diagnostics;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>The folder of a run: its manifest, and a log for each shard.</summary>
internal sealed class SavedRun
{
    // Each record reaches the operating system at once, which is enough for a killed process. Only a power cut needs the disk.
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(10);

    private readonly string fingerprint;

    public SavedRun(string folder)
    {
        Folder = folder;
        Manifest = Manifest.Read(folder);
        fingerprint = Manifest.Fingerprint;
        Shards = [.. Enumerable.Range(1, Manifest.Shards).Select(number => new Shard(number, Manifest.Shards))];
    }

    public string Folder { get; }

    public Manifest Manifest { get; }

    public IReadOnlyList<Shard> Shards { get; }

    /// <summary>Opens a shard's file for writing. The lock on it ends with the process, however that ends.</summary>
    public Func<string, FileStream> OpenToWrite { get; init; } = path =>
        new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);

    /// <summary>Opens a folder to add work to it. With no number of shards, an existing run keeps its own and a new one has one.</summary>
    public static SavedRun OpenOrCreate(string folder, JsonObject definition, long tasks, int? shards)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InputException($"A run is saved in a folder, and '{folder}' is not one.");
        }

        var wanted = new Manifest(Manifest.CurrentVersion, tasks, shards ?? 1, definition);
        wanted.WriteIfAbsent(folder);
        var saved = new SavedRun(folder);
        return saved.Manifest.Conflict(wanted with { Shards = shards ?? saved.Manifest.Shards }) is { } conflict
            ? throw new InputException($"'{folder}' {conflict}. The two cannot be mixed: repeat the earlier command, or choose another folder.")
            : saved;
    }

    public string PathOf(Shard shard) => Path.Combine(Folder, Invariant($"shard-{shard.Number}-of-{shard.Count}.replicates"));

    /// <summary>Runs and saves the tasks of some shards that are not saved yet.</summary>
    public void Finish(Workload work, IReadOnlyList<Shard> shards, RunOptions options, CancellationToken cancellation)
    {
        long total = shards.Sum(shard => shard.Size(work.Count)), before = 0;
        foreach (Shard shard in shards)
        {
            using FileStream file = Claim(shard);
            ReplicateLog log = Read(file, shard, accept: null);
            long synced = Stopwatch.GetTimestamp();
            Save(log.PrepareToAppend);
            OrderedRunner.Run(work, log.NextTask, shard.End(work.Count), options.Threads, Accept, cancellation);
            Save(() => file.Flush(flushToDisk: true));
            before += shard.Size(work.Count);

            void Accept(Outcome[] outcomes)
            {
                Save(() => log.Append(outcomes));
                if (Stopwatch.GetElapsedTime(synced) > SyncInterval)
                {
                    Save(() => file.Flush(flushToDisk: true));
                    synced = Stopwatch.GetTimestamp();
                }

                options.Progress?.Report((double)(before + log.NextTask - shard.First(work.Count)) / total);
            }
        }
    }

    /// <summary>The shards that lack work and have no process, and those that a process is writing now.</summary>
    public (List<Shard> Missing, List<Shard> Running) Unfinished(Action<Outcome[]>? accept = null)
    {
        List<Shard> missing = [], running = [];
        foreach (Shard shard in Shards.Where(shard => shard.Size(Manifest.Tasks) > 0))
        {
            bool exists = File.Exists(PathOf(shard));
            using FileStream? file = exists ? Open(shard, File.OpenRead) : null;
            if (file is null || Read(file, shard, missing.Count + running.Count == 0 ? accept : null).NextTask != shard.End(Manifest.Tasks))
            {
                (exists && file is null ? running : missing).Add(shard);
            }
        }

        return (missing, running);
    }

    /// <summary>Hands over every task's outcomes in order. If some shards have not finished, it gives a message that names them.</summary>
    public string? Replay(Action<Outcome[]> accept)
    {
        (List<Shard> missing, List<Shard> running) = Unfinished(accept);
        return missing.Count + running.Count == 0 ? null : $"'{Folder}' is not complete."
            + (missing.Count > 0 ? Invariant($" Missing or unfinished shards: {Shard.Ranges(missing)} of {Manifest.Shards}.") : "")
            + (running.Count > 0 ? Invariant($" Shards still running: {Shard.Ranges(running)} of {Manifest.Shards}.") : "");
    }

    /// <summary>Waits a moment for the lock, which a merge holds while it looks at the file.</summary>
    private FileStream Claim(Shard shard)
    {
        for (int attempt = 0; attempt < 10; attempt++)
        {
            if (Open(shard, OpenToWrite) is { } file)
            {
                return file;
            }

            Thread.Sleep(100);
        }

        throw new InputException($"Another process is using '{PathOf(shard)}'. Wait for it to end, or stop it.");
    }

    /// <summary>Null when another process holds the lock.</summary>
    private FileStream? Open(Shard shard, Func<string, FileStream> open)
    {
        // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
        int locked = OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;
        try
        {
            return open(PathOf(shard));
        }
        catch (IOException cause) when (cause.HResult == locked)
        {
            return null;
        }
    }

    private ReplicateLog Read(Stream file, Shard shard, Action<Outcome[]>? accept)
    {
        string header = Invariant($"pareto-mcmc replicates, format {Manifest.FormatVersion}, run {fingerprint}, shard {shard}");
        var log = new ReplicateLog(file, header, shard.First(Manifest.Tasks));
        log.Read(PathOf(shard), accept);
        return log;
    }

    private void Save(Action write)
    {
        try
        {
            write();
        }
        catch (IOException cause)
        {
            throw new IOException(
                $"Saving to '{Folder}' failed ({cause.Message}). The work saved so far is kept, and the same command resumes from it.", cause);
        }
    }
}
