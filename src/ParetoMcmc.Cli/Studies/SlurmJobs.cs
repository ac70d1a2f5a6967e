using System.ComponentModel;
using System.Diagnostics;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;
using static System.FormattableString;

namespace ParetoMcmc.Cli;

/// <summary>A saved run as a Slurm job array with a merge after it. The scripts stay in the folder, to be read, edited and submitted again.</summary>
internal sealed class SlurmJobs(SavedRun saved)
{
    private const string ShardScript = "shard.sh";
    private const string MergeScript = "merge.sh";

    private readonly string scripts = Path.GetFullPath(Path.Combine(saved.Folder, "slurm"));

    public bool HasScripts => File.Exists(Path.Combine(scripts, ShardScript)) && File.Exists(Path.Combine(scripts, MergeScript));

    /// <summary>Refuses before anything is written.</summary>
    public static void Check(IEnumerable<string> options)
    {
        if (options.FirstOrDefault(option => !option.StartsWith('-') || option.Any(char.IsControl)) is { } bad)
        {
            throw new InputException($"--sbatch takes an option of sbatch on one line, as in --sbatch=--time=30, not '{Escape.ForTerminal(bad)}'.");
        }

        Sbatch(".", "--version");
    }

    public void WriteScripts(IEnumerable<string> options)
    {
        string host = Environment.ProcessPath!, folder = Escape.ForShell(Path.GetFullPath(saved.Folder));
        string program = Escape.ForShell(host)
            + (Path.GetFileNameWithoutExtension(host) == "dotnet" ? " " + Escape.ForShell(Path.Combine(AppContext.BaseDirectory, App.Name + ".dll")) : "");
        Directory.CreateDirectory(scripts);
        Write(ShardScript, "shard", Invariant($"resume {folder} --shard \"$SLURM_ARRAY_TASK_ID/{saved.Shards.Count}\" --threads \"${{SLURM_CPUS_PER_TASK:-1}}\""));
        Write(MergeScript, "merge", $"merge {folder}");

        void Write(string name, string job, string arguments) => AtomicFile.Write(Path.Combine(scripts, name), overwrite: true, file =>
        {
            file.WriteLine("#!/bin/sh");
            file.WriteLine($"#SBATCH --job-name={App.Name}-{job}");
            options.ToList().ForEach(option => file.WriteLine($"#SBATCH {option}"));
            file.WriteLine($"exec {program} {arguments}");
        });
    }

    /// <summary>Submits the shards that are neither finished nor running, and a merge.</summary>
    public ExitCode Submit(Terminal terminal)
    {
        (List<Shard> missing, List<Shard> running) = saved.Unfinished();
        if (missing.Count == 0 && running.Count > 0)
        {
            terminal.Output.WriteLine($"Nothing was submitted: shards {Shard.Ranges(running)} are running, and the others have finished.");
            return ExitCode.Done;
        }

        string[] after = [];
        if (missing.Count > 0)
        {
            string array = Sbatch(scripts, $"--array={Shard.Ranges(missing)}", "--output=shard-%a.log", "--open-mode=append", ShardScript);
            terminal.Output.WriteLine(Invariant($"Submitted job array {array} for shards {Shard.Ranges(missing)} of {saved.Shards.Count}."));
            terminal.Output.Flush();

            // The merge runs however the shards end, so that it can name those that are missing.
            after = [$"--dependency=afterany:{array}"];
        }

        string merge = Sbatch(scripts, [.. after, "--output=merge.log", MergeScript]);
        terminal.Output.WriteLine($"Submitted job {merge} to merge them. It will print to {Path.Combine(saved.Folder, "slurm", "merge.log")}.");
        return ExitCode.Done;
    }

    /// <summary>Runs sbatch, and gives the job's number.</summary>
    private static string Sbatch(string folder, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo("sbatch", ["--parsable", .. arguments]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output.Trim().Split('\n')[^1].Split(';')[0]
                : throw new InputException($"Slurm refused 'sbatch {string.Join(' ', arguments)}': {error.Result.ReplaceLineEndings(" ").Trim()}");
        }
        catch (Win32Exception cause)
        {
            throw new InputException("Slurm's sbatch is not on the PATH. With another scheduler, run each part with --shard I/N and then merge them.", cause);
        }
    }
}
