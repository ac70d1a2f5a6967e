using System.Text.Json;

namespace ParetoMcmc.Exact.Tests;

public class ReferenceCaseTests
{
    private static readonly JsonElement[] Cases =
        [.. JsonDocument.Parse(File.ReadAllText(Repository.Data("reference/cases.json"))).RootElement.EnumerateArray()];

    public static TheoryData<string> WithClosedForm =>
        [.. Cases.Where(each => each.GetProperty("closed_form").GetBoolean()).Select(each => each.GetProperty("name").GetString()!)];

    [Theory]
    [MemberData(nameof(WithClosedForm))]
    public void A_closed_form_agrees_with_brute_force_quadrature(string name)
    {
        JsonElement reference = Find(name);
        ExactPosterior posterior = ClosedForm.Solve(Problems.From(reference));
        foreach (JsonProperty quantity in reference.GetProperty("quantities").EnumerateObject())
        {
            Marginal marginal = posterior[quantity.Name];
            double spread = double.IsFinite(marginal.StandardDeviation)
                ? marginal.StandardDeviation
                : marginal.Quantile(0.75) - marginal.Quantile(0.25);
            foreach (JsonProperty statistic in quantity.Value.EnumerateObject())
            {
                double expected = statistic.Value.ValueKind == JsonValueKind.Null ? double.PositiveInfinity : statistic.Value.GetDouble();
                double actual = Problems.Statistic(
                    marginal, statistic.Name == "linex" ? $"linex {Problems.Option(reference, "--linex")}" : statistic.Name);
                Assert.True(actual == expected || Math.Abs(actual - expected) < 1e-3 * spread,
                    $"{statistic.Name} of {quantity.Name}: {actual}, not {expected}");
            }
        }

        if (reference.TryGetProperty("log_evidence", out JsonElement evidence))
        {
            Assert.Equal(evidence.GetDouble(), posterior.LogEvidence!.Value, 1e-5);
        }
    }

    [Theory]
    [InlineData("life-test-new-priors", "lognormal")]
    [InlineData("early-withdrawals", "withdrawn before the first failure")]
    [InlineData("liability-claims", "the model lomax")]
    [InlineData("outliers-counted-m1-s1", "the model pareto-outliers")]
    public void A_case_without_one_is_refused_with_the_cause(string name, string cause)
    {
        Assert.False(ClosedForm.TrySolve(Problems.From(Find(name)), out _, out string? reason));
        Assert.Contains(cause, reason, StringComparison.Ordinal);
    }

    private static JsonElement Find(string name) => Cases.Single(each => each.GetProperty("name").GetString() == name);
}
