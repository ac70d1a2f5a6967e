using BenchmarkDotNet.Attributes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Benchmarks;

/// <summary>One transition on a doubly censored Pareto sample. The time should not grow with the units, and nothing is allocated.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private Chain? chain;

    [Params(Kernel.Gibbs, Kernel.Slice, Kernel.Metropolis, Kernel.Nuts)]
    public Kernel Kernel { get; set; }

    [Params(20, 200_000)]
    public int Units { get; set; }

    [GlobalSetup]
    public void WarmUp()
    {
        var random = new RandomStream(1);
        double[] lives = [.. Enumerable.Range(0, Units).Select(_ => 10 * Math.Exp(random.Exponential() / 1.5)).Order()];
        Model model = LifetimeModel.Build(new Problem { Sample = Sample.LifeTest(lives[2..(Units / 2)], Units, firstRank: 3) }).Model;
        var options = new SamplerOptions { Kernel = Kernel };
        chain = new Chain(new State(model), new Planner(model, options, default).Plan(), options, 0, default);
        chain.WarmUp(options.Warmup, new IterationCounter(options.Warmup, _ => { }, default));
    }

    [Benchmark]
    public void Transition() => chain!.Sweep();
}
