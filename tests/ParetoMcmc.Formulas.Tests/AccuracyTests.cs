using System.Text.Json;

namespace ParetoMcmc.Formulas.Tests;

/// <summary>Against mpmath; the generators are beside the fixtures.</summary>
public class AccuracyTests
{
    private static readonly string[] Forms = ["log F", "log(1 - F)", "log dF/dx"];

    [Fact]
    public void Each_function_has_its_value_and_derivatives()
    {
        List<string> faults = [];
        foreach (IGrouping<string, JsonElement> rows in Fixture("functions.json").GroupBy(row => row.GetProperty("formula").GetString()!))
        {
            var graph = new Graph();
            Node[] inputs = graph.Inputs(rows.First().GetProperty("at").GetArrayLength());
            Node formula = new LogSpace()
                .Stable(BackEnds.Bind(rows.Key, inputs.Zip("abc").ToDictionary(pair => $"{pair.Second}", pair => pair.First)));
            foreach ((string name, Func<double[], double[]> evaluate) in BackEnds.Of(formula, inputs, inputs.Length))
            {
                foreach (JsonElement row in rows)
                {
                    double[] expected = Numbers(row.GetProperty("expected")), actual = evaluate(Numbers(row.GetProperty("at")));
                    double tolerance = rows.Key is "exp(a)" or "expm1(a)" or "log(a)" or "log1p(a)" ? 1e-15 : 3e-12;
                    if (!expected.Zip(actual).All(pair => BackEnds.Agree(pair.First, pair.Second, tolerance, 1e-300)))
                    {
                        faults.Add($"{row}, {name}: {string.Join(", ", actual)}");
                    }
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Formulas_as_papers_print_them_hold_far_into_both_tails()
    {
        List<string> faults = [];
        foreach (IGrouping<string, JsonElement> rows in Fixture("tails.json")
            .GroupBy(row => $"{row.GetProperty("cdf")} {row.GetProperty("parameters")}"))
        {
            var graph = new Graph();
            JsonProperty[] parameters = [.. rows.First().GetProperty("parameters").EnumerateObject()];
            Dictionary<string, Node> names = parameters.ToDictionary(each => each.Name, each => graph.Input(ExtentOf(each.Value[0].GetString())));
            Node x = names["x"] = graph.Input(Extent.Positive), cdf = BackEnds.Bind(rows.First().GetProperty("cdf").GetString()!, names);
            var logs = new LogSpace();
            Node[] forms = [logs.Log(cdf), logs.Log(1 - cdf), logs.Log(rows.First().GetProperty("sign").GetInt32() * cdf.Derivative(x))];
            for (int form = 0; form < forms.Length; form++)
            {
                foreach ((string name, Func<double[], double[]> evaluate) in BackEnds.Of(forms[form], [.. names.Values], parameters.Length))
                {
                    foreach (JsonElement row in rows)
                    {
                        double[] expected = Numbers(row.GetProperty("logs")[form]);
                        double[] actual = evaluate([.. parameters.Select(each => each.Value[1].GetDouble()), row.GetProperty("x").GetDouble()]);
                        double floor = 1e-15 * (10 + Math.Abs(expected[0]));
                        if (!expected.Zip(actual).All(pair => BackEnds.Agree(pair.First, pair.Second, 1e-11, 50 * floor)))
                        {
                            faults.Add(
                                $"{Forms[form]} of {rows.Key} at {row.GetProperty("x")}, {name}: "
                                + $"{string.Join(", ", actual)} for {string.Join(", ", expected)}");
                        }
                    }
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("(1 + xi*x)^(-1/xi)", -3, 4.5)]
    [InlineData("exp((1 - exp(xi*x))/xi)", -3, -4.5)]
    public void A_removable_zero_gives_the_limit(string text, double log, double slope)
    {
        var graph = new Graph();
        Dictionary<string, Node> names = new() { ["xi"] = graph.Input(), ["x"] = graph.Input(Extent.Positive) };
        foreach ((_, Func<double[], double[]> evaluate) in BackEnds.Of(new LogSpace().Log(BackEnds.Bind(text, names)), [.. names.Values], 1))
        {
            Assert.Equal([log, slope], evaluate([0, 3]), (a, b) => BackEnds.Agree(a, b, 1e-15));
        }
    }

    private static Extent ExtentOf(string? range) => range switch
    {
        "positive" => Extent.Positive,
        "unit" => Extent.Unit,
        _ => Extent.Real,
    };

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(number => number.GetDouble())];

    private static JsonElement.ArrayEnumerator Fixture(string name) =>
        JsonDocument.Parse(File.ReadAllText(Repository.File($"tests/ParetoMcmc.Formulas.Tests/Fixtures/{name}"))).RootElement.EnumerateArray();
}
