using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Benchmarks;

/// <summary>The models of peers/models/correlated.stan and hierarchy.stan at any size, through the public API alone.</summary>
internal static class LargeModels
{
    private const int RowsPerGroup = 3;

    public static Model Correlated(int length)
    {
        const double Rho = 0.9;
        var model = new Model();
        Parameter level = model.Scalar("level");
        VectorParameter x = model.Vector("x", length);
        model.LogPrior = p => Normal.LogDensity(p[level], 0, 2) + Normal.LogDensity(p[x][0], p[level], 1)
            + Normal.LogDensity(p[x][1..], ((1 - Rho) * p[level]) + (Rho * p[x][..^1]), Math.Sqrt(1 - (Rho * Rho)));
        return model;
    }

    public static Model Hierarchy(int groups)
    {
        int[] group = [.. Enumerable.Range(0, RowsPerGroup * groups).Select(row => row / RowsPerGroup)];
        double[] y = [.. group.Select((g, row) => 2 + Scatter(g + 1, 1) + Scatter(row + 1, 2))];
        var model = new Model();
        Parameter mu = model.Scalar("mu"), tau = model.Scalar("tau", Constraint.Positive), sigma = model.Scalar("sigma", Constraint.Positive);
        VectorParameter z = model.Vector("z", groups);
        model.LogPrior = p =>
            Normal.LogDensity(p[mu], 0, 5) + Normal.LogDensity(p[tau], 0, 2) + Normal.LogDensity(p[sigma], 0, 2) + Normal.LogDensity(p[z], 0, 1);
        model.Observe(y, p => Normal.Of((p[mu] + (p[tau] * p[z]))[group], p[sigma]));
        return model;
    }

    /// <summary>Noise of variance 1 from a formula, so that R makes the same data without a file.</summary>
    private static double Scatter(double index, double rate) => Math.Sqrt(2) * Math.Sin(rate * index * index);
}
