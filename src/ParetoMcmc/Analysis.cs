using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>
/// Each analysis of the <c>pareto-mcmc</c> command, as one call. Data, priors or options that cannot be used throw an
/// <see cref="InputException"/>, and a model that cannot be sampled throws a <see cref="ModelException"/>.
/// A result that should not be trusted is no exception: look at its <see cref="AnalysisResult.Status"/>.
/// </summary>
public static class Analysis
{
    /// <summary>Samples the posterior, and sets the closed form beside it where there is one.</summary>
    /// <param name="data">The observations. They take the place of any in <paramref name="problem"/>.</param>
    /// <param name="problem">The model, its priors and fixed values, and the quantities wanted.</param>
    /// <param name="options">How to sample, and which further analyses to add.</param>
    /// <param name="progress">Told how far each stage has come, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FitResult Fit(
        Dataset data,
        Problem problem,
        FitOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default) =>
        new PosteriorFitter(data.With(problem), options ?? new(), new Job(progress, cancellation)).Run();

    /// <summary>Gives the posterior in closed form, or refuses a problem that has none.</summary>
    public static FitResult Exact(Dataset data, Problem problem, SummaryOptions? options = null, CancellationToken cancellation = default) =>
        ExactAnswer.Solve(data.With(problem), options ?? new(), cancellation);

    /// <summary>Gives the posterior of up to three free continuous parameters by quadrature, or refuses a problem that has more.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="problem">The model, its priors and fixed values, and the quantities wanted.</param>
    /// <param name="options">The level of the intervals, and any LINEX constant.</param>
    /// <param name="integration">How closely to integrate.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FitResult Integrate(
        Dataset data,
        Problem problem,
        SummaryOptions? options = null,
        IntegrationOptions? integration = null,
        CancellationToken cancellation = default) =>
        IntegratedAnswer.Solve(data.With(problem), options ?? new(), integration ?? new(), cancellation);

    /// <summary>Fits by maximum likelihood, with standard errors and intervals. Priors play no part.</summary>
    public static MleResult Mle(Dataset data, Problem problem, MleOptions? options = null, CancellationToken cancellation = default) =>
        new(data.With(problem), options ?? new(), cancellation);

    /// <summary>Ranks models, or priors on one model, by how well they predict each unit from the others, or by their evidence.</summary>
    /// <param name="data">The observations, on which every candidate is scored.</param>
    /// <param name="candidates">Two or more. A <see cref="Problem"/> converts to one.</param>
    /// <param name="options">How to sample, and what to rank by.</param>
    /// <param name="progress">Told how far each stage has come, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Comparison Compare(
        Dataset data,
        IReadOnlyList<Candidate> candidates,
        CompareOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Ranking.Of(data, candidates, options ?? new(), new Job(progress, cancellation));

    /// <summary>Judges published or derived numbers: by quadrature where it applies, and otherwise against the sampler.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="problem">The model and its priors. The claims choose the quantities.</param>
    /// <param name="claims">One or more. A text such as <c>mean(shape) = 1.4528</c> converts to one.</param>
    /// <param name="options">How closely to check, and when to give up.</param>
    /// <param name="progress">Told how far each round has come, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ClaimsResult Check(
        Dataset data,
        Problem problem,
        IReadOnlyList<WrittenClaim> claims,
        CheckOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default) =>
        ClaimChecker.Run(data.With(problem), claims, options ?? new(), new Job(progress, cancellation));

    /// <summary>
    /// Tries claims, whose values are formulas of the data, on many simulated data sets, and seeks the smallest on which one fails.
    /// </summary>
    /// <param name="settings">
    /// A model, priors and a design, and <c>replicates</c> for other than 20 data sets. With no <c>truth</c> it is drawn from the priors.
    /// </param>
    /// <param name="claims">One or more, such as <c>mean(shape) = sum(status) / sum(log(time))</c>.</param>
    /// <param name="options">How closely to check each data set; by default as <see cref="FormulaOptions"/> does.</param>
    /// <param name="progress">Told how far the search has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FormulaCheck CheckFormulas(
        StudySettings settings,
        IReadOnlyList<WrittenClaim> claims,
        CheckOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default) =>
        new CounterexampleSearch(settings.ForOneRun(), claims, options ?? new FormulaOptions().Check, new Job(progress, cancellation)).Run();

    /// <summary>Summarises stored draws, ours or Stan's, and says whether they have converged.</summary>
    /// <param name="files">Stan CSV files, one a chain; or one CSV file with <c>.chain</c> and <c>.iteration</c> columns; or a saved folder.</param>
    /// <param name="options">The level of the intervals, and any LINEX constant.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static DrawsResult Summarize(IReadOnlyList<InputFile> files, SummaryOptions? options = null, CancellationToken cancellation = default) =>
        new(files, options ?? new(), cancellation);

    /// <summary>Simulates the data of one replicate of the study with these settings. Replicates count from 1.</summary>
    public static Dataset Simulate(StudySettings settings, long replicate = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(replicate, 1);
        return Dataset.Of(BuiltInStudy.DataOf(settings.ForOneRun(), replicate - 1));
    }

    /// <summary>Compares estimators over many simulated data sets. For shards and Slurm, see <see cref="SavedStudy"/>.</summary>
    public static StudyOutput Study(StudySettings settings, RunOptions? options = null, CancellationToken cancellation = default) =>
        (StudyOutput)RunOutput.Prepare(settings.Define(BuiltInStudy.Command), settings.Family).Run(options, cancellation);

    /// <summary>Applies a study's estimators, losses and intervals to the real data of its <c>example</c>.</summary>
    public static ExampleResult Example(
        StudySettings settings, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        new(new RealExample(settings), new Job(progress, cancellation));

    /// <summary>Tests the sampler on data simulated from the prior. For shards and Slurm, see <see cref="SavedStudy"/>.</summary>
    public static CalibrationOutput Calibrate(StudySettings settings, RunOptions? options = null, CancellationToken cancellation = default) =>
        (CalibrationOutput)RunOutput.Prepare(settings.Define(BuiltInCalibration.Command), settings.Family).Run(options, cancellation);
}
