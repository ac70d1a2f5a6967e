using BenchmarkDotNet.Attributes;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Benchmarks;

/// <summary>A model's log posterior at a plausible point, alone and with its gradient.</summary>
[MemoryDiagnoser]
public abstract class DensityBenchmarks
{
    private UnconstrainedDensity? density;
    private double[] position = [];
    private double[] gradient = [];

    [GlobalSetup]
    public void Place()
    {
        var state = new State(Build());
        density = new UnconstrainedDensity(state);
        new StartingPoint(state, new RandomStream(1), default).ScalesOf(density.Variables);
        (position, gradient) = (new double[density.Dimension], new double[density.Dimension]);
        density.Read(position);
    }

    [Benchmark(Baseline = true)]
    public double Value() => density!.Evaluate(position);

    [Benchmark]
    public double Gradient() => density!.Evaluate(position, gradient);

    protected abstract Model Build();
}
