using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Marshall-Olkin pairs: each member fails at the first of its own shock and a common one, and both are censored at one time.</summary>
internal sealed class PairSimulator : Simulator
{
    private readonly TestPlan design;

    public PairSimulator(TestPlan design, string model, bool modelsCensoring)
    {
        this.design = design;
        design.AllowOnly($"The model {model}", modelsCensoring ? [] : ["stop_time", "censor_time"]);
        Parameters =
        [
            Positive("shape1"), Positive("shape2"), Positive("shape_common") with { MayBeFixedAtLower = true },
            .. modelsCensoring ? [Positive("censoring_rate")] : Array.Empty<ParameterSpec>(), Positive("scale"),
        ];
    }

    public override IReadOnlyList<ParameterSpec> Parameters { get; }

    public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
    {
        double scale = values["scale"];
        var pairs = new Pair[design.Units];
        for (int i = 0; i < pairs.Length; i++)
        {
            double common = Pareto(values["shape_common"], scale, random);
            double first = Math.Min(Pareto(values["shape1"], scale, random),
                common), second = Math.Min(Pareto(values["shape2"], scale, random), common);
            double lost = values.TryGetValue("censoring_rate", out double rate)
                ? scale + (random.Exponential() / rate)
                : Math.Min(design.CensorTime?.Invoke(random) ?? double.PositiveInfinity, design.StopTime ?? double.PositiveInfinity);
            pairs[i] = new Pair(Recording.Checked(Math.Min(first, lost)), first <= lost, Recording.Checked(Math.Min(second, lost)), second <= lost);
        }

        return problem with { Pairs = pairs };
    }
}
