using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>Pareto lifetimes, each of which races a Pareto censoring time of the same scale.</summary>
internal sealed class RandomCensoringPopulation : Population
{
    private readonly TestPlan design;

    public RandomCensoringPopulation(TestPlan design, string model)
    {
        this.design = design;
        design.AllowOnly($"The model {model}");
    }

    public override IReadOnlyList<ParameterSpec> Parameters { get; } = [Positive("shape"), Positive("censoring_shape"), Positive("scale")];

    public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
    {
        (double shape, double censoringShape, double scale) = (values["shape"], values["censoring_shape"], values["scale"]);
        return problem with { Sample = new Sample(Watch.Rows(design, (_, _) => Pareto(shape, scale, random), stream => Pareto(censoringShape, scale, stream), random)) };
    }
}
