using Gamma = MathNet.Numerics.Distributions.Gamma;

namespace ParetoMcmc.Engine.Tests;

/// <summary>The posterior here is gamma(8, 5.5), whose SD is 0.514.</summary>
public class CheckTests
{
    private const double Mean = 8 / 5.5;

    private static readonly CheckOptions Quick = new() { Sampler = Posterior.Options(draws: 1000), Tolerance = 0.05, MaxDraws = 16_000 };

    [Fact]
    public void Every_statistic_agrees_with_its_true_value_and_not_with_a_wrong_one()
    {
        Claim[] right =
        [
            new(Statistic.Mean("rate"), Mean),
            new(Statistic.Sd("rate"), Math.Sqrt(8) / 5.5),
            new(Statistic.Median("rate"), Gamma.InvCDF(8, 5.5, 0.5)),
            new(Statistic.Quantile("rate", 0.975), Gamma.InvCDF(8, 5.5, 0.975)),
            new(Statistic.Linex("rate", 2), 4 * Math.Log(7.5 / 5.5)),
            new(Statistic.HpdLower("rate", 0.95), 0.540703),
            new(Statistic.HpdUpper("rate", 0.95), 2.478459),
        ];
        IReadOnlyList<ClaimResult> results = Check.Claims(
            Rate(), [.. right, .. right.Select(claim => claim with { Value = claim.Value + 0.25 })], Quick);
        Assert.All(results.Take(right.Length), result => Assert.Equal(Verdict.Agrees, result.Verdict));
        Assert.All(results.Skip(right.Length), result => Assert.Equal(Verdict.Disagrees, result.Verdict));
        Assert.All(results.Skip(right.Length), result => Assert.Equal(0.25, result.Gap, 5 * result.Mcse));
    }

    [Fact]
    public void The_digits_given_are_allowed_for()
    {
        Assert.Equal(Verdict.Agrees, Judge(new(Statistic.Mean("rate"), 1.5, Rounding: 0.05)).Verdict);
        Assert.Equal(Verdict.Disagrees, Judge(new(Statistic.Mean("rate"), 1.5, Rounding: 0.0005)).Verdict);
    }

    [Fact]
    public void A_gross_error_is_settled_at_once_and_a_fine_one_takes_longer()
    {
        Assert.Equal(4000, Judge(new(Statistic.Mean("rate"), 2)).Draws);
        ClaimResult fine = Judge(new(Statistic.Mean("rate"), Mean + 0.01), Quick with { Tolerance = 0.01, MaxDraws = 64_000 });
        Assert.Equal(Verdict.Disagrees, fine.Verdict);
        Assert.True(fine.Draws > 4000);
    }

    [Fact]
    public void Stopping_early_keeps_the_error_rate()
    {
        // A true claim, looked at three times under a loose error rate. Without the sharing out, over a third would be rejected.
        const int Runs = 200;
        int rejected = Enumerable.Range(0, Runs).Count(run => Judge(new(Statistic.Mean("rate"), Mean), new CheckOptions
        {
            Sampler = Posterior.Options(draws: 250) with { Seed = (Runs * TestSeed.Value) + run, Warmup = 1 },
            MaxDraws = 1001,
            ErrorRate = 0.15,
        }).Verdict == Verdict.Disagrees);
        Assert.InRange(rejected, 1, (0.15 * Runs) + (5 * Math.Sqrt(Runs * 0.15 * 0.85)));
    }

    [Fact]
    public void Too_few_draws_and_unconverged_chains_decide_nothing()
    {
        Assert.Equal(Verdict.Undecided, Judge(new(Statistic.Mean("rate"), Mean), Quick with { MaxDraws = 1000 }).Verdict);
        var stuck = new Model();
        Parameter x = stuck.Scalar("x");
        stuck.LogPrior = p => -p[x] * p[x];
        stuck.Conditional((state, _) => state[x] = 3, x);
        ClaimResult result = Check.Claims(stuck, [new(Statistic.Mean("x"), 0)], Quick with { MaxDraws = 1000 })[0];
        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.Contains("stuck", result.Note);
    }

    [Fact]
    public void Infinite_means_heavy_tails_atoms_and_rare_events_get_sound_verdicts()
    {
        Model model = Rate();
        model.Derive("known", (_, random) => 1 / random.Uniform(), new Tails { InfiniteMean = true });
        model.Derive("unknown", (_, random) => Math.Pow(random.Uniform(), -1.5));
        model.Derive("capped", (_, random) => Math.Min(1, 4 * random.Uniform()));
        model.Derive("rare", (_, random) => random.Bernoulli(1e-11) ? 1 : 0);
        (Claim Claim, Verdict Verdict)[] cases =
        [
            (new(Statistic.Mean("known"), 11), Verdict.Disagrees),
            (new(Statistic.Mean("known"), double.PositiveInfinity), Verdict.Agrees),
            (new(Statistic.Linex("known", -1), 11), Verdict.Disagrees),
            (new(Statistic.Median("known"), 2), Verdict.Agrees),
            (new(Statistic.Mean("unknown"), 11), Verdict.Undecided),
            (new(Statistic.Mean("unknown"), double.PositiveInfinity), Verdict.Undecided),
            (new(Statistic.Median("capped"), 1), Verdict.Agrees),
            (new(Statistic.Median("capped"), 0.99), Verdict.Disagrees),
            (new(Statistic.Mean("rare"), 1e-11), Verdict.Undecided),
            (new(Statistic.Mean("rare"), 0.1), Verdict.Disagrees),
            (new(Statistic.Quantile("rate", 1e-7), 0.2), Verdict.Undecided),
            (new(Statistic.Mean("rate"), double.NaN), Verdict.Disagrees),
        ];
        Assert.Equal(
            cases.Select(each => each.Verdict), Check.Claims(model, [.. cases.Select(each => each.Claim)], Quick).Select(result => result.Verdict));
    }

    [Fact]
    public void A_claim_about_nothing_is_refused() =>
        Assert.Contains("The model has rate", Assert.Throws<ModelException>(() => Judge(new(Statistic.Mean("shape"), 1))).Message);

    [Fact]
    public void A_formula_is_tried_from_the_smallest_data_set_up()
    {
        var options = new FormulaOptions { Sizes = [8, 1, 2, 4], DataSetsPerSize = 2, Check = Quick };
        FormulaResult<double[]> Try(Func<double[], double> formula) => Check.Formula(
            Statistic.Mean("rate"),
            formula,
            times => KnownModels.ExponentialRate(times.Length, times.Sum()),
            (size, random) => Enumerable.Range(0, size).Select(_ => random.Exponential()).ToArray(),
            options);

        FormulaResult<double[]> right = Try(times => (2 + times.Length) / (1 + times.Sum()));
        Assert.Equal((Verdict.Agrees, 8), (right.Verdict, right.Agreed));
        FormulaResult<double[]> wrong = Try(times => (2 + Math.Min(times.Length, 3)) / (1 + times.Sum()));
        Assert.Equal((Verdict.Disagrees, 4, 4), (wrong.Verdict, wrong.Agreed, wrong.Counterexample!.Data.Length));
    }

    private static Model Rate() => KnownModels.ExponentialRate(6, 4.5);

    private static ClaimResult Judge(Claim claim, CheckOptions? options = null) => Check.Claims(Rate(), [claim], options ?? Quick)[0];
}
