using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

internal sealed class ExactCommand : Subcommand
{
    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly LossOptions losses;
    private readonly OutputOptions output;
    private readonly DataOptions data;

    public ExactCommand()
        : base(
            "exact",
            "Give the posterior in closed form, where it has one",
            "pareto-mcmc exact data/life-test.csv --units 20 --first-rank 3 --quantity 'survival(12)'")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        losses = new LossOptions(this);
        output = new OutputOptions(this, saved: "summary.json");
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        Studies.Loss[] wanted = losses.Read(call);
        output.RequireSavable(call);
        FitResult result = Analysis.Exact(data.Read(call, problem), problem, estimates.Read(call), call.Cancellation);
        return output.Deliver(call, result.WithEstimates(wanted, call.Cancellation));
    }
}
