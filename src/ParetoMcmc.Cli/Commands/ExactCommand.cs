using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

internal sealed class ExactCommand : Subcommand
{
    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly OutputOptions output;
    private readonly DataOptions data;

    public ExactCommand()
        : base("exact", "Give the posterior in closed form, where it has one", "pareto-mcmc exact data/life-test.csv --units 20 --first-rank 3 --quantity 'survival(12)'")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        output = new OutputOptions(this, saved: OutputFolder.SummaryName);
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        using OutputFolder? folder = output.OpenFolder(call);
        LoadedData loaded = data.Read(call, problem);
        var built = LifetimeModel.Build(loaded.Problem);
        if (!ClosedForm.TrySolve(built.Problem, out ExactPosterior? posterior, out string? reason))
        {
            throw new InputException($"{reason} Use '{App.Name} fit' with the same options.");
        }

        var wanted = new SummaryOptions { Level = estimates.Level(call), Linex = estimates.Linex(call) };
        var exact = ExactAnswer.Of(posterior, wanted, call.Cancellation);
        if (exact.Unsolved is [var first, ..])
        {
            throw new InputException($"{first} Use '{App.Name} fit' with the same options.");
        }

        var result = new FitResult(call.CommandLine, loaded with { Problem = built.Problem }, built, new Estimates(wanted, [], exact.Rows)) { Exact = exact };
        folder?.Add(OutputFolder.SummaryName, file => FitJson.Write(file, result));
        folder?.Commit();
        return FitOutput.Print(call.Terminal, result, output.WantsJson(call));
    }
}
