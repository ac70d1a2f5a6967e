using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The steps of a fit. All that can refuse the input comes before the sampling.</summary>
internal sealed class PosteriorFitter(DataAccount data, FitOptions options, Job job)
{
    private readonly LifetimeModel built = LifetimeModel.Build(data.Problem);

    public FitResult Run()
    {
        if (options.Evidence)
        {
            EvidenceSection.RequireProperPrior(built);
        }

        if (options.SaveLogLikelihood)
        {
            RequireStorable(built.Model, options.Sampler);
        }

        if (options.Thresholds is [_, ..] others)
        {
            data.Contents.RequireRowsAbove(others.Min());
        }

        Task<ExactAnswer>? closedForm = StartClosedForm();
        ThresholdSection? thresholds = options.Thresholds is { } listed
            ? ThresholdSection.Of(data.Problem, listed, options.Summary.Level, refit => job.Sample(refit, options.Sampler, options.Summary).Summary)
            : null;
        (Fit fit, Summary summary) = job.Sample(built.Model, options.Sampler, options.Summary);
        ExactAnswer? exact = closedForm?.GetAwaiter().GetResult();
        var table = new EstimateTable(summary, exact?.Rows)
        {
            Probabilities = [.. data.Problem.Quantities.Where(quantity => quantity.Comparison is not null).Select(quantity => quantity.Text)],
        };
        List<IResultSection> sections = Judge(fit, summary);
        sections.AddRange(thresholds is null ? [] : [thresholds]);
        return new FitResult(data, built, table)
        {
            Fit = fit,
            Summary = summary,
            Exact = exact,
            Sections = sections,
            SavesLogLikelihood = options.SaveLogLikelihood,
        };
    }

    private static void RequireStorable(Model model, SamplerOptions run)
    {
        long units = model.Pointwise?.Units()
            ?? throw new InputException("This model's likelihood is not a sum over units, so it cannot take --log-lik.");
        long draws = (long)run.Chains * run.Draws;
        if ((double)units * draws > StanCsv.MostValues)
        {
            throw new InputException(
                FormattableString.Invariant($"--log-lik would store {units:N0} units at each of {draws:N0} draws, ")
                + FormattableString.Invariant($"past the limit of {StanCsv.MostValues:N0} numbers. Give fewer --draws."));
        }
    }

    /// <summary>The closed form's figures take as long as a short run, so they are worked out beside it.</summary>
    private Task<ExactAnswer>? StartClosedForm()
    {
        if (!ClosedForm.TrySolve(built.Problem, out ExactPosterior? posterior, out _))
        {
            return null;
        }

        ExactAnswer Figures() => ExactAnswer.Of(posterior, options.Summary, job.Cancellation);
        return options.Sampler.Threads == 1
            ? Task.FromResult(Figures())
            : Task.Factory.StartNew(Figures, job.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private List<IResultSection> Judge(Fit fit, Summary summary)
    {
        List<IResultSection> sections = [];
        if (options.Evidence)
        {
            sections.Add(new EvidenceSection(built, fit, job.Cancellation));
        }

        // Chains that have not converged would put the blame for their own faults on the prior.
        if (options.Sensitivity || (summary.Converged && SensitivitySection.HasInformativePrior(built)))
        {
            sections.Add(new SensitivitySection(built, fit, options.Sensitivity));
        }

        if (options.PredictiveCheck)
        {
            sections.Add(PredictiveSection.Of(built, fit, summary.Converged, job.Cancellation));
        }

        return sections;
    }
}
