using MathNet.Numerics;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class ParameterSetTests
{
    private const string Joint = "shape, scale ~ power_gamma(3, 0.5, 20, 10)";

    [Fact]
    public void Defaults_are_filled_in_marked_and_give_way_to_later_choices()
    {
        ParameterSet first = Declare(Ask("scale ~ uniform(1, 5)")).Parameters;
        Assert.Equal(
            [("shape ~ jeffreys", true), ("scale ~ uniform(1, 5)", false)], first.Problem.Priors.Select(prior => (prior.Text, prior.IsDefault)));
        Assert.Equal("shape ~ jeffreys", Assert.Single(first.ImproperPriors).Text);

        ParameterSet again = Declare(first.Problem).Parameters;
        Assert.Equal(first.Problem.Priors, again.Problem.Priors);
        Assert.False(again.IsGiven("shape"));
        Assert.Equal(2, Declare(first.Problem with { Fixed = new Dictionary<string, double> { ["shape"] = 2 } }).Parameters.Find("shape")!.Fixed);
    }

    [Fact]
    public void The_natural_range_truncates_a_prior_and_the_data_do_not()
    {
        (Model model, ParameterSet parameters) = Declare(Ask("shape ~ normal(0, 1)", "scale ~ uniform(8, 12)"));

        Assert.Equal((8, 9), (parameters.Find("scale")!.Lower, parameters.Find("scale")!.Upper));
        Assert.Equal(Math.Log(2 * Math.Exp(-0.5) / Math.Sqrt(2 * Math.PI) / 4), LogPrior(model, 1, 8.5), 1e-10);
    }

    [Fact]
    public void The_power_gamma_is_a_gamma_times_a_power_function()
    {
        double rate = Math.Log(20) - (0.5 * Math.Log(10)), power = 0.5 * 1.7;
        double expected = MathNet.Numerics.Distributions.Gamma.PDF(3, rate, 1.7) * power * Math.Pow(6, power - 1) / Math.Pow(10, power);

        Assert.Equal(Math.Log(expected), LogPrior(Declare(Ask(Joint)).Model, 1.7, 6), 1e-12);
        Assert.Equal(-Math.Log(1.7 * 6), LogPrior(Declare(Ask("shape, scale ~ power_gamma(-1, 0, 1, inf)")).Model, 1.7, 6), 1e-12);
    }

    // The values are those of the life-test cases in data/reference/cases.json.
    [Theory]
    [InlineData(-37.018969, Joint)]
    [InlineData(-35.601591, "shape ~ lognormal(0.5, 0.5)", "scale ~ uniform(8, 12)")]
    [InlineData(-35.601591, "shape ~ jeffreys * log_density(-2 * (log(x) - 0.5)^2)", "scale ~ flat on (8, 12)")]
    public void The_posterior_integrates_to_the_reference_evidence(double logEvidence, params string[] priors)
    {
        double[] failures = [.. File.ReadLines(Repository.Data("life-test.csv")).Skip(1).Select(Expression.Number)];
        LifetimeModel built = LifetimeModel.Build(Ask(priors) with { Sample = Sample.LifeTest(failures, 20, 3) });
        ModelParameter scale = built.Parameters.Find("scale")!;

        double mass = Integrate.OnRectangle(
            (a, b) => Math.Exp(built.Model.LogPosterior(new Point(built.Model, [a, b])).Value), 0, 8, scale.Lower, scale.Upper, 96);

        Assert.Equal(logEvidence, Math.Log(mass), 1e-5);
    }

    [Theory]
    [InlineData("shape", 1, 2, Joint)]
    [InlineData("scale", 5, 10, Joint)]
    [InlineData("scale", 7, 20, "shape ~ gamma(2, 1)", "scale ~ jeffreys * lognormal(3, 1) on (1, 30)")]
    public void Draws_follow_the_marginal_density_whatever_the_data(string name, double from, double to, params string[] priors)
    {
        const int Count = 20_000;
        ParameterSet parameters = Declare(Ask(priors)).Parameters;
        var random = new RandomStream(TestSeed.Value);
        double mass = Integrate.GaussLegendre(parameters.MarginalDensity(name)!, from, to, 64);

        double share =
            Enumerable.Range(0, Count).Count(_ => parameters.Draw(random)[name] is var value && value > from && value < to) / (double)Count;

        Assert.Equal(mass, share, 5 * Math.Sqrt(mass * (1 - mass) / Count));
    }

    [Fact]
    public void A_bare_name_covers_the_labelled_parameters_that_have_no_choice_of_their_own()
    {
        Problem problem =
            Ask("slope ~ normal(0, 1)", "slope[b] ~ cauchy(0, 1)") with { Fixed = new Dictionary<string, double> { ["slope[c]"] = -1 } };
        var parameters = new ParameterSet(new Model(), problem);

        string[] priors = [.. "abc".Select(label => parameters.Resolve(new($"slope[{label}]", "flat") { Lower = double.NegativeInfinity })
            .Prior?.Source.Text ?? "fixed")];
        parameters.Finish();

        Assert.Equal(["slope ~ normal(0, 1)", "slope[b] ~ cauchy(0, 1)", "fixed"], priors);
    }

    [Theory]
    [InlineData("no parameter 'shap'. Did you mean 'shape'?", "shap ~ jeffreys")]
    [InlineData("'scale' has two priors", Joint, "scale ~ jeffreys")]
    [InlineData("allows no value", "shape ~ uniform(-2, -1)")]
    [InlineData("allows no value", "shape ~ beta(1, 1) * pareto(1, 2)")]
    [InlineData("the data need scale to be at most 9, because the first failure is at 9", "scale ~ uniform(10, 12)")]
    [InlineData("and then the scale", "scale, shape ~ power_gamma(3, 0.5, 20, 10)")]
    [InlineData("no parameter 'alpha'", "alpha, scale ~ power_gamma(3, 0.5, 20, 10)")]
    [InlineData("undefined", "shape ~ log_density(log(1 - shape))")]
    [InlineData("no mass", "shape ~ log_density(log(0 * shape))")]
    public void Faulty_priors_are_refused_with_the_cause(string cause, params string[] priors) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Declare(Ask(priors))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("scal", 1, "Did you mean 'scale'?")]
    [InlineData("scale", 0, "above 0")]
    [InlineData("scale", double.NaN, "must be finite")]
    [InlineData("scale", 9.5, "at most 9")]
    [InlineData("shape", 1, "is fixed, so it cannot have the prior")]
    public void Faulty_fixed_values_are_refused_with_the_cause(string name, double value, string cause)
    {
        Problem problem = Ask("shape ~ gamma(1, 1)") with { Fixed = new Dictionary<string, double> { [name] = value } };
        Assert.Contains(cause, Assert.Throws<InputException>(() => Declare(problem)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Joint)]
    [InlineData("shape ~ gamma(2, 1) * student_t(3, 0, 2)", "scale ~ lognormal(0, 1) * log_density(-sqrt(x))")]
    public void The_log_prior_and_its_gradient_allocate_nothing(params string[] priors)
    {
        var density = new UnconstrainedDensity(new State(Declare(Ask(priors)).Model));
        double[] position = [0.3, -0.2], gradient = new double[2];
        density.Evaluate(position, gradient);
        density.Evaluate(position);

        long before = GC.GetAllocatedBytesForCurrentThread();
        double difference = density.Evaluate(position) - density.Evaluate(position, gradient);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(0, difference, 1e-12);
        Assert.Equal((density.Evaluate([0.3 + 1e-6, -0.2]) - density.Evaluate([0.3 - 1e-6, -0.2])) / 2e-6, gradient[0], 1e-7);
        Assert.Equal((density.Evaluate([0.3, -0.2 + 1e-6]) - density.Evaluate([0.3, -0.2 - 1e-6])) / 2e-6, gradient[1], 1e-7);
    }

    private static Problem Ask(params string[] priors) => new() { Priors = [.. priors.Select(Prior.Parse)] };

    private static (Model Model, ParameterSet Parameters) Declare(Problem problem)
    {
        var model = new Model();
        var parameters = new ParameterSet(model, problem);
        parameters.Declare(new("shape", "jeffreys"));
        parameters.Declare(new("scale", "jeffreys") { DataUpper = 9, DataReason = "the first failure is at 9" });
        parameters.Finish();
        return (model, parameters);
    }

    private static double LogPrior(Model model, double shape, double scale) => model.LogPrior!(new Point(model, [shape, scale])).Value;
}
