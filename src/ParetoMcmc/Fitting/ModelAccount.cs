using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A model's formula, fixed values and priors, as a result states them.</summary>
internal static class ModelAccount
{
    public static List<(string Label, string Text)> Lines(LifetimeModel built)
    {
        Problem problem = built.Problem;
        List<(string Label, string Text)> lines = [("Model", problem.Model), ("Survival", built.SurvivalFormula)];
        Labelled.Add(lines, "Fixed", problem.Fixed.Select(held => $"{held.Key} = {Numbers.Full(held.Value)}"));
        Labelled.Add(lines, "Priors", problem.Priors.Select(prior => prior.IsDefault ? $"{prior.Text} (default)" : prior.Text));
        return lines;
    }

    /// <summary>Writes the <c>model</c> property.</summary>
    public static void WriteJson(Utf8JsonWriter json, LifetimeModel built) => WriteJson(json, built.Problem, built.SurvivalFormula);

    public static void WriteJson(Utf8JsonWriter json, Problem problem, string formula) => json.WriteObject("model", () =>
    {
        json.WriteString("name", problem.Model);
        json.WriteString("survival", formula);
        json.WriteStartObject("fixed");
        foreach ((string name, double value) in problem.Fixed)
        {
            json.WriteFinite(name, value);
        }

        json.WriteEndObject();
        json.WriteObjects("priors", problem.Priors, prior =>
        {
            json.WriteString("prior", prior.Text);
            json.WriteBoolean("default", prior.IsDefault);
        });
    });
}
