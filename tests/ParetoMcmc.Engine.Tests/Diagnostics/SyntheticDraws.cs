using System.Text.Json;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Draws made without a sampler, and the second opinions stored beside the tests.</summary>
internal static class SyntheticDraws
{
    public static Draws Independent(Func<RandomStream, double> draw, int perChain = 2500, long stream = 0)
    {
        var random = new RandomStream(TestSeed.Value, stream);
        return Of([.. Enumerable.Range(0, 4 * perChain).Select(_ => draw(random))]);
    }

    /// <summary>Standard normal chains with the given lag-1 correlation.</summary>
    public static double[] Autoregressive(double correlation, int count)
    {
        var random = new RandomStream(TestSeed.Value);
        double value = random.Normal(), step = Math.Sqrt(1 - (correlation * correlation));
        return [.. Enumerable.Range(0, count).Select(_ => value = (correlation * value) + (step * random.Normal()))];
    }

    public static Draws Of(double[] column, int chains = 4) => new(chains, ["x"], [column]);

    public static string FixturePath(string folder, string name) => Repository.File($"tests/ParetoMcmc.Engine.Tests/{folder}/Fixtures/{name}");

    public static JsonElement Fixture(string folder, string name) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(FixturePath(folder, name)));

    public static double[] Numbers(this JsonElement parent, string name) =>
        [.. parent.GetProperty(name).EnumerateArray().Select(value => value.GetDouble())];

    /// <summary>Agreement with R to six digits, a hundred times closer than is promised.</summary>
    public static void AssertAsInR(this JsonElement expected, string name, double actual)
    {
        double value = expected.GetProperty(name).GetDouble();
        Assert.True(Math.Abs(actual - value) <= 1e-6 * Math.Max(Math.Abs(value), 1e-3), $"{name} is {actual}, and {value} in R");
    }
}
