using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>
/// A study or a calibration that lives in a folder, where each finished replicate is kept. It can be stopped and resumed,
/// or run in shards on many machines, and its result is the same in every case.
/// </summary>
public sealed class SavedStudy
{
    private readonly Experiment<RunOutput> experiment;

    private SavedStudy(string folder, JsonObject definition)
    {
        Folder = folder;
        experiment = RunOutput.Prepare(definition);
    }

    /// <summary>The folder. Nothing is written to it until some work is asked for.</summary>
    public string Folder { get; }

    private bool HasBegun => File.Exists(Path.Combine(Folder, Manifest.FileName));

    /// <summary>A study, to begin or to go on with in a folder.</summary>
    /// <exception cref="InputException">The settings cannot be used, or the folder holds a result of another kind.</exception>
    public static SavedStudy OfStudy(string folder, StudySettings settings) => Of(folder, settings.Define(BuiltInStudy.Command));

    /// <summary>A calibration, to begin or to go on with in a folder.</summary>
    /// <exception cref="InputException">The settings cannot be used, or the folder holds a result of another kind.</exception>
    public static SavedStudy OfCalibration(string folder, StudySettings settings) => Of(folder, settings.Define(BuiltInCalibration.Command));

    /// <summary>The run that a folder holds.</summary>
    /// <exception cref="InputException">It holds none.</exception>
    public static SavedStudy Open(string folder) => new(folder, Manifest.Read(folder).Definition);

    /// <summary>Runs here all that is not yet saved, and gives the result. <see cref="AnalysisResult.Save"/> adds its tables and report.</summary>
    public RunOutput Finish(RunOptions? options = null, CancellationToken cancellation = default)
    {
        // A finished run is only read, so its folder may be one that cannot be written.
        if (HasBegun && OpenOrCreate(shards: null) is var saved && experiment.TryMerge(saved, out RunOutput? output, out _))
        {
            return output;
        }

        return experiment.Run(Here(options), cancellation);
    }

    /// <summary>Runs here what is not yet saved of one of several shards, which count from 1.</summary>
    public void RunShard(int number, int shards, RunOptions? options = null, CancellationToken cancellation = default) =>
        experiment.RunShard(Checked(number, shards), Here(options), cancellation);

    /// <summary>The result, if every shard has finished; otherwise null.</summary>
    public RunOutput? TryMerge() => experiment.TryMerge(new SavedRun(Folder), out RunOutput? output, out _) ? output : null;

    /// <summary>The result of the shards together.</summary>
    /// <exception cref="InputException">Some have not finished. The message names them, and says what to do.</exception>
    public RunOutput Merge()
    {
        var saved = new SavedRun(Folder);
        return experiment.TryMerge(saved, out RunOutput? output, out _) ? output : throw new InputException(new SlurmJobs(saved).Incomplete());
    }

    /// <summary>Submits the run to Slurm as a job array, with a merge after it. Shards that are finished, running or queued are left alone.</summary>
    /// <exception cref="InputException">Slurm is absent or refuses. A folder in which no job began can then be used afresh.</exception>
    public SlurmSubmission Submit(int shards, SlurmOptions? options = null)
    {
        Checked(1, shards);
        options ??= new();
        string[] directives = SbatchDirectives.Of(options.Sbatch);
        Slurm.RequireRoomFor(shards);
        bool isNew = !HasBegun;
        var jobs = new SlurmJobs(OpenOrCreate(shards));
        jobs.WriteScripts(directives, options);
        try
        {
            return jobs.Submit();
        }
        catch (InputException) when (isNew && !jobs.HasSubmitted)
        {
            jobs.DeleteScripts();
            File.Delete(Path.Combine(Folder, Manifest.FileName));
            throw;
        }
    }

    /// <summary>Submits again, with the folder's own scripts, the shards that are not finished, running or queued.</summary>
    /// <exception cref="InputException">The run was not begun on Slurm, or Slurm refuses.</exception>
    public SlurmSubmission Resubmit()
    {
        var jobs = new SlurmJobs(new SavedRun(Folder));
        return jobs.HasScripts
            ? jobs.Submit()
            : throw new InputException(jobs.Incomplete("It was not begun with --slurm, so there is no job to resubmit. "));
    }

    private static SavedStudy Of(string folder, JsonObject definition)
    {
        string[] names = Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder).Select(file => Path.GetFileName(file))] : [];
        bool holdsRun = names.Any(name => name == Manifest.FileName || name.EndsWith(".replicates", StringComparison.Ordinal));
        return !holdsRun && names.Any(name => name == RunOutput.CsvName || OutputFolder.IsResult(name))
            ? throw new InputException($"'{folder}' holds an earlier result of another kind. Choose another folder.")
            : new(folder, definition);
    }

    private static Shard Checked(int number, int shards) => new Shard(number, shards) is { IsValid: true } shard
        ? shard
        : throw new InputException(
            FormattableString.Invariant($"A run has 1 to {Shard.MostShards:N0} shards, which count from 1, so no shard {number}/{shards}."));

    private SavedRun OpenOrCreate(int? shards) => SavedRun.OpenOrCreate(Folder, experiment.Definition, experiment.Work.Count, shards);

    private RunOptions Here(RunOptions? options) => (options ?? new()) with { Folder = Folder };
}
