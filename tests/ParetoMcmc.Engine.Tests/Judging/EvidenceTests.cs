using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class EvidenceTests
{
    [Fact]
    public void The_stated_error_is_the_real_one()
    {
        // 1 * Gamma(5) / (Gamma(2) * 3^5), for a gamma(2, 1) prior and 3 failures in a total time of 2.
        double truth = Math.Log(24.0 / 243);
        double[] errors = [.. Enumerable.Range(0, 40).Select(run =>
        {
            SamplerOptions options = Posterior.Options(Kernel.Metropolis, draws: 1000) with { Seed = (100 * TestSeed.Value) + run };
            Evidence evidence = BridgeSampling.Estimate(Sampler.Run(KnownModels.ExponentialRate(3, 2), options), default);
            Assert.InRange(evidence.StandardError, 0, 0.01);
            return (evidence.Log - truth) / evidence.StandardError;
        })];
        Assert.Equal(0, errors.Average(), 5 / Math.Sqrt(40));
        Assert.Equal(1, Math.Sqrt(errors.Average(error => error * error)), 5 / Math.Sqrt(80));
    }

    [Fact]
    public void Every_kind_of_parameter_is_integrated_over()
    {
        var model = new Model();
        VectorParameter shares = model.Vector("shares", 3, Constraint.Simplex), pair = model.Vector("pair", 2, Constraint.Ordered);
        Parameter count = model.Scalar("count", Constraint.Integer(1, 3)), held = model.Scalar("held", Constraint.Fixed(2));
        Parameter above = model.Scalar("above", Constraint.Lower(p => p[pair][1]));
        model.LogPrior = p => Math.Log(2.0 * 2 / 3) + Normal.LogDensity(p[pair], 0, 1) - (p[above] - p[pair][1]);

        // The means of the two factors under the prior are 1/6 and 2.
        model.LogLikelihood = p => (p[held] * RealMath.Log(p[shares][0])) + RealMath.Log(p[count]);
        Evidence evidence = Sampler.Run(model, Posterior.Options()).LogEvidence();
        Assert.Equal(Math.Log(1.0 / 3), evidence.Log, 5 * evidence.StandardError);
        Assert.InRange(evidence.StandardError, 0, 0.02);
        Assert.Empty(evidence.Warnings);
    }

    [Fact]
    public void Improper_and_inflated_priors_are_refused()
    {
        Func<Parameter, Func<Point, Real>?>[] priors = [_ => null, _ => _ => 0, rate => p => -p.Log(rate), rate => p => -p[rate] / 2];
        Assert.All(priors,
            prior => Assert.Contains("proper, normalised prior", Assert.Throws<ModelException>(() => WithPrior(prior).LogEvidence()).Message));
    }

    [Fact]
    public void A_prior_with_missing_mass_is_warned_of() =>
        Assert.Contains("log mass of -0.", Assert.Single(WithPrior(rate => p => -2 * p[rate]).LogEvidence().Warnings));

    [Fact]
    public void Too_few_draws_are_refused() =>
        Assert.Throws<ModelException>(
            () => BridgeSampling.Estimate(Sampler.Run(KnownModels.ExponentialRate(3, 2), Posterior.Options(draws: 20)), default));

    private static Fit WithPrior(Func<Parameter, Func<Point, Real>?> prior)
    {
        var model = new Model();
        Parameter rate = model.Scalar("rate", Constraint.Positive);
        model.LogPrior = prior(rate);
        model.LogLikelihood = p => (3 * p.Log(rate)) - (2 * p[rate]);
        return Sampler.Run(model, Posterior.Options(draws: 500));
    }
}
