using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli;

internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The --out folder that the shards share" };
    private readonly Option<bool> resubmit = NewOption.Flag("--resubmit", "If shards are missing, submit just those to Slurm again, with a new merge");
    private readonly FormatOptions format;

    public MergeCommand()
        : base("merge", "Put together the shards of a study or a calibration, or name those that are missing", "pareto-mcmc merge results --format latex")
    {
        Add(folder);
        Add(resubmit);
        format = new FormatOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        string chosen = format.Read(call);
        var saved = new SavedRun(call.Get(folder));
        var jobs = new SlurmJobs(saved);
        Experiment<RunOutput> experiment = RunOutput.Prepare(saved.Manifest.Definition);
        if (experiment.TryMerge(saved, out RunOutput? output, out string? lacking))
        {
            output.Save(saved.Folder, call.CommandLine);
            return output.Print(call.Terminal, chosen);
        }

        string path = Escape.ForShell(saved.Folder);
        return call.Get(resubmit) && jobs.HasScripts
            ? jobs.Submit(call.Terminal)
            : throw new InputException($"{lacking} " + (jobs.HasScripts
                ? $"Submit the missing ones again with '{App.Name} merge {path} --resubmit'."
                : $"{(call.Get(resubmit) ? "It was not begun with --slurm, so there is no job to resubmit. " : "")}Run the missing ones with '{App.Name} resume {path}', with --shard I/N for one at a time."));
    }
}
