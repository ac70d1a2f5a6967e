using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary>A result as the JSON of <c>--json</c> and of summary.json.</summary>
internal static class FitJson
{
    public static void Write(TextWriter output, FitResult result) => Json.Write(output, json =>
    {
        json.WriteString("version", Invocation.Version);
        json.WriteString("command", result.Command);
        result.Data.WriteInputJson(json);
        result.Data.WriteJson(json);
        json.WriteObject("model", () => WriteModel(json, result.Model.Problem, result.Model.SurvivalFormula));
        if (result.Fit is not null)
        {
            json.WriteObject("sampler", () => WriteSampler(json, result.Fit));
        }

        result.Estimates.WriteJson(json);
        if (result.Exact?.Posterior.LogEvidence is { } evidence)
        {
            json.WriteFinite(result.Fit is null ? "log_evidence" : "exact_log_evidence", evidence);
        }

        foreach (IResultSection section in result.Sections)
        {
            section.WriteJson(json);
        }

        json.WriteString("verdict", result.Verdict);
        json.WriteStrings("notes", result.Notes);
        json.WriteStrings("warnings", result.Warnings);
        if (result.Fit is not null)
        {
            json.WriteBoolean("converged", result.IsTrusted);
            json.WriteObject("timing", () => json.WriteNumber("sampling_seconds", result.Fit.SamplingSeconds));
        }
    });

    public static void WriteModel(Utf8JsonWriter json, Problem problem, string formula)
    {
        json.WriteString("name", problem.Model);
        json.WriteString("survival", formula);
        json.WriteStartObject("fixed");
        foreach ((string name, double value) in problem.Fixed)
        {
            json.WriteFinite(name, value);
        }

        json.WriteEndObject();
        json.WriteStartArray("priors");
        foreach (Prior prior in problem.Priors)
        {
            json.WriteStartObject();
            json.WriteString("prior", prior.Text);
            json.WriteBoolean("default", prior.IsDefault);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteSampler(Utf8JsonWriter json, Fit fit)
    {
        json.WriteStrings("kernels", fit.Kernels);
        json.WriteNumber("chains", fit.Options.Chains);
        json.WriteNumber("draws", fit.Options.Draws);
        json.WriteNumber("thin", fit.Options.Thin);
        json.WriteNumber("warmup", fit.Options.Warmup);
        json.WriteNumber("seed", fit.Options.Seed);
    }
}
