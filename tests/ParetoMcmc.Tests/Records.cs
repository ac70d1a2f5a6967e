using System.Text;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Tests;

/// <summary>Short ways to state a file and a problem.</summary>
internal static class Records
{
    public static FitOptions Seeded => new() { Sampler = new SamplerOptions { Seed = TestSeed.Value } };

    /// <summary>Reads a file whose lines are parted by spaces.</summary>
    public static Dataset Read(string lines, params string[] columns) => Dataset.Read(
        new InputFile("records.csv", () => new MemoryStream(Encoding.UTF8.GetBytes(lines.Replace(' ', '\n')))), options: new() { Columns = columns });

    public static Problem Of(string model, params string[] quantities) =>
        new() { Model = model, Quantities = [.. quantities.Select(Quantity.Parse)] };

    public static void IsRefused(string words, Func<object> analysis) => Assert.Contains(words, Assert.Throws<InputException>(analysis).Message);
}
