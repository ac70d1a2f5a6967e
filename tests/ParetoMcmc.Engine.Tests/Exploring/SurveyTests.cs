using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class SurveyTests
{
    private static readonly SamplerOptions Seeded = new() { Seed = TestSeed.Value, Threads = 1 };

    [Theory]
    [InlineData(30, 1, 0.5, 0)]
    [InlineData(-500, 0.2, 0.1, 0)]
    [InlineData(30, 1, 0.3, 5)]
    [InlineData(30, 1, 0.5, 30)]
    public void The_modes_of_a_mixture_are_sampled_in_proportion(double far, double sd, double share, int bystanders)
    {
        Summary summary = Sampler.Run(Mixture(far, sd, share, bystanders), Seeded with { Chains = 2, Draws = 1500, Warmup = 400 }).Summarize();
        Assert.Equal(10 + (share * (far - 10)), summary["x"].Mean, 5 * summary["x"].McseMean);
        Assert.True(summary["x"].EssBulk > 100, summary.ToString());
    }

    [Fact]
    public void A_chosen_kernel_gets_no_jumps_and_is_told_what_it_missed()
    {
        Fit fit = Sampler.Run(Mixture(60, 1, 0.5, 0), Seeded with { Kernel = Kernel.Metropolis });
        Assert.False(fit.Summarize().Converged);
        Assert.True(fit.Survey is { MissedMass: true, Modes: 2 });
        Assert.Contains("near x = ", fit.Warnings[0]);
        Assert.Empty(fit.Retries);
    }

    [Fact]
    public void The_heaviest_of_many_modes_is_found()
    {
        // A comb of 60 narrow teeth, of which the one at 7 is e^8 times as high as the others.
        var model = new Model();
        Parameter x = model.Scalar("x", Constraint.Interval(0.5, 60.5), start: 40);
        model.LogLikelihood = p => (200 * Cos(2 * Math.PI * p[x])) + (8 * Exp(-Pow(3 * (p[x] - 7), 4)));
        model.Derive("heaviest", (state, _) => Math.Abs(state[x] - 7) < 0.5 ? 1 : 0);

        Summary summary = Sampler.Run(model, Seeded).Summarize();

        Assert.Equal(7, summary["x"].Median, 0.05);
        Assert.InRange(summary["heaviest"].Mean, 0.95, 1);
    }

    [Fact]
    public void A_mode_with_no_mass_raises_no_alarm()
    {
        Fit fit = Sampler.Run(Mixture(60, 1, 1e-9, 0), Seeded);
        Assert.True(fit.Summarize().Converged);
        Assert.Empty(fit.Warnings);
        Assert.Equal(1, fit.Survey!.Modes);
        Assert.InRange(fit.Survey.Evaluations, 1000, 12_000);
    }

    [Fact]
    public void Without_a_survey_the_second_mode_is_missed()
    {
        Fit fit = Sampler.Run(Mixture(600, 1, 0.5, 0), Seeded with { LooksBeyondChains = false, Kernel = Kernel.Metropolis });
        Assert.Null(fit.Survey);
        Assert.Equal(10, fit.Summarize()["x"].Mean, 0.2);
    }

    [Fact]
    public void A_mean_that_no_draw_reaches_is_estimated_from_the_tail()
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1);

        // The mean of the second term is 1, and all of it comes from x near 8.
        model.Derive("y", (state, _) => Math.Tanh(state[x]) + Math.Exp((8 * state[x]) - 32));
        Fit fit = Sampler.Run(model, Seeded);
        QuantitySummary y = fit.Summarize()["y"];
        Assert.Equal(["y"], fit.Survey!.FarMeans);
        Assert.Equal(1, y.Mean, 5 * y.McseMean);
        Assert.InRange(y.McseMean, 0, 0.2);
        Assert.Contains(fit.Summarize().Warnings, warning => warning.Contains("seldom or never reach", StringComparison.Ordinal));
    }

    [Fact]
    public void A_mean_that_is_set_away_from_every_crest_is_found()
    {
        var model = new Model();
        Parameter x = model.Scalar("x"), y = model.Scalar("y");
        model.LogPrior = p => Normal.LogDensity(p[x], 0, 1) + Normal.LogDensity(p[y], 0, 1);

        // The mean of the second term is 1, and all of it comes from near (7, 7).
        model.Derive("z", (state, _) => Math.Tanh(state[x]) + Math.Exp((7 * (state[x] + state[y])) - 49));
        QuantitySummary z = Sampler.Run(model, Seeded).Summarize()["z"];
        Assert.Equal(1, z.Mean, 5 * z.McseMean);
    }

    /// <summary>Normals at 10 and at another place. The chains start at the first.</summary>
    private static Model Mixture(double far, double sd, double share, int bystanders)
    {
        var model = new Model();
        Parameter x = model.Scalar("x", start: 10);
        VectorParameter? others = bystanders > 0 ? model.Vector("z", bystanders) : null;
        model.LogLikelihood = p => (others is null ? 0 : Normal.LogDensity(p[others], 0, 1))
            + LogSumExp(Math.Log(1 - share) + Normal.LogDensity(p[x], 10, 1), Math.Log(share) + Normal.LogDensity(p[x], far, sd));
        return model;
    }
}
