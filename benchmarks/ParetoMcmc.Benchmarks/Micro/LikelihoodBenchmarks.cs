using BenchmarkDotNet.Attributes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Benchmarks;

/// <summary>The built-in families on 10,000 rows, one in ten of them right-censored.</summary>
public class LikelihoodBenchmarks : DensityBenchmarks
{
    [Params("pareto", "lomax", "gpd", "burr", "weibull", "lognormal")]
    public string Family { get; set; } = "";

    protected override Model Build()
    {
        var random = new RandomStream(1);
        IEnumerable<Observation> rows = Enumerable.Range(0, 10_000)
            .Select(_ => 100 * Special.Expm1(random.Exponential() / 2))
            .Select(time => time < 216 ? Observation.Failed(time) : Observation.Outlived(216));
        return LifetimeModel.Build(new Problem { Model = Family, Sample = new Sample(rows) }).Model;
    }
}
