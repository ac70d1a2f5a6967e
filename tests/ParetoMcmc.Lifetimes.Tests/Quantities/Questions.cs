using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Problems in few words.</summary>
internal static class Questions
{
    public static Sample FiveFailures { get; } = Sample.LifeTest([1.2, 1.5, 2, 3, 9], 5);

    /// <summary>Each choice, between semicolons, is a prior or a value such as <c>scale=1</c>.</summary>
    public static Problem Ask(string model, Sample sample, string choices, params string[] quantities)
    {
        ILookup<bool, string> byIsPrior = choices.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .ToLookup(choice => choice.Contains('~'));
        return new()
        {
            Model = model,
            Sample = sample,
            Priors = [.. byIsPrior[true].Select(Prior.Parse)],
            Fixed = byIsPrior[false].Select(choice => choice.Split('='))
                .ToDictionary(parts => parts[0], parts => double.Parse(parts[1], CultureInfo.InvariantCulture)),
            Quantities = [.. quantities.Select(Quantity.Parse)],
        };
    }

    public static Fit Run(Problem problem, int chains = 4, int draws = 4000) =>
        Sampler.Run(LifetimeModel.Build(problem).Model, new SamplerOptions { Seed = TestSeed.Value, Chains = chains, Draws = draws, Warmup = 300 });

    public static State StateOf(LifetimeModel built, params (string Name, double Value)[] values)
    {
        var state = new State(built.Model);
        foreach ((string name, double value) in values)
        {
            state[built.Parameters.Find(name)!] = value;
        }

        return state;
    }
}
