using System.Text.Json;

namespace ParetoMcmc.Exact.Tests;

/// <summary>Hard cases against mpmath, which evaluates the papers' own sums at up to 320 digits.</summary>
public class EdgeTests
{
    private static readonly Dictionary<string, JsonElement> Cases = JsonDocument
        .Parse(File.ReadAllText(Repository.File("tests/ParetoMcmc.Exact.Tests/Fixtures/edges.json")))
        .RootElement.EnumerateArray().ToDictionary(each => each.GetProperty("name").GetString()!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_statistic_agrees_to_seven_digits(string name)
    {
        ExactPosterior posterior = ClosedForm.Solve(Problems.From(Cases[name]));
        Assert.All(
            Cases[name].GetProperty("quantities").EnumerateObject()
                .SelectMany(quantity => quantity.Value.EnumerateObject().Select(each => (quantity.Name, each))),
            check =>
            {
                double expected = check.each.Value.GetDouble(), actual = Problems.Statistic(posterior[check.Name], check.each.Name);
                double floor = check.each.Name.StartsWith("cdf", StringComparison.Ordinal) ? 1e-15 : 0;
                Assert.True(Math.Abs(actual - expected) <= floor + (1e-7 * Math.Abs(expected)),
                    $"{check.each.Name} of {check.Name}: {actual}, not {expected}");
            });
        if (Cases[name].TryGetProperty("log_evidence", out JsonElement evidence))
        {
            Assert.Equal(evidence.GetDouble(), posterior.LogEvidence!.Value, 1e-8);
        }
    }
}
