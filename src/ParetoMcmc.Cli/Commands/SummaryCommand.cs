using System.CommandLine;

namespace ParetoMcmc.Cli;

internal sealed class SummaryCommand : Subcommand
{
    private readonly EstimateOptions estimates;
    private readonly OutputOptions output;
    private readonly Argument<string[]> files = new("DRAWS")
    {
        Description = "Stan CSV files, one a chain; or one CSV file with .chain and .iteration columns; or a folder that --out wrote",
        Arity = ArgumentArity.OneOrMore,
    };

    public SummaryCommand()
        : base(
            "summary",
            "Summarise stored draws, ours or Stan's, and say whether they have converged",
            "pareto-mcmc summary data/life-test-draws.csv --level 0.9")
    {
        Add(files);
        estimates = new EstimateOptions(this);
        output = new OutputOptions(this);
    }

    public override ExitCode Run(Invocation call) =>
        output.Deliver(call, Analysis.Summarize(Array.ConvertAll(call.Get(files), call.File), estimates.Read(call), call.Cancellation));
}
