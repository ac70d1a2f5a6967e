using MathNet.Numerics;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.PaperChecks;
using Fit = ParetoMcmc.Engine.Fit;

namespace ParetoMcmc.Lifetimes.Tests;

public class OutlierModelTests
{
    /// <summary>A tight bulk and two far clusters. The 20 outliers may be the top cluster, or any 20 of both.</summary>
    private static readonly double[] ClusteredLogs =
        [.. Enumerable.Range(1, 100).Select(i => 0.005 * i), .. Enumerable.Range(0, 20).Select(i => 3 + (0.001 * i)),
            .. Enumerable.Range(0, 20).Select(i => 3.85 + (0.001 * i))];

    private static readonly Problem Clustered =
        new Problem { Model = "pareto-outliers", Sample = Failures(ClusteredLogs.Select(Math.Exp)), Outliers = 20 }.Holding("scale", 1);

    private static readonly Problem Small = new()
    {
        Model = "pareto-outliers",
        Sample = Sample.Progressive([new(1.1, 1, 0), new(1.3, 0, 0), new(1.8, 2, 1), new(2.5, 0, 0), new(6, 2, 0)]),
        Outliers = 2,
    };

    [Fact]
    public void Every_chain_crosses_between_two_modes_and_gives_each_its_mass()
    {
        double[] masses = Masses(ClusteredLogs, 20);
        double upperShare = masses[120..].Sum() / masses.Sum();
        Assert.InRange(upperShare, 0.1, 0.9);
        Assert.True(masses[110..120].Sum() < 1e-3 * masses.Sum(), "A valley parts the modes.");

        Fit fit = Run(Clustered.Asking("probability(outlier_factor > 21)"));
        fit.Summarize().HasMean("probability(outlier_factor > 21)", upperShare);
        Assert.Empty(fit.Warnings);
        for (int chain = 0; chain < fit.Draws.Chains; chain++)
        {
            double[] sides = fit.Draws.Chain("probability(outlier_factor > 21)", chain).ToArray();
            Assert.True(sides.Zip(sides.Skip(1)).Count(step => step.First != step.Second) > 100);
        }
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Metropolis)]
    public void A_kernel_without_the_jump_is_right_or_flagged(Kernel kernel)
    {
        double[] masses = Masses(ClusteredLogs, 20);
        Summary summary = Run(Clustered.Asking("probability(outlier_factor > 21)"), kernel).Summarize();
        if (summary.Converged)
        {
            summary.HasMean("probability(outlier_factor > 21)", masses[120..].Sum() / masses.Sum());
        }
    }

    [Fact]
    public void Chains_that_all_stay_in_one_mode_are_flagged()
    {
        Model model = LifetimeModel.Build(Clustered).Model;
        var factor = (Parameter)model.Variables.First(variable => variable.Name == "outlier_factor")!;
        model.ExtraMoves.Clear();
        model.Conditional((state, random) => state[factor] = Math.Exp(3 - (random.Exponential() / 30)), factor);
        Fit fit = Sampler.Run(model, new SamplerOptions { Draws = 500, Seed = TestSeed.Value, LooksBeyondChains = false });
        Assert.Contains(fit.Warnings, warning => warning.Contains("missed a mode", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Kernel.Auto)]
    [InlineData(Kernel.Slice)]
    public void An_unknown_number_and_each_failures_probability_match_quadrature(Kernel kernel)
    {
        double[] logs = [0.05, 0.1, 0.2, 0.25, 0.4, 0.6, 0.9, 1.7, 1.9, 2.4];
        double[][] masses = [.. Enumerable.Range(0, 5).Select(count => Masses(logs, count))];
        double all = masses.Sum(row => row.Sum());
        Problem problem = (Clustered with { Sample = Failures(logs.Select(Math.Exp)), Outliers = null }).Asking("outlier_probability");
        Summary summary = Run(problem, kernel).Summarize();
        summary.HasMean("outliers", masses.Select((row, count) => count * row.Sum()).Sum() / all);
        foreach (int rank in new[] { 4, 8, 10 })
        {
            summary.HasMean($"outlier_probability({rank})",
                masses.Select((row, count) => row.Take(rank).Select((mass, below) => mass * count / (logs.Length - below)).Sum()).Sum() / all);
        }
    }

    [Fact]
    public void The_jump_moves_the_scale_when_the_factor_is_fixed() =>
        Run(Small.Holding("outlier_factor", 3).Given("shape ~ gamma(4, 2)")).Summarize()
            .AgreesWith(Run(Small.Holding("outlier_factor", 3).Given("shape ~ gamma(4, 2)"), Kernel.Slice).Summarize());

    [Fact]
    public void Running_outliers_cannot_fail_before_their_scale()
    {
        // Of three units running at 2, two are outliers that are safe until 4. The third outlives 3 with probability 4/9.
        Problem problem = (Small with { Sample = Sample.Progressive([new(1.5, 0), new(2, 3)]) }).Holding("scale", 1)
            .Holding("outlier_factor", 4).Given("shape ~ uniform(1.99999, 2.00001)");
        string[] events = ["probability(survivor > 3)", "probability(survivor > 8)", "probability(failure(3) > 3)",
            "probability(failure(3) > 5)", "probability(failure(5) < 8)"];
        double[] expected = [(2 + (4.0 / 9)) / 3, ((2.0 / 4) + (1.0 / 16)) / 3, 4.0 / 9, 0.16 * 0.64 * 0.64, 0.75 * 0.75 * 15 / 16];
        Summary summary = Run(problem.Asking(events)).Summarize();
        Assert.All(events.Zip(expected), each => summary.HasMean(each.First, each.Second));
    }

    [Fact]
    public void A_thousand_units_with_fifty_outliers_recover_the_truth()
    {
        var random = new RandomStream(TestSeed.Value, 32);
        var sample = new Sample(Enumerable.Range(0, 1000)
            .Select(unit => (Life: (unit < 50 ? 15 : 3) * Math.Exp(random.Exponential() / 2), End: 3 * Math.Exp(random.Exponential() * 4)))
            .Select(unit => unit.Life < unit.End ? Observation.Failed(unit.Life) : Observation.Outlived(unit.End)));
        Summary summary = Run(Small with { Sample = sample, Outliers = 50 }, draws: 500).Summarize();
        foreach ((string name, double truth) in new[] { ("shape", 2.0), ("outlier_factor", 5) })
        {
            Assert.InRange(truth, summary[name].Mean - (5 * summary[name].Sd), summary[name].Mean + (5 * summary[name].Sd));
        }

        Assert.True(summary["outlier_factor"].Sd < 1);
    }

    [Theory]
    [InlineData("pareto-outliers")]
    [InlineData("pareto-outliers-published")]
    public void A_transition_allocates_nothing(string name) => AllocatesNothing(Small with { Model = name }, 1.5, 1, 1.2, 0.3);

    [Fact]
    public void The_published_posterior_is_refused_exactly_where_a_rate_is_not_positive()
    {
        // With one outlier among three failures, the least rate is the prior's 0.5 plus log(2 * 4 * 8 / factor).
        Problem problem = (Small with { Model = "pareto-outliers-published", Sample = Failures(2, 4, 8), Outliers = 1 }).Holding("scale", 1);
        Assert.Contains(LifetimeModel.Build(problem).Problem.Priors,
            prior => prior.Text.StartsWith("outlier_factor ~ log_uniform(1, 3.16", StringComparison.Ordinal));
        LifetimeModel.Build(problem.Given("shape ~ gamma(2, 0.5)", "outlier_factor ~ log_uniform(1, 105)"));
        problem.Given("shape ~ gamma(2, 0.5)", "outlier_factor ~ log_uniform(1, 106)").IsRefused("B5");
        problem.Given("outlier_factor ~ lognormal(1, 1)").IsRefused("B5");
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused_with_the_cause()
    {
        (Small with { Outliers = 0 }).IsRefused("alone counts 1");
        (Small with { Outliers = 7 }).IsRefused("room for 6");
        (Small with { Outliers = 11 }).IsRefused("10 units");
        Small.Given("outlier_factor ~ jeffreys").IsRefused("proper prior");
        (Small with { Sample = Failures(1, 5), Outliers = 1 }).IsRefused("its own scale");
        (Small with { Sample = Sample.Progressive([new(1, 4)]), Outliers = 1 }).IsRefused("too few failures");
        (Small with { Sample = Sample.LifeTest([2, 3], 6, firstRank: 2) }).IsRefused("no exact time");
        (Small with { Threshold = 1 }).IsRefused("no threshold");
        (Small with { Outliers = null }).Given("outliers ~ jeffreys").IsRefused("no finite value at 0");
        (Small with { Model = "pareto-outliers-published", Outliers = null }).IsRefused("--outliers");
        (Small with { Model = "pareto-outliers-published", Sample = Sample.Progressive([new(1, 1), new(2, 3)]) }).IsRefused("removed_outliers");
        (Small with { Model = "pareto-outliers-published" }).Asking("survivor").IsRefused("not the probability of an experiment");
        (Small with { Sample = Sample.Progressive([new(1, 100_000), new(2, 3)]), Outliers = 500 }).IsRefused("over the limit");
        Small.Asking("outlier_probability(6)").IsRefused("from 1 to 5");
    }

    /// <summary>
    /// For a complete sample with scale 1 under the default priors, the posterior mass of each stretch of the cut: entry i has i
    /// failures below it. The shape integrates out to (Σ logs - count · cut)^-n, and the cut by Gauss-Legendre quadrature.
    /// </summary>
    private static double[] Masses(double[] logs, int count)
    {
        double[] edges = [0, .. logs, Math.Log(100)];
        double total = logs.Sum();
        return [.. Enumerable.Range(0, logs.Length + 1).Select(below => SpecialFunctions.Binomial(logs.Length - below, count) is var sets and > 0
            ? sets / SpecialFunctions.Binomial(logs.Length, count) * Integrate.GaussLegendre(cut => Math.Pow(1 - (count * cut / total), -logs.Length),
                edges[below], edges[below + 1], 64)
            : 0)];
    }
}
