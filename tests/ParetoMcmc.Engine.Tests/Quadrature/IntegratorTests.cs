using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class IntegratorTests
{
    private const double Z975 = 1.959963984540054;

    [Fact]
    public void A_thin_curved_ridge_is_followed()
    {
        var model = new Model();
        Parameter x = model.Scalar("x"), y = model.Scalar("y");
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1) + Normal.LogDensity(p[y], p[x] * p[x], 0.001);
        model.Derive("gap", (state, _) => 1000 * (state[y] - (state[x] * state[x])));
        IntegratedPosterior posterior = model.Integrate();
        Is(0, posterior.LogEvidence);
        Is(1, posterior[y].Mean);
        Is(Math.Sqrt(2 + 1e-6), posterior[y].Sd);
        Is(Z975 * Z975, posterior[y].Quantile(0.95), 1e-3);
        Is(-Z975, posterior["gap"].Quantile(0.025));
        Is(Z975, posterior[x].ShortestInterval(0.95).Upper, 1e-3);
        Is(-1.5, posterior[x].Linex(3));
    }

    [Fact]
    public void Far_modes_are_found_and_weighed()
    {
        var model = new Model();
        Parameter x = model.Scalar("x", start: 10), y = model.Scalar("y", start: 0);
        model.LogLikelihood = p => LogSumExp(
            Math.Log(0.7) + Normal.LogDensity(p[x], 10, 1) + Normal.LogDensity(p[y], 0, 1),
            Math.Log(0.3) + Normal.LogDensity(p[x], 90, 0.5) + Normal.LogDensity(p[y], -40, 2));
        IntegratedPosterior posterior = model.Integrate();
        Assert.Equal(2, posterior.Modes);
        Is(34, posterior[x].Mean);
        Is(-40, posterior[y].Quantile(0.15), 1e-3);
        Is(0.3, posterior[y].ProbabilityAtMost(-20));
    }

    [Fact]
    public void An_undeclared_oblique_wall_is_located()
    {
        var model = new Model();
        Parameter x = model.Scalar("x", Constraint.Interval(0, 1)), y = model.Scalar("y", Constraint.Interval(0, 1));
        model.LogPrior = p => p[x].Value + p[y].Value < 1 ? 0 : double.NegativeInfinity;
        model.Derive("excess", (state, _) => Math.Max(0, state[y] - 0.5));
        IntegratedPosterior posterior = model.Integrate();
        Is(Math.Log(0.5), posterior.LogEvidence);
        Is(1.0 / 3, posterior[y].Mean);
        Is(1 - Math.Sqrt(0.5), posterior[y].Quantile(0.5));
        Is(0, posterior["excess"].Quantile(0.5));
        Assert.Equal(0.75, Assert.Single(posterior["excess"].Atoms()).Probability, 1e-4);
    }

    [Fact]
    public void Three_correlated_parameters_have_normal_marginals()
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", 3);
        model.LogPrior = p => Normal.LogDensity(p[x][0], 5, 1) + Normal.LogDensity(p[x][1], p[x][0], 1) + Normal.LogDensity(p[x][2], p[x][1], 1);
        IntegratedPosterior posterior = model.Integrate();
        for (int i = 1; i <= 3; i++)
        {
            Is(5 + (Z975 * Math.Sqrt(i)), posterior[FormattableString.Invariant($"x[{i}]")].Quantile(0.975), 1e-3);
        }
    }

    [Fact]
    public void A_far_tail_sets_a_mean_and_a_law_stands_in_for_draws()
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1);
        model.Derive("far", (state, _) => Math.Exp(12 * state[x]));
        model.Derive("new", (state, random) => random.Normal(state[x], 1));
        model.Derive("lawless", (state, random) => random.Normal(state[x], 1));
        model.DeclareLaw("new", new((state, value) => Math.Exp(Normal.LogCdf(value, state[x], 1).Value), state => (state[x], 1)));
        IntegratedPosterior posterior = model.Integrate();
        Assert.Equal(1, posterior["far"].Mean.Value / Math.Exp(72), 1e-6);
        Is(Math.Sqrt(2), posterior["new"].Sd);
        Is(Z975 * Math.Sqrt(2), posterior["new"].Quantile(0.975));
        Assert.Equal(["lawless"], posterior.Unsolved.Keys);
    }

    [Fact]
    public void An_infinite_moment_is_honoured_if_declared_and_is_never_passed_as_accurate()
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogPrior = p => Cauchy.LogDensity(p[x], 0, 1);
        model.Derive("size", (state, _) => Math.Abs(state[x]), new Tails { InfiniteMean = true });
        IntegratedPosterior posterior = model.Integrate();
        Is(Math.Tan(0.475 * Math.PI), posterior[x].Quantile(0.975), 1e-3);
        Assert.False(posterior[x].Mean.IsAccurate || posterior[x].Sd.IsAccurate);
        Assert.Equal(double.PositiveInfinity, posterior["size"].Mean.Value);
    }

    [Fact]
    public void Mass_that_cannot_be_reached_is_owned_up_to()
    {
        Model vague = new(), undefined = new(), rough = new();
        Parameter rate = vague.Scalar("rate", Constraint.Positive), x = undefined.Scalar("x"), y = rough.Scalar("y");
        vague.LogPrior = p => Gamma.LogDensity(p[rate], 0.001, 0.001);
        undefined.LogPrior = p => p[x].Value > 1 ? double.NaN : Normal.LogDensity(p[x], 0, 1);
        rough.LogPrior = p => Normal.LogDensity(p[y], 0, 1) + Math.Sin(1e6 * p[y].Value);
        Assert.All([vague, undefined, rough], model => Assert.False(model.Integrate().LogEvidence.IsAccurate));
    }

    [Theory]
    [InlineData(150_000)]
    [InlineData(80_000)]
    public void A_probability_is_right_or_says_that_it_is_not_when_the_evaluations_run_out(long most)
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", 3);
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1);
        model.Derive("sum", (state, _) => (state[x][0] + (0.1 * state[x][1]) + (0.01 * state[x][2])) / Math.Sqrt(1.0101));
        IntegratedQuantity sum = model.Integrate(new() { Accuracy = 0.03, MaxEvaluations = most })["sum"];
        (double Value, IntegratedValue Share)[] asked =
            [.. Enumerable.Range(-20, 41).Select(step => (step / 8.0, sum.ProbabilityAtMost(step / 8.0)))];
        Assert.True(asked[0].Share.IsAccurate);
        Assert.Contains(asked, each => !each.Share.IsAccurate);
        Assert.All(asked.Where(each => each.Share.IsAccurate), each => Assert.Equal(
            Math.Exp(Normal.LogCdf(each.Value, 0, 1).Value), each.Share.Value, 0.03 * Math.Exp(Normal.LogDensity(each.Value, 0, 1).Value)));
    }

    [Fact]
    public void A_fourth_parameter_or_a_whole_number_is_refused()
    {
        Model wide = new(), whole = new();
        wide.Vector("x", 4);
        whole.Scalar("k", Constraint.Integer(0, 3));
        Assert.Contains("has 4", Assert.Throws<ModelException>(() => wide.Integrate()).Message);
        Assert.Contains("whole number", Assert.Throws<ModelException>(() => whole.Integrate()).Message);
    }

    /// <summary>The figure is right, says that it is accurate, and is within its own stated error.</summary>
    private static void Is(double expected, IntegratedValue figure, double tolerance = 1e-4)
    {
        Assert.True(figure.IsAccurate, figure.ToString());
        Assert.Equal(expected, figure.Value, Math.Min(tolerance, figure.Error + 1e-6));
    }
}
