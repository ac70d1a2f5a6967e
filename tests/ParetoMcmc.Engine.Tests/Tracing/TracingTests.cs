using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Wherever a trace answers, it must give what the tape does.</summary>
public class TracingTests
{
    private static readonly double[] Data = [.. Enumerable.Range(1, 203).Select(i => 1.5 + Math.Sin(i))];
    private static readonly double[] Outcomes = [.. Data.Select(value => value > 1.7 ? 1.0 : 0)];
    private static readonly double[] Counts = [.. Data.Select(value => Math.Floor(3 * value))];
    private static readonly int[] Groups = [.. Data.Select((_, i) => i % 7 == 0 ? i % 19 : 19)];

    /// <summary>Each takes a real number, a positive one, and twenty more real ones.</summary>
    private static readonly Dictionary<string, Func<Real, Real, RealVector, Real>> Traceable = new()
    {
        ["groups"] = (a, s, v) => Normal.LogDensity(Data, (a + (s * v))[Groups] + (v[0] * Outcomes), s) + Normal.LogDensity(v, 0, 1),
        ["logistic"] = (a, s, _) => BernoulliLogit.LogDensity(Outcomes, a + (s * Data)),
        ["counts"] = (a, s, v) => PoissonLog.LogDensity(Counts, v[Groups] + (a * Data)) + Gamma.LogDensity(s, 2, 3),
        ["probabilities"] = (a, s, _) => Bernoulli.LogDensity(Outcomes, Logistic((a * Data) - s)),
        ["lifetimes"] = (a, s, _) => Weibull.LogDensity(Data, s, Exp(a)) + Lomax.LogSurvival(Data, s, Exp(a)) + Gamma.LogDensity(Data, s, s),
        ["guarded rows"] = (a, s, _) => Data.Aggregate(a, (sum, value) => sum + Weibull.LogDensity(value, s, Exp(a * value))),
        ["censored"] = (a, s, v) => LogNormal.LogSurvival(Data, a, s) + Normal.LogCdf(Data, v[Groups], s),
        ["mixture"] = (a, s, v) => Sum(LogMix(Logistic(v[1]), Normal.LogDensities(Data, a, s), Cauchy.LogDensities(Data, v[0], s))),
        ["matrix"] = (a, s, v) => StudentT.LogDensity(Data, 4, (DataMatrix.FromColumns(Data, Counts) * v[..2]) + a, s),
        ["recursion"] = (a, s, _) => Data.Aggregate(a, (state, value) => Tanh((s * state) - value) + (0.5 * state)),
        ["functions"] = (a, s, v) => Max(a, v[0]) - Min(a, 0) + Pow(s, a) + Sqrt(s) + Abs(a) + Expm1(a) + Log1mExp(-s) + Phi(a) + Atan(a) + (1 / s)
            + LogSumExp(RealVector.Concat(v, a, 2.0)) + Dot(v, v.Reverse()) + LogDiffExp(s + a, a) + Log1p(s) - (3 * a) - (a * s) + Sin(a) + Cos(s),
        ["branch"] = (a, s, _) => Normal.LogDensity(Data, a > -0.5 ? a : 2 * a, s),
        ["edge"] = (a, s, _) => Pareto.LogDensity(Data, s, 0.3 * Exp(a)),
    };

    private static readonly Dictionary<string, Func<Real, Real, RealVector, Real>> Opaque = new()
    {
        ["a value"] = (a, s, _) => a.Value > 0 ? s : -s,
        ["a vector's values"] = (a, _, v) => a * v.Values[0],
        ["a derivative by hand"] = (a, _, _) => Real.WithDerivative(1, a, 2),
        ["a gradient by hand"] = (_, _, v) => Real.WithGradient(1, v, Data[..20]),
        ["a vector without its gradient"] = (_, _, v) => Sum(v.WithoutGradient()),
        ["text"] = (a, _, _) => a.ToString().Length,
        ["a caught refusal"] = (a, _, _) => a + (0 * Caught(a)),
    };

    public static TheoryData<string> TraceableNames => [.. Traceable.Keys];

    public static TheoryData<string> OpaqueNames => [.. Opaque.Keys];

