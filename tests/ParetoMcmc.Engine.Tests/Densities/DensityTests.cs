using System.Globalization;
using System.Reflection;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class DensityTests
{
    private static readonly string[] Functions = ["LogDensity", "LogCdf", "LogSurvival"];

    public static TheoryData<string, string, string, double> Cases()
    {
        TheoryData<string, string, string, double> cases = [];
        foreach (string line in File.ReadLines(Repository.File("tests/ParetoMcmc.Engine.Tests/Densities/Fixtures/densities.csv")))
        {
            string[] cells = line.Split(',');
            for (int i = 0; i < Functions.Length; i++)
            {
                cases.Add(cells[0], Functions[i], cells[1], Parse(cells[2 + i]));
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases), DisableDiscoveryEnumeration = true)]
    public void Values_match_mpmath_and_gradients_match_finite_differences(string law, string function, string arguments, double expected)
    {
        double[] at = [.. arguments.Split(' ').Select(Parse)];
        Assert.Equal(expected, Call(law, function, [.. at.Select(value => (Real)value)]).Value,
            double.IsFinite(expected) ? 2e-11 * Math.Abs(expected) + 1e-300 + (function == "LogDensity" ? 1e-12 : 0) : 0);
        if (double.IsFinite(expected))
        {
            int counts = Counts(law);
            Gradients.AssertMatchFiniteDifferences(x =>
                Call(law, function, [.. at.Select((value, i) => i < counts ? value : x[i - counts])]), at[counts..]);
        }
    }

    [Theory]
    [MemberData(nameof(Cases), DisableDiscoveryEnumeration = true)]
    public void Vector_sums_match_the_scalar_form_whichever_arguments_are_repeated(string law, string function, string arguments, double expected)
    {
        const int Length = 11;
        double[] at = [.. arguments.Split(' ').Select(Parse)];
        int counts = Counts(law);
        for (int vectors = 1; vectors < 1 << at.Length; vectors++)
        {
            // Each element differs a little, so that a wrong index shows.
            Real Element(RealVector x, int argument, int i) =>
                argument < counts ? at[argument] : x[argument] * (((vectors >> argument) & 1) == 1 ? 1 + (1e-5 * i) : 1);
            RealVector Argument(RealVector x, int argument) =>
                RealVector.Of([.. Enumerable.Range(0, ((vectors >> argument) & 1) == 1 ? Length : 1).Select(i => Element(x, argument, i))]);

            double[] fusedGradient = new double[at.Length], scalarGradient = new double[at.Length];
            double fused = Gradients.DensityOf(x =>
                Call(law, function, [.. at.Select((_, argument) => Argument(x, argument))]), at.Length).Evaluate(at, fusedGradient);
            double scalar = Gradients.DensityOf(
                x => Enumerable.Range(0, Length).Aggregate((Real)0, (sum, i) =>
                    sum + Call(law, function, [.. at.Select((_, argument) => Element(x, argument, i))])),
                at.Length).Evaluate(at, scalarGradient);

            Assert.Equal(double.IsFinite(expected), double.IsFinite(fused));
            if (double.IsFinite(expected))
            {
                Assert.Equal(scalar, fused, 1e-10 * (1 + Math.Abs(scalar)));
                Assert.All(at.Index(), input =>
                    Assert.Equal(scalarGradient[input.Index], fusedGradient[input.Index], 1e-8 * (1 + Math.Abs(scalarGradient[input.Index]))));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Cases), DisableDiscoveryEnumeration = true)]
    public void A_distribution_gives_the_same_terms_element_by_element(string law, string function, string arguments, double expected)
    {
        RealVector[] at = [.. arguments.Split(' ').Select(text => RealVector.Repeat(Parse(text), 9))];
        RealDistribution distribution = Invoke<RealDistribution, RealVector>(law, "Of", at[1..]);
        RealVector terms = function switch
        {
            "LogDensity" => Invoke<RealVector, RealVector>(law, "LogDensities", at),
            "LogCdf" => distribution.LogCdfs(at[0]),
            _ => distribution.LogSurvivals(at[0]),
        };
        Assert.Equal(9, terms.Length);
        Assert.All(terms.Values.ToArray(), term => Assert.Equal(expected, term, double.IsFinite(expected) ? 1e-10 * (1 + Math.Abs(expected)) : 0));
    }

    [Theory]
    [InlineData("Normal", 1, 2)]
    [InlineData("LogNormal", 1, 2)]
    [InlineData("StudentT", 3, 1, 2)]
    [InlineData("Cauchy", 1, 2)]
    [InlineData("Laplace", 1, 2)]
    [InlineData("LogisticDistribution", 1, 2)]
    [InlineData("Gamma", 3, 2)]
    [InlineData("InverseGamma", 3, 2)]
    [InlineData("Weibull", 3, 2)]
    [InlineData("Pareto", 3, 2)]
    [InlineData("Lomax", 3, 2)]
    [InlineData("Exponential", 3)]
    [InlineData("Beta", 3, 2)]
    [InlineData("GeneralizedPareto", -0.3, 2)]
    [InlineData("Uniform", 1, 3)]
    [InlineData("Poisson", 3)]
    [InlineData("PoissonLog", 2)]
    [InlineData("NegativeBinomial", 9, 2)]
    [InlineData("NegativeBinomialLog", 2, 3)]
    [InlineData("Binomial", 9, 0.3)]
    [InlineData("BinomialLogit", 9, -1)]
    [InlineData("Bernoulli", 0.3)]
    [InlineData("BernoulliLogit", -1)]
    public void Draws_follow_the_CDF(string law, double a, double b = double.NaN, double c = double.NaN) => Distributions.AssertDrawsFollowCdf(
        Invoke<RealDistribution, RealVector>(law, "Of", [.. new[] { a, b, c }.Where(double.IsFinite).Select(value => (RealVector)value)]));

    [Fact]
    public void A_huge_dispersion_or_number_of_degrees_gives_the_limit()
    {
        Assert.Equal(Poisson.LogDensity(7, 4).Value, NegativeBinomial.LogDensity(7, 4, 1e15).Value, 1e-12);
        Assert.Equal(Normal.LogDensity(7, 4, 2).Value, StudentT.LogDensity(7, 1e15, 4, 2).Value, 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(35)]
    public void A_normal_sum_with_one_mean_and_sd_matches_the_general_form(int length)
    {
        double[] at = [0.4, 1.7, .. Enumerable.Range(0, length).Select(i => Math.Cos(i))];
        Assert.Equal(Normal.LogDensity(at[2..], at[..1], at[1..2]).Value, Normal.LogDensity(at[2..], at[0], at[1]).Value, 1e-12);
        Gradients.AssertMatchFiniteDifferences(x => Normal.LogDensity(x[2..], x[0], x[1]), at);
        Gradients.AssertMatchFiniteDifferences(x => Normal.LogDensity(x, 0, 1), at);
    }

    [Fact]
    public void One_value_outside_the_support_makes_a_sum_impossible()
    {
        double[] x = [6, 7, 8, -1, 9];
        Real[] sums =
        [
            Pareto.LogDensity(x, 2, 5), Lomax.LogDensity(x, 2, 5), Exponential.LogDensity(x, 1), Gamma.LogDensity(x, 1, 1),
            InverseGamma.LogDensity(x, 1, 1),
            Weibull.LogDensity(x, 1, 1), LogNormal.LogDensity(x, 0, 1), Poisson.LogDensity(x, 3), Binomial.LogDensity(x, 10, 0.5),
            Uniform.LogDensity(x, 0, 10),
        ];
        Assert.All(sums, sum => Assert.Equal(double.NegativeInfinity, sum.Value));
    }

    [Fact]
    public void A_parameter_outside_its_domain_gives_NaN()
    {
        double[] x = [1, 2], negative = [-1, -2];
        Real[] results =
        [
            Normal.LogDensity(1, 0, -1), Normal.LogDensity(x, 0, negative), Gamma.LogDensity(x, -0.5, 1), Binomial.LogDensity(1, 3, 1.2),
            Poisson.LogDensity(x, -1), Lomax.LogSurvival(x, -1, 1), Lomax.LogSurvival(x, 1, -9), Exponential.LogSurvival(x, -1),
            Uniform.LogDensity(1, 2, 0),
        ];
        Assert.All(results, result => Assert.True(double.IsNaN(result.Value)));
    }

    [Fact]
    public void A_sum_with_a_value_on_the_edge_keeps_its_gradient()
    {
        double[] x = [0, 1, 2, 3, 4], means = [0, 1, 1, 1, 1];
        Gradients.AssertMatchFiniteDifferences(rate => Gamma.LogDensity(x, 1, rate), 0.7);
        Gradients.AssertMatchFiniteDifferences(rate => Poisson.LogDensity(x, rate * means), 0.7);
        Gradients.AssertMatchFiniteDifferences(inputs => Weibull.LogSurvival(x, inputs[0], inputs[1]), 1.5, 2);
    }

    private static int Counts(string law) => law switch
    {
        "Binomial" or "BinomialLogit" => 2,
        "Bernoulli" or "BernoulliLogit" or "Poisson" or "PoissonLog" or "NegativeBinomial" or "NegativeBinomialLog" => 1,
        _ => 0,
    };

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Real Call(string law, string function, Real[] arguments) => Invoke<Real, Real>(law, function, arguments);

    private static Real Call(string law, string function, RealVector[] arguments) => Invoke<Real, RealVector>(law, function, arguments);

    private static TResult Invoke<TResult, T>(string law, string function, T[] arguments)
    {
        MethodInfo method =
            typeof(Normal).Assembly.GetType($"{typeof(Normal).Namespace}.{law}")!.GetMethod(function, [.. arguments.Select(_ => typeof(T))])!;
        return (TResult)method.Invoke(null, [.. arguments.Cast<object>()])!;
    }
}
