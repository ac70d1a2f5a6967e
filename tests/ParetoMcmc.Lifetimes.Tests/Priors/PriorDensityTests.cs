using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class PriorDensityTests
{
    private const double Infinity = double.PositiveInfinity;

    // Math.NET is the second opinion: each prior's distribution function, on the whole line unless the prior cuts it.
    private static readonly Dictionary<string, Func<double, double>> Cdfs = new()
    {
        ["gamma(2.5, 3)"] = x => Gamma.CDF(2.5, 3, x),
        ["inverse_gamma(3, 2)"] = x => InverseGamma.CDF(3, 2, x),
        ["chi_square(5)"] = x => ChiSquared.CDF(5, x),
        ["exponential(0.25)"] = x => Exponential.CDF(0.25, x),
        ["normal(-3, 2)"] = x => Normal.CDF(-3, 2, x),
        ["half_normal(2)"] = x => (2 * Normal.CDF(0, 2, x)) - 1,
        ["student_t(3, 1, 2)"] = x => StudentT.CDF(1, 2, 3, x),
        ["half_student_t(4, 2)"] = x => (2 * StudentT.CDF(0, 2, 4, x)) - 1,
        ["cauchy(1, 2)"] = x => Cauchy.CDF(1, 2, x),
        ["half_cauchy(2)"] = x => (2 * Cauchy.CDF(0, 2, x)) - 1,
        ["lognormal(8, 3)"] = x => LogNormal.CDF(8, 3, x),
        ["weibull(0.7, 5)"] = x => Weibull.CDF(0.7, 5, x),
        ["weibull(1, 5)"] = x => Weibull.CDF(1, 5, x),
        ["pareto(1.5, 2)"] = x => 1 - Math.Pow(2 / x, 1.5),
        ["lomax(1.5, 2)"] = x => 1 - Math.Pow(1 + (x / 2), -1.5),
        ["beta(0.5, 0.4)"] = x => Beta.CDF(0.5, 0.4, x),
        ["uniform(-1, 3)"] = x => (x + 1) / 4,
        ["log_uniform(2, 50)"] = x => Math.Log(x / 2) / Math.Log(25),
        ["jeffreys * chi_square(10)"] = x => Gamma.CDF(4, 0.5, x),
        ["gamma(10, 2) * chi_square(10)"] = x => Gamma.CDF(14, 2.5, x),
        ["normal(0, 3) * normal(5, 4)"] = x => Normal.CDF(1.8, 2.4, x),
        ["jeffreys * lognormal(1, 2)"] = x => LogNormal.CDF(-3, 2, x),
        ["beta(3, 1) on (0.2, 0.7)"] = x => ((x * x * x) - 0.008) / 0.335,
        ["normal(1, 1) on (0, 2)"] = x => (Normal.CDF(1, 1, x) - Normal.CDF(1, 1, 0)) / (1 - (2 * Normal.CDF(1, 1, 0))),
        ["normal(0, 1) on (-inf, -20)"] = x => SpecialFunctions.Erfc(-x / Math.Sqrt(2)) / SpecialFunctions.Erfc(20 / Math.Sqrt(2)),
        ["normal(2, 3) on (5, inf)"] = x => 1 - (Normal.CDF(-2, 3, -x) / Normal.CDF(0, 1, -1)),
        ["normal(1e9, 1e4) on (0, 1e12)"] = x => Normal.CDF(1e9, 1e4, x),
        ["exponential(1e-200) on (1e200, inf)"] = x => 1 - Math.Exp(1 - (x * 1e-200)),
        ["log_density(2 * log(x) - 4 * x) on (0, inf)"] = x => Gamma.CDF(3, 4, x),
        ["log_density(-abs(value - 2))"] = x => Laplace.CDF(2, 1, x),
        ["log_density(-0.5 * log(x - 1) - 0.5 * log(2 - x)) on (1, 2)"] = x => Beta.CDF(0.5, 0.5, x - 1),
        ["log_density(log(exp(-(x - 50)^2 / 2) + 3 * exp(-(x + 4)^2 / 2)))"] = x => (Normal.CDF(50, 1, x) + (3 * Normal.CDF(-4, 1, x))) / 4,
    };

    public static TheoryData<string> Proper => [.. Cdfs.Keys];

    public static TheoryData<string> Functions => [.. Arithmetic.Functions];

    [Theory]
    [MemberData(nameof(Proper))]
    public void Quantiles_and_the_normalised_density_agree_with_the_distribution_function(string text)
    {
        PriorDensity prior = Of(text);
        Assert.True(prior.IsProper);
        foreach (double probability in new[] { 0.02, 0.3, 0.6, 0.9 })
        {
            double x = prior.Quantile(probability), step = (prior.Quantile(probability + 1e-4) - x) / 2;
            Assert.Equal(probability, Cdfs[text](x), 1e-8);
            Assert.Equal(Math.Log((Cdfs[text](x + step) - Cdfs[text](x - step)) / (2 * step)), prior.LogDensity(x).Value, 1e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Proper))]
    public void The_gradient_agrees_with_finite_differences(string text)
    {
        PriorDensity prior = Of(text);
        AssertGradient(prior, prior.Quantile(0.3), (prior.Quantile(0.31) - prior.Quantile(0.3)) * 1e-3);
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_log_density_may_use_every_function_of_the_arithmetic(string name)
    {
        string[] calls = [$"{name}(x)", $"{name}(1 - x/2, x)", $"{name}(x, 1 - x/2, 0.3)"];
        string call = calls.First(each => Record.Exception(() => Prior.Parse($"a ~ log_density({each})")) is null);
        PriorDensity prior = Of($"log_density({call}) on (0.1, 0.6)");

        Assert.Equal(Expression.Parse(call).Evaluate(node => node.Text == "x" ? 0.4 : null), prior.LogDensity(0.4).Value - prior.LogConstant, 1e-12);
        AssertGradient(prior, 0.4, 1e-5);
    }

    [Fact]
    public void Mass_beyond_the_range_of_a_double_is_counted()
    {
        // Half of this prior lies below 1e-300.
        double whole = Of("gamma(0.001, 0.001)").LogDensity(1).Value;
        Assert.Equal(
            whole - Math.Log(SpecialFunctions.GammaLowerRegularized(0.001, 0.005)), Of("gamma(0.001, 0.001) on (0, 5)").LogDensity(1).Value, 1e-8);
    }

    [Theory]
    [InlineData("jeffreys", -1, 0, -1, 0, false)]
    [InlineData("flat", 0, 0, 0, 0, false)]
    [InlineData("jeffreys * exponential(2)", -1, 0, -1, 2, false)]
    [InlineData("jeffreys * half_cauchy(1)", -1, 0, -3, 0, false)]
    [InlineData("inverse_gamma(2, 3)", -3, 3, -3, 0, true)]
    [InlineData("lognormal(0, 1)", Infinity, 0, -Infinity, 0, true)]
    [InlineData("normal(1, 1)", 0, 0, 0, Infinity, true)]
    [InlineData("log_density(1.5 * log(x) - 2 * x)", 1.5, 0, 0, 2, true)]
    [InlineData("log_density(-3 / x - 3 * log(x))", 0, 3, -3, 0, true)]
    [InlineData("log_density(-log(x)^2)", Infinity, 0, -Infinity, 0, true)]
    [InlineData("log_density(-x^2)", 0, 0, 0, Infinity, true)]
    [InlineData("log_density(-exp(x))", 0, 0, 0, Infinity, true)]
    [InlineData("log_density(-sqrt(x))", 0, 0, -Infinity, 0, true)]
    [InlineData("log_density(-log(1 + x^8))", 0, 0, -8, 0, true)]
    [InlineData("log_density(x)", 0, 0, 0, -1, false)]
    [InlineData("log_density(-log(x) - log(log(x))) on (2, inf)", 0, 0, -1, 0, false)]
    public void The_ends_decide_whether_a_prior_is_proper(
        string text, double lowerPower, double lowerRate, double upperPower, double upperRate, bool proper)
    {
        PriorDensity prior = PriorDensity.Of(Prior.Parse("value ~ " + text), 0, Infinity);

        Assert.Equal([lowerPower, lowerRate, upperPower, upperRate],
            [prior.AtLower.Power, prior.AtLower.Rate, prior.AtUpper.Power, prior.AtUpper.Rate], (a, b) => a == b || Math.Abs(a - b) < 1e-9);
        Assert.Equal(proper, prior.IsProper);
    }

    [Fact]
    public void Gamma_factors_merge_into_one_kernel()
    {
        Assert.Equal(new GammaKernel(13, 2.5), Of("jeffreys * gamma(10, 2) * chi_square(10) on (1, 9)").Kernel);
        Assert.Null(Of("gamma(10, 2) * lognormal(0, 1)").Kernel);
    }

    private static PriorDensity Of(string text) => PriorDensity.Of(Prior.Parse("value ~ " + text), -Infinity, Infinity);

    private static void AssertGradient(PriorDensity prior, double x, double step)
    {
        var model = new Model();
        Parameter value = model.Scalar("value");
        model.LogPrior = point => prior.Unnormalised(point, value);
        double[] gradient = new double[1];

        double log = new UnconstrainedDensity(new State(model)).Evaluate([x], gradient);

        double difference = (prior.LogDensity(x + step) - prior.LogDensity(x - step)).Value;
        Assert.Equal(prior.LogDensity(x).Value, log + prior.LogConstant, 1e-10);
        Assert.Equal(difference, 2 * step * gradient[0], 1e-12 + (1e-6 * Math.Abs(difference)));
    }
}
