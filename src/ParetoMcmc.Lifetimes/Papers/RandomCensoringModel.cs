using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The model of Smadi, Ansari and Jaradat: each unit races a censoring time, and both are Pareto with one scale.</summary>
internal sealed class RandomCensoringModel
{
    public const string Name = "pareto-random-censoring";

    private readonly Model model = new();
    private readonly ParameterSet parameters;
    private readonly ModelParameter shape, censoringShape, scale;
    private readonly LogExposure exposure;
    private readonly long failed, censored;

    private RandomCensoringModel(Problem problem, Purpose purpose)
    {
        ParameterSpec scaleSpec = PaperData.CheckSample(problem, censoredBoundScale: true);
        Sample sample = problem.Sample;
        exposure = new(sample.Rows.Select(row => (row.Lower, row.Count)));
        (failed, censored) = (sample.UnitsOf(Censoring.Exact), sample.UnitsOf(Censoring.Right));
        double roughExposure = exposure.At(Math.Log(problem.Fixed.GetValueOrDefault("scale", scaleSpec.Start!.Value))).Value;
        parameters = new(model, problem, purpose == Purpose.Posterior);
        shape = parameters.Declare(new("shape", "jeffreys") { Start = (failed + 0.5) / roughExposure });
        censoringShape = parameters.Declare(new("censoring_shape", "jeffreys") { Start = (censored + 0.5) / roughExposure });
        scale = parameters.Declare(scaleSpec);
        model.LogLikelihood = RemovalProbability.Join(LogLikelihood, RemovalProbability.Declare(model, parameters));
        model.Pointwise = new(sample.Rows.Count, (state, output) => Pointwise(sample, state, output), [.. sample.Rows.Select(row => row.Count)]);
        parameters.Finish();
    }

    public static ModelDefinition Definition { get; } = new(
        Name,
        (problem, purpose) => new RandomCensoringModel(problem, purpose).Complete(),
        (design, _, _) => new RandomCensoringSimulator(design, Name))
    {
        ModelsCensoring = true,
    };

    private LifetimeModel Complete()
    {
        if (parameters.WithPriors)
        {
            const string Cause = "every time equals the largest possible scale";
            double least = exposure.At(Math.Log(scale.Upper)).Value;
            new ShapePropriety(parameters).Factor(failed, "failures", shape).Factor(censored, "censored units", censoringShape)
                .CheckLarge(shape, least, Cause).CheckLarge(censoringShape, least, Cause).CheckSmall(scale, exposure.Units, shape, censoringShape);
            DeclareConditionals();
        }

        var lifetimes = new ParetoLifetimes(shape, scale);
        var quantities = PaperData.Quantities(model, parameters, isPareto: true);
        quantities.AddUnivariate(lifetimes);
        quantities.Add("censoring_survival", [QuantityArgument.Time("T")], quantity =>
            PaperData.Probability(state => Survival(state, quantity.Arguments[0], state[censoringShape])));
        quantities.Add("observed_survival", [QuantityArgument.Time("T")], quantity =>
            PaperData.Probability(state => Survival(state, quantity.Arguments[0], state[shape] + state[censoringShape])));
        const string Formula = "(scale/x)^shape, and (scale/x)^censoring_shape for the censoring time";
        return PaperData.Assemble(model, parameters, quantities, Formula, populations: null, lifetimes, []);
    }

    private Real LogLikelihood(Point point) =>
        (failed * point.Log(shape)) + (censored * point.Log(censoringShape)) - exposure.SumOfLogs
        - ((point[shape] + point[censoringShape]) * exposure.At(point.Log(scale)));

    private void Pointwise(Sample sample, State state, Span<double> output)
    {
        for (int i = 0; i < output.Length; i++)
        {
            Observation row = sample.Rows[i];
            output[i] = row.Lower < state[scale] ? double.NegativeInfinity
                : Math.Log(state[row.Kind == Censoring.Exact ? shape : censoringShape] / row.Lower)
                    + ((state[shape] + state[censoringShape]) * Math.Log(state[scale] / row.Lower));
        }
    }

    private void DeclareConditionals()
    {
        foreach ((ModelParameter parameter, long events) in new[] { (shape, failed), (censoringShape, censored) })
        {
            if (GammaConditional.For(parameter, parameters) is { } conditional)
            {
                model.Conditional(
                    (state, random) => conditional.Draw(state, random, events, exposure.At(Math.Log(state[scale])).Value), parameter.Handle);
            }
        }

        if (scale is { Lower: 0, Kernel: { Rate: 0, Shape: >= 0 and var power } })
        {
            PowerGamma? joint = parameters.Joint;
            model.Conditional(
                (state, random) =>
                {
                    double rate = power + (exposure.Units * (state[shape] + state[censoringShape]))
                        + (joint is null ? 0 : joint.Lambda * state[joint.Shape]);
                    state[scale] = Math.Max(scale.Upper * Math.Exp(-random.Exponential() / rate), double.Epsilon);
                },
                scale.Handle);
        }
    }

    private double Survival(State state, double time, double totalShape) => time <= state[scale] ? 1 : Math.Pow(state[scale] / time, totalShape);
}
