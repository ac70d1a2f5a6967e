using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A posterior, from draws, from a closed form or from both, and whether to trust it.</summary>
public sealed partial class FitResult : AnalysisResult
{
    internal FitResult(DataAccount data, LifetimeModel model, EstimateTable table)
    {
        Account = data with { Problem = model.Problem };
        Model = model;
        EstimateTable = table;
    }

    /// <summary>The data as they were read.</summary>
    public Dataset Data => Account.Contents;

    /// <summary>The model. Its problem has the default priors filled in.</summary>
    public LifetimeModel Model { get; }

    /// <summary>The free parameters, and then the quantities: from the draws where there are any, and otherwise exact.</summary>
    public IReadOnlyList<PosteriorEstimate> Estimates => EstimateTable.Rows;

    /// <summary>The draws; null where nothing was sampled.</summary>
    public Fit? Fit { get; internal init; }

    /// <summary>The draws' summary and diagnostics; null where nothing was sampled.</summary>
    public Summary? Summary { get; internal init; }

    /// <summary>The posterior in closed form; null where it has none.</summary>
    public ExactPosterior? ClosedForm => Exact?.Posterior;

    /// <summary>The posterior by quadrature, with any quantile; null unless <see cref="Analysis.Integrate"/> made the result.</summary>
    public IntegratedPosterior? Integrated => Section<IntegratedAnswer>()?.Posterior;

    /// <summary>The marginal likelihood from the draws; null unless <see cref="FitOptions.Evidence"/> asked for it.</summary>
    public Evidence? Evidence => Section<EvidenceSection>()?.Evidence;

    /// <summary>How much each parameter owes to its prior. It is never null if <see cref="FitOptions.Sensitivity"/> asked for it.</summary>
    public PriorSensitivity? Sensitivity => Section<SensitivitySection>()?.Sensitivity;

    /// <summary>A check for each kind of lifetime; empty unless <see cref="FitOptions.PredictiveCheck"/> asked, and the data allow it.</summary>
    public IReadOnlyList<PredictiveCheck> PredictiveChecks => Section<PredictiveSection>()?.Checks ?? [];

    /// <summary>The tail estimate above each of <see cref="FitOptions.Thresholds"/>.</summary>
    public IReadOnlyList<ThresholdEstimate> Thresholds => Section<ThresholdSection>()?.Rows ?? [];

    /// <summary>Whether the chains converged and agree with any closed form, or the quadrature reached its accuracy.</summary>
    public bool IsTrusted => Summary is null ? Section<IntegratedAnswer>()?.IsAccurate != false : Summary.Converged && Disagreements.Count == 0;

    /// <inheritdoc/>
    public override ResultStatus Status => IsTrusted ? ResultStatus.Sound : ResultStatus.Doubtful;

    /// <summary>Facts about the reading and the model, in plain sentences.</summary>
    public IReadOnlyList<string> Notes =>
        [.. Account.Notes, .. Model.Notes, .. QuantityCatalog.Meanings(Model.Problem, value => Numbers.Full(value)), .. Exact?.Unsolved ?? []];

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings =>
    [
        .. Account.Warnings,
        .. Model.Warnings,
        .. Summary?.Warnings ?? [],
        .. Disagreements.Select(name => $"The sampled mean of {name} differs from the exact one by more than Monte Carlo error allows."),
        .. Sections.SelectMany(section => section.Warnings),
    ];

    /// <summary>Whether to trust the figures, in plain words.</summary>
    public string Verdict
    {
        get
        {
            int warnings = Warnings.Count;
            string caveat = warnings switch
            {
                0 => "",
                1 => " Read the warning before you use them.",
                _ => " Read the warnings before you use them.",
            };
            if (Section<IntegratedAnswer>() is { } integrated)
            {
                return integrated.Verdict + (IsTrusted ? caveat : "");
            }

            if (Summary is null)
            {
                return $"These figures are exact for this model and these priors.{caveat}";
            }

            if (Fit?.Survey is { MissedMass: true })
            {
                return "Do not trust these figures: the chains missed part of the posterior. The warnings say where.";
            }

            if (!IsTrusted)
            {
                return Summary.Converged ? "Do not trust the sampled figures: they disagree with the closed form." : EstimateTable.NotConverged;
            }

            string remedy = Model.Problem.Sample.HasCeilings ? "" : ": add --predictive-check";
            bool agrees = Estimates.Any(row => ExactAnswer.Agrees(row) == true);
            return (agrees ? "The chains converged, and their means agree with the closed form." : "The chains converged.")
                + $" {Fit?.Survey?.ToString() ?? "No search was made for mass that they missed."}"
                + $" The figures {(warnings == 0 ? "can be trusted" : "hold")} for this model and these priors.{caveat}"
                + (Section<SensitivitySection>()?.Caveat is { } pull ? $" {pull}" : "")
                + (Section<PredictiveSection>() is null ? $" Whether the model suits the data was not checked{remedy}." : "");
        }
    }

    internal DataAccount Account { get; }

    internal EstimateTable EstimateTable { get; private set; }

    internal ExactAnswer? Exact { get; init; }

    internal IReadOnlyList<IResultSection> Sections { get; set; } = [];

    internal bool SavesLogLikelihood { get; init; }

    private List<string> Disagreements => [.. Estimates.Where(row => ExactAnswer.Agrees(row) == false).Select(row => row.Name)];

    /// <summary>The estimate of a parameter by its name, or of a quantity by its text.</summary>
    /// <exception cref="KeyNotFoundException">It was not estimated.</exception>
    public PosteriorEstimate this[string name] => EstimateTable[name];

    /// <summary>This result with each quantity's <see cref="PosteriorEstimate.Estimates"/> under some losses. Nothing is sampled again.</summary>
    public FitResult WithEstimates(IReadOnlyList<Studies.Loss> losses, CancellationToken cancellation = default)
    {
        if (losses.Count == 0)
        {
            return this;
        }

        var section = new LossSection(this, losses, cancellation);
        var copy = (FitResult)MemberwiseClone();
        copy.EstimateTable = EstimateTable.With(section.Rows);
        copy.Sections = [section, .. Sections.Where(other => other is not LossSection)];
        return copy;
    }

    private T? Section<T>() => Sections.OfType<T>().FirstOrDefault();
}
