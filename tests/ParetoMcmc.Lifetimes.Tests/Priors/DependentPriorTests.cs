using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

public class DependentPriorTests
{
    private const string Lives = "1.2 1.5 2 3 9 4+*2";

    public static TheoryData<string, string> Distributions
    {
        get
        {
            TheoryData<string, string> cases = [];
            foreach (PriorDistribution each in PriorCatalog.All.Where(each => each.Formulas is not null))
            {
                foreach (string range in new[] { "", " on (0.4, inf)", " on (-inf, 0.8)", " on (0.4, 0.8)" })
                {
                    cases.Add(each.Name, range);
                }
            }

            return cases;
        }
    }

    /// <summary>The formulas, which serve dependent arguments, against the code and the quadrature that serve constant ones.</summary>
    [Theory]
    [MemberData(nameof(Distributions))]
    public void A_conditional_prior_is_the_plain_prior_at_each_value_of_the_other(string name, string range)
    {
        string[] factors = name == "pareto" ? ["1.3", "0.2"] : ["0.2", "1.3", "2.4"];
        string Statement(string unit) =>
            $"scale ~ {name}({string.Join(", ", PriorCatalog.Find(name).Arguments.Select((_, i) => $"{factors[i]} * {unit}"))}){range}";
        Model tied = Build("lomax", Lives, $"shape ~ uniform(1, 2); {Statement("shape")}").Model;
        Model plain = Build("lomax", Lives, $"shape ~ uniform(1, 2); {Statement("1.3")}").Model;
        Assert.Equal(StateAt(plain, 1.3, 0.6).Evaluate(plain.LogPrior), StateAt(tied, 1.3, 0.6).Evaluate(tied.LogPrior), 1e-8);

        var density = new UnconstrainedDensity(StateAt(tied, 1.3, 0.6));
        double[] position = new double[2], gradient = new double[2];
        density.Read(position);
        density.Evaluate(position, gradient);
        for (int i = 0; i < 2; i++)
        {
            double At(double step) => density.Evaluate([.. position.Select((value, j) => j == i ? value + step : value)]);
            Assert.Equal((At(1e-6) - At(-1e-6)) / 2e-6, gradient[i], 1e-5);
        }
    }

    [Theory]
    [InlineData(Kernel.Auto)]
    [InlineData(Kernel.Nuts)]
    public void A_hyperprior_gives_the_posterior_and_the_evidence_of_quadrature(Kernel kernel)
    {
        // The shape integrates out: five failures, and an exposure that is the sum of the log times.
        double logFailures = Math.Log(1.2 * 1.5 * 2 * 3 * 9), exposure = logFailures + (2 * Math.Log(4));
        double Marginal(double rate) => Math.Pow(rate, 3) / 2 * 5040 / Math.Pow(rate + exposure, 8) / 3.5;
        double mass = MathNet.Numerics.Integrate.GaussLegendre(Marginal, 0.5, 4, 40);
        double mean = MathNet.Numerics.Integrate.GaussLegendre(rate => Marginal(rate) * 8 / (rate + exposure), 0.5, 4, 40) / mass;

        Fit fit = Run(Build("pareto", Lives, "scale = 1; shape ~ gamma(3, b); b ~ uniform(0.5, 4)").Model, kernel);
        QuantitySummary shape = fit.Summarize()["shape"];
        Evidence evidence = fit.LogEvidence();
        Assert.Equal(mean, shape.Mean, 5 * shape.McseMean);
        Assert.Equal(Math.Log(mass) - logFailures, evidence.Log, 5 * evidence.StandardError);
    }

    [Fact]
    public void A_joint_density_is_used_as_it_stands_and_has_no_evidence()
    {
        LifetimeModel built = Build("weibull", Lives, "shape, scale ~ log_density(-shape * scale - shape - scale)");
        Assert.Equal(-11, StateAt(built.Model, 2, 3).Evaluate(built.Model.LogPrior), 1e-12);
        Assert.False(built.HasProperPrior);
        Assert.Contains(built.Warnings, warning => warning.Contains("not proof", StringComparison.Ordinal));
    }

    [Fact]
    public void A_prior_on_every_slope_may_share_a_hyperparameter()
    {
        var sample = new Sample(Rows(Lives).Rows) { Covariates = [new("a", [1, 2, 3, 4, 5, 7]), new("b", [0, 1, 0, 1, 1, 0])] };
        LifetimeModel Under(string choices) => LifetimeModel.Build(Pose("weibull", sample, choices) with { ScaleCovariates = ["a", "b"] });
        Model tied = Under("slope ~ normal(0, tau); tau ~ uniform(0, 1)").Model, plain = Under("slope ~ normal(0, 0.3)").Model;
        Assert.Equal(
            StateAt(plain, 1.5, 0.2, -0.1, 1).Evaluate(plain.LogPrior), StateAt(tied, 1.5, 0.2, -0.1, 1, 0.3).Evaluate(tied.LogPrior), 1e-12);
    }

    [Fact]
    public void Draws_from_the_prior_follow_the_order_of_dependence()
    {
        ParameterSet parameters = Build("lomax", Lives, "shape ~ uniform(0, scale); scale ~ gamma(2, b); b ~ uniform(1, 2)").Parameters;
        var random = new RandomStream(TestSeed.Value);
        double[] shapes = [.. Enumerable.Range(0, 200).Select(_ => parameters.Draw(random)["shape"])];
        double mean = shapes.Average(), error = Math.Sqrt(shapes.Average(shape => Math.Pow(shape - mean, 2)) / shapes.Length);
        Assert.Equal(Math.Log(2), mean, 5 * error);
    }

    [Theory]
    [InlineData("shape ~ gamma(2, scale); scale ~ gamma(2, shape)", "shape depends on scale depends on shape")]
    [InlineData("shape ~ gamma(2, shape)", "cycle")]
    [InlineData("shape ~ gamma(2, scael)", "Did you mean 'scale'?")]
    [InlineData("shape ~ log_density(-shap)", "at character 22")]
    [InlineData("shape ~ gamma(2, b); b ~ normal(1, 1)", "rate must be above 0")]
    [InlineData("shape ~ uniform(scale, 4)", "lower must be below upper")]
    [InlineData("shape ~ gamma(2, 1); b ~ gamma(1, 1)", "no parameter 'b'")]
    [InlineData("shape ~ gamma(2, b); b ~ jeffreys; scale ~ jeffreys", "does not fall off")]
    [InlineData("shape, scale ~ log_density(-log(shape * scale))", "does not fall off")]
    public void Faulty_priors_are_refused_with_the_cause(string choices, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Build("lomax", Lives, choices)).Message);
}
