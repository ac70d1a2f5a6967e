using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Independent proposals must be right, or give way, on the shapes that defeat them.</summary>
public class IndependenceTests
{
    public static TheoryData<Kernel> Kernels => [Kernel.Auto, Kernel.Independence];

    [Fact]
    public void Auto_takes_them_where_they_fit_and_gives_the_same_draws_on_any_threads()
    {
        (Model model, Parameter x, Parameter y) = Plane((x, y) => Normal.LogDensity(x, 3, 2) + Normal.LogDensity(y, x, 0.01));

        Fit fit = Sampler.Run(model, Posterior.Options());

        Assert.True(Leads(fit), fit.Kernels[0]);
        Posterior.AssertMoments(3, 2, fit, s => s[x]);
        Posterior.AssertMoments(0, 0.01, fit, s => s[y] - s[x]);
        Assert.Equal(fit.Draws[x], Sampler.Run(model, Posterior.Options() with { Threads = 3 }).Draws[x]);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_heavy_tail_has_its_mass(Kernel kernel)
    {
        (Model model, Parameter x, _) = Plane((x, y) => StudentT.LogDensity(x, 2, 0, 1) + Normal.LogDensity(y, 0, 1));

        Fit fit = Sampler.Run(model, Posterior.Options(kernel, 10_000));

        // With two degrees of freedom, P(|X| > t) = 1 - t / √(2 + t²).
        Posterior.AssertMean(1 - (1 / Math.Sqrt(3)), fit, s => Math.Abs(s[x]) > 1 ? 1 : 0);
        Posterior.AssertMean(1 - (8 / Math.Sqrt(66)), fit, s => Math.Abs(s[x]) > 8 ? 1 : 0);
    }

    [Fact]
    public void They_give_way_to_a_tail_that_no_proposal_covers()
    {
        (Model model, _, _) = Plane((x, y) => StudentT.LogDensity(x, 0.1, 0, 1) + Normal.LogDensity(y, 0, 1));

        Fit fit = Sampler.Run(model, Posterior.Options(draws: 1000));

        Assert.False(Leads(fit), fit.Kernels[0]);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_curved_ridge_is_followed_to_its_ends(Kernel kernel)
    {
        (Model model, Parameter x, Parameter y) = Plane((x, y) => Normal.LogDensity(x, 0, 1) + Normal.LogDensity(y, Square(x), 0.5));

        Fit fit = Sampler.Run(model, Posterior.Options(kernel, 10_000));

        Posterior.AssertMoments(0, 1, fit, s => s[x]);
        Posterior.AssertMoments(0, 0.5, fit, s => s[y] - (s[x] * s[x]));
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void The_neck_of_a_funnel_has_its_mass(Kernel kernel)
    {
        (Model model, Parameter x, _) = Plane((x, y) => Normal.LogDensity(x, 0, 2) + Normal.LogDensity(y, 0, Exp(x / 2)));

        Fit fit = Sampler.Run(model, Posterior.Options(kernel, 10_000));

        Posterior.AssertMoments(0, 2, fit, s => s[x]);
        Posterior.AssertMean(0.0227501, fit, s => s[x] < -4 ? 1 : 0);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_second_mode_where_a_chain_began_is_weighed_rightly_or_reported(Kernel kernel)
    {
        (Model model, Parameter x, _) = Plane((x, y) =>
            LogMix(0.5, Normal.LogDensity(x, -1, 0.001), Normal.LogDensity(x, 1, 0.001)) + Normal.LogDensity(y, 0, 1));

        Fit fit = Sampler.Run(model, Posterior.Options(kernel, 500) with { Chains = 24, Warmup = 100 });

        Summary summary = fit.Summarize();
        Assert.True(!summary.Converged || Math.Abs(summary[x.Name].Mean) < 5 * summary[x.Name].McseMean, summary[x.Name].ToString());
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.01, false)]
    public void A_density_in_batches_is_used_only_if_it_is_the_same_density(double error, bool isUsed)
    {
        var model = new Model();
        Parameter rate = model.Scalar("rate", Constraint.Positive), share = model.Scalar("share", Constraint.Interval(0, 1));
        long calls = 0;
        model.LogPrior = p => Beta.LogDensity(p[share], 2, 6);
        model.LogLikelihood = p => (2 * p.Log(rate)) - p[rate] + (0 * calls++);
        model.BatchLogLikelihood = (points, values) =>
        {
            for (int i = 0; i < points.Count; i++)
            {
                values[i] = (2 * points.Log(rate)[i]) - ((1 + error) * points[rate][i]);
            }
        };

        Fit fit = Sampler.Run(model, Posterior.Options());

        Assert.Equal(isUsed, calls < fit.Count / 2);
        Assert.Equal(isUsed, fit.Warnings.Count == 0);
        Posterior.AssertMoments(3, Math.Sqrt(3), fit, s => s[rate]);
        Posterior.AssertMean(0.25, fit, s => s[share]);
    }

    [Theory]
    [InlineData(2500, false)]
    [InlineData(25_000, true)]
    public void A_sweep_of_Gibbs_steps_gives_way_only_in_a_long_run(int draws, bool givesWay)
    {
        const double Correlation = 0.9;
        double sd = Math.Sqrt(1 - (Correlation * Correlation));
        (Model model, Parameter x, Parameter y) = Plane((x, _) => Normal.LogDensity(x, 0, 1));
        model.LogLikelihood = p => Normal.LogDensity(p[y], Correlation * p[x], sd);
        model.BatchLogLikelihood = (points, values) =>
        {
            for (int i = 0; i < points.Count; i++)
            {
                values[i] = Normal.LogDensity(points[y][i], Correlation * points[x][i], sd).Value;
            }
        };
        model.Conditional((s, random) => s[x] = random.Normal(Correlation * s[y], sd), x);
        model.Conditional((s, random) => s[y] = random.Normal(Correlation * s[x], sd), y);

        Fit fit = Sampler.Run(model, Posterior.Options(draws: draws) with { Chains = 4 });

        Assert.Equal(givesWay, Leads(fit));
        Posterior.AssertMean(Correlation, fit, s => s[x] * s[y]);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.5)]
    [InlineData(4)]
    public void Any_envelope_leaves_the_posterior_as_it_is(double envelope)
    {
        (Model model, Parameter x, Parameter y) = Plane((x, y) => Normal.LogDensity(x, 1, 0.5) + Normal.LogDensity(y, 0, 1));
        var offCentre = new FittedProposal(new(new([0, 0], [[1], [0, 1]], 5)), 0, 1, new(envelope, 1), 1000, IsSound: true);

        Fit fit = Sampler.Run(model, Posterior.Options(draws: 10_000) with { CustomKernel = new IndependenceKernel(offCentre, leads: true) });

        Posterior.AssertMoments(1, 0.5, fit, s => s[x]);
        Posterior.AssertMoments(0, 1, fit, s => s[y]);
    }

    [Fact]
    public void The_proposals_follow_the_density_that_is_claimed_for_them()
    {
        MixtureComponent tilted = new([1, -1], [[2], [1, 0.5]], 5), narrow = new([-3, 0], [[0.3], [0, 1]], 5);
        var mixture = new ProposalMixture([tilted, narrow], [0.5, 0.2, 0.2, 0.1]);
        var random = new RandomStrips(new(TestSeed.Value));
        Strip[] positions = new Strip[2], scratch = new Strip[2];
        Strip logDensities = default;
        List<double> ratios = [];

        // Any density over that of the proposals has mean 1 under them.
        for (int strip = 0; strip < 2000; strip++)
        {
            mixture.Draw(random, positions, ref logDensities, scratch);
            mixture.LogDensity(positions, scratch, ref logDensities);
            for (int i = 0; i < Strip.Length; i++)
            {
                double logNormal = Normal.LogDensity(positions[0].Cells[i], -1, 3).Value + Normal.LogDensity(positions[1].Cells[i], 0, 2).Value;
                ratios.Add(Math.Exp(logNormal - logDensities.Cells[i]));
            }
        }

        double error = Math.Sqrt(ratios.Average(ratio => (ratio - 1) * (ratio - 1)) / ratios.Count);
        Assert.InRange(error, 0, 0.01);
        Assert.Equal(1, ratios.Average(), 5 * error);
    }

    private static bool Leads(Fit fit) => fit.Reports is [{ Kernel: IndependenceKernel }];

    private static (Model Model, Parameter X, Parameter Y) Plane(Func<Real, Real, Real> density)
    {
        var model = new Model();
        Parameter x = model.Scalar("x"), y = model.Scalar("y");
        model.LogPrior = p => density(p[x], p[y]);
        return (model, x, y);
    }
}
