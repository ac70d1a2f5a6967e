using MathNet.Numerics.Integration;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

public class PosteriorTests
{
    private const string Complete = "11 12 14 15 19 26 40 40+*5";
    private const string DoublyCensored = "0..11*3 " + Complete;

    /// <summary>Slice sampling reads only the log posterior, so it shares nothing with a conditional.</summary>
    [Theory]
    [InlineData("pareto", Complete, "", "shape scale")]
    [InlineData("pareto", DoublyCensored, "", "shape scale")]
    [InlineData("pareto", DoublyCensored, "shape ~ uniform(0.2, 0.6)", "shape scale")]
    [InlineData("pareto", DoublyCensored, "shape, scale ~ power_gamma(3, 0.5, 20, 13)", "shape scale")]
    [InlineData("pareto", Complete, "shape, scale ~ power_gamma(3, 0.5, 20, 10)", "shape scale")]
    [InlineData("pareto", DoublyCensored, "shape, scale ~ power_gamma(3, 0.5, 20, 10)", "")]
    [InlineData("pareto", Complete + " 30@20 13@11", "shape ~ gamma(4, 2)", "shape scale")]
    [InlineData("pareto", Complete, "scale ~ uniform(9, 20)", "shape, scale")]
    [InlineData("pareto", Complete, "scale ~ pareto(9, 8); shape ~ log_uniform(0.1, 5)", "shape, scale")]
    [InlineData("pareto", Complete, "scale ~ flat; shape ~ lognormal(0, 1)", "scale")]
    [InlineData("pareto", Complete, "scale ~ lognormal(2, 1)", "shape")]
    [InlineData("pareto", Complete + " 10+*9 9+*4 15@10.5*3", "", "shape")]
    [InlineData("pareto", Complete, "scale = 10; shape ~ gamma(2, 1) on (4, inf)", "shape")]
    [InlineData("pareto", DoublyCensored, "shape = 0.3; scale ~ flat", "scale")]
    [InlineData("pareto", "0..11*3 11..20*6 20+*4", "", "")]
    [InlineData("lomax", Complete + " 30@20", "scale = 10; shape ~ chi_square(3)", "shape")]
    public void Conditionals_agree_with_the_log_posterior(string name, string rows, string choices, string conditionals)
    {
        LifetimeModel built = Build(name, rows, choices);
        Assert.Equal(
            conditionals, string.Join(", ", built.Model.Conditionals.Select(conditional => string.Join<Variable>(" ", conditional.Variables))));
        AssertSamePosterior(Run(built.Model, Kernel.Auto, 5000).Summarize(), Run(built.Model, Kernel.Slice, 5000).Summarize(), built.Reported.Keys);
    }

    [Theory]
    [InlineData("0..11*3 11..20*6 20+*4", "")]
    [InlineData(Complete + " 5..12*2 14..30*3 10+*5", "shape, scale ~ power_gamma(3, 0.5, 20, 10)")]
    [InlineData(DoublyCensored, "scale = 9")]
    public void Imputing_censored_failures_keeps_the_posterior(string rows, string choices)
    {
        LifetimeModel built = Build("pareto", rows, choices);
        AssertSamePosterior(
            Run(built.Model, Kernel.Gibbs, 10_000).Summarize(), Run(built.Model, Kernel.Slice, 10_000).Summarize(), built.Reported.Keys);
    }

    [Fact]
    public void A_pareto_transition_allocates_nothing()
    {
        Model model = Build("pareto", DoublyCensored).Model;
        (State state, var random) = (StateAt(model, 1, 9), new RandomStream(TestSeed.Value));
        Action<State, RandomStream> draw = model.Conditionals.Single().Draw;
        draw(state, random);
        long before = GC.GetAllocatedBytesForCurrentThread();
        draw(state, random);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(3, 2, 0.5, 1)]
    [InlineData(3, 2, 40, double.PositiveInfinity)]
    [InlineData(500, 1, 0, 3)]
    [InlineData(0.02, 5, 0, 1e6)]
    [InlineData(-2, 0.1, 0.5, 60)]
    [InlineData(1e6, 1e6, 0.1, 10)]
    public void A_truncated_gamma_has_the_right_mean_log(double shape, double rate, double lower, double upper)
    {
        var random = new RandomStream(TestSeed.Value);
        double[] logs =
            [.. Enumerable.Range(0, 20_000).Select(_ => Math.Log(Math.Max(1e-300, TruncatedGamma.Draw(random, shape, rate, lower, upper))))];
        double mean = logs.Average(), sd = Math.Sqrt(logs.Average(log => (log - mean) * (log - mean)));
        double peak = Math.Log(Math.Clamp(shape / rate, lower, upper));
        double Weight(double log) => Math.Exp((shape * (log - peak)) - (rate * (Math.Exp(log) - Math.Exp(peak))));
        (double from, double to) = (Math.Max(Math.Log(lower), mean - (30 * sd)), Math.Min(Math.Log(upper), mean + (30 * sd)));
        double expected = GaussLegendreRule.Integrate(log => log * Weight(log), from, to, 1024) / GaussLegendreRule.Integrate(Weight, from, to, 1024);
        Assert.Equal(expected, mean, 5 * sd / Math.Sqrt(logs.Length));
    }

