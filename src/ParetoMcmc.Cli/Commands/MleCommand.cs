using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

internal sealed class MleCommand : Subcommand
{
    private readonly Option<bool> noProfile = NewOption.Flag(
        "--no-profile", "Leave out the profile-likelihood intervals, which take most of the time");
    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly OutputOptions output;
    private readonly DataOptions data;

    public MleCommand()
        : base(
            "mle",
            "Fit by maximum likelihood, with standard errors and intervals",
            "pareto-mcmc mle data/liability-claims.csv --model lomax --quantity 'quantile(0.99)'")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this, withLinex: false);
        Add(noProfile);
        output = new OutputOptions(this, saved: "summary.json");
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        output.RequireSavable(call);
        var options = new MleOptions { Level = estimates.Read(call).Level, ProfileIntervals = !call.Get(noProfile) };
        return output.Deliver(call, Analysis.Mle(data.Read(call, problem), problem, options, call.Cancellation));
    }
}
