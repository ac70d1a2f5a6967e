using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Tests.Records;

namespace ParetoMcmc.Tests;

/// <summary>Right truncation.</summary>
public sealed class CeilingTests
{
    private static readonly (double Time, double Ceiling)[] Seen = [(1, 9), (1.5, 4), (2, 12), (2.5, 5), (3, 20), (4, 9), (6, 15), (9, 30)];
    private static readonly Dataset Data = Read("time,cut " + string.Join(' ', Seen.Select(row => $"{row.Time},{row.Ceiling}")), "ceiling=cut");

    public static TheoryData<string> Families => [.. Family.BuiltIn.Select(family => family.Name), "gamma"];

    [Fact]
    public void The_posterior_is_that_of_each_density_over_the_chance_of_being_seen()
    {
        // The prior is uniform(1, 30).
        double[] scales = [.. Enumerable.Range(0, 2900).Select(step => 1.005 + (0.01 * step))];
        double[] weights = Array.ConvertAll(
            scales, scale => Math.Exp(Seen.Sum(row => (-row.Time / scale) - Math.Log(scale * (1 - Math.Exp(-row.Ceiling / scale))))));
        FitResult fit = Analysis.Fit(Data, Of("exponential") with { Priors = [Prior.Parse("scale ~ uniform(1, 30)")] }, Seeded);

        Assert.Equal(
            scales.Zip(weights, (scale, weight) => scale * weight).Sum() / weights.Sum(), fit["scale"].Mean, 5 * fit["scale"].Sampled!.McseMean);
    }

    [Fact]
    public void A_ceiling_combines_with_an_entry_a_threshold_and_censoring()
    {
        Dataset data = Read("lower,upper,entry,cut 3,3,2,8 4,6,,5 2,,,7 ,4,1.5,9 5,5,, 0.5,0.5,,2", "ceiling=cut");
        MleResult mle = Analysis.Mle(data, Of("gpd") with { Threshold = 1, Fixed = ProblemText.Values(["xi=0"]) });
        double scale = mle["scale"].Value;
        double Between(double from, double to) => Math.Log(Math.Exp(-from / scale) - Math.Exp(-to / scale));
        double Density(double time) => (-time / scale) - Math.Log(scale);

        double seen = Density(3) + Between(4, 5) + Between(2, 7) + Between(1.5, 4) + Density(5);
        double windows = Between(2, 8) + Between(1, 5) + Between(1, 7) + Between(1.5, 9) + Between(1, double.PositiveInfinity);
        Assert.Equal(seen - windows, mle.Maximum.LogLikelihood, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_family_fits_and_its_pointwise_terms_are_its_likelihood(string model)
    {
        var quick = new FitOptions { Sampler = Seeded.Sampler with { Chains = 1, Draws = 100, Warmup = 100 } };
        FitResult fit = Analysis.Fit(Data, Of(model), quick);
        var density = new UnconstrainedDensity(fit.Model.Model);
        double[] position = density.Start(new RandomStream(1)), terms = new double[Seen.Length];
        density.MoveTo(position);
        fit.Model.Model.Pointwise!.Evaluate(density.State, terms);

        Assert.Equal(density.LogLikelihood(position), terms.Sum(), 1e-8);
        Assert.Null(fit.ClosedForm);
        Assert.Contains(fit.Notes, note => note.Contains("above their ceilings", StringComparison.Ordinal));
    }

    [Fact]
    public void A_prior_that_only_the_unseen_units_would_have_tamed_is_refused()
    {
        Problem problem = Of("exponential") with { Priors = [Prior.Parse("scale ~ jeffreys")] };
        IsRefused("improper", () => Analysis.Fit(Data, problem, Seeded));
    }

    [Fact]
    public void What_cannot_allow_for_ceilings_refuses_them()
    {
        IsRefused("no closed form with ceilings", () => Analysis.Exact(Data, new()));
        IsRefused("ceilings", () => Analysis.Fit(Data, Of("pareto-random-censoring")));
        FitResult fit = Analysis.Fit(Data, Of("weibull"), Seeded);
        IsRefused("ceilings", () => PredictiveCheck.Of(fit.Model, fit.Fit!));
        IsRefused("ceilings", () => EmpiricalSurvival.Of(Data.Sample));
        IsRefused("beyond a ceiling", () => Data.Sample.OnTest(20));
        IsRefused("row 3, the value lies above its ceiling 4", () => Read("time,cut 1,2 5,4", "ceiling=cut"));
    }

    [Fact]
    public void A_ceiling_may_be_the_date_of_the_report()
    {
        Dataset data =
            Read("from,to,report 2020-01-01,2020-01-11,2020-02-01 2020-01-21,2020-01-25,2020-02-01", "start=from", "end=to", "ceiling=report");
        Assert.Equal([31.0, 11], data.Sample.Rows.Select(row => row.Ceiling));
    }

    [Fact]
    public void An_unused_column_of_ceilings_draws_a_warning() =>
        Assert.Contains("--column ceiling=ceiling", Assert.Single(Read("time,ceiling 1,5 2,7 3,4").Warnings));
}
