using ParetoMcmc.Descriptions;
using static ParetoMcmc.Tests.Records;

namespace ParetoMcmc.Tests;

/// <summary>Competing causes of failure.</summary>
public sealed class CauseTests
{
    private const string Lines = "time,mode 2,seal 3,wear 5,seal 7,wear 8, 9,wear 11,seal 12,wear 14,none 15,Wear";

    private static readonly Dataset Data = Read(Lines, "cause=mode");

    [Theory]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("pareto")]
    [InlineData("gamma")]
    public void Each_cause_has_the_maximum_that_it_has_alone_with_the_others_censored(string model)
    {
        MleResult both = Analysis.Mle(Data, Of(model, "survival(6)", "survival(6, cause=seal)", "survival(6, mode=wear)"));
        MleResult Alone(double[] failures) => Analysis.Mle(
            new Sample(Data.Sample.Rows.Select(row => failures.Contains(row.Lower) ? row : Observation.Outlived(row.Lower))),
            Of(model, "survival(6)"));
        MleResult seal = Alone([2, 5, 11]), wear = Alone([3, 7, 9, 12, 15]);

        Assert.Equal(seal.Maximum.LogLikelihood + wear.Maximum.LogLikelihood, both.Maximum.LogLikelihood, 1e-5);
        Assert.Equal(seal["survival(6)"].Value, both["survival(6, cause=seal)"].Value, 1e-4);
        Assert.Equal(wear["survival(6)"].Value, both["survival(6, mode=wear)"].Value, 1e-4);
        Assert.Equal(seal["survival(6)"].Value * wear["survival(6)"].Value, both["survival(6)"].Value, 1e-4);
    }

    [Fact]
    public void One_prior_covers_each_cause_and_the_unit_has_the_sum_of_their_hazards()
    {
        // The exposure is 86, so the rates are gamma(2 + 3, 96) and gamma(2 + 5, 96), and their sum is gamma(12, 96).
        Problem problem = Of("exponential", "hazard(1)", "mean_life") with { Priors = [Prior.Parse("scale ~ inverse_gamma(2, 10)")] };
        FitResult fit = Analysis.Fit(Data, problem, Seeded);

        foreach ((string name, double mean) in new[] { ("scale[seal]", 96.0 / 4), ("hazard(1)", 12.0 / 96), ("mean_life", 96.0 / 11) })
        {
            Assert.Equal(mean, fit[name].Mean, 5 * fit[name].Sampled!.McseMean);
        }
    }

    [Fact]
    public void A_failure_of_no_known_cause_counts_for_the_sum_of_the_hazards()
    {
        MleResult mle = Analysis.Mle(Read(Lines + " 14,unknown", "cause=mode"), Of("exponential"));
        Assert.Equal(100 / (9 * 3 / 8.0), mle["scale[seal]"].Value, 1e-3);
    }

    [Fact]
    public void Cross_validation_scores_the_cause_with_the_time()
    {
        Problem held = Of("exponential") with { Fixed = ProblemText.Values(["scale[seal]=20"]) };
        Engine.Model model = Lifetimes.LifetimeModel.Build(held with { Sample = Data.Sample }).Model;
        var density = new Engine.UnconstrainedDensity(model);
        double[] position = density.Start(new Engine.RandomStream(1)), terms = new double[Data.Rows];
        density.MoveTo(position);
        model.Pointwise!.Evaluate(density.State, terms);

        Assert.Equal(density.LogLikelihood(position), terms.Sum(), 1e-9);
    }

    [Fact]
    public void A_status_column_decides_who_failed_and_a_blank_cause_is_then_unknown()
    {
        Dataset data = Read("time,status,mode 2,1,seal 3,1, 4,0, 5,0,seal", "cause=mode");
        Assert.Equal(2, data.Sample.UnitsOf(Censoring.Exact));
        Assert.Contains("1 row of units still running had a cause", Assert.Single(data.Warnings));
    }

    [Fact]
    public void What_cannot_allow_for_causes_refuses_them()
    {
        IsRefused("The causes are seal, wear", () => Analysis.Mle(Data, Of("weibull", "b_life(10, cause=rust)")));
        IsRefused("Causes do not go with", () => Analysis.Mle(Data, Of("weibull") with { Threshold = 1 }));
        IsRefused("causes of failure", () => Analysis.Exact(Data, new()));
        IsRefused("needs an exact time", () => Analysis.Mle(Read("lower,upper,mode 1,2,seal 3,3,wear", "cause=mode"), Of("weibull")));
    }
}
