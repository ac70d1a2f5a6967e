using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

internal sealed class IntegrateCommand : Subcommand
{
    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly OutputOptions output;
    private readonly DataOptions data;

    public IntegrateCommand()
        : base(
            "integrate",
            "Give the posterior of up to three parameters by quadrature, without draws",
            "pareto-mcmc integrate data/turbine-cracks.csv --model weibull --quantity 'b_life(10)'")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        output = new OutputOptions(this, saved: "summary.json");
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        output.RequireSavable(call);
        Dataset observed = data.Read(call, problem);
        return output.Deliver(call, Analysis.Integrate(observed, problem, estimates.Read(call), cancellation: call.Cancellation));
    }
}
