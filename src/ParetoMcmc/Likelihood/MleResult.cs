using System.Text.Json;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The intervals of <see cref="Analysis.Mle"/>.</summary>
public sealed record MleOptions
{
    /// <summary>Their level.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>Whether to add profile-likelihood intervals, which take most of the time.</summary>
    public bool ProfileIntervals { get; init; } = true;

    /// <summary>
    /// The replicates of a parametric bootstrap, for its intervals and the Kolmogorov-Smirnov p-value; 0 for none.
    /// When null, a small problem gets up to 199 for the p-value alone.
    /// </summary>
    public int? Bootstrap { get; init; }

    /// <summary>The bootstrap's seed.</summary>
    public long Seed { get; init; } = 1;
}

/// <summary>A fit by maximum likelihood.</summary>
public sealed class MleResult : AnalysisResult
{
    private readonly DataAccount data;
    private readonly MaximumLikelihood fit;

    internal MleResult(DataAccount given, MleOptions options, CancellationToken cancellation)
    {
        fit = MaximumLikelihood.Fit(given.Problem, options.Level, cancellation);
        data = given with { Problem = fit.Built.Problem };
        string[] ignored = given.Problem.Priors.Count > 0 ? ["Maximum likelihood uses no priors, so --prior was ignored."] : [];
        Assessment = new(fit, options, cancellation);
        ProfileIntervals = (options.ProfileIntervals ? Estimates : []).ToDictionary(each => each.Name, each => fit.ProfileInterval(each.Name));
        Warnings = [.. data.Warnings, .. fit.Built.Warnings, .. fit.Warnings, .. Assessment.Warnings, .. ignored];
    }

    /// <summary>The data as they were read.</summary>
    public Dataset Data => data.Contents;

    /// <summary>The maximum itself, with its log-likelihood and covariance.</summary>
    public MaximumLikelihood Maximum => fit;

    /// <summary>The free parameters, and then the quantities, with their standard errors and Wald intervals.</summary>
    public IReadOnlyList<Estimate> Estimates => fit.Estimates;

    /// <summary>The profile interval of each estimate, by its name. An end may be infinite, and is NaN where it cannot be given.</summary>
    public IReadOnlyDictionary<string, (double Lower, double Upper)> ProfileIntervals { get; }

    /// <summary>AIC, BIC, the Kolmogorov-Smirnov test and any bootstrap intervals.</summary>
    public MleAssessment Assessment { get; }

    /// <summary>Facts about the reading and the model, in plain sentences.</summary>
    public IReadOnlyList<string> Notes => [.. data.Notes, .. fit.Built.Notes];

    /// <inheritdoc/>
    public override ResultStatus Status => fit.HasMaximum ? ResultStatus.Sound : ResultStatus.Doubtful;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings { get; }

    internal override IReadOnlyList<Table> Tables
    {
        get
        {
            string[] ends = [Numbers.Percent((1 - fit.Level) / 2), Numbers.Percent((1 + fit.Level) / 2)];
            string[] kinds = ProfileIntervals.Count > 0 ? ["Wald", "profile"] : ["Wald"];
            var table = new Table(["quantity", "estimate", "se", .. kinds.SelectMany(_ => ends, (kind, end) => $"{kind} {end}")]);
            foreach (Estimate estimate in Estimates)
            {
                double[] profile = ProfileOf(estimate) is var (lower, upper) ? [lower, upper] : [];
                double[] figures = [estimate.Value, estimate.StandardError, estimate.Lower, estimate.Upper, .. profile];
                table.Add([estimate.Name, .. figures.Select(figure => Numbers.Format(figure, 7))]);
            }

            var criteria = new Table("log-likelihood", "AIC", "BIC", "K-S distance", "p-value") { LabelColumns = 0 };
            criteria.Add(
                Numbers.Fixed(fit.LogLikelihood, 4),
                Numbers.Fixed(Assessment.Aic, 4),
                Numbers.Fixed(Assessment.Bic, 4),
                Numbers.Format(Assessment.KsDistance, 4),
                Numbers.Format(Assessment.KsPValue, 2));
            return [table, .. Assessment.Tables, criteria];
        }
    }

