using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli;

/// <summary>Where a study or a calibration runs: here, as one shard, or on Slurm.</summary>
internal sealed class RunningOptions
{
    private readonly FormatOptions format;
    private readonly Option<string?> folder = NewOption.Text("--out", "DIR", "Save each replicate and then the results here; the same command resumes");
    private readonly Option<int?> threads = NewOption.Integer("--threads", "N", "Threads at most; the result does not depend on it [default: every core]", 1, 4096);
    private readonly Option<Shard?> shard = NewOption.Parsed("--shard", "I/N", "Run only the I-th of N parts, to be merged later", "like 3/8, from 1/N to N/N", ParseShard);
    private readonly Option<int?> slurm = NewOption.Integer("--slurm", "N", "Submit N shards as a Slurm job array, and a merge that follows them", 1, Shard.MostShards);
    private readonly Option<string[]> sbatch = NewOption.Repeated("--sbatch", "OPTION", "An option for those jobs, as in --sbatch=--time=30; repeatable");

    public RunningOptions(Command command, bool withFolder = true)
    {
        format = new FormatOptions(command);
        command.AddAll(withFolder ? [threads, folder, shard, slurm, sbatch] : [threads, shard]);
    }

    public ExitCode Run(Invocation call, JsonObject definition)
    {
        string? path = call.Get(folder), fault =
            path is null && (call.Has(shard) || call.Has(slurm)) ? "--shard and --slurm need --out, a folder that all the parts share."
            : call.Has(shard) && call.Has(slurm) ? "--slurm makes the shards itself, so it cannot go with --shard."
            : call.Has(sbatch) && !call.Has(slurm) ? "--sbatch needs --slurm."
            : call.Has(threads) && call.Has(slurm) ? "On Slurm each shard uses the cores of its job. Ask for them with --sbatch=--cpus-per-task=N, not --threads."
            : path is not null && HoldsOtherResult(path) ? $"'{path}' holds an earlier result of another kind. Choose another folder."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        Experiment<RunOutput> experiment = RunOutput.Prepare(definition);
        if (call.Get(slurm) is not { } shards)
        {
            return RunHere(call, experiment, path);
        }

        SlurmJobs.Check(call.Get(sbatch)!);
        var jobs = new SlurmJobs(SavedRun.OpenOrCreate(path!, definition, experiment.Work.Count, shards));
        jobs.WriteScripts(call.Get(sbatch)!);
        return jobs.Submit(call.Terminal);
    }

    public ExitCode RunHere(Invocation call, Experiment<RunOutput> experiment, string? path)
    {
        string chosen = format.Read(call);
        RunOutput output;
        using (ProgressBar bar = call.Terminal.Progress("Replicates"))
        {
            var options = new RunOptions { Threads = call.Get(threads) ?? Environment.ProcessorCount, Folder = path, Progress = bar };
            if (call.Get(shard) is { } part)
            {
                experiment.RunShard(part, options, call.Cancellation);
                bar.Dispose();
                call.Terminal.Error.WriteLine($"Shard {part} is saved. When all are, run: {App.Name} merge {Escape.ForShell(path!)}");
                return ExitCode.Done;
            }

            output = experiment.Run(options, call.Cancellation);
        }

        if (path is not null)
        {
            output.Save(path, call.CommandLine);
        }

        return output.Print(call.Terminal, chosen);
    }

    private static bool HoldsOtherResult(string path) =>
        new[] { OutputFolder.SummaryName, OutputFolder.ReportName, RunOutput.CsvName, OutputFolder.DrawsName(0) }.Any(name => File.Exists(Path.Combine(path, name)))
        && !File.Exists(Path.Combine(path, Manifest.FileName))
        && !Directory.EnumerateFiles(path, "*.replicates").Any();

    private static Shard? ParseShard(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && new Shard(number, count) is { IsValid: true } parsed
            ? parsed
            : null;
}