    [Theory]
    [MemberData(nameof(FamilyPropertyTests.Names), MemberType = typeof(FamilyPropertyTests))]
    public void Default_priors_do_not_depend_on_the_units(string name)
    {
        Summary In(double unit)
        {
            Sample sample = Rows("0..13*2 12 14 15 17@12 19 20..30*3 26 33 40+*3")
                .Select((row, _) => new(row.Lower * unit, row.Upper * unit, row.Count, row.Entry * unit));
            LifetimeModel built = LifetimeModel.Build(Pose(name, sample));
            foreach ((string parameter, Func<State, double> read) in built.Reported)
            {
                built.Model.Derive(
                    "unitless " + parameter, (state, _) => parameter is "scale" or "limit" ? Math.Log(read(state) / unit) : Math.Asinh(read(state)));
            }

            Assert.Equal(name != "pareto", built.HasProperPrior);
            return Run(built.Model).Summarize();
        }

        Summary tiny = In(1e-40);
        AssertSamePosterior(tiny, In(1e25),
            tiny.Quantities.Select(quantity => quantity.Name).Where(quantity => quantity.StartsWith("unitless", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("pareto", 1.5, 0)]
    [InlineData("lomax", 1.5, 0)]
    [InlineData("gpd", -0.4, 0)]
    [InlineData("gpd", 0, 0)]
    [InlineData("pareto-upper-limit", 0.7, 90)]
    [InlineData("burr", 0.8, 3)]
    [InlineData("log-logistic", 4, 0)]
    [InlineData("weibull", 40, 0)]
    [InlineData("lognormal", 0.02, 0)]
    [InlineData("exponential", 1, 0)]
    public void A_large_sample_recovers_the_truth(string name, double shape, double extra)
    {
        var life = Member(name, shape, 7, extra);
        var random = new RandomStream(TestSeed.Value);
        double end = life.Quantile(name == "pareto-upper-limit" ? 1 : 0.97);
        var sample = new Sample(Enumerable.Range(0, 1000).Select(row =>
        {
            double entry = row % 2 == 0 ? life.Quantile(0.3) : 0, time = life.Draw(random, entry);
            return (time < end ? Observation.Failed(time) : Observation.Outlived(end)) with { Entry = entry };
        }));
        Summary summary = Run(LifetimeModel.Build(Pose(name, sample)).Model, draws: 1000).Summarize();
        foreach ((int index, FamilyParameter parameter) in life.Family.Parameters.Index())
        {
            // A bound's posterior is an exponential, whose tail needs more room for the same false-alarm rate.
            bool isBound = life.Family.Form.StartsAtScale && index != life.Family.Form.Shape;
            Assert.Equal(life.Values[index].Value, summary[parameter.Name].Mean, (isBound ? 14 : 5) * summary[parameter.Name].Sd);
            Assert.InRange(summary[parameter.Name].Rhat, 0, 1.05);
        }
    }

    [Theory]
    [InlineData("gpd", "xi = 0.5", 3, 16, 0.25)]
    [InlineData("lomax", "shape = 2", 6, 26, 0.25)]
    public void A_threshold_keeps_the_values_above_it(string name, string choices, double scale, double time, double survival)
    {
        LifetimeModel built = LifetimeModel.Build(Pose(name, Rows("3 10 4+ 0..10 12 10..15 14@2 20@13 30+"), choices) with { Threshold = 10 });
        Assert.Equal(5, built.Problem.Sample.Units);
        Assert.Contains("Only the 5 of 9 units", built.Notes[0]);
        Assert.Contains("1 were right-censored below it", built.Notes[0]);

        State state = StateAt(built.Model, scale);
        Distribution life = built.Lifetimes!.At()(state);
        Assert.Equal(survival, life.Survival(time), 1e-12);
        double[] expected =
            [life.LogDensity(12), Math.Log(life.Cdf(15)), life.LogDensity(14), life.LogDensity(20) - life.LogSurvival(13), life.LogSurvival(30)];
        Assert.Equal(expected, Pointwise(state), (left, right) => Math.Abs(left - right) < 1e-12);
        Assert.Equal(expected.Sum(), state.Evaluate(built.Model.LogLikelihood), 1e-12);
    }

    [Fact]
    public void A_pareto_starts_at_its_threshold()
    {
        LifetimeModel built = LifetimeModel.Build(Pose("pareto", Rows("3 " + Complete)) with { Threshold = 10 });
        Assert.Equal(10, built.Problem.Fixed["scale"]);
        Assert.False(built.SupportDependsOnParameter);
        Assert.Equal("(scale/x)^shape", built.SurvivalFormula);
    }

    internal static void AssertSamePosterior(Summary first, Summary second, IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            foreach (double probability in new[] { 0.1, 0.5, 0.9 })
            {
                double error = double.Hypot(first[name].McseQuantile(probability), second[name].McseQuantile(probability));
                double gap = first[name].Quantile(probability) - second[name].Quantile(probability);
                Assert.True(Math.Abs(gap) < 5 * error, $"The {probability} quantiles of {name} differ by {gap / error} standard errors.");
            }

            Assert.InRange(Math.Min(first[name].EssBulk, second[name].EssBulk), 200, double.MaxValue);
        }
    }
}
