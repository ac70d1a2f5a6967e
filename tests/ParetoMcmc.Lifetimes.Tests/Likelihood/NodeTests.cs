using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>The nodes that stand for many rows, against the rows.</summary>
public class NodeTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(16)]
    [InlineData(32)]
    public void A_rule_keeps_the_sums_of_polynomials(int order)
    {
        var random = new RandomStream(TestSeed.Value);
        double[] points = [-1, 1, .. Enumerable.Range(0, 500).Select(_ => Math.Tanh(random.Normal(0.5, 0.3)))];
        double[] weights = Array.ConvertAll(points, _ => 1.0 + random.Index(9));
        GaussRule all = new(points, weights), finest = GaussRule.Of(points, weights, 35);
        GaussRule open = finest.Reduced(order), closed = finest.WithEnds(order);
        static double Sum(GaussRule rule, int degree) => rule.Nodes.Zip(rule.Weights, (t, weight) => weight * Math.Cos(degree * Math.Acos(t))).Sum();

        Assert.Equal((order, order, -1, 1), (open.Nodes.Length, closed.Nodes.Length, closed.Nodes[0], closed.Nodes[^1]));
        Assert.All(Enumerable.Range(0, 2 * order), degree => Assert.Equal(Sum(all, degree), Sum(open, degree), 1e-8));
        Assert.All(Enumerable.Range(0, (2 * order) - 2), degree => Assert.Equal(Sum(all, degree), Sum(closed, degree), 1e-8));
    }

    [Theory]
    [InlineData("weibull", false)]
    [InlineData("weibull", true)]
    [InlineData("lognormal", false)]
    [InlineData("burr", false)]
    [InlineData("lomax", false)]
    [InlineData("gpd", false)]
    [InlineData("pareto-upper-limit", false)]
    [InlineData("weibull-3", false)]
    [InlineData("lognormal-pareto", false)]
    [InlineData("bare", true)]
    public void Nodes_keep_the_likelihood_and_its_gradient_near_and_far(string name, bool grouped)
    {
        const int Rows = 9000;
        var random = new RandomStream(TestSeed.Value);
        Distribution life = name switch
        {
            "gpd" => Member(name, -0.3, 3),
            "pareto-upper-limit" or "lomax" => Member(name, 1.3, 3, 50),
            _ => Member("burr", 1.5, 3, 2.5),
        };
        var site = new Covariate("site", [.. Enumerable.Range(0, Rows).Select(row => (double)(row % 2))]);
        Problem problem = Pose(name, new(Enumerable.Range(0, Rows).Select(row => Watch(life, row, random))) { Covariates = [site] });
        problem = name == "bare" ? problem with { Family = new BareCopy(FamilyNamed("log-logistic")) } : problem;
        LifetimeModel built = LifetimeModel.Build(problem with { Group = grouped ? "site" : null });
        Assert.True(built.Shortcut!.IsTaken);

        var density = new UnconstrainedDensity(built.Model);
        double[] centre = density.Start(random), scales = density.ApproachBulk(centre), gradient = new double[centre.Length];
        foreach (double reach in (double[])[0, 1, 3, 10, 30, 100])
        {
            double[] position = [.. centre.Zip(scales, (at, scale) => at + (reach * Math.Min(scale, 0.03) * random.Normal()))];
            double value = density.LogLikelihood(position, gradient), expected = OfRows(built, density.State);
            Assert.Equal(expected, value, RowShortcut.Tolerance + (double.IsFinite(expected) ? 1e-13 * Math.Abs(expected) : 0));
            Assert.Equal(value, density.LogLikelihood(position), 1e-9 + (double.IsFinite(value) ? 1e-14 * Math.Abs(value) : 0));
            Assert.All(EachRow(built, density.State).Zip(Pointwise(density.State)), each =>
                Assert.Equal(each.First, each.Second, 1e-9 * (double.IsFinite(each.First) ? 1 + Math.Abs(each.First) : 0)));
            if (reach == 1)
            {
                double At(double step)
                {
                    density.MoveTo([position[0] + step, .. position[1..]]);
                    return OfRows(built, density.State);
                }

                Assert.Equal((At(1e-5) - At(-1e-5)) / 2e-5, gradient[0], 1e-3 * (1 + Math.Abs(gradient[0])));
            }
        }
    }

    [Fact]
    public void A_very_large_shape_and_an_impossible_row_are_followed()
    {
        var random = new RandomStream(TestSeed.Value);
        Sample sample = new(Enumerable.Range(0, 9000).Select(_ => Observation.Failed(Member("weibull", 2, 1).Draw(random))));
        LifetimeModel steep = LifetimeModel.Build(Pose("log-logistic", sample)), bounded = LifetimeModel.Build(Pose("gpd", sample));
        foreach (double shape in (double[])[20, 300, 1e4])
        {
            State state = StateAt(steep.Model, shape, 0.8);
            Assert.Equal(OfRows(steep, state), state.Evaluate(steep.Model.LogLikelihood), RowShortcut.Tolerance);
        }

        // The support ends just beyond the largest value, and then just short of it.
        double largest = sample.Rows.Max(row => row.Lower);
        State inside = StateAt(bounded.Model, 0.5 * largest * (1 + 1e-6), -0.5), outside = StateAt(bounded.Model, 0.5 * largest * (1 - 1e-9), -0.5);
        Assert.Equal(OfRows(bounded, inside), inside.Evaluate(bounded.Model.LogLikelihood), RowShortcut.Tolerance);
        Assert.Equal(double.NegativeInfinity, outside.Evaluate(bounded.Model.LogLikelihood));
        Assert.Single(Pointwise(outside), double.IsNegativeInfinity);
    }

    [Fact]
    public void Values_on_the_whole_line_have_nodes_too()
    {
        var random = new RandomStream(TestSeed.Value);
        Sample sample = Sample.OnRealLine(Enumerable.Range(0, 5000).Select(row =>
        {
            double value = -3 - (2 * Math.Log(random.Exponential())), end = random.Normal(0, 3);
            return value < end ? Observation.Failed(value) : Observation.Outlived(end);
        }));
        LifetimeModel built = LifetimeModel.Build(Pose("gev", sample));
        Assert.True(built.Shortcut!.IsTaken);
        State state = LikelihoodAudit.PlausibleState(built.Model)!;
        Assert.Equal(OfRows(built, state), state.Evaluate(built.Model.LogLikelihood), RowShortcut.Tolerance);
    }

    [Theory]
    [InlineData("weibull")]
    [InlineData("pareto")]
    public void Ceilings_become_nodes_of_their_own(string name)
    {
        var random = new RandomStream(TestSeed.Value);
        Distribution life = Member(name, 1.5, 3);
        Sample sample = new(Enumerable.Range(0, 4000).Select(row =>
        {
            double from = row % 2 == 0 ? random.Uniform(0, 0.3) : 0, to = random.Uniform(0.6, 0.99);
            return Observation.Failed(life.Quantile(random.Uniform(from, to))) with
            {
                Entry = from == 0 ? 0 : life.Quantile(from),
                Ceiling = life.Quantile(to),
            };
        }));
        LifetimeModel built = LifetimeModel.Build(Pose(name, sample), Purpose.Likelihood);
        Assert.True(built.Shortcut!.IsTaken);
        Assert.All((State[])[StateAt(built.Model, 1.5, 2.99), StateAt(built.Model, 0.7, 2)], state =>
            Assert.Equal(OfRows(built, state), state.Evaluate(built.Model.LogLikelihood), RowShortcut.Tolerance));
    }

    [Fact]
    public void The_family_is_called_for_few_nodes_however_many_rows_there_are()
    {
        var family = new Spiked(double.NaN);
        LifetimeModel built = LifetimeModel.Build(new Problem { Family = family, Sample = Exponentials(30_000) });
        int before = family.Calls;
        StateAt(built.Model, 1.0).Evaluate(built.Model.LogLikelihood);
        Assert.InRange(family.Calls - before, 8, 48);

        before = family.Calls;
        Pointwise(StateAt(built.Model, 1.0));
        Assert.InRange(family.Calls - before, 100, 2000);
    }

    [Fact]
    public void A_spike_that_no_node_can_see_is_caught_and_the_run_is_made_from_the_rows()
    {
        (Problem problem, Action plant, double scale) = WithSpike();
        LifetimeModel built = LifetimeModel.Build(problem, Purpose.Likelihood);
        plant();
        State state = StateAt(built.Model, 3.0);
        Assert.True(Math.Abs(state.Evaluate(built.Model.LogLikelihood) - OfRows(built, state)) > 100);

        // Under a flat prior the scale is inverse gamma, with a mean of n / (n - 2) times the maximum.
        QuantitySummary drawn = Run(built.Model, Kernel.Slice, 300).Summarize()["scale"];
        Assert.False(built.Shortcut!.IsTaken);
        Assert.Equal(EachRow(built, state), Pointwise(state));
        Assert.Equal(scale * 300 / 298, drawn.Mean, 5 * drawn.McseMean);
    }

    [Fact]
    public void The_same_spike_is_caught_at_a_maximum_and_when_a_model_is_built()
    {
        (Problem problem, Action plant, double scale) = WithSpike();
        var target = new LikelihoodTarget(problem, CancellationToken.None);
        bool Holds() => target.ShortcutHolds(new(target.Surface, [target.Surface.Start(0)]));
        Assert.True(Holds());
        plant();
        Assert.False(Holds());
        Assert.Equal(scale, MaximumLikelihood.Fit(problem)["scale"].Value, 1e-6);
    }

    [Theory]
    [InlineData("weibull", 60, false)]
    [InlineData("lognormal", 3000, false)]
    [InlineData("burr", 60, true)]
    [InlineData("gamma", 60, false)]
    public void Points_in_lanes_have_the_densities_of_single_points(string name, int rows, bool withCovariate)
    {
        var random = new RandomStream(TestSeed.Value);
        var load = new Covariate("load", [.. Enumerable.Range(0, rows).Select(_ => random.Normal())]);
        Sample sample = Simulate(rows, _ => Member("weibull", 1.5, 3), random, load);
        Model model = LifetimeModel.Build(Pose(name, sample) with { ScaleCovariates = withCovariate ? ["load"] : [] }).Model;
        var density = new UnconstrainedDensity(model);
        double[] centre = density.Start(random), scales = density.ApproachBulk(centre), values = new double[16];
        State[] states = Array.ConvertAll(values, _ => new State(model));
        foreach (State state in states)
        {
            density.MoveTo([.. centre.Zip(scales, (at, scale) => at + (scale * random.Normal()))]);
            density.State.CopyTo(state);
        }

        model.BatchLogLikelihood!(new(states), values);
        Assert.InRange(values.Count(double.IsNaN), 0, 8);
        Assert.All(states.Zip(values).Where(each => !double.IsNaN(each.Second)), each =>
            Assert.Equal(each.First.Evaluate(model.LogLikelihood), each.Second, 1e-8));
        if (!withCovariate)
        {
            model.BatchLogPrior!(new(states), values);
            Assert.All(states.Zip(values), each => Assert.Equal(each.First.Evaluate(model.LogPrior), each.Second, 1e-12));
        }
    }

    private static double OfRows(LifetimeModel built, State state) =>
        EachRow(built, state).Zip(built.Problem.Sample.Rows, (each, row) => each * row.Count).Chunk(100).Sum(chunk => chunk.Sum());

    private static double[] EachRow(LifetimeModel built, State state)
    {
        double[] terms = new double[built.Model.Pointwise!.Rows];
        ((UnivariateLifetimes)built.Lifetimes!).Pointwise(state, terms);
        return terms;
    }

    /// <summary>Every kind of row, with entries and counts, and with times that are all different.</summary>
    private static Observation Watch(Distribution life, int row, RandomStream random)
    {
        double entry = row % 3 == 0 ? life.Quantile(random.Uniform(0, 0.3)) : 0, time = life.Draw(random, entry);
        double early = life.Quantile(random.Uniform(0.3, 0.5)), late = life.Quantile(random.Uniform(0.55, 0.99));
        Observation seen = (row % 5, early > time, time > late) switch
        {
            (0, _, _) or (1, _, false) => Observation.Failed(time),
            (_, _, true) => Observation.Outlived(late),
            (_, true, _) => Observation.FailedBefore(early),
            _ => new(early, late),
        };
        return seen with { Entry = entry, Count = row % 7 == 6 ? 3 : 1 };
    }

    private static Sample Exponentials(int rows)
    {
        var random = new RandomStream(TestSeed.Value);
        return new(Enumerable.Range(0, rows).Select(_ => Observation.Failed(random.Exponential())));
    }

    /// <summary>The spike makes the exposure five times as large, and so the maximum, which is returned.</summary>
    private static (Problem Problem, Action Plant, double Scale) WithSpike()
    {
        Sample sample = Exponentials(300);
        double[] times = [.. sample.Rows.Select(row => row.Lower).Order()];
        var family = new Spiked(times[111]);
        return (new() { Family = family, Sample = sample }, () => family.Extra = 4 * times.Sum(), 5 * times.Average());
    }

    /// <summary>An exponential in which one time alone has more exposure.</summary>
    private sealed class Spiked(double at) : Family("spiked", "exp(-x/scale)", FamilyParameter.Scale())
    {
        public double Extra { get; set; }

        public int Calls { get; private set; }

        public override Real LogDensity(Time time, FamilyValues values)
        {
            Calls++;
            return -values.Log(0) - ((time.Value + (time.Value == at ? Extra : 0)) / values[0]);
        }

        public override Real LogSurvival(Time time, FamilyValues values) => -time.Value / values[0];
    }
}
