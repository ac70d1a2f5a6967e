using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Tests.Records;

namespace ParetoMcmc.Tests;

/// <summary>Figures for a year and for a claim.</summary>
public sealed class ExceedanceTests
{
    private static readonly Dataset Fires = Dataset.Read(Repository.Data("danish-fire.csv"), options: new() { Columns = ["loss"] });

    [Fact]
    public void At_the_maximum_they_are_the_textbook_formulas()
    {
        // 109 of the 2,167 losses in 11 years exceed 10. McNeil (1997) gives 27.3 and 58.2 for the last two.
        MleResult mle = Analysis.Mle(Fires, Above10(
            "return_level(100)", "annual_layer_cost(50, 200)", "annual_frequency(50)", "layer_cost_per_claim(50, 200)",
            "survival_per_claim(50)", "value_at_risk_per_claim(0.99)", "tail_value_at_risk_per_claim(0.99)"));
        (double xi, double scale, double rate, double share) = (mle["xi"].Value, mle["scale"].Value, 109 / 11.0, 109 / 2167.0);
        double Survival(double amount) => Math.Pow(1 + (xi * (amount - 10) / scale), -1 / xi);
        double layer = scale / (1 - xi) * (Math.Pow(Survival(50), 1 - xi) - Math.Pow(Survival(200), 1 - xi));

        Assert.Equal(rate, mle["annual_rate"].Value, 1e-4);
        Assert.Equal(10 + (scale / xi * (Math.Pow(100 * rate, xi) - 1)), mle["return_level(100)"].Value, 1e-2);
        Assert.Equal(rate * layer, mle["annual_layer_cost(50, 200)"].Value, 1e-3);
        Assert.Equal(rate * Survival(50), mle["annual_frequency(50)"].Value, 1e-4);
        Assert.Equal(share * layer, mle["layer_cost_per_claim(50, 200)"].Value, 1e-4);
        Assert.Equal(share * Survival(50), mle["survival_per_claim(50)"].Value, 1e-6);
        Assert.Equal(27.3, mle["value_at_risk_per_claim(0.99)"].Value, 0.05);
        Assert.Equal(58.2, mle["tail_value_at_risk_per_claim(0.99)"].Value, 0.1);
    }

    [Fact]
    public void With_the_sizes_known_an_annual_cost_has_the_uncertainty_of_the_rate()
    {
        Problem problem = Above10("annual_layer_cost(10, inf)") with { Fixed = ProblemText.Values(["xi=0.5", "scale=7"]) };
        PosteriorEstimate cost = Analysis.Fit(Fires, problem, Seeded)["annual_layer_cost(10, inf)"];

        Assert.Equal(14 * 109.5 / 11, cost.Mean, 5 * cost.Sampled!.McseMean);
        Assert.Equal(14 * Math.Sqrt(109.5) / 11, cost.Sd, 0.6);
    }

    [Fact]
    public void The_counts_leave_the_evidence_and_the_maximum_those_of_the_sizes()
    {
        Problem counted = Above10("survival_per_claim(20)"), plain = Above10() with { Years = null };
        Engine.Evidence EvidenceOf(Problem problem) => Analysis.Fit(Fires, problem, Seeded with { Evidence = true }).Evidence!;

        Assert.Equal(Analysis.Mle(Fires, plain).Maximum.LogLikelihood, Analysis.Mle(Fires, counted).Maximum.LogLikelihood, 1e-6);
        Assert.Equal(EvidenceOf(plain).Log, EvidenceOf(counted).Log, 0.1);
    }

    [Fact]
    public void The_problem_as_understood_still_knows_the_claims_below_its_threshold()
    {
        var built = LifetimeModel.Build(Above10("survival_per_claim(20)") with { Sample = Fires.Sample });
        Assert.Contains(LifetimeModel.Build(built.Problem).Notes, note => note.Contains("109 of 2167", StringComparison.Ordinal));
    }

    [Fact]
    public void A_figure_that_the_record_cannot_give_is_refused()
    {
        IsRefused("--years", () => Analysis.Mle(Fires, Above10("return_level(100)") with { Years = null }));
        IsRefused("Ask for a rarer level", () => Analysis.Mle(Fires, Above10("return_level(0.05)")));
        IsRefused("Ask for a rarer level", () => Analysis.Mle(Fires, Above10("value_at_risk_per_claim(0.9)")));
        IsRefused("below the threshold", () => Analysis.Mle(Fires, Above10("annual_layer_cost(5, 20)")));
        IsRefused("--threshold 12", () => Analysis.Mle(Read("loss,deductible 15,12 20,5 40,5"), Above10()));
        IsRefused("--fix exceedance_share", () => Analysis.Mle(Read("loss 15 20 40"), Above10("survival_per_claim(20)")));
    }

    private static Problem Above10(params string[] quantities) => Of("gpd", quantities) with { Threshold = 10, Years = 11 };
}
