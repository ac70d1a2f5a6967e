using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

internal sealed class MleCommand : Subcommand
{
    private readonly Option<bool> noProfile = NewOption.Flag(
        "--no-profile", "Leave out the profile-likelihood intervals, which take most of the time");
    private readonly Option<int?> bootstrap = NewOption.Integer(
        "--bootstrap", "N",
            "Replicates for bootstrap intervals and the Kolmogorov-Smirnov p-value [default: a few, for the p-value of a small problem]", 0);
    private readonly Option<long?> seed = NewOption.Long("--seed", "N", "The bootstrap's seed [default: 1]", long.MinValue);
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
        this.AddAll(noProfile, bootstrap, seed);
        output = new OutputOptions(this, saved: "summary.json");
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        output.RequireSavable(call);
        var options = new MleOptions
        {
            Level = estimates.Read(call).Level,
            ProfileIntervals = !call.Get(noProfile),
            Bootstrap = call.Get(bootstrap),
            Seed = call.Get(seed) ?? 1,
        };
        return output.Deliver(call, Analysis.Mle(data.Read(call, problem), problem, options, call.Cancellation));
    }
}
