using System.Text.Json;
using static ParetoMcmc.Engine.Tests.SyntheticDraws;

namespace ParetoMcmc.Engine.Tests;

public class SummaryTests
{
    public static TheoryData<string> Cases =>
        [.. Fixture("Diagnostics", "posterior.json").EnumerateArray().Select(each => each.GetProperty("name").GetString()!)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Figures_equal_those_of_Rs_posterior_package(string name)
    {
        JsonElement expected = Fixture("Diagnostics", "posterior.json").EnumerateArray().Single(each => each.GetProperty("name").GetString() == name);
        QuantitySummary x = Of(expected.Numbers("draws"), expected.GetProperty("chains").GetInt32()).Summarize()["x"];
        (string Field, double Value)[] figures =
        [
            ("mean", x.Mean), ("sd", x.Sd), ("median", x.Median), ("lower", x.Lower), ("upper", x.Upper), ("rhat", x.Rhat), ("ess_bulk", x.EssBulk),
            ("ess_tail", x.EssTail), ("mcse_mean", x.McseMean), ("mcse_sd", x.McseSd),
            ("mcse_q10", x.McseQuantile(0.1)), ("mcse_q25", x.McseQuantile(0.25)),
        ];
        Assert.All(figures, figure => expected.AssertAsInR(figure.Field, figure.Value));
    }

    [Fact]
    public void Lags_from_the_Fourier_transform_continue_those_summed_directly()
    {
        // A sine's autocorrelation is a cosine, whose positive part sums to period / pi, here over 2,500 lags.
        const int Period = 10_000, Length = 400_000;
        double[] wave = [.. Enumerable.Range(0, Length).Select(i => Math.Sin(2 * Math.PI * i / Period))];
        double size = new Mixing(wave, new ChainLayout(1, Length, split: false)).EffectiveSize();
        Assert.Equal(Length / (Period / Math.PI), size, 0.002 * size);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Units_change_no_diagnostic(double unit)
    {
        double[] column = Autoregressive(0.5, 2000);
        QuantitySummary plain = Of(column).Summarize()["x"], scaled = Of([.. column.Select(value => value * unit)]).Summarize()["x"];
        Assert.Equal(plain.Sd, scaled.Sd / unit, 1e-9);
        Assert.Equal(plain.McseMean, scaled.McseMean / unit, 1e-9);
        Assert.Equal(plain.McseSd, scaled.McseSd / unit, 1e-9);
        Assert.Equal(plain.EssBulk, scaled.EssBulk, 1e-6);
        Assert.Equal(plain.ParetoK, scaled.ParetoK, 1e-6);
    }

    [Fact]
    public void The_shortest_interval_of_a_falling_density_starts_at_its_mode()
    {
        double[] exponential = [.. Enumerable.Range(0, 10_000).Select(i => -Math.Log((i + 0.5) / 10_000))];
        QuantitySummary x = Of(exponential).Summarize(new SummaryOptions { Level = 0.9 })["x"];
        Assert.Equal(0, x.HpdLower, 1e-3);
        Assert.Equal(Math.Log(10), x.HpdUpper, 1e-3);
        Assert.Equal(-Math.Log(0.95), x.Lower, 1e-3);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-0.5)]
    [InlineData(1e-14)]
    public void Linex_of_a_gamma_posterior_has_its_closed_form(double constant)
    {
        Summary summary = Independent(random => random.Gamma(8, 5.5)).Summarize(new SummaryOptions { Linex = constant });
        Assert.Equal(8 * Special.Log1p(constant / 5.5) / constant, summary["x"].Linex, 5 * summary["x"].McseLinex);
        Assert.InRange(summary["x"].McseLinex, 0.003, 0.008);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void A_linex_estimate_set_by_a_far_tail_is_withheld()
    {
        // The posterior of a Pareto scale under 1/(shape * scale), much as in the life test.
        Summary summary = Independent(random => 10 * Math.Exp(-random.Exponential() / 10 / random.Gamma(8, 5.5)))
            .Summarize(new SummaryOptions { Linex = 2 });
        Assert.True(double.IsNaN(summary["x"].Linex));
        Assert.Contains("LINEX estimate of x is unreliable", Assert.Single(summary.Warnings));
        Assert.True(summary.Converged);
    }

    [Fact]
    public void What_the_model_knows_overrides_the_draws()
    {
        var model = new Model();
        Parameter x = model.Scalar("x", Constraint.Positive);
        model.LogPrior = p => -p[x];
        model.Derive("no_mean", (state, _) => state[x], new Tails { InfiniteMean = true, Reason = "it is so" });
        model.Derive("no_variance", (state, _) => state[x], new Tails { InfiniteVariance = true });
        model.DeclareTails("x", new Tails { LinexExists = constant => constant > -0.1 });
        Summary summary = Sampler.Run(model, Posterior.Options()).Summarize(new SummaryOptions { Linex = -0.2 });
        Assert.Equal(double.PositiveInfinity, summary["no_mean"].Mean);
        Assert.StartsWith("the mean is infinite because it is so", summary["no_mean"].Note);
        Assert.Equal(summary["x"].Median, summary["no_mean"].Median);
        Assert.Equal((summary["x"].Mean, double.PositiveInfinity), (summary["no_variance"].Mean, summary["no_variance"].Sd));
        Assert.All(summary.Quantities, quantity => Assert.True(double.IsNaN(quantity.Linex) && quantity.Note!.Contains("does not exist")));
        Assert.Empty(summary.Warnings);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.7)]
    public void Infinite_draws_leave_quantiles_and_no_mean(double share)
    {
        Summary summary = Independent(random => random.Bernoulli(share) ? double.PositiveInfinity : random.Uniform()).Summarize();
        Assert.Equal(double.PositiveInfinity, summary["x"].Mean);
        Assert.Equal(double.PositiveInfinity, summary["x"].Upper);
        Assert.Equal(0.025 / (1 - share), summary["x"].Lower, 5 * summary["x"].McseQuantile(0.025));
        Assert.InRange(summary["x"].Rhat, 0.99, 1.01);
        Assert.Empty(summary.Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Heavy_tails_are_flagged_on_either_side(int sign)
    {
        Summary summary = Independent(random => sign * Math.Exp(1.4 * random.Exponential())).Summarize();
        Assert.Equal(1.4, summary["x"].ParetoK, 5 * 2.4 / Math.Sqrt(300));
        Assert.Contains("heavy-tailed", Assert.Single(summary.Warnings));
        Assert.True(summary.Converged);
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SummaryOptions { Level = 95 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SummaryOptions { Linex = 0 });
    }
}
