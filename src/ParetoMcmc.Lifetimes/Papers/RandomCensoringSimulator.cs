using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Pareto lifetimes, each of which races a Pareto censoring time of the same scale.</summary>
internal sealed class RandomCensoringSimulator : Simulator
{
    private readonly TestPlan design;

    public RandomCensoringSimulator(TestPlan design, string model)
    {
        this.design = design;
        design.AllowOnly($"The model {model}");
    }

    public override IReadOnlyList<ParameterSpec> Parameters { get; } = [Positive("shape"), Positive("censoring_shape"), Positive("scale")];

    public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
    {
        (double shape, double censoringShape, double scale) = (values["shape"], values["censoring_shape"], values["scale"]);
        Observation[] rows =
            Recording.Rows(design, (_, _, _) => Pareto(shape, scale, random), stream => Pareto(censoringShape, scale, stream), random);
        return problem with { Sample = new Sample(rows) };
    }
}
