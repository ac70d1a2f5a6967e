using static ParetoMcmc.Engine.Tests.SyntheticDraws;

namespace ParetoMcmc.Engine.Tests;

public class ConvergenceTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_stuck_chain_is_named_wherever_it_sticks(double value)
    {
        double[] column = Autoregressive(0, 4000);
        Array.Fill(column, value, 2000, 1000);
        AssertWarns(Of(column), "stuck at one value of x (chain 3)");
    }

    [Fact]
    public void Chains_that_differ_in_place_or_in_spread_disagree()
    {
        double[] column = Autoregressive(0, 4000);
        AssertWarns(Of([.. column.Select((value, i) => i < 1000 ? value + 1 : value)]), "disagree about x");
        AssertWarns(Of([.. column.Select((value, i) => i < 1000 ? value * 3 : value)]), "disagree about x");
    }

    [Fact]
    public void A_stranded_chain_is_named()
    {
        double[] column = Autoregressive(0, 4000);
        AssertWarns(Of([.. column.Select((value, i) => i / 1000 == 2 ? value + 20 : value)]), "Chain 3 is stranded");
        AssertWarns(Of([.. column.Select((value, i) => i / 1000 == 1 ? value * 3 : value)]), "Chain 2 is stranded");
        AssertWarns(Of([.. column.Select((value, i) => i / 1000 == 3 ? value / 10 : value)]), "Chain 4 is stranded");

        Draws split = Of([.. column.Select((value, i) => (value / 1e4) + (i < 2000 ? 10 : 30))]);
        AssertWarns(split, "The median of x is 10 in chain 1, 10 in chain 2, 30 in chain 3, 30 in chain 4.");
    }

    [Fact]
    public void A_single_drifting_chain_disagrees_with_itself() =>
        AssertWarns(Of([.. Autoregressive(0, 4000).Select((value, i) => value + (i / 2000.0))], chains: 1), "disagree about x");

    [Fact]
    public void Slow_chains_and_short_chains_warn()
    {
        AssertWarns(Of(Autoregressive(0.99, 4000)), "converged");
        AssertWarns(Of([.. Enumerable.Range(0, 100).Select(i => i % 5.0)], chains: 1), "too few effective draws of x");
        AssertWarns(Of([1, 2, 3, 4]), "too few to tell");
    }

    [Fact]
    public void Draws_that_are_not_numbers_give_no_figures()
    {
        double[] column = Autoregressive(0, 4000);
        column[17] = double.NaN;
        AssertWarns(Of(column), "not numbers");
        Assert.True(double.IsNaN(Of(column).Summarize()["x"].Median));
    }

    [Fact]
    public void Constants_atoms_and_rare_events_raise_no_alarm()
    {
        Func<RandomStream, double>[] harmless =
        [
            _ => 0.1,
            _ => double.PositiveInfinity,
            random => Math.Min(1, 0.5 + (2 * random.Uniform())),
            random => Math.Min(1, 0.5 + (30 * random.Uniform())),
            random => random.Bernoulli(0.0002) ? 1 : 0,
            random => random.Bernoulli(0.9998) ? 1 : 0,
            random => random.Bernoulli(0.5) ? 1 : 0,
            random => random.Poisson(3),
        ];
        Assert.All(harmless, draw => Assert.Empty(Independent(draw).Summarize(new SummaryOptions { Linex = 0.1 }).Warnings));
    }

    [Fact]
    public void A_sampled_parameter_that_never_moves_is_stuck_but_a_fixed_one_is_not()
    {
        var model = new Model();
        Parameter x = model.Scalar("x"), held = model.Scalar("held", Constraint.Fixed(2));
        model.LogPrior = p => -p[x] * p[x];
        model.Derive("twice_held", (state, _) => 2 * state[held]);
        Assert.True(Sampler.Run(model, Posterior.Options()).Summarize().Converged);
        model.Conditional((state, _) => state[x] = 0.5, x);
        Assert.Contains("x (every chain)", Assert.Single(Sampler.Run(model, Posterior.Options()).Summarize().Warnings));
    }

    [Fact]
    public void A_kernels_warning_counts_against_convergence()
    {
        Summary summary = Summaries.Summarize(Independent(random => random.Normal()), null, _ => Tails.Unknown, null, new(["diverged"], []));
        Assert.Equal(["diverged"], summary.Warnings);
        Assert.False(summary.Converged);
    }

    private static void AssertWarns(Draws draws, string phrase)
    {
        Summary summary = draws.Summarize();
        Assert.False(summary.Converged);
        Assert.Contains(phrase, summary.Warnings[0]);
    }
}
