using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Tests;

/// <summary>Invented samples on which a plausible answer is easily wrong, or a warning easily false.</summary>
internal static class Fits
{
    public static Problem Ask(string model, params string[] quantities) =>
        new() { Model = model, Quantities = [.. quantities.Select(Quantity.Parse)] };

    public static FitResult Fit(string file, Problem problem) =>
        Analysis.Fit(Read(file, problem), problem, new() { Sampler = new() { Seed = TestSeed.Value } });

    public static MleResult Mle(string file, Problem problem) => Analysis.Mle(Read(file, problem), problem);

    private static Dataset Read(string file, Problem problem) =>
        Dataset.Read(Repository.File($"tests/ParetoMcmc.Tests/Trust/Fixtures/{file}"), problem);
}
