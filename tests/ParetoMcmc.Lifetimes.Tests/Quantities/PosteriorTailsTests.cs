using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Questions;

namespace ParetoMcmc.Lifetimes.Tests;

public class PosteriorTailsTests
{
    private static readonly Sample TwoFailures = Sample.LifeTest([1.5, 3], 2);

    /// <summary>The last column is the lowest order of an infinite moment, or 0 if mean and variance are finite.</summary>
    [Theory]
    [InlineData("pareto", "scale=1", "shape", 0)]
    [InlineData("pareto", "scale=1", "quantile(0.5)", 1)]
    [InlineData("pareto", "scale=1; shape ~ gamma(2, 1) on (0.5, inf)", "quantile(0.5)", 0)]
    [InlineData("pareto", "scale=1; shape ~ inverse_gamma(2, 2)", "quantile(0.5)", 0)]
    [InlineData("pareto", "scale=1; shape ~ inverse_gamma(2, 1)", "quantile(0.5)", 2)]
    [InlineData("pareto", "scale=1; shape ~ inverse_gamma(2, 0.4)", "quantile(0.5)", 1)]
    [InlineData("pareto", "scale=1; shape ~ uniform(1.5, 9)", "mean_life", 0)]
    [InlineData("pareto", "scale=1; shape ~ uniform(0.9, 9)", "tail_value_at_risk(0.9)", 1)]
    [InlineData("exponential", "scale ~ jeffreys", "scale", 2)]
    [InlineData("exponential", "scale ~ jeffreys", "b_life(10)", 2)]
    [InlineData("exponential", "scale ~ flat", "mean_life", 1)]
    [InlineData("exponential", "scale ~ half_cauchy(1)", "scale", 0)]
    [InlineData("lomax", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "scale", 0)]
    [InlineData("lomax", "shape ~ half_cauchy(1); scale ~ half_cauchy(1)", "shape", 2)]
    [InlineData("lomax", "shape ~ half_cauchy(1); scale ~ half_cauchy(1)", "scale", 2)]
    [InlineData("lomax", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "value_at_risk(0.9)", 1)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale ~ jeffreys", "scale", 1)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale ~ half_cauchy(1)", "scale", 2)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "scale", 0)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "b_life(10)", 0)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "b_life(90)", 1)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "mean_life", 1)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale=3", "hazard(9)", 2)]
    [InlineData("weibull", "shape ~ gamma(2, 1); scale=3", "hazard(4)", 0)]
    [InlineData("log-logistic", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "quantile(0.4)", 0)]
    [InlineData("log-logistic", "shape ~ gamma(2, 1); scale ~ lognormal(0, 1)", "quantile(0.7)", 1)]
    [InlineData("lognormal", "sigma ~ jeffreys; scale=1", "sigma", 2)]
    [InlineData("lognormal", "sigma ~ half_normal(0.5); scale=1", "mean_life", 0)]
    [InlineData("lognormal", "sigma ~ half_normal(0.9); scale=1", "mean_life", 2)]
    [InlineData("lognormal", "sigma ~ exponential(2); scale=1", "quantile(0.9)", 2)]
    [InlineData("gpd", "xi ~ half_normal(1); scale ~ lognormal(0, 1)", "quantile(0.9)", 0)]
    [InlineData("gpd", "xi ~ exponential(1); scale ~ lognormal(0, 1)", "quantile(0.9)", 1)]
    [InlineData("gpd", "xi ~ half_normal(1); scale=1", "mean_life", 1)]
    [InlineData("burr", "shape ~ inverse_gamma(2, 1); power=2; scale=1", "quantile(0.75)", 2)]
    [InlineData("burr", "shape=0.5; power ~ gamma(2, 1); scale=1", "quantile(0.75)", 1)]
    [InlineData("pareto-upper-limit", "shape=0.25; scale=1; limit ~ pareto(1.2, 1)", "limit", 2)]
    [InlineData("pareto-upper-limit", "shape=0.25; scale=1; limit ~ pareto(0.5, 1)", "mean_life", 1)]
    [InlineData("pareto-upper-limit", "shape=0.25; scale=1; limit ~ pareto(0.5, 1)", "quantile(0.5)", 0)]
    public void A_moment_is_declared_infinite_when_its_integral_keeps_growing(string model, string choices, string text, int order)
    {
        LifetimeModel built = LifetimeModel.Build(Ask(model, TwoFailures, choices, text));

        Assert.Equal(order, FirstInfinite(built, text));
        Assert.Equal(order, FirstGrowing(built, built.Quantities.GetValueOrDefault(text)?.Value ?? built.Reported[text]));
    }

    [Theory]
    [InlineData("pareto", "scale=1", "survivor", 1)]
    [InlineData("pareto", "scale=1; shape ~ uniform(1.5, 9)", "new_unit", 2)]
    [InlineData("pareto", "scale=1; shape ~ uniform(1, 9)", "new_unit", 1)]
    [InlineData("pareto", "scale=1; shape ~ uniform(1, 9)", "mean_life", 1)]
    [InlineData("pareto", "scale=1; shape ~ uniform(2.5, 9)", "new_unit", 0)]
    [InlineData("pareto", "scale=1; shape ~ uniform(0.6, 9)", "failure(3)", 0)]
    [InlineData("pareto", "scale=1; shape ~ uniform(0.6, 9)", "failure(5)", 2)]
    [InlineData("pareto", "scale=1; shape ~ uniform(0.6, 9)", "failure(6)", 1)]
    [InlineData("pareto", "shape=2", "new_unit", 2)]
    [InlineData("pareto", "scale=1", "limited_expected_value(10)", 0)]
    [InlineData("pareto", "scale=1", "layer_cost(10, inf)", 1)]
    [InlineData("gpd", "xi ~ uniform(-0.5, 0.7)", "new_unit", 2)]
    [InlineData("gpd", "", "hazard(4)", 1)]
    [InlineData("gpd", "", "hazard(2)", 0)]
    [InlineData("weibull", "shape ~ uniform(0.5, 5)", "new_unit", 0)]
    public void A_tail_index_decides_the_moments_of_a_prediction(string model, string choices, string text, int order) =>
        Assert.Equal(order, FirstInfinite(LifetimeModel.Build(Ask(model, Sample.LifeTest([1.5, 3], 6), choices, text)), text));

    /// <summary>Two intervals that meet leave the scale a range of 1/shape, and nothing else is against a large shape.</summary>
    [Theory]
    [InlineData("pareto", "1..2*3 2..3*4", "", 1)]
    [InlineData("weibull", "0..1*5 1..2*3", "shape ~ jeffreys; scale ~ jeffreys", 1)]
    [InlineData("weibull", "0..1*5 1..2*3", "shape ~ half_cauchy(1)", 2)]
    [InlineData("weibull", "0..1*5 1..2*3", "", 0)]
    [InlineData("log-logistic", "1..2*3", "shape ~ half_cauchy(1)", 1)]
    [InlineData("weibull", "0..1*5 1..2*3 2+", "shape ~ jeffreys; scale ~ jeffreys", 0)]
    public void Data_with_no_spread_leave_the_shape_the_tail_of_its_prior(string model, string rows, string choices, int order) =>
        Assert.Equal(order, FirstInfinite(Setup.Build(model, rows, choices), "shape"));

    [Theory]
    [InlineData("mean_life", 0)]
    [InlineData("mean_life(plant=B)", 1)]
    public void A_group_is_not_held_by_the_bounds_of_the_centre(string text, int order)
    {
        var sample = new Sample(FiveFailures.Rows) { Covariates = [new("plant", [0, 1, 0, 1, 1], ["A", "B"])] };
        Assert.Equal(
            order, FirstInfinite(LifetimeModel.Build(Ask("pareto", sample, "scale=1; shape ~ uniform(2, 9)", text) with { Group = "plant" }), text));
    }

    [Theory]
    [InlineData("shape", 1)]
    [InlineData("hazard(4)", 4)]
    public void Linex_exists_up_to_the_rate_of_a_gamma_posterior(string text, double divisor)
    {
        Func<double, bool> exists =
            LifetimeModel.Build(Ask("pareto", TwoFailures, "scale=1; shape ~ gamma(2, 1)", text)).Model.TailsOf(text).LinexExists!;
        double rate = divisor * (1 + Math.Log(4.5));

        Assert.Equal([true, true, false], [exists(100), exists(-0.999 * rate), exists(-1.001 * rate)]);
    }

    [Fact]
    public void A_lognormal_tail_has_every_moment_but_no_linex_on_its_side()
    {
        Tails tails = LifetimeModel.Build(Ask("lomax", TwoFailures, "scale ~ lognormal(0, 1)")).Model.TailsOf("scale");
        Assert.Equal([false, true, false], [tails.InfiniteVariance, tails.LinexExists!(1), tails.LinexExists(-1e-3)]);
    }

    private static int FirstInfinite(LifetimeModel built, string text) => built.Model.TailsOf(text) switch
    {
        { InfiniteMean: true, Reason: not null } => 1,
        { InfiniteVariance: true, Reason: not null } => 2,
        _ => 0,
    };

    /// <summary>Sums the moments over a grid on the log of each free parameter, and sees whether its outer part still adds to them.</summary>
    private static int FirstGrowing(LifetimeModel built, Func<State, double> value)
    {
        ModelParameter[] free = [.. built.Parameters.All.Where(parameter => !parameter.IsFixed)];
        int reach = free.Length == 1 ? 600 : 60;
        double[] whole = [double.NegativeInfinity, double.NegativeInfinity], inner = [.. whole];
        var state = new State(built.Model);
        foreach (int first in Enumerable.Range(-reach, (2 * reach) + 1))
        {
            foreach (int second in free.Length == 1 ? [0] : Enumerable.Range(-reach, (2 * reach) + 1))
            {
                double step = 30.0 / reach;
                (state[free[^1]], state[free[0]]) = (Math.Exp(second * step), Math.Exp(first * step));
                double weight = state.LogPosterior() + ((first + second) * step);
                for (int order = 1; order <= 2 && weight > -1500; order++)
                {
                    // A value that overflows is at least the largest double.
                    double term = weight + (order * Math.Log(Math.Min(value(state), double.MaxValue)));
                    whole[order - 1] = Special.LogSumExp(whole[order - 1], term);
                    inner[order - 1] = Math.Max(Math.Abs(first), Math.Abs(second)) < reach / 2
                        ? Special.LogSumExp(inner[order - 1], term)
                        : inner[order - 1];
                }
            }
        }

        return Array.Find([1, 2], order => whole[order - 1] > 100 || whole[order - 1] - inner[order - 1] > 0.3);
    }
}