    [Theory]
    [MemberData(nameof(TraceableNames))]
    public void A_trace_agrees_with_the_tape_or_declines(string name)
    {
        Model model = ModelOf(Traceable[name]);
        TracedDensity traced = Trace(model)!;
        var random = new RandomStream(TestSeed.Value);
        State[] states = [.. Enumerable.Range(0, 64).Select(_ => StateOf(model, () => random.Uniform(-2, 2)))];
        double[] values = new double[states.Length], gradient = new double[model.Slots], expected = new double[model.Slots];
        GradientFunction? withGradient = traced.WithGradient()?.Start();

        traced.InBatches()(new PointBatch(states), values);

        Assert.InRange(values.Count(double.IsNaN), name is "branch" or "edge" ? 1 : 0, name is "branch" or "edge" ? 56 : 0);
        Assert.True(withGradient is not null || name is "recursion" or "functions");
        foreach ((State state, double value) in states.Zip(values).Where(pair => !double.IsNaN(pair.Second)))
        {
            Assert.Equal(state.LogPosterior(), value, 1e-9 * (1 + Math.Abs(value)));
            if (withGradient is not null)
            {
                var density = new UnconstrainedDensity(state);
                double[] position = new double[density.Dimension];
                density.Read(position);
                double plain = density.Evaluate(position, expected);
                Assert.Equal(value, withGradient(state.Values, gradient), 1e-9 * (1 + Math.Abs(value)));
                density.Traced = withGradient;
                Assert.Equal(plain, density.Evaluate(position, gradient), 1e-9 * (1 + Math.Abs(plain)));
                Assert.All(expected.Zip(gradient), pair => Assert.Equal(pair.First, pair.Second, 1e-8 * (1 + Math.Abs(pair.First))));
            }
        }

        Assert.All(states.Zip(values), pair => Assert.True(
            withGradient is null || !double.IsNaN(pair.Second) || double.IsNaN(withGradient(pair.First.Values, gradient))));
    }

    [Theory]
    [MemberData(nameof(OpaqueNames))]
    public void A_density_that_looks_at_a_parameter_is_not_traced(string name) => Assert.Null(Trace(ModelOf(Opaque[name])));

    [Fact]
    public void A_model_with_a_whole_number_is_not_traced()
    {
        Model model = ModelOf((a, _, _) => a);
        Parameter count = model.Scalar("count", Constraint.Integer(0, 3));
        State state = StateOf(model, () => 0);
        state[count] = 1;

        Assert.Null(Tracer.Try(state, _ => long.MaxValue / 8));
    }

    [Theory]
    [InlineData(Kernel.Auto, 100, false)]
    [InlineData(Kernel.Auto, 4000, true)]
    [InlineData(Kernel.Nuts, 100, false)]
    [InlineData(Kernel.Nuts, 4000, true)]
    public void Only_a_run_that_is_long_enough_is_traced(Kernel kernel, int draws, bool isTraced)
    {
        (Model model, Parameter mean) = Loop(() => 0);

        Fit fit = Sampler.Run(model, Posterior.Options(kernel, draws) with { Warmup = 100 });

        Assert.Equal(isTraced, fit.Kernels[0].Contains("traced", StringComparison.Ordinal));
        if (isTraced)
        {
            Posterior.AssertMoments(Data.Average(), 1 / Math.Sqrt(Data.Length), fit, s => s[mean]);
        }
    }

    [Theory]
    [InlineData(Kernel.Auto)]
    [InlineData(Kernel.Nuts)]
    public void A_captured_number_that_changes_after_the_trace_is_noticed(Kernel kernel)
    {
        bool wasTraced = false;
        (Model model, Parameter mean) = Loop(() => (wasTraced |= Tracer.IsRunning) && !Tracer.IsRunning ? 0.05 : 0);

        Fit fit = Sampler.Run(model, Posterior.Options(kernel));

        Assert.True(wasTraced);
        Posterior.AssertMean(Data.Average() + 0.05, fit, s => s[mean]);
    }

    private static (Model Model, Parameter Mean) Loop(Func<double> shift)
    {
        var model = new Model();
        Parameter mean = model.Scalar("mean");
        model.LogLikelihood = p =>
        {
            Real sum = 0;
            double added = shift();
            foreach (double value in Data)
            {
                sum += Normal.LogDensity(value + added, p[mean], 1);
            }

            return sum;
        };
        return (model, mean);
    }

    private static double Caught(Real x)
    {
        try
        {
            return x.Value;
        }
        catch (NotSupportedException)
        {
            return 0;
        }
    }

    private static TracedDensity? Trace(Model model) => Tracer.Try(StateOf(model, () => 0.1), _ => 100_000);

    private static State StateOf(Model model, Func<double> coordinate)
    {
        var density = new UnconstrainedDensity(model);
        density.MoveTo([.. Enumerable.Range(0, density.Dimension).Select(_ => 0.7 * coordinate())]);
        return density.State;
    }

    private static Model ModelOf(Func<Real, Real, RealVector, Real> density)
    {
        var model = new Model();
        Parameter a = model.Scalar("a"), s = model.Scalar("s", Constraint.Positive);
        VectorParameter v = model.Vector("v", 20);
        model.LogLikelihood = p => density(p[a], p[s], p[v]);
        return model;
    }
}
