using System.CommandLine;
using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli;

/// <summary>Where a study or a calibration runs: here, as one shard, or on Slurm.</summary>
internal sealed class RunningOptions
{
    private const int MostShards = 100_000;

    private readonly FormatOptions format;
    private readonly Option<string?> folder = NewOption.Text(
        "--out", "DIR", "Save each replicate and then the results here; the same command resumes");
    private readonly Option<string[]> sbatch = NewOption.Repeated(
        "--sbatch", "OPTION", "An option for those jobs, as in --sbatch=--time=30; repeatable");

    private readonly Option<int?> threads = NewOption.Integer(
        "--threads", "N", "Threads at most; the result does not depend on it [default: every core]", 1, 4096);

    private readonly Option<(int Number, int Count)?> shard = NewOption.Parsed(
        "--shard", "I/N", "Run only the I-th of N parts, to be merged later", "like 3/8, from 1/N to N/N", ParseShard);

    private readonly Option<int?> slurm = NewOption.Integer(
        "--slurm", "N", "Submit N shards as a Slurm job array, and a merge that follows them", 1, MostShards);

    public RunningOptions(Command command, bool withFolder = true)
    {
        format = new FormatOptions(command);
        command.AddAll(withFolder ? [threads, folder, shard, slurm, sbatch] : [threads, shard]);
    }

    /// <param name="call">The command.</param>
    /// <param name="inMemory">Runs it with no folder.</param>
    /// <param name="inFolder">Gives it as a run in a folder.</param>
    public ExitCode Run(Invocation call, Func<RunOptions, RunOutput> inMemory, Func<string, SavedStudy> inFolder)
    {
        RequireConsistent(call);
        OutputFormat chosen = format.Read(call);
        if (call.Get(folder) is not { } path)
        {
            return call.Deliver(WithBar(call, inMemory), chosen);
        }

        if (call.Get(slurm) is not { } shards)
        {
            return RunHere(call, inFolder(path));
        }

        var options = new SlurmOptions { Sbatch = call.Get(sbatch)!, Program = ThisProgram(), Format = chosen };
        call.Terminal.Output.WriteLine(inFolder(path).Submit(shards, options).ToString());
        return ExitCode.Done;
    }

    public ExitCode RunHere(Invocation call, SavedStudy study)
    {
        OutputFormat chosen = format.Read(call);
        if (call.Get(shard) is not var (number, count))
        {
            return call.Deliver(WithBar(call, options => study.Finish(options, call.Cancellation)), chosen, study.Folder);
        }

        using (ProgressBar bar = call.Terminal.Progress("Replicates"))
        {
            study.RunShard(number, count, Read(call, bar), call.Cancellation);
        }

        call.Terminal.Error.WriteLine($"Shard {number}/{count} is saved. When all are, run: {App.Name} merge {Escape.ForShell(study.Folder)}");
        return ExitCode.Done;
    }

    private static string[] ThisProgram()
    {
        string host = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, Path.Combine(AppContext.BaseDirectory, App.Name + ".dll")] : [host];
    }

    private static (int, int)? ParseShard(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count && count <= MostShards
            ? (number, count)
            : null;

    private void RequireConsistent(Invocation call)
    {
        string? fault = call.Has(slurm) switch
        {
            var onSlurm when !call.Has(folder) && (onSlurm || call.Has(shard)) =>
                "--shard and --slurm need --out, a folder that all the parts share.",
            true when call.Has(shard) => "--slurm makes the shards itself, so it cannot go with --shard.",
            false when call.Has(sbatch) => "--sbatch needs --slurm.",
            true when call.Has(threads) =>
                "On Slurm each shard uses the cores of its job. Ask for them with --sbatch=--cpus-per-task=N, not --threads.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private RunOptions Read(Invocation call, ProgressBar bar) => new() { Threads = call.Get(threads) ?? Environment.ProcessorCount, Progress = bar };

    private RunOutput WithBar(Invocation call, Func<RunOptions, RunOutput> run)
    {
        using ProgressBar bar = call.Terminal.Progress("Replicates");
        return run(Read(call, bar));
    }
}
