using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The posterior predictive checks of a fit, and anything that stands in the way of a verdict.</summary>
internal sealed record PredictiveSection(IReadOnlyList<PredictiveCheck> Checks, string? Obstacle) : IResultSection
{
    public IReadOnlyList<(string Label, string Text)> Lines =>
        [.. Findings.Select((finding, index) => (index == 0 ? "Predictive" : "", $"{finding.Lead} {finding.Detail}"))];

    public IReadOnlyList<string> Warnings =>
        [.. Findings.Where(finding => finding.Standing is Standing.Caution or Standing.Bad).Select(finding => $"{finding.Lead} {finding.Detail}")];

    public IEnumerable<Finding> Findings =>
        Obstacle is null ? Checks.Select(Describe) : [new(Standing.Neutral, "The model's fit is not judged.", Obstacle)];

    public Table? Table
    {
        get
        {
            bool isLabelled = Checks.Count > 1;
            string[] header = ["from", "to", "failures", "expected", "ratio", "p"];
            var table = new Table(isLabelled ? ["lifetimes", .. header] : header) { LabelColumns = isLabelled ? 1 : 0 };
            foreach ((PredictiveCheck check, CheckedPeriod period) in Checks.SelectMany(check => check.Periods.Select(period => (check, period))))
            {
                table.Add([
                    .. isLabelled ? [check.Label] : (string[])[], Numbers.Format(period.From), Numbers.Format(period.To),
                    Numbers.Fixed(period.Observed, 1),
                    Numbers.Fixed(period.Expected, 1), Numbers.Fixed(period.Observed / period.Expected, 2), Numbers.Fixed(period.PValue, 3)]);
            }

            return Checks.Count > 0 ? table : null;
        }
    }

    public static PredictiveSection Of(LifetimeModel built, Fit fit, bool converged, CancellationToken cancellation)
    {
        try
        {
            string? doubt = converged ? null : "The chains have not converged, so the figures of the predictive check cannot be relied on.";
            return new(PredictiveCheck.Of(built, fit, cancellation), doubt);
        }
        catch (InputException obstacle)
        {
            return new([], obstacle.Message);
        }
    }

    public void WriteJson(Utf8JsonWriter json) => json.WriteObject("predictive_check", () =>
    {
        json.WriteString("note", Obstacle);
        json.WriteObjects("checks", Checks, check =>
        {
            json.WriteString("lifetimes", check.Label.Length > 0 ? check.Label : "all");
            json.WriteString(
                "verdict",
                Obstacle is not null
                    ? null
                    : check.Verdict switch { Adequacy.Poor => "poor", Adequacy.Doubtful => "doubtful", _ => "no_misfit_found" });
            json.WriteNumber("p_value", check.PValue);
            json.WriteNumber("replicates", check.Discrepancies.Count);
            json.WriteNumber("units", check.Units);
            json.WriteObjects("periods", check.Periods, period =>
            {
                json.WriteFinite("from", period.From);
                json.WriteFinite("to", period.To);
                json.WriteFinite("observed", period.Observed);
                json.WriteFinite("expected", period.Expected);
                json.WriteNumber("p_value", period.PValue);
            });
        });
    });

    private static Finding Describe(PredictiveCheck check)
    {
        int replicates = check.Discrepancies.Count;
        string data = check.Label.Length > 0 ? $"the {check.Label}" : "the data";
        string subset = check.IsSubsample ? $", on {Numbers.Count(check.Units, "unit")} taken at random" : "";
        string evidence =
            FormattableString.Invariant($"Of {replicates:N0} replicates, {check.PValue * replicates:N0} stray from the model as far as {data} do ")
            + $"(p {(check.PValue > 0 ? $"= {Numbers.Fixed(check.PValue, 3)}" : $"< {Numbers.Full(1.0 / replicates)}")}{subset}).";
        return check.Verdict switch
        {
            Adequacy.Poor => new(Standing.Bad, $"The model does not fit {data}.", $"{evidence} Compare other families before you rely on it."),
            Adequacy.Doubtful => new(Standing.Caution, $"The model may not fit {data}.", $"{evidence} Compare other families before you rely on it."),
            _ => new(
                Standing.Good,
                $"The predictive check finds no misfit to {data}.",
                $"{evidence} That does not vouch for the model beyond the times observed."),
        };
    }
}
