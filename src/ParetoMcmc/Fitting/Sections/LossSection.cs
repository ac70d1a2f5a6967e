using System.Text.Json;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>The Bayes estimate of each quantity of a fit under each of some losses.</summary>
internal sealed class LossSection : IResultSection
{
    private readonly IReadOnlyList<Loss> losses;
    private readonly List<string> warnings = [];
    private readonly List<string> notes = [];

    public LossSection(FitResult fit, IReadOnlyList<Loss> losses, CancellationToken cancellation)
    {
        this.losses = [.. losses.DistinctBy(loss => loss.Text)];
        string[] names = [.. fit.Estimates.Select(row => row.Name)];
        double[] mles = losses.Any(loss => loss.Rule.NeedsMle)
            ? BuiltInEstimator.Mles(fit.Model.Problem with { Priors = [] }, names, cancellation)
            : new double[names.Length];
        Func<string, SampledPosterior>? sampled = fit.Fit is null ? null : SampledPosterior.Of(fit.Fit, fit.Summary!, withErrors: true);
        Rows = [.. fit.Estimates.Zip(mles, WithEstimates)];

        PosteriorEstimate WithEstimates(PosteriorEstimate row, double mle)
        {
            cancellation.ThrowIfCancellationRequested();
            BayesEstimate[] Under(QuantityPosterior posterior) => [.. this.losses.Select(loss => loss.Rule.Estimate(posterior, mle))];
            BayesEstimate[]? exact = row is { Sampled: not null, Exact: null } ? null : Under(new SolvedPosterior(fit.ClosedForm![row.Name]));
            if (sampled is null)
            {
                return Holding(row, exact!, isShown: true);
            }

            // Draws cannot show that an estimate does not exist, and a closed form can.
            BayesEstimate[] drawn = [.. Under(sampled(row.Name)).Select((own, i) => exact?[i] is { Value: double.NaN } none ? none : own)];
            return Holding(row, drawn, isShown: true) with { Exact = exact is null ? null : Holding(row.Exact!, exact, isShown: false) };
        }
    }

    /// <summary>The fit's rows, with their estimates.</summary>
    public IReadOnlyList<PosteriorEstimate> Rows { get; }

    public IReadOnlyList<(string Label, string Text)> Lines =>
    [
        ("Estimates", Rows[0].Sampled is null ? "under each loss" : "under each loss, with Monte Carlo errors in parentheses"),
        .. notes.Select(note => ("", note)),
    ];

    public IReadOnlyList<string> Warnings => warnings;

    public Table Table
    {
        get
        {
            bool isSideBySide = Rows.Any(row => row.Exact is not null);
            string[] Labels(string name, string source) => isSideBySide ? [name, source] : [name];
            var table = new Table([.. Labels("quantity", ""), .. losses.Select(loss => loss.Text)]) { LabelColumns = isSideBySide ? 2 : 1 };
            foreach (PosteriorEstimate row in Rows)
            {
                table.Add([.. Labels(row.Name, "sampled"), .. Cells(row)]);
                if (row.Exact is { } closed)
                {
                    table.Add([.. Labels("", "exact"), .. Cells(closed)]);
                }
            }

            return table;
        }
    }

    /// <summary>The estimates stand with each quantity's other figures.</summary>
    public void WriteJson(Utf8JsonWriter json) => json.WriteStrings("losses", losses.Select(loss => loss.Text));

    private IEnumerable<string> Cells(PosteriorEstimate row) => losses.Select(loss => row.Sampled is null
        ? Numbers.Format(row.Estimates[loss.Text], 7)
        : StudyOutput.Show(new(row.Estimates[loss.Text], row.McseEstimates[loss.Text])));

    private PosteriorEstimate Holding(PosteriorEstimate row, BayesEstimate[] found, bool isShown)
    {
        OrderedDictionary<string, double> values = [], errors = [];
        OrderedDictionary<string, string> causes = [];
        foreach ((Loss loss, BayesEstimate estimate) in losses.Zip(found))
        {
            (values[loss.Text], errors[loss.Text]) = (estimate.Value, estimate.Mcse);
            if (estimate.Note is null)
            {
                continue;
            }

            string standing = estimate switch
            {
                { IsWithheld: true } => "is not given",
                { Value: double.NaN } => "does not exist",
                _ => "is rough",
            };
            causes[loss.Text] = $"the estimate {standing}, because {estimate.Note}";
            if (isShown)
            {
                (estimate is { Value: double.NaN, IsWithheld: false } ? notes : warnings)
                    .Add($"{row.Name} under {loss.Text} loss: {causes[loss.Text]}.");
            }
        }

        return row with { Estimates = values, McseEstimates = errors, EstimateNotes = causes };
    }
}
