using System.Text.Json;
using static ParetoMcmc.Engine.Tests.SyntheticDraws;

namespace ParetoMcmc.Engine.Tests;

public class LeaveOneOutTests
{
    private static readonly JsonElement R = Fixture("Judging", "loo.json");

    [Theory]
    [InlineData("exponential")]
    [InlineData("lomax")]
    public void Scores_of_censored_truncated_rows_with_counts_equal_those_of_Rs_loo(string family)
    {
        JsonElement expected = R.GetProperty(family);
        LeaveOneOut loo = StoredFit(family).LeaveOneOut();
        expected.AssertAsInR("elpd", loo.Elpd);
        expected.AssertAsInR("se", loo.StandardError);
        expected.AssertAsInR("p_loo", loo.EffectiveParameters);
        Assert.Equal(expected.Numbers("pointwise"), loo.Pointwise, (a, b) => Math.Abs(a - b) < 1e-7);
        Assert.Equal(expected.Numbers("pareto_k"), loo.ParetoK, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(expected.Numbers("pareto_k").Max() > 0.7, loo.Warnings.Any(warning => warning.Contains("row 8: Pareto k")));
    }

    [Fact]
    public void A_difference_and_its_error_equal_those_of_Rs_loo()
    {
        (double difference, double error) = StoredFit("exponential").LeaveOneOut().Minus(StoredFit("lomax").LeaveOneOut());
        R.AssertAsInR("difference", difference);
        R.AssertAsInR("difference_se", error);
    }

    [Fact]
    public void Scoring_in_blocks_changes_nothing()
    {
        Fit fit = StoredFit("lomax");
        Assert.Equal(fit.LeaveOneOut().Pointwise, new CrossValidation(fit, default) { MostValues = 3000 }.Run(null).Pointwise);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(-9.0)]
    public void The_row_that_bounds_a_parameter_is_refitted_though_its_Pareto_k_is_low(double smallest)
    {
        double[] values = [1.5, smallest, 1.3, 2, 2.6, 1.9];
        Fit fit = Sampler.Run(KnownModels.Floor(values), Posterior.Options());
        LeaveOneOut plain = fit.LeaveOneOut(), exact = fit.LeaveOneOut(row => KnownModels.Floor(values, row));

        // Without it, 1.3 - floor is exponential with rate 5, and no draw reaches -9. Each of two bridges has an error below 0.005.
        double truth = Math.Log(5.0 / 6) - (5 * (1.3 - smallest));
        Assert.Equal([1], exact.RefittedRows);
        Assert.Equal(truth, exact.Pointwise[1], 5 * 0.007);
        Assert.Empty(exact.Warnings);
        Assert.True(plain.ParetoK[1] < 0.7 && plain.Pointwise[1] > truth + 1);
        Assert.Contains("too high for row 2", Assert.Single(plain.Warnings));
    }

    [Fact]
    public void A_refit_with_other_parameters_is_scored_by_its_own_rows()
    {
        double[] values = [1.5, 1.25, 1.3, 2, 2.6, 1.9];
        Model Shifted(int row) => KnownModels.Floor([.. values.Select(value => value - 7)], row);
        LeaveOneOut loo = Sampler.Run(KnownModels.Floor(values), Posterior.Options()).LeaveOneOut(Shifted);

        // One draw's density has a relative SD of 0.57, and the draws are worth at least 4,000.
        Assert.Equal(Math.Log(5.0 / 6) - (5 * 0.05), loo.Pointwise[1], 5 * 0.57 / Math.Sqrt(4000));
    }

    [Fact]
    public void A_tied_smallest_value_needs_no_refit()
    {
        LeaveOneOut loo = Sampler.Run(KnownModels.Floor([1, 1, 1.3, 2, 2.6, 1.9]), Posterior.Options()).LeaveOneOut();
        Assert.Empty(loo.Warnings);
    }

    [Fact]
    public void Thinned_draws_score_many_rows()
    {
        double[] values = Autoregressive(0, 300);
        Fit fit = Sampler.Run(KnownModels.NormalMean(values, 0, 1e3), Posterior.Options());
        double total = values.Sum(), sd = Math.Sqrt(1 + (1.0 / 299));
        double truth = values.Sum(value => Densities.Normal.LogDensity(value, (total - value) / 299, sd).Value);

        // The total moves with the log-likelihood, whose posterior SD is about 0.7, and twice over: in the fit and in the weights.
        Assert.Equal(truth, new CrossValidation(fit, default) { MostValues = 100_000 }.Run(null).Elpd, 5 * 1.4 / Math.Sqrt(1000));
    }

    [Fact]
    public void Rows_of_slight_influence_need_no_smoothing_and_the_others_get_it()
    {
        double[] values = [.. Autoregressive(0, 500), 9];
        Fit fit = Sampler.Run(KnownModels.NormalMean(values, 0, 1e3), Posterior.Options(draws: 250));
        LeaveOneOut all = new CrossValidation(fit, default) { MostRowsAllSmoothed = int.MaxValue }.Run(null);

        // There is room for three rows at a time, so most of those that matter are found only by the full pass.
        LeaveOneOut some = new CrossValidation(fit, default) { MostValues = 3000 }.Run(null);
        Assert.All(Enumerable.Range(0, values.Length), row => Assert.Equal(all.Pointwise[row], some.Pointwise[row], 1e-3));
        Assert.Equal(all.Pointwise[^1], some.Pointwise[^1]);
        Assert.InRange(some.ParetoK.Count(double.IsFinite), 4, 100);
    }

    [Fact]
    public void The_draws_are_passed_over_about_once_however_many_rows_there_are()
    {
        const int Rows = 600_000;
        var model = new Model();
        Parameter mean = model.Scalar("mean");
        int passes = 0;
        model.LogLikelihood = p => -0.5 * Rows * p[mean] * p[mean];
        model.Pointwise = new(Rows, (state, output) =>
        {
            Interlocked.Increment(ref passes);
            output.Fill(-0.5 * (1 + (state[mean] * state[mean])));
        });
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 10));
        double expected = -Rows * Math.Log(fit.Evaluate(state => Math.Exp(0.5 * (1 + (state[mean] * state[mean])))).Average());
        Assert.Equal(expected, new CrossValidation(fit, default) { MostValues = 40_000 }.Run(null).Elpd, 0.01);

