using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.PaperChecks;

namespace ParetoMcmc.Lifetimes.Tests;

public class BivariateModelTests
{
    private const string AnyCensoring = "bivariate-pareto-any-censoring";

    private static readonly Problem SixKinds = new()
    {
        Model = "bivariate-pareto",
        Pairs = [new(2.1, true, 3, true, 5), new(5, true, 2.2, true, 3), new(2.6, true, 2.6, true, 4),
            new(2.3, true, 4, false, 2), new(6, false, 3.3, true), new(2.5, false, 2.5, false, 3)],
    };

    private static readonly Problem Ragged = new()
    {
        Model = AnyCensoring,
        Pairs = [.. SixKinds.Pairs, new(4, true, 3, false, 2), new(1.5, false, 2.8, true), new(1.9, false, 7, false)],
    };

    [Fact]
    public void Each_pairs_likelihood_is_a_derivative_of_the_joint_survival()
    {
        static double Survival(double x, double y) =>
            Math.Pow(Math.Max(x / 2, 1), -0.7) * Math.Pow(Math.Max(y / 2, 1), -1.3) * Math.Pow(Math.Max(Math.Max(x, y) / 2, 1), -0.4);
        const double Step = 1e-4;
        foreach ((Pair pair, double row) in Ragged.Pairs.Zip(Pointwise(Ragged, 0.7, 1.3, 0.4, 2)))
        {
            double Across(double y) => pair.Failed1 ? Survival(pair.Time1 - Step, y) - Survival(pair.Time1 + Step, y) : Survival(pair.Time1, y);
            double box = pair.Failed2 ? Across(pair.Time2 - Step) - Across(pair.Time2 + Step) : Across(pair.Time2);
            int failures = pair.Time1 == pair.Time2 && pair.Failed1 ? 1 : (pair.Failed1 ? 1 : 0) + (pair.Failed2 ? 1 : 0);
            Assert.Equal(Math.Log(box / Math.Pow(2 * Step, failures)), row, 1e-3);
        }
    }

    [Fact]
    public void The_rows_add_up_to_the_likelihood()
    {
        PointwiseAddsUp(SixKinds, 0.7, 1.3, 0.4, 0.2, 2);
        PointwiseAddsUp(Ragged, 0.7, 1.3, 0.4, 2);
    }

    [Fact]
    public void The_likelihood_in_batches_is_the_same() => Assert.All([SixKinds, Ragged, SixKinds.Holding("scale", 2)], problem =>
    {
        Model model = LifetimeModel.Build(problem).Model;
        var random = new RandomStream(TestSeed.Value);
        UnconstrainedDensity[] points = [.. Enumerable.Range(0, 8).Select(_ => new UnconstrainedDensity(model))];
        Array.ForEach(points, point => point.Start(random));
        double[] batched = new double[points.Length];

        model.BatchLogLikelihood!(new([.. points.Select(point => point.State)]), batched);

        Typing.AssertNear(points.Select(point => point.State.Evaluate(model.LogLikelihood)), batched, 1e-12);
    });

    [Fact]
    public void A_failure_below_the_scale_is_impossible_also_in_a_row_left_out()
    {
        double[] rows = Pointwise(Ragged with { Pairs = [Ragged.Pairs[0] with { Count = 0 }, .. Ragged.Pairs.Skip(1)] }, 0.7, 1.3, 0.4, 2.15);
        Assert.Equal([0], Enumerable.Range(0, rows.Length).Where(row => double.IsNegativeInfinity(rows[row])));
    }

    [Fact]
    public void Gibbs_and_slice_agree_with_an_unknown_scale()
    {
        Problem[] problems = [SixKinds, Ragged, SixKinds.Given("shape2 ~ lognormal(0, 1)", "shape1, scale ~ power_gamma(2, 3, 100, 2.5)"),
            SixKinds.Holding("shape1", 1)];
        Assert.All(problems, problem => Run(problem).Summarize().AgreesWith(Run(problem, Kernel.Slice).Summarize()));
    }

    [Fact]
    public void The_quantities_match_simulated_pairs()
    {
        LifetimeModel built = LifetimeModel.Build(
            SixKinds.Asking("joint_survival(2.5, 3)", "prob_first_fails_first", "prob_second_fails_first", "prob_tie"));
        var random = new RandomStream(TestSeed.Value, 33);
        double Shock(double shape) => 2 * Math.Exp(random.Exponential() / shape);
        (double X, double Y)[] pairs =
            [.. Enumerable.Range(0, 40_000).Select(_ => Shock(0.4)).Select(common => (Math.Min(common, Shock(0.7)), Math.Min(common, Shock(1.3))))];
        Func<(double X, double Y), bool>[] events = [pair => pair is { X: > 2.5, Y: > 3 }, pair => pair.X < pair.Y,
            pair => pair.X > pair.Y, pair => pair.X == pair.Y];
        State state = StateOf(built.Model, 0.7, 1.3, 0.4, 0.2, 2);
        Assert.All(built.Problem.Quantities.Zip(events), each =>
            Assert.Equal(
                (double)pairs.Count(each.Second) / pairs.Length, built.Quantities[each.First.Text].Value!(state), 5 * 0.5 / Math.Sqrt(pairs.Length)));
    }

    [Fact]
    public void The_default_priors_do_not_depend_on_the_units()
    {
        Summary plain = Run(SixKinds).Summarize();
        Summary large = Run(SixKinds with { Pairs = [.. SixKinds.Pairs.Select(pair => pair with { Time1 = 1e9 * pair.Time1, Time2 = 1e9 * pair.Time2 })] }).Summarize();
        foreach ((string name, double factor) in new[] { ("shape1", 1), ("censoring_rate", 1e9), ("scale", 1e-9) })
        {
            Assert.Equal(plain[name].Mean, factor * large[name].Mean, 5 * Math.Sqrt(2) * plain[name].McseMean);
        }
    }

    [Fact]
    public void Without_a_common_shock_the_members_are_independent_gammas() =>
        Run((SixKinds with { Pairs = [.. SixKinds.Pairs.Take(2)] }).Holding("shape_common", 0).Holding("scale", 2)).Summarize()
            .HasMean("shape1", 8.5 / (0.001 + (5 * Math.Log(1.05)) + (3 * Math.Log(2.5))));

    [Fact]
    public void A_transition_allocates_nothing() => AllocatesNothing(SixKinds, 0.7, 1.3, 0.4, 0.2, 2);

    [Fact]
    public void What_cannot_be_fitted_is_refused_with_the_cause()
    {
        Problem untied = SixKinds with { Pairs = [.. SixKinds.Pairs.Take(2)] };
        Assert.True(Run(untied).Summarize().Converged);
        untied.Given("shape_common ~ jeffreys").IsRefused("no ties");
        untied.Given("censoring_rate ~ jeffreys").IsRefused("no censored pairs");
        (Ragged with { Model = "bivariate-pareto" }).IsRefused("row 7");
        SixKinds.Holding("scale", 2.2).IsRefused("2.1 (row 1)");
        SixKinds.Holding("shape_common", 0).IsRefused("ties");
        (SixKinds with { Pairs = [] }).IsRefused("time1");
        (SixKinds with { Pairs = [new(0, true, 2, true)] }).IsRefused("positive");
        SixKinds.Asking("survival(3)").IsRefused("joint_survival");
    }
}
