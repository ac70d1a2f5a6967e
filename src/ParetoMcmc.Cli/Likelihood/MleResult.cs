using System.Text.Json;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>What <c>mle</c> found, as a table or as JSON.</summary>
internal sealed class MleResult
{
    private readonly string command;
    private readonly LoadedData data;
    private readonly MaximumLikelihood fit;
    private readonly List<string> notes;
    private readonly (double Lower, double Upper)[]? profiles;

    public MleResult(string command, LoadedData loaded, MaximumLikelihood fit, bool withProfiles)
    {
        (this.command, this.fit, data) = (command, fit, loaded with { Problem = fit.Built.Problem });
        notes = [.. data.Notes, .. fit.Built.Notes];
        Warnings = [.. data.Warnings, .. fit.Built.Warnings, .. fit.Warnings];
        if (loaded.Problem.Priors.Count > 0)
        {
            Warnings.Add("Maximum likelihood uses no priors, so --prior was ignored.");
        }

        profiles = withProfiles ? [.. fit.Estimates.Select(estimate => fit.ProfileInterval(estimate.Name))] : null;
    }

    public List<string> Warnings { get; }

    public void WriteText(TextWriter output)
    {
        List<(string Label, string Text)> head = [.. data.Lines, ("Model", $"{data.Problem.Model}: {fit.Built.SurvivalFormula}")];
        Labelled.Add(head, "Fixed", data.Problem.Fixed.Select(held => $"{held.Key} = {Numbers.Full(held.Value)}"));
        Labelled.Add(head, "Notes", notes);
        Labelled.Write(output, head);
        string[] ends = [Numbers.Percent((1 - fit.Level) / 2), Numbers.Percent((1 + fit.Level) / 2)];
        var table = new Table(["quantity", "estimate", "se", .. ends.Select(end => $"Wald {end}"), .. ends.Where(_ => profiles is not null).Select(end => $"profile {end}")]);
        foreach ((int index, Estimate estimate) in fit.Estimates.Index())
        {
            double[] profile = profiles is null ? [] : [profiles[index].Lower, profiles[index].Upper];
            double[] figures = [estimate.Value, estimate.StandardError, estimate.Lower, estimate.Upper, .. profile];
            table.Add([estimate.Name, .. figures.Select(figure => Numbers.Format(figure, 7))]);
        }

        table.Write(output);
        output.WriteLine();
        Labelled.Write(output, [.. fit.Estimates.Where(estimate => estimate.Note is not null).Select(estimate => ("", $"{estimate.Name} has {estimate.Note}."))]);
        output.WriteLine($"Log-likelihood {Numbers.Fixed(fit.LogLikelihood, 6)}");
    }

    public void WriteJson(TextWriter output) => Json.Write(output, json =>
    {
        json.WriteString("version", Invocation.Version);
        json.WriteString("command", command);
        data.WriteInputJson(json);
        data.WriteJson(json);
        json.WriteObject("model", () => FitJson.WriteModel(json, data.Problem, fit.Built.SurvivalFormula));
        json.WriteNumber("level", fit.Level);
        json.WriteObject("quantities", () =>
        {
            foreach ((int index, Estimate estimate) in fit.Estimates.Index())
            {
                json.WriteObject(estimate.Name, () => WriteEstimate(json, estimate, profiles?[index]));
            }
        });
        json.WriteFinite("log_likelihood", fit.LogLikelihood);
        json.WriteBoolean("has_maximum", fit.HasMaximum);
        json.WriteStrings("regular_parameters", fit.RegularParameters);
        WriteMatrix(json, "observed_information", fit.ObservedInformation());
        WriteMatrix(json, "covariance", fit.Covariance());
        json.WriteStrings("notes", notes);
        json.WriteStrings("warnings", Warnings);
    });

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
            if (double.IsInfinity(lower) || double.IsInfinity(upper))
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
}
