using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>All that <c>fit</c> or <c>exact</c> found. The table, the JSON and the report are three views of it.</summary>
/// <param name="Command">The command line that reproduces it.</param>
/// <param name="Data">The file, with the problem as the model understood it.</param>
/// <param name="Model">The model.</param>
/// <param name="Estimates">The figures.</param>
internal sealed record FitResult(string Command, LoadedData Data, LifetimeModel Model, Estimates Estimates)
{
    /// <summary>The draws; null for <c>exact</c>.</summary>
    public Fit? Fit { get; init; }

    /// <summary>The draws' summary; null for <c>exact</c>.</summary>
    public Summary? Summary { get; init; }

    /// <summary>The closed form, where there is one.</summary>
    public ExactAnswer? Exact { get; init; }

    public IReadOnlyList<IResultSection> Sections { get; init; } = [];

    /// <summary>Whether the chains converged and agree with any closed form.</summary>
    public bool IsTrusted => Summary is null || (Summary.Converged && Disagreements.Count == 0);

    /// <summary>What was fitted to which data under which priors, and how. A line with no label continues the one above.</summary>
    public IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            List<(string Label, string Text)> lines = [.. Data.Lines, .. ModelAccount.Lines(Model)];
            if (Fit is { Options: var run })
            {
                string size = FormattableString.Invariant($"{Numbers.Count(run.Chains, "chain")} of {Numbers.Count(run.Draws, "draw")} after {run.Warmup:N0} of warm-up, seed {run.Seed}");
                Labelled.Add(lines, "Sampler", Fit.Kernels.Prepend(size));
            }

            return lines;
        }
    }

    /// <summary>Facts about the reading and the model, in plain sentences.</summary>
    public IReadOnlyList<string> Notes => [.. Data.Notes, .. Model.Notes, .. QuantityMeanings.Of(Model.Problem), .. Exact?.Unsolved ?? []];

    public IReadOnlyList<string> Warnings =>
    [
        .. Data.Warnings,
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
            string caveat = warnings == 0 ? "" : $" Read the {(warnings == 1 ? "warning" : "warnings")} before you use them.";
            string accuracy = warnings == 0 ? " The figures can be trusted for this model and these priors." : $" The figures hold for this model and these priors.{caveat}";
            if (!Sections.Any(section => section is PredictiveSection))
            {
                accuracy += " Whether the model suits the data was not checked: add --predictive-check.";
            }

            return Summary is null ? $"These figures are exact for this model and these priors.{caveat}"
                : !Summary.Converged ? "Do not trust these figures: the chains have not converged. The warnings say why."
                : !IsTrusted ? "Do not trust the sampled figures: they disagree with the closed form."
                : Estimates.Rows.Any(row => ExactAnswer.Agrees(row, Estimates.Beside(row)) == true) ? $"The chains converged, and their means agree with the closed form.{accuracy}"
                : $"The chains converged.{accuracy}";
        }
    }

    private List<string> Disagreements => [.. Estimates.Rows.Where(row => ExactAnswer.Agrees(row, Estimates.Beside(row)) == false).Select(row => row.Name)];
}
