using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>A saved run as a Slurm job array with a merge after it. The scripts stay in the folder, to be read, edited and submitted again.</summary>
internal sealed class SlurmJobs(SavedRun saved)
{
    private readonly string scripts = Path.GetFullPath(Path.Combine(saved.Folder, "slurm"));

    public bool HasScripts => File.Exists(ShardScript) && File.Exists(MergeScript);

    /// <summary>Whether Slurm has accepted a job from this instance.</summary>
    public bool HasSubmitted { get; private set; }

    private string ShardScript => Path.Combine(scripts, "shard.sh");

    private string MergeScript => Path.Combine(scripts, "merge.sh");

    /// <summary>Slurm drops a backslash from a log's path, and has no way to write one. A script must then open its own log.</summary>
    private bool SlurmCanNameLogs => !scripts.Contains('\\');

    public void WriteScripts(IReadOnlyList<string> directives, SlurmOptions options)
    {
        string folder = Escape.ForShell(Path.GetFullPath(saved.Folder)), logs = Escape.ForShell(scripts);
        string format = options.Format == OutputFormat.Text ? "" : $" --format {options.Format.ToString().ToLowerInvariant()}";
        string shard = Invariant($"--shard \"$SLURM_ARRAY_TASK_ID/{saved.Shards.Count}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\"");
        Directory.CreateDirectory(scripts);
        Write(ShardScript, "shard", $"resume {folder} {shard}", $">>{logs}/shard-\"$SLURM_ARRAY_TASK_ID\".log");
        Write(MergeScript, "merge", $"merge {folder}{format}", $">{logs}/merge.log");

        void Write(string path, string job, string arguments, string redirection) => AtomicFile.Write(path, overwrite: true, file =>
        {
            file.WriteLine("#!/bin/sh");
            file.WriteLine($"#SBATCH --job-name={Product.Name}-{job}");
            file.Write(string.Concat(directives.Select(directive => directive + "\n")));
            file.WriteLine(
                $"exec {string.Join(' ', options.Program.Select(Escape.ForShell))} {arguments}{(SlurmCanNameLogs ? "" : $" {redirection} 2>&1")}");
        });
    }

    public void DeleteScripts()
    {
        File.Delete(ShardScript);
        File.Delete(MergeScript);
        if (!Directory.EnumerateFileSystemEntries(scripts).Any())
        {
            Directory.Delete(scripts);
        }
    }

    /// <summary>Submits the shards that are not finished, running or queued, and a merge.</summary>
    public SlurmSubmission Submit()
    {
        (List<Shard> missing, List<Shard> running, List<Shard> queued, List<string> arrays) = Survey();
        if (missing.Count == 0 && running.Count + queued.Count > 0)
        {
            string[] states = [.. Named(running, "shards {0} are running"), .. Named(queued, "shards {0} are queued")];
            return new($"Nothing was submitted: {string.Join(", ", states)}, and the others have finished.");
        }

        string account = "";
        string? array = null;
        if (missing.Count > 0)
        {
            array = Slurm.Sbatch(scripts, $"--array={Shard.Ranges(missing)}", Log("shard-%a.log"), "--open-mode=append", ShardScript);
            HasSubmitted = true;
            arrays.Add(array);
            account = Invariant($"Submitted job array {array} for shards {Shard.Ranges(missing)} of {saved.Shards.Count}.\n");
        }

        string merge;
        try
        {
            // The merge runs however the shards end, so that it can name those that are missing.
            string[] after = arrays.Count == 0 ? [] : [$"--dependency=afterany:{string.Join(':', arrays)}"];
            merge = Slurm.Sbatch(scripts, [.. after, Log("merge.log"), MergeScript]);
        }
        catch (InputException refusal) when (array is not null)
        {
            throw new InputException($"{account.TrimEnd()} Merge them yourself when they end, because {refusal.Message}", refusal);
        }

        return new($"{account}Submitted job {merge} to merge them. It will print to {Path.Combine(saved.Folder, "slurm", "merge.log")}.")
        {
            ArrayJob = array,
            Shards = missing.ConvertAll(shard => shard.Number),
            MergeJob = merge,
        };
    }

    /// <summary>Says which shards have not finished, and what to do about them.</summary>
    public string Incomplete(string remark = "")
    {
        (List<Shard> missing, List<Shard> running, List<Shard> queued, _) = Survey();
        string path = Escape.ForShell(saved.Folder), total = Invariant($" of {saved.Shards.Count}.");
        string remedy = (missing.Count, HasScripts) switch
        {
            (0, _) => "Merge again when they have finished.",
            (_, true) => $"Submit the missing ones again with '{Product.Name} merge {path} --resubmit'.",
            _ => $"Run the missing ones with '{Product.Name} resume {path}', with --shard I/N for one at a time.",
        };
        string[] sentences =
        [
            $"'{saved.Folder}' is not complete.",
            .. Named(missing, "Missing or unfinished shards: {0}" + total),
            .. Named(running, "Shards still running: {0}" + total),
            .. Named(queued, "Shards queued in Slurm: {0}" + total),
            remark + remedy,
        ];
        return string.Join(' ', sentences);
    }

    private static string[] Named(List<Shard> shards, string sentence) =>
        shards.Count == 0 ? [] : [sentence.Replace("{0}", Shard.Ranges(shards), StringComparison.Ordinal)];

    /// <summary>The queue is asked first: a shard that leaves it meanwhile has then written all that it will.</summary>
    private (List<Shard> Missing, List<Shard> Running, List<Shard> Queued, List<string> Arrays) Survey()
    {
        List<(int Task, string Array)> tasks = HasScripts ? Slurm.Queued(ShardScript) : [];
        HashSet<int> waiting = [.. tasks.Select(each => each.Task)];
        (List<Shard> idle, List<Shard> running) = saved.Unfinished();
        ILookup<bool, Shard> isQueued = idle.ToLookup(shard => waiting.Contains(shard.Number));
        return ([.. isQueued[false]], running, [.. isQueued[true]], [.. tasks.Select(each => each.Array).Distinct()]);
    }

    /// <summary>Slurm expands % in the whole path, even in the part that comes from the working directory.</summary>
    private string Log(string pattern) =>
        $"--output={(SlurmCanNameLogs ? Path.Combine(scripts.Replace("%", "%%", StringComparison.Ordinal), pattern) : "/dev/null")}";
}
