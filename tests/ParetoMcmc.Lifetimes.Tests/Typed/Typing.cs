using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

internal static class Typing
{
    /// <summary>Every kind of row, with and without an entry and a count.</summary>
    public static Sample EveryKind { get; } = new(
    [
        new(1.3, 1.3), new(2.1, 2.1, 3), new(1.7, 1.7), new(4.4, 4.4, 1, 1.5), new(1.2, 1.2, 1, 1.2),
        Observation.Outlived(3.5, 4), Observation.Outlived(0),
        new(5, double.PositiveInfinity, 2, 2), new(2, double.PositiveInfinity, 1, 2), Observation.FailedBefore(1.4, 2),
        new(0, 2.5, 1, 1.1), new(1.5, 2.5, 5),
        new(0.2, 1.25), new(3, 3.5, 1, 2.5),
    ])
    {
        Covariates = [new("z", [.. Enumerable.Range(0, 14).Select(row => Math.Sin(row) / 4)])],
    };

    /// <summary>A model from lines of a model file, parted by semicolons.</summary>
    public static TypedModel Model(string lines) => TypedModel.Parse(lines.Replace(';', '\n'));

    /// <summary>The log-likelihood and its gradient by the unconstrained parameters, and then each row's term.</summary>
    public static double[] LikelihoodAt(LifetimeModel built, double[] position)
    {
        var density = new UnconstrainedDensity(built.Model);
        double[] gradient = new double[position.Length], terms = new double[built.Model.Pointwise!.Rows];
        double value = density.LogLikelihood(position, gradient);
        Assert.Equal(value, density.LogLikelihood(position), 1e-9 * (1 + Math.Abs(value)));
        density.MoveTo(position);
        built.Model.Pointwise.Evaluate(density.State, terms);
        return [value, .. gradient, .. terms];
    }

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance * (1 + Math.Abs(a)) && double.IsFinite(a));
}
