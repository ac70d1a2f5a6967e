using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class PivotMoveTests
{
    /// <summary>Ten failures among a million units, where the slice sampler alone gets few effective draws.</summary>
    [Theory]
    [InlineData("weibull", "shape")]
    [InlineData("log-logistic", "shape")]
    [InlineData("lognormal", "sigma")]
    public void Warranty_data_mix_well_and_match_quadrature(string family, string shape)
    {
        double[] failures = [90, 150, 170, 210, 240, 275, 290, 320, 345, 360];
        var sample = new Sample([.. failures.Select(time => Observation.Failed(time)), Observation.Outlived(365, 999_990)]);
        Model model = LifetimeModel.Build(new Problem { Model = family, Sample = sample }).Model;
        Summary summary = Sampler.Run(model, new SamplerOptions { Seed = TestSeed.Value, Threads = 1 }).Summarize();

        var state = new State(model);
        double mass = 0, moment = 0;
        for (double logShape = -1.5; logShape < 2.5; logShape += 0.02)
        {
            for (double logScale = 6; logScale < 36; logScale += 0.01)
            {
                (state.Values[0], state.Values[1]) = (Math.Exp(logShape), Math.Exp(logScale));
                double weight = Math.Exp(state.LogPosterior() + logShape + logScale + 200);
                (mass, moment) = (mass + weight, moment + (weight * state.Values[0]));
            }
        }

        Assert.InRange(summary[shape].EssBulk, 2000, double.PositiveInfinity);
        Assert.Equal(moment / mass, summary[shape].Mean, 5 * summary[shape].McseMean);
    }

    /// <summary>
    /// Two adjacent intervals fix only the share failed where they meet. Past a shape of 10 the likelihood no longer depends on it,
    /// and the range of scales that fit narrows as 1 / shape, so under 1 / (shape × scale) each doubling halves the tail.
    /// </summary>
    [Fact]
    public void Two_adjacent_intervals_keep_the_far_tail_of_the_shape()
    {
        var problem = new Problem
        {
            Model = "weibull",
            Sample = new Sample([new Observation(10, 30, 12), new Observation(30, 90, 8)]),
            Priors = [Prior.Parse("shape ~ jeffreys"), Prior.Parse("scale ~ jeffreys")],
        };
        Fit fit = Sampler.Run(LifetimeModel.Build(problem).Model, new SamplerOptions { Seed = TestSeed.Value, Draws = 10_000, Threads = 1 });
        double[] balance = fit.Evaluate(state => (state.Values[0] > 10 ? 1 : 0) - (state.Values[0] > 80 ? 8 : 0));
        QuantitySummary summary = new Draws(4, ["balance"], [balance]).Summarize()["balance"];
        Assert.InRange(summary.McseMean, 1e-4, 0.04);
        Assert.Equal(0, summary.Mean, 5 * summary.McseMean);
    }
}