        // The pilot takes 32 of them, and the search for rows that bound a parameter 60.
        Assert.InRange(passes, fit.Count, fit.Count + 100);
    }

    [Fact]
    public void What_cannot_be_scored_or_compared_is_refused()
    {
        Assert.Throws<ModelException>(() => Sampler.Run(KnownModels.ExponentialRate(3, 2), Posterior.Options(draws: 100)).LeaveOneOut());
        LeaveOneOut other = Sampler.Run(KnownModels.NormalMean([1, 2], 0, 1), Posterior.Options(draws: 100)).LeaveOneOut();
        Assert.Throws<ArgumentException>(() => StoredFit("lomax").LeaveOneOut().Minus(other));
    }

    private static Fit StoredFit(string family)
    {
        var model = new Model();
        Parameter parameter = model.Scalar("parameter", Constraint.Positive);
        JsonElement[] rows = [.. R.GetProperty("rows").EnumerateArray()];
        double Exposure(double x) => family == "lomax" ? Math.Log(1 + x) : x;
        double Score(State state, JsonElement row)
        {
            double value = state[parameter], lower = row.GetProperty("lower").GetDouble(), upper = row.GetProperty("upper").GetDouble();
            double seen = lower == upper ? value / (family == "lomax" ? 1 + lower : 1) * Math.Exp(-value * Exposure(lower))
                : Math.Exp(-value * Exposure(lower)) - (upper < 0 ? 0 : Math.Exp(-value * Exposure(upper)));
            return Math.Log(seen) + (value * Exposure(row.GetProperty("entry").GetDouble()));
        }

        model.Pointwise = KnownModels.EachOf(rows, Score) with { Counts = [.. rows.Select(row => row.GetProperty("count").GetInt64())] };
        double[] draws = R.GetProperty(family).Numbers("draws");
        return new Fit(
            model, Posterior.Options() with { Threads = 2 }, [draws], new Draws(R.GetProperty("chains").GetInt32(), ["parameter"], [draws]));
    }
}
