using System.CommandLine;

namespace ParetoMcmc.Cli;

internal sealed class MergeCommand : Subcommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The --out folder that the shards share" };
    private readonly Option<bool> resubmit = NewOption.Flag(
        "--resubmit", "If shards are missing, submit just those to Slurm again, with a new merge");
    private readonly FormatOptions format;

    public MergeCommand()
        : base(
            "merge",
            "Put together the shards of a study or a calibration, or name those that are missing",
            "pareto-mcmc merge results --format latex")
    {
        Add(folder);
        Add(resubmit);
        format = new FormatOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        OutputFormat chosen = format.Read(call);
        var study = SavedStudy.Open(call.Get(folder));
        if ((call.Get(resubmit) ? study.TryMerge() : study.Merge()) is { } result)
        {
            return call.Deliver(result, chosen, study.Folder);
        }

        call.Terminal.Output.WriteLine(study.Resubmit().ToString());
        return ExitCode.Done;
    }
}
