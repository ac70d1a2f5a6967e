using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

internal sealed class MleCommand : Subcommand
{
    private readonly Option<bool> noProfile = NewOption.Flag("--no-profile", "Leave out the profile-likelihood intervals, which take most of the time");
    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly OutputOptions output;
    private readonly DataOptions data;

    public MleCommand()
        : base("mle", "Fit by maximum likelihood, with standard errors and intervals", "pareto-mcmc mle data/liability-claims.csv --model lomax --quantity 'quantile(0.99)'")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this, withLinex: false);
        Add(noProfile);
        output = new OutputOptions(this, saved: OutputFolder.SummaryName);
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        using OutputFolder? folder = output.OpenFolder(call);
        LoadedData loaded = data.Read(call, model.Describe(call));
        var fit = MaximumLikelihood.Fit(loaded.Problem, estimates.Level(call), call.Cancellation);
        var result = new MleResult(call.CommandLine, loaded, fit, withProfiles: !call.Get(noProfile));
        folder?.Add(OutputFolder.SummaryName, result.WriteJson);
        folder?.Commit();
        Action<TextWriter> write = output.WantsJson(call) ? result.WriteJson : result.WriteText;
        write(call.Terminal.Output);
        result.Warnings.ForEach(call.Terminal.Warn);
        return fit.HasMaximum ? ExitCode.Done : ExitCode.Doubtful;
    }
}
