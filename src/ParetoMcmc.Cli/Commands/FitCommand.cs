using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

internal sealed class FitCommand : Subcommand
{
    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly SamplingOptions sampling;
    private readonly ModelCheckOptions modelChecks;
    private readonly JudgingOptions judging;
    private readonly OutputOptions output;
    private readonly DataOptions data;
    private readonly Option<bool> logLikelihood = NewOption.Flag("--log-lik", "Add each unit's log-likelihood to the draws in the --out folder");

    public FitCommand()
        : base(
            "fit",
            "Sample the posterior, and show the closed form beside it where there is one",
            "pareto-mcmc fit data/life-test.csv --units 20 --first-rank 3 --quantity 'survival(12)'",
            "pareto-mcmc fit data/liability-claims.csv --model lomax --prior 'shape ~ gamma(1, 0.1)' --json")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        sampling = new SamplingOptions(this);
        modelChecks = new ModelCheckOptions(this);
        judging = new JudgingOptions(this);
        output = new OutputOptions(this, saved: "the summary, the draws and report.html");
        Add(logLikelihood);
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        using OutputFolder? folder = output.OpenFolder(call);
        if (folder is null && call.Get(logLikelihood))
        {
            throw new InputException("--log-lik adds to the stored draws, so it needs --out.");
        }

        LoadedData loaded = data.Read(call, problem);
        var built = LifetimeModel.Build(loaded.Problem);
        judging.Check(call, built);
        if (call.Get(logLikelihood))
        {
            RequireStorable(built.Model, sampling.Read(call));
        }

        var wanted = new SummaryOptions { Level = estimates.Level(call), Linex = estimates.Linex(call) };

        // Solving comes first because it can refuse the input. Its figures take as long as a short run, so they are worked out beside it.
        Task<ExactAnswer>? figures = !ClosedForm.TrySolve(built.Problem, out ExactPosterior? posterior, out _) ? null
            : sampling.Read(call).Threads == 1 ? Task.FromResult(ExactAnswer.Of(posterior, wanted, call.Cancellation))
            : Task.Factory.StartNew(() => ExactAnswer.Of(posterior, wanted, call.Cancellation), call.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        List<IResultSection> thresholds = modelChecks.Thresholds(call, loaded.Problem, wanted.Level, refit => sampling.RunToConvergence(call, refit, wanted).Summary);
        (Fit fit, Summary summary) = sampling.RunToConvergence(call, built.Model, wanted);
        ExactAnswer? exact = figures?.Result;
        var rows = new Estimates(summary, exact?.Rows) { Probabilities = [.. problem.Quantities.Where(quantity => quantity.Comparison is not null).Select(quantity => quantity.Text)] };
        var result = new FitResult(call.CommandLine, loaded with { Problem = built.Problem }, built, rows)
        {
            Fit = fit,
            Summary = summary,
            Exact = exact,
            Sections = [.. judging.Sections(call, built, fit, summary), .. modelChecks.Predictive(call, built, fit, summary.Converged, forReport: folder is not null), .. thresholds],
        };
        if (folder is not null)
        {
            Save(call, folder, result, fit);
        }

        return FitOutput.Print(call.Terminal, result, output.WantsJson(call));
    }

    private static void RequireStorable(Model model, SamplerOptions run)
    {
        long units = model.Pointwise?.Units() ?? throw new InputException("This model's likelihood is not a sum over units, so it cannot take --log-lik.");
        long draws = (long)run.Chains * run.Draws;
        if ((double)units * draws > DrawStore.MostValues)
        {
            throw new InputException(FormattableString.Invariant(
                $"--log-lik would store {units:N0} units at each of {draws:N0} draws, past the limit of {DrawStore.MostValues:N0} numbers. Give fewer --draws."));
        }
    }

    private void Save(Invocation call, OutputFolder folder, FitResult result, Fit fit)
    {
        for (int chain = 0; chain < fit.Draws.Chains; chain++)
        {
            folder.Add(OutputFolder.DrawsName(chain), file => StanCsv.Write(fit, chain, file, call.Get(logLikelihood), call.Cancellation));
        }

        folder.Add(OutputFolder.ReportName, new FitReport(result, fit, result.Summary!, call.Cancellation).Write);
        folder.Add(OutputFolder.SummaryName, file => FitJson.Write(file, result));
        call.Cancellation.ThrowIfCancellationRequested();
        folder.Commit();
    }
}