    private protected override IEnumerable<(string Label, string Text)> Remarks =>
        Estimates.Where(each => each.Note is not null).Select(each => ("", $"{each.Name} has {each.Note}."));

    /// <summary>The estimate of a parameter by its name, or of a quantity by its text.</summary>
    /// <exception cref="KeyNotFoundException">It was not estimated.</exception>
    public Estimate this[string name] => fit[name];

    private protected override void WriteText(TextWriter output)
    {
        List<(string Label, string Text)> head = [.. data.Lines, ("Model", $"{data.Problem.Model}: {fit.Built.SurvivalFormula}")];
        Labelled.Add(head, "Fixed", data.Problem.Fixed.Select(held => $"{held.Key} = {Numbers.Full(held.Value)}"));
        Labelled.Add(head, "Notes", Notes);
        Labelled.Write(output, head);
        foreach (Table table in Tables.SkipLast(1))
        {
            table.Write(output);
            output.WriteLine();
        }

        Labelled.Write(output, [.. Remarks]);
        Labelled.Write(output, Assessment.Lines);
        output.WriteLine($"Log-likelihood {Numbers.Fixed(fit.LogLikelihood, 6)}");
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Product.Version);
        json.WriteString("command", Command);
        data.WriteInputJson(json);
        data.WriteJson(json);
        ModelAccount.WriteJson(json, data.Problem, fit.Built.SurvivalFormula);
        json.WriteNumber("level", fit.Level);
        json.WriteObject("quantities", () =>
        {
            foreach (Estimate estimate in Estimates)
            {
                json.WriteObject(estimate.Name, () =>
                {
                    WriteEstimate(json, estimate, ProfileOf(estimate));
                    Assessment.WriteJson(json, estimate.Name);
                });
            }
        });
        json.WriteFinite("log_likelihood", fit.LogLikelihood);
        Assessment.WriteJson(json);
        json.WriteBoolean("has_maximum", fit.HasMaximum);
        json.WriteStrings("regular_parameters", fit.RegularParameters);
        WriteMatrix(json, "observed_information", fit.ObservedInformation());
        WriteMatrix(json, "covariance", fit.Covariance());
        json.WriteStrings("notes", Notes);
        json.WriteStrings("warnings", Warnings);
    }

    private static void WriteEstimate(Utf8JsonWriter json, Estimate estimate, (double Lower, double Upper)? profile)
    {
        json.WriteFinite("estimate", estimate.Value);
        json.WriteFinite("se", estimate.StandardError);
        json.WriteFinite("lower", estimate.Lower);
        json.WriteFinite("upper", estimate.Upper);
        if (profile is var (lower, upper))
        {
            json.WriteFinite("profile_lower", lower);
            json.WriteFinite("profile_upper", upper);
            if ((double.IsInfinity(lower) || double.IsInfinity(upper)) && !double.IsNaN(lower) && !double.IsNaN(upper))
            {
                json.WriteBoolean("profile_unbounded", true);
            }
        }

        if (estimate.Note is not null)
        {
            json.WriteString("note", estimate.Note);
        }
    }

    private static void WriteMatrix(Utf8JsonWriter json, string name, double[,] matrix)
    {
        json.WriteStartArray(name);
        for (int i = 0; i < matrix.GetLength(0); i++)
        {
            json.WriteStartArray();
            for (int j = 0; j < matrix.GetLength(1); j++)
            {
                json.WriteRawValue(double.IsFinite(matrix[i, j]) ? Numbers.Full(matrix[i, j]) : "null");
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private (double Lower, double Upper)? ProfileOf(Estimate estimate) => ProfileIntervals.TryGetValue(estimate.Name, out var ends) ? ends : null;
}
