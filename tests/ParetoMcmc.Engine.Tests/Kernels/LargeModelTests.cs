using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class LargeModelTests
{
    private const int Size = 300;

    private static readonly double[] Units = [.. Enumerable.Range(0, Size).Select(i => Math.Pow(10, 4 * Math.Sin(i)))];
    private static readonly double[] Signs = [.. Enumerable.Range(0, Size).Select(i => i % 2 == 0 ? 1.0 : -1)];

    [Theory]
    [InlineData(Metric.Auto)]
    [InlineData(Metric.LowRank)]
    public void A_wide_and_a_narrow_direction_are_learnt_in_any_units_and_the_draws_are_right(Metric metric)
    {
        // In its units the vector is standard normal, but for an SD of 100 along the ones and 0.01 along alternating signs.
        var model = new Model();
        VectorParameter x = model.Vector("x", Size);
        RealVector Standard(Point p) => (p[x] / Units) - 50;
        Real Wide(Point p) => Sum(Standard(p)) / Math.Sqrt(Size);
        Real Narrow(Point p) => Dot(Signs, Standard(p)) / Math.Sqrt(Size);
        model.LogPrior = p => -0.5 * (Sum(Square(Standard(p))) + ((1e-4 - 1) * Square(Wide(p))) + ((1e4 - 1) * Square(Narrow(p))));
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 1500) with { Metric = metric, Chains = 2, MaxRuns = 1 });

        Assert.InRange(fit.Nuts[0].MetricRank, 2, 4);
        Assert.InRange(fit.Nuts[0].MeanTreeDepth, 2, 5);
        Posterior.AssertMoments(0, 100, fit, state => state.Evaluate(Wide));
        Posterior.AssertMoments(0, 0.01, fit, state => state.Evaluate(Narrow));
        Posterior.AssertMoments(0, Math.Sqrt(2), fit, state => state.Evaluate(p => Standard(p)[0] - Standard(p)[2]));
    }

    [Fact]
    public void Independent_coordinates_keep_a_diagonal_metric()
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", Size, Constraint.Positive);
        model.LogPrior = p => Gamma.LogDensity(p[x], 5, Units);
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 100) with { Chains = 1, MaxRuns = 1 });
        Assert.StartsWith("diagonal metric", fit.Nuts[0].Description);
    }

    [Fact]
    public void The_search_for_a_start_takes_far_fewer_evaluations_than_there_are_dimensions()
    {
        const int Dimensions = 5000;
        double[] sds = [.. Enumerable.Range(0, Dimensions).Select(i => Units[i % Size])];
        var model = new Model();
        VectorParameter x = model.Vector("x", Dimensions);
        int evaluations = 0;
        model.LogPrior = p =>
        {
            evaluations++;
            return Normal.LogDensity(p[x], 1000, sds);
        };
        var density = new UnconstrainedDensity(model);
        double[] position = density.Start(new RandomStream(TestSeed.Value)), scales = density.ApproachBulk(position);

        Assert.InRange(evaluations, 1, Dimensions / 10);
        Assert.All(sds.Index(), sd => Assert.InRange(scales[sd.Index] / sd.Item, 0.5, 2));
        Assert.InRange(Sd(((RealVector)position - 1000) / sds).Value, 0.5, 2);
        Assert.InRange(Max(Abs(((RealVector)position - 1000) / sds)).Value, 0, 7);
    }
}
