using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.PaperChecks;

namespace ParetoMcmc.Lifetimes.Tests;

public class RandomCensoringModelTests
{
    private static readonly Problem Race = new()
    {
        Model = "pareto-random-censoring",
        Sample = new([Observation.Outlived(2), Observation.Failed(2.5, 3), Observation.Outlived(3, 2), Observation.Failed(4), Observation.Failed(9)]),
    };

    private static readonly double Exposure = Race.Sample.Rows.Sum(row => row.Count * Math.Log(row.Lower / 2));

    [Theory]
    [InlineData(Kernel.Gibbs)]
    [InlineData(Kernel.Slice)]
    public void With_a_free_scale_the_total_shape_is_gamma_and_its_split_is_beta(Kernel kernel)
    {
        Summary summary = Run(Race.Asking("observed_survival(2)"), kernel).Summarize();
        summary.HasMean("shape", 7 / Exposure * 5 / 8);
        summary.HasMean("censoring_shape", 7 / Exposure * 3 / 8);

        // The survival at the least of 8 times is a beta(8, 1) variable.
        summary.HasMean("observed_survival(2)", 8.0 / 9);
    }

    [Fact]
    public void The_survival_functions_are_gamma_transforms()
    {
        Summary summary = Run(Race.Holding("scale", 2).Asking("survival(3)", "censoring_survival(3)", "observed_survival(3)")).Summarize();
        double ratio = Exposure / (Exposure + Math.Log(1.5));
        summary.HasMean("survival(3)", Math.Pow(ratio, 5));
        summary.HasMean("censoring_survival(3)", Math.Pow(ratio, 3));
        summary.HasMean("observed_survival(3)", Math.Pow(ratio, 8));
    }

    [Fact]
    public void Gibbs_honours_a_joint_prior() =>
        Run(Race.Given("shape, scale ~ power_gamma(2, 6, 1000, 2.5)"), Kernel.Gibbs).Summarize()
            .AgreesWith(Run(Race.Given("shape, scale ~ power_gamma(2, 6, 1000, 2.5)"), Kernel.Slice).Summarize());

    [Fact]
    public void The_rows_add_up_to_the_likelihood() => PointwiseAddsUp(Race, 1.2, 0.5, 1.9);

    [Fact]
    public void A_censoring_time_below_the_scale_is_impossible() =>
        Assert.Equal([false, true, true, true, true], Pointwise(Race, 1.2, 0.5, 2.2).Select(double.IsFinite));

    [Fact]
    public void A_transition_allocates_nothing() => AllocatesNothing(Race, 1.2, 0.5, 1.9);

    [Fact]
    public void What_cannot_be_fitted_is_refused_with_the_cause()
    {
        (Race with { Sample = Failures(2, 3) }).IsRefused("no censored units");
        (Race with { Sample = new([Observation.Failed(2), Observation.Outlived(2)]) }).IsRefused("grow without bound");
        Race.Given("scale ~ log_density(-2 * log(x)) on (0, inf)").IsRefused("small scales");
        Race.Holding("scale", 2.2).IsRefused("censored or not");
    }
}
