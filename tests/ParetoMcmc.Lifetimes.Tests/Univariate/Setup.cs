using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Short ways to state univariate problems and to look into their models.</summary>
internal static class Setup
{
    /// <summary>Rows as text: <c>3</c> failed, <c>3+</c> outlived, <c>1..3</c> between, then <c>@entry</c> and <c>*count</c>.</summary>
    public static Sample Rows(string text) => new(text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
    {
        string[] counted = word.Split('*'), entered = counted[0].Split('@'), ends = entered[0].TrimEnd('+').Split("..");
        return new Observation(
            Number(ends[0]), entered[0].EndsWith('+') ? double.PositiveInfinity : Number(ends[^1]),
            counted.Length > 1 ? (long)Number(counted[1]) : 1, entered.Length > 1 ? Number(entered[1]) : 0);
    }));

    /// <summary>Choices are separated by semicolons: <c>shape ~ ...</c> is a prior, and <c>scale = 1</c> fixes.</summary>
    public static Problem Pose(string model, Sample sample, string choices = "")
    {
        ILookup<bool, string> parts = choices.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .ToLookup(part => part.Contains('~'));
        return new()
        {
            Model = model,
            Sample = sample,
            Priors = [.. parts[true].Select(Prior.Parse)],
            Fixed = parts[false].Select(part => part.Split(" = ")).ToDictionary(part => part[0], part => Number(part[1])),
        };
    }

    public static Family FamilyNamed(string name) => Family.BuiltIn.Single(family => family.Name == name);

    /// <summary>The member of a built-in family, which takes those of the three values that it has parameters for.</summary>
    public static Distribution Member(string name, double shape, double scale, double extra = 0) =>
        FamilyNamed(name) is { Parameters.Count: > 1 } family
        ? Distribution.Of(family, new[] { shape, scale, extra }.AsSpan(0, family.Parameters.Count))
        : Distribution.Of(FamilyNamed(name), scale);

    public static LifetimeModel Build(string model, string rows, string choices = "", Purpose purpose = Purpose.Posterior) =>
        LifetimeModel.Build(Pose(model, Rows(rows), choices), purpose);

    /// <summary>A state with the given values in the model's free slots, in order.</summary>
    public static State StateAt(Model model, params ReadOnlySpan<double> values)
    {
        var state = new State(model);
        int next = 0;
        foreach (Variable variable in model.Variables.Where(variable => !variable.IsFixed))
        {
            values.Slice(next, variable.Size).CopyTo(state.Of(variable));
            next += variable.Size;
        }

        Assert.Equal(values.Length, next);
        return state;
    }

    public static double[] Pointwise(State state)
    {
        double[] output = new double[state.Model.Pointwise!.Rows];
        state.Model.Pointwise.Evaluate(state, output);
        return output;
    }

    public static Fit Run(Model model, Kernel kernel = Kernel.Auto, int draws = 2000) =>
        Sampler.Run(model, new SamplerOptions { Kernel = kernel, Draws = draws, Seed = TestSeed.Value });

    /// <summary>Lifetimes with every kind of row, counts and entries, each from its own distribution.</summary>
    public static Sample Simulate(int rows, Func<int, Distribution> lifeOf, RandomStream random, params Covariate[] covariates) =>
        new(Enumerable.Range(0, rows).Select(row =>
        {
            Distribution life = lifeOf(row);
            double entry = row % 3 == 0 ? life.Quantile(random.Uniform(0.05, 0.4)) : 0, time = life.Draw(random, entry);
            (double early, double late) = (life.Quantile(0.5), life.Quantile(0.85));
            Observation seen = time > late ? Observation.Outlived(late)
                : row % 4 != 0 ? Observation.Failed(time)
                : time < early ? Observation.FailedBefore(early) : new(early, late);
            return seen with { Entry = entry, Count = row % 7 == 6 ? row % 5 : 1 };
        }))
        { Covariates = covariates };

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
