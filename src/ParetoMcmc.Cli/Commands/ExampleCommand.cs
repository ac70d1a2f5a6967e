using System.CommandLine;

namespace ParetoMcmc.Cli;

internal sealed class ExampleCommand : Subcommand
{
    private readonly Argument<string> file = new("STUDY") { Description = "A study file with an [example] table, or - for standard input" };
    private readonly OutputOptions output;

    public ExampleCommand()
        : base(
            "example",
            "Apply a study file's estimators to its real example",
            "pareto-mcmc example studies/exponentiated-lomax.toml --format latex")
    {
        Add(file);
        output = new OutputOptions(this, saved: "summary.json");
    }

    public override ExitCode Run(Invocation call)
    {
        var study = StudySettings.Read(call.File(call.Get(file)));
        output.RequireSavable(call);
        return output.Deliver(call, call.Follow(progress => Analysis.Example(study, progress, call.Cancellation)));
    }
}
