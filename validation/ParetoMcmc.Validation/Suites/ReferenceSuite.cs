using System.Text.Json;
using ParetoMcmc.Cli;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Validation;

/// <summary>The cases of data/reference, whose answers come from quadrature of the raw likelihood.</summary>
internal static class ReferenceSuite
{
    private const double ExactTolerance = 1e-3, EvidenceTolerance = 0.03;

    private static readonly (string Field, double Probability)[] Quantiles = [("lower", 0.025), ("median", 0.5), ("upper", 0.975)];

    public static IEnumerable<Trial> Trials(Settings settings)
    {
        foreach (JsonElement reference in Directory.GetFiles(Path.Combine(settings.DataFolder, "reference"), "*.json").Order()
            .SelectMany(file => JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(file))!))
        {
            var command = new CommandCase(
                reference.GetProperty("name").GetString()!,
                Path.Combine(settings.DataFolder, reference.GetProperty("file").GetString()!),
                reference.GetProperty("options").Deserialize<string[]>()!);
            JsonProperty[] quantities = [.. reference.GetProperty("quantities").EnumerateObject()];
            bool solved = reference.GetProperty("closed_form").GetBoolean();
            yield return new(command.Name, "exact", () => solved ? Exact(command.Printed("exact"), quantities) : [Refusal(command)]);
            if (IsIntegrated(command, settings))
            {
                yield return new(command.Name, "integrate", () => Integrated(command.Printed("integrate"), reference, quantities));
            }

            foreach (string sampler in SamplersFor(reference.GetProperty("group").GetString()))
            {
                yield return new(command.Name, sampler, () => Sampled(command.Sampled(sampler, settings), quantities, whole: sampler == "auto"));
            }

            if (Figure(reference, "log_evidence") is { } evidence)
            {
                yield return new(command.Name, "evidence", () => Evidence(command, settings, evidence, solved));
            }
        }
    }

    // Only auto may add the jumps that a hard case needs.
    private static string[] SamplersFor(string? group) => group switch
    {
        "core" => ["auto", "slice", "metropolis"],
        "hard" => ["auto"],
        _ => ["auto", "slice"],
    };

    private static IEnumerable<Check> Evidence(CommandCase command, Settings settings, double expected, bool solved)
    {
        JsonElement bridged = command.Sampled("auto", settings).With("--evidence").Printed("fit");
        yield return Check.Within("sampled log evidence", Figure(bridged, "log_evidence") ?? double.NaN, expected, EvidenceTolerance);
        if (solved)
        {
            yield return Check.Within("exact log evidence", Figure(command.Printed("exact"), "log_evidence") ?? double.NaN, expected, ExactTolerance);
        }
    }

    /// <summary>The pairs' cases have four parameters. The outliers' steps take seconds, so a brief run leaves them out.</summary>
    private static bool IsIntegrated(CommandCase command, Settings settings) =>
        !command.Options.Contains("bivariate-pareto") && (settings.Deep || !command.Options.Contains("--outliers"));

    private static IEnumerable<Check> Integrated(JsonElement printed, JsonElement reference, JsonProperty[] quantities) =>
        Exact(printed, quantities).Concat(Figure(reference, "log_evidence") is { } evidence
            ? [Check.Within("log evidence", Figure(printed, "log_evidence") ?? double.NaN, evidence, ExactTolerance)]
            : []);

    private static Check Refusal(CommandCase command)
    {
        (ExitCode code, _, string error) = command.Run("exact");
        return Check.That("refusal", code == ExitCode.BadInput && error.Contains("no closed form", StringComparison.Ordinal),
            $"exit code {(int)code}. {error.Trim()}");
    }

    // Without an SD, the tolerance is measured from the median down to the lower quantile, which is the shorter side.
    private static IEnumerable<Check> Exact(JsonElement printed, JsonProperty[] quantities) =>
        from quantity in quantities
        let spread = Figure(quantity.Value, "sd") ?? (Figure(quantity.Value, "median") - Figure(quantity.Value, "lower")) / 2
        from field in quantity.Value.EnumerateObject()
        select Check.Within(
            $"{field.Name} of {quantity.Name}", PrintedFigure(printed, quantity.Name, field.Name),
            Figure(quantity.Value, field.Name)!.Value, ExactTolerance * spread.Value);

    // The draws are needed for the errors of quantiles, so the whole command is run beside them, and must print their figures.
    private static IEnumerable<Check> Sampled(CommandCase command, JsonProperty[] quantities, bool whole)
    {
        (Draws draws, Summary summary, bool converged) = command.Fit();
        IEnumerable<Check> checks = DrawChecks.Of(draws, summary, quantities.Select(TruthOf), converged);
        return whole && summary.Converged
            ? checks.Concat(SameAs(command.Printed("fit"), quantities.Select(quantity => summary[quantity.Name])))
            : checks;
    }

    private static IEnumerable<Check> SameAs(JsonElement printed, IEnumerable<QuantitySummary> summaries) =>
        from summary in summaries
        from figure in new[]
            { ("mean", summary.Mean), ("sd", summary.Sd), ("median", summary.Median), ("lower", summary.Lower), ("upper", summary.Upper) }
        select Check.Within($"printed {figure.Item1} of {summary.Name}", PrintedFigure(printed, summary.Name, figure.Item1), figure.Item2, 0);

    private static Truth TruthOf(JsonProperty quantity) => new(
        quantity.Name,
        Figure(quantity.Value, "mean")!.Value,
        Figure(quantity.Value, "sd"),
        Figure(quantity.Value, "linex"),
        [.. from quantile in Quantiles
            let value = Figure(quantity.Value, quantile.Field)
            where value is not null
            select (quantile.Probability, value.Value)]);

    private static double PrintedFigure(JsonElement printed, string quantity, string field) =>
        Figure(printed.GetProperty("quantities").GetProperty(quantity), field) ?? double.NaN;

    // JSON's null stands for an infinite moment.
    private static double? Figure(JsonElement quantity, string field) =>
        !quantity.TryGetProperty(field, out JsonElement value)
            ? null
            : value.ValueKind == JsonValueKind.Null ? double.PositiveInfinity : value.GetDouble();
}
