using BenchmarkDotNet.Attributes;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Benchmarks;

/// <summary>The cost of a gradient over that of a value, on a random walk written with vectors or with a loop.</summary>
public class GradientBenchmarks : DensityBenchmarks
{
    [Params(10, 1000)]
    public int Dimension { get; set; }

    [Params(true, false)]
    public bool Vectors { get; set; }

    protected override Model Build()
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", Dimension);
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1);
        model.LogLikelihood = Vectors ? p => Normal.LogDensity(p[x][1..], 0.5 * p[x][..^1], 2) : p => Loop(p[x]);
        return model;
    }

    private static Real Loop(RealVector x)
    {
        Real sum = 0;
        for (int i = 1; i < x.Length; i++)
        {
            sum += Normal.LogDensity(x[i], 0.5 * x[i - 1], 2);
        }

        return sum;
    }
}
