using System.CommandLine;

namespace ParetoMcmc.Cli;

internal sealed class ResumeCommand : Subcommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The --out folder of a study or a calibration" };
    private readonly RunningOptions running;

    public ResumeCommand()
        : base("resume", "Finish a saved study or calibration, or one shard of it, on this machine", "pareto-mcmc resume results")
    {
        Add(folder);
        running = new RunningOptions(this, withFolder: false);
    }

    public override ExitCode Run(Invocation call) => running.RunHere(call, SavedStudy.Open(call.Get(folder)));
}
