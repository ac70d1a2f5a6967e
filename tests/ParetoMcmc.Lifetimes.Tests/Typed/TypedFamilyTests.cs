using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class TypedFamilyTests
{
    private const string Two = "parameters = 'shape, scale'; ";
    private const string Excess = "parameters = 'xi in (-1, inf), scale'; ";
    private const string Limited = "parameters = 'shape, scale, limit'; support = 'scale, limit'; ";

    [Theory]
    [InlineData("pareto", Two + "survival = '(scale/x)^shape'; support = 'scale, inf'", "1.5 0.9")]
    [InlineData("pareto", Two + "hazard = 'shape/x'; support = '(scale, inf)'", "1.5 0.9")]
    [InlineData("pareto", Two + "density = 'shape * scale^shape / x^(shape + 1)'; support = 'scale, inf'", "1.5 0.9")]
    [InlineData("lomax", Two + "survival = '(1 + x/scale)^-shape'", "2.5 3")]
    [InlineData("lomax", Two + "density = 'shape * scale^shape / (x + scale)^(shape + 1)'", "0.05 3")]
    [InlineData("gpd", Excess + "cdf = '1 - (1 + xi*x/scale)^(-1/xi)'", "0.3 2")]
    [InlineData("gpd", Excess + "cdf = '1 - (1 + xi*x/scale)^(-1/xi)'", "0 2")]
    [InlineData("gpd", Excess + "survival = '(1 + xi*x/scale)^(-1/xi)'", "-0.3 2")]
    [InlineData("gpd", Excess + "density = '(1 + xi*x/scale)^(-1/xi - 1) / scale'", "-0.3 2")]
    [InlineData("pareto-upper-limit", Limited + "cdf = '(1 - (scale/x)^shape) / (1 - (scale/limit)^shape)'", "1.5 0.9 7")]
    [InlineData("burr", "parameters = 'shape, scale, power'; survival = '(1 + (x/scale)^power)^-shape'", "1.5 2 3")]
    [InlineData("log-logistic", Two + "cdf = '(x/scale)^shape / (1 + (x/scale)^shape)'", "3 2")]
    [InlineData("weibull", Two + "cumulative_hazard = '(x/scale)^shape'", "8 1.5")]
    [InlineData("weibull", Two + "hazard = 'shape/scale * (x/scale)^(shape - 1)'", "0.4 2")]
    [InlineData("weibull", Two + "density = 'shape/scale * (x/scale)^(shape - 1) * exp(-(x/scale)^shape)'", "8 1.5")]
    [InlineData("lognormal", "parameters = 'sigma, scale'; cdf = 'Phi(log(x/scale) / sigma)'", "0.05 2")]
    [InlineData("lognormal", "parameters = 'sigma, scale'; density = 'dnorm(log(x), log(scale), sigma) / x'", "0.05 2")]
    [InlineData("exponential", "parameters = 'scale'; hazard = '1/scale'", "2")]
    public void A_built_in_family_typed_as_a_formula_is_the_same_family(string name, string lines, string at)
    {
        double[] values = [.. at.Split(' ').Select(Number)];
        var problem = new Problem { Family = Typing.Model(lines), Sample = Typing.EveryKind };
        Family typed = ModelCatalogue.Of(problem).Family!, builtIn = ModelCatalogue.Find(name).Family!;
        double[] Of(Family family, bool hasCovariate)
        {
            // The built-in family may order its parameters otherwise.
            var model = new Model();
            Parameter[] handles = [.. typed.Parameters.Select(each => model.Scalar(each.Name))];
            Parameter slope = model.Scalar("slope");
            var setting = new LikelihoodSetting(family, hasCovariate ? new Design(Typing.EveryKind, ["z"]) : null);
            var rows = new LikelihoodRows(setting, new ModelledRows(Typing.EveryKind, family, null).Occupied);
            Likelihood likelihood = family == typed ? family.LikelihoodOf(rows) : Likelihood.RowByRow(rows);
            model.LogLikelihood = point =>
            {
                var cells = new Real[2 * handles.Length];
                foreach ((int index, FamilyParameter parameter) in family.Parameters.Index())
                {
                    Real value = point[handles.Single(handle => handle.Name == parameter.Name)];
                    FamilyValues.Set(cells, index, value, parameter.Lower >= 0 ? RealMath.Log(value) : double.NaN);
                }

                return likelihood.At(new(cells), new(RealVector.Of(point[slope]), default));
            };
            double[] gradient = new double[values.Length + 1];
            double logLikelihood = new UnconstrainedDensity(model).LogLikelihood([.. values, 0.03], gradient);
            Assert.True(double.IsFinite(logLikelihood));

            var life =
                Distribution.Of(family, [.. family.Parameters.Select(each => values[Array.FindIndex(handles, handle => handle.Name == each.Name)])]);
            double[] terms = [.. Typing.EveryKind.Rows.Select(row => family.LogLikelihood(new TimedRow(row), life.Values).Value)];
            return
            [
                logLikelihood, .. gradient, .. terms, life.Quantile(0.1), life.Quantile(0.999), life.Hazard(2), life.Mean,
                life.LimitedExpectedValue(3),
            ];
        }

        Typing.AssertNear(Of(builtIn, false), Of(typed, false), 1e-7);
        Typing.AssertNear(Of(builtIn, true), Of(typed, true), 1e-7);
    }

    [Theory]
    [InlineData("hazard = 'if(x < tau, a, b * x)'", "cumulative_hazard = 'if(x < tau, a * x, a * tau + b * (x^2 - tau^2) / 2)'")]
    [InlineData("hazard = 'a + b * max(x - tau, 0) * (z + 1)'", "cumulative_hazard = 'a * x + b * max(x - tau, 0)^2 * (z + 1) / 2'")]
    [InlineData("density = 'dnorm(x, tau * a, b)'; support = '-inf, inf'", "cdf = 'pnorm(x, tau * a, b)'; support = '-inf, inf'")]
    [InlineData("hazard = 'a * b * (x - tau / 9)^(b - 1)'; support = 'tau / 9, inf'", "cumulative_hazard = 'a * (x - tau / 9)^b'")]
    [InlineData(
        "density = 'x^(a - 1) * (4 * tau - x)^(b - 1) / beta(a, b) / (4 * tau)^(a + b - 1)'",
        "cdf = 'beta_p(a, b, x / (4 * tau))'; support = '0, 4 * tau'")]
    public void An_integral_follows_the_ends_and_jumps_that_move(string numerical, string closed)
    {
        double[] Of(string lines) => Typing.LikelihoodAt(
            LifetimeModel.Build(new() { Family = Typing.Model("parameters = 'a, b, tau'; " + lines), Sample = Typing.EveryKind }, Purpose.Likelihood),
            [-0.5, -0.3, 0.6]);

        Typing.AssertNear(Of(closed), Of(numerical), 1e-7);
    }

    [Fact]
    public void Rows_that_share_an_entry_have_the_built_in_likelihood()
    {
        Sample sample = new([new(3, 3, 1, 1.1), new(2.2, 2.2, 4, 1.1), new(1.1, 1.1, 1, 1.1), new(2, 2.5, 2, 1.1), .. Typing.EveryKind.Rows]);
        double[] Of(Problem problem) => Typing.LikelihoodAt(LifetimeModel.Build(problem with { Sample = sample }, Purpose.Likelihood), [0.4, 1]);

        Typing.AssertNear(Of(new() { Model = "weibull" }), Of(new() { Family = Typing.Model(Two + "survival = 'exp(-(x/scale)^shape)'") }), 1e-10);
    }

    /// <summary>Above its scale this family is a Pareto whatever sigma is, but each row's two terms hold -(shape × sigma)² / 2.</summary>
    [Fact]
    public void A_truncated_likelihood_that_is_lost_in_rounding_is_impossible()
    {
        var problem = new Problem { Model = "lognormal-pareto", Sample = new([new(3, 3, 1, 2), new(5, 5, 1, 2), new(9, 9, 1, 4), new(6, 6, 1, 3)]) };
        double[] At(double logSigma) => Typing.LikelihoodAt(LifetimeModel.Build(problem, Purpose.Likelihood), [0.4, 0, logSigma]);

        Assert.Equal(At(0)[0], At(8)[0], 1e-6);
        Assert.All([At(25)[0], .. At(25)[^4..]], term => Assert.Equal(double.NegativeInfinity, term));
    }

    [Theory]
    [InlineData("a * min(x, 2) + b * max(x - 2, 0)", "<=")]
    [InlineData("a * min(2, x) + b * max(0, x - 2)", "<=")]
    [InlineData("a * x + (b - a) * (abs(x - 2) + x - 2) / 2", "<=")]
    [InlineData("a * min(x, 2) + if(x > 2, b * (x - 2), 0)", "<=")]
    [InlineData("a * min(x, 2) + if(x < 2, 0, b * (x - 2))", "<")]
    [InlineData("a * min(x, 2) + if(2 - x <= 0, b, 0) * (x - 2)", "<")]
    [InlineData("if(x < 2, a * x, 2 * a) + if(x > 2, b * (x - 2), 0)", "<")]
    [InlineData("if(x <= 2, a * x, 2 * a) + if(x / 2 >= 1, b * (x - 2), 0)", "<=")]
    [InlineData("a * min(x, 2) + b * max(x - 2, 0) + if(x < 3, 0, b * (x - 3)) - b * max(x - 3, 0)", "<=")]
    public void A_failure_at_a_knot_has_the_hazard_of_one_side(string cumulative, string comparison)
    {
        Sample sample = new([new(1, 1), new(2, 2), new(3, 3)]);
        double[] Of(string formula) => Typing.LikelihoodAt(
            LifetimeModel.Build(
                new() { Family = Typing.Model($"parameters = 'a, b'; cumulative_hazard = '{formula}'"), Sample = sample },
                Purpose.Likelihood),
            [-1, 0.5]);

        Typing.AssertNear(Of($"if(x {comparison} 2, a * x, 2 * a + b * (x - 2))"), Of(cumulative), 1e-12);
    }

    [Fact]
    public void Negative_values_are_positive_ones_moved()
    {
        const double Shift = -2.2;
        var moved = Sample.OnRealLine(Typing.EveryKind.Rows.Where(row => row.Upper < double.PositiveInfinity || row.Lower > 0).Select(row =>
            new Observation(
                row.Kind == Censoring.Left ? 0 : row.Lower + Shift, row.Upper + Shift, row.Count, row.Entry == 0 ? 0 : row.Entry + Shift)));
        Sample unmoved = Typing.EveryKind.Where(row => row.Upper < double.PositiveInfinity || row.Lower > 0);
        double[] Of(Sample sample, double location) =>
            Typing.LikelihoodAt(LifetimeModel.Build(new() { Model = "gev", Sample = sample }, Purpose.Likelihood), [location, 0.3, 0.05]);

        Typing.AssertNear(Of(unmoved, 2), Of(moved, 2 + Shift), 1e-9);
        Typing.AssertNear([EmpiricalSurvival.Of(unmoved).At(1.9)], [EmpiricalSurvival.Of(moved).At(1.9 + Shift)], 1e-6);
        Assert.Contains("negative", Assert.Throws<InputException>(() => LifetimeModel.Build(new() { Model = "weibull", Sample = moved })).Message);
    }

    [Fact]
    public void The_shipped_models_are_those_of_R()
    {
        string[][] rows = [.. File.ReadLines(Fixture("shipped.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(ShippedModels.Names, rows.Select(row => row[0]).Distinct());
        Assert.All(rows, row =>
        {
            var life = Distribution.Of(ModelCatalogue.Find(row[0]).Family!, [.. row[1].Split(' ').Select(Number)]);
            double x = Number(row[2]);
            Typing.AssertNear(
                [Number(row[3]), Number(row[4]), x], [life.LogDensity(x), life.LogSurvival(x), life.InverseLogSurvival(Number(row[4]))], 1e-8);
        });
    }

    [Fact]
    public void A_quantile_beyond_the_overflow_of_its_formula_is_infinite() =>
        Assert.Equal(double.PositiveInfinity, Distribution.Of(ModelCatalogue.Find("pareto-2").Family!, 1e-3, 1e-4, 1).InverseLogSurvival(-2));

    /// <summary>With shape × power = 2, the limit is the density 2x on the unit interval.</summary>
    [Fact]
    public void A_vast_power_swallows_no_term_of_a_density() =>
        Assert.Equal(Math.Log(0.6), Distribution.Of(ModelCatalogue.Find("generalized-gamma").Family!, 2e-20, 1, 1e20).LogDensity(0.3), 1e-12);

    [Fact]
    public void The_default_priors_of_the_shipped_models_have_no_units() => Assert.All(ShippedModels.Names, name =>
    {
        const double Factor = 1000;
        double LogPosterior(double unit)
        {
            var sample = new Sample(
                [.. new[] { 1.3, 2.1, 1.7, 4.4, 2.6 }.Select(x => Observation.Failed(unit * x)), Observation.Outlived(unit * 3, 2)]);
            LifetimeModel built = LifetimeModel.Build(new() { Model = name, Sample = sample });
            var state = new State(built.Model);
            double jacobian = 5 * Math.Log(unit);
            foreach (ModelParameter parameter in built.Parameters.All)
            {
                bool hasUnits = parameter.Name is "scale" or "location";
                state[parameter.Handle] = hasUnits ? 1.1 * unit : 0.7;
                jacobian += hasUnits ? Math.Log(unit) : 0;
            }

            return state.LogPosterior() + jacobian;
        }

        Assert.Equal(LogPosterior(1), LogPosterior(Factor), 1e-5);
    });

    [Fact]
    public void A_model_file_of_format_1_opens()
    {
        var problem = new Problem { Family = TypedModel.Read(Fixture("model-format-1.toml")), Sample = new([new(1, 1), new(4, 4)]) };
        LifetimeModel built = LifetimeModel.Build(problem);

        Assert.Equal("shifted weibull", built.Problem.Model);
        Assert.Equal(["shape ~ gamma(4, 2)", "scale ~ lognormal(0.69314718, 2)"], built.Problem.Priors.Select(prior => prior.Text));
        Assert.Equal((0.1, "survival(1)"), (built.Problem.Fixed["location"], built.Problem.Quantities.Single().Text));
        Assert.Equal("shape ~ flat", LifetimeModel.Build(problem with { Priors = [Prior.Parse("shape ~ flat")] }).Problem.Priors[0].Text);
    }

    [Fact]
    public void A_row_formula_is_the_family_that_it_writes_out()
    {
        Sample sample = Typing.EveryKind.Where(row => row.Kind is Censoring.Exact or Censoring.Right && row.Lower > 0);
        double[] Of(string lines) =>
            Typing.LikelihoodAt(
                LifetimeModel.Build(new() { Family = Typing.Model("parameters = 'a, b'; " + lines), Sample = sample }, Purpose.Likelihood),
                [0.4, -1]);

        Typing.AssertNear(
            Of("cumulative_hazard = 'b * exp(z) * x^a'"),
            Of("row_log_likelihood = 'log((a * b * exp(z) * time^(a - 1))^status * exp(-b * exp(z) * (time^a - entry^a)))'"),
            1e-10);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Fixture(string name) => Repository.File($"tests/ParetoMcmc.Lifetimes.Tests/Typed/Fixtures/{name}");
}
