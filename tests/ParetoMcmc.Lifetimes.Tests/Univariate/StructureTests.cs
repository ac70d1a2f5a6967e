using MathNet.Numerics.LinearAlgebra;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Covariates and groups, against models written plainly in the user's units.</summary>
public class StructureTests
{
    private const int RowCount = 60;

    private static readonly double[] Loads = [.. Enumerable.Range(0, RowCount).Select(row => 30 + (10 * Math.Sin(row)))];
    private static readonly double[] Makes = [.. Enumerable.Range(0, RowCount).Select(row => row % 5 < 2 ? 1.0 : 0)];
    private static readonly double[] Sites = [.. Enumerable.Range(0, RowCount).Select(row => row < 40 ? 0.0 : row < 57 ? 1 : 2)];

    [Theory]
    [InlineData("weibull", "intercept ~ normal(1, 2); slope ~ normal(0, 0.5); shape ~ gamma(2, 1)")]
    [InlineData("pareto", "intercept ~ normal(1, 2); slope ~ normal(0, 0.5); shape ~ gamma(2, 1)")]
    [InlineData("lomax", "intercept ~ normal(1, 2) on (0, 2); slope ~ normal(0, 0.5); slope[load] ~ normal(0, 0.5) on (0, inf); shape ~ gamma(2, 1)")]
    public void A_regression_has_the_posterior_of_the_plain_model(string name, string choices)
    {
        Family family = FamilyNamed(name);
        Problem problem = Pose(name, Data(family), choices) with { ScaleCovariates = ["load", "make"] };
        TimedRow[] rows = [.. problem.Sample.Rows.Select(row => new TimedRow(row))];
        bool bounded = name == "lomax";

        var plain = new Model();
        Parameter shape = plain.Scalar("shape", Constraint.Positive);
        Parameter intercept = plain.Scalar("intercept", bounded ? Constraint.Interval(0, 2) : null, 0.1);
        Parameter load = plain.Scalar("slope[load]", bounded ? Constraint.Positive : null, 0.01), make = plain.Scalar("slope[make=new]");
        plain.LogPrior = p => Gamma.LogDensity(p[shape], 2, 1) + Normal.LogDensity(p[intercept], 1, 2)
            + Normal.LogDensity(p[load], 0, 0.5) + Normal.LogDensity(p[make], 0, 0.5);
        plain.LogLikelihood = p => problem.Sample.Rows.Select((row, i) => row.Count == 0 ? 0
            : row.Count * family.LogLikelihood(rows[i],
                FamilyValues.Of(p[shape].Value, Math.Exp((p[intercept] + (p[load] * Loads[i]) + (p[make] * Makes[i])).Value))).Value).Sum();

        LifetimeModel built = LifetimeModel.Build(problem);
        PosteriorTests.AssertSamePosterior(
            Run(built.Model, draws: 1000).Summarize(), Run(plain, Kernel.Slice, 1000).Summarize(), built.Reported.Keys);
    }

    /// <summary>The evidence needs the working parameters' prior to be the stated one times the whole Jacobian.</summary>
    [Theory]
    [InlineData("shape ~ gamma(3, 2)", 0, double.PositiveInfinity)]
    [InlineData("shape ~ gamma(3, 2) on (0.01, 50)", 0.01, 50)]
    public void The_working_prior_is_the_stated_prior_times_the_jacobian(string shapePrior, double lower, double upper)
    {
        LifetimeModel built = LifetimeModel.Build(
            Pose("weibull", Data(WeibullFamily.Instance), shapePrior + "; group_sd ~ gamma(2, 3); intercept ~ normal(1, 2); slope ~ normal(0, 0.5)")
            with
            { ScaleCovariates = ["load", "make"], Group = "site" });
        string[] names = ["shape", "group_sd", "intercept", "slope[load]", "slope[make=new]", "shape[north]", "shape[south]", "shape[west]"];
        Assert.Equal(names.Order(), built.Reported.Keys.Order());
        double[] working = [0.7, 0.3, -1.1, 0.9, 0.4, 0.2, -0.6, 1.5];
        double[] Stated(int moved, double step) =>
            Array.ConvertAll(
                names, name => built.Reported[name](StateAt(built.Model, [.. working.Select((value, i) => i == moved ? value + step : value)])));
        Matrix<double> jacobian = Matrix<double>.Build.Dense(8, 8, (row, column) => (Stated(column, 1e-6)[row] - Stated(column, -1e-6)[row]) / 2e-6);

        double[] stated = Stated(0, 0);
        double mass = Math.Exp(Gamma.LogSurvival(lower, 3, 2).Value) - Math.Exp(Gamma.LogSurvival(upper, 3, 2).Value);
        double expected = (Gamma.LogDensity(stated[0], 3, 2) + Gamma.LogDensity(stated[1], 2, 3) + Normal.LogDensity(stated[2], 1, 2)).Value
            - Math.Log(mass)
            + stated[3..5].Sum(slope => Normal.LogDensity(slope, 0, 0.5).Value)
            + stated[5..].Sum(shape => LogNormal.LogDensity(shape, Math.Log(stated[0]), stated[1]).Value);
        Assert.Equal(expected + Math.Log(Math.Abs(jacobian.Determinant())), StateAt(built.Model, working).Evaluate(built.Model.LogPrior), 1e-6);
    }

    [Fact]
    public void Pooled_shapes_have_the_posterior_of_the_plain_model()
    {
        string[] sites = ["north", "south", "west"];
        double[] failures = [40, 4, 0], logTimes = [0.4, 0.9, 1.2], survivors = [0, 1, 2];
        var sample = new Sample(Enumerable.Range(0, 3).SelectMany(site => new[]
        {
            Observation.Failed(Math.Exp(logTimes[site]), (long)failures[site]), Observation.Outlived(Math.Exp(logTimes[site]), (long)survivors[site]),
        }))
        { Covariates = [new("site", [0, 0, 1, 1, 2, 2], sites)] };

        var plain = new Model();
        Parameter centre = plain.Scalar("shape", Constraint.Positive), spread = plain.Scalar("group_sd", Constraint.Positive);
        VectorParameter effects = plain.Vector("effects", 3);
        Real LogShape(Point p, int site) => p.Log(centre) + (p[spread] * p[effects][site]);
        plain.LogPrior = p => LogNormal.LogDensity(p[centre], 0, 1.5) + Normal.LogDensity(p[spread], 0, 1) + Normal.LogDensity(p[effects], 0, 1);
        plain.LogLikelihood = p => Enumerable.Range(0, 3).Sum(site =>
            (failures[site] * LogShape(p, site).Value) - ((failures[site] + survivors[site]) * logTimes[site] * Math.Exp(LogShape(p, site).Value)));
        foreach ((int site, string label) in sites.Index())
        {
            plain.Derive($"shape[{label}]", (state, _) => Math.Exp(LogShape(state.Point, site).Value));
        }

        LifetimeModel built = LifetimeModel.Build(Pose("pareto", sample, "scale = 1") with { Group = "site" });
        PosteriorTests.AssertSamePosterior(Run(built.Model).Summarize(), Run(plain, Kernel.Slice, 10_000).Summarize(), built.Reported.Keys);
    }

    [Fact]
    public void Chosen_covariates_enter_in_the_users_units()
    {
        LifetimeModel built = LifetimeModel.Build(
            Pose("pareto", Data(ParetoFamily.Instance),
                "slope[make=new] = 0.25") with
            { ScaleCovariates = ["load", "make"], ShapeCovariates = ["load"] });
        State state = StateAt(built.Model, 0.3, -0.2, 0.1, 0.5);
        double Of(string name) => built.Reported[name](state);

        FamilyValues chosen = built.Lifetimes!.At(new Dictionary<string, string> { ["load"] = "55", ["make"] = "new" })(state).Values;
        Assert.Equal(Of("intercept") + (55 * Of("slope[load]")) + 0.25, chosen.Log(1).Value, 1e-12);
        Assert.Equal(Of("shape_intercept") + (55 * Of("shape_slope[load]")), chosen.Log(0).Value, 1e-12);
        double meanLoad = built.Problem.Sample.Rows.Zip(Loads, (row, load) => row.Count * load).Sum() / built.Problem.Sample.Units;
        Assert.Equal(Of("intercept") + (meanLoad * Of("slope[load]")), built.Lifetimes.At()(state).Values.Log(1).Value, 1e-12);
        Assert.Equal(Of("intercept") + (Loads[5] * Of("slope[load]")) + 0.25, built.Lifetimes.OfRow(state, 5).Values.Log(1).Value, 1e-12);
        Assert.DoesNotContain("slope[make=new]", built.Reported.Keys);
    }

    [Fact]
    public void Default_priors_do_not_depend_on_a_covariates_units_or_zero()
    {
        double LogPosterior(double factor, double zero)
        {
            var sample =
                new Sample(Data(LomaxFamily.Instance).Rows) { Covariates = [new("load", [.. Loads.Select(load => zero + (factor * load))])] };
            return StateAt(LifetimeModel.Build(Pose("lomax", sample) with { ScaleCovariates = ["load"] }).Model, 1.5, 0.8, 2).LogPosterior();
        }

        Assert.Equal(LogPosterior(1, 0), LogPosterior(1e-9, 2e-3), 1e-6);
    }

    [Theory]
    [InlineData("lomax", "load twice", "", null, "", "'twice' is a linear function")]
    [InlineData("lomax", "constant", "", null, "", "the same value in every row")]
    [InlineData("lomax", "load load", "", null, "", "named twice")]
    [InlineData("lomax", "lode", "", null, "", "no covariate named 'lode'")]
    [InlineData("lomax", "load", "", null, "scale = 1", "no parameter 'scale'")]
    [InlineData("lomax", "survived", "", null, "slope ~ flat", "do not determine the effect of 'survived'")]
    [InlineData("lomax", "load", "", null, "shape ~ jeffreys; intercept ~ flat", "tends to an exponential")]
    [InlineData("lomax", "", "load", null, "", "Only the pareto model")]
    [InlineData("exponential", "", "", "site", "", "the exponential has none")]
    [InlineData("pareto", "", "", "constant", "", "from 2 to")]
    [InlineData("pareto", "", "", "site", "group_sd ~ jeffreys", "group_sd tends to 0")]
    [InlineData("pareto", "", "", "make", "group_sd ~ flat", "too few to bound it")]
    [InlineData("lomax", "", "", "site", "shape ~ flat", "far from their centre")]
    public void An_unusable_structure_is_refused(string name, string onScale, string onShape, string? group, string choices, string cause)
    {
        Sample data = Data(ParetoFamily.Instance);
        var sample = new Sample(data.Rows)
        {
            Covariates =
            [
                .. data.Covariates, new("twice", [.. Loads.Select(load => 3 - (2 * load))]), new("constant", [.. Loads.Select(_ => 0.1)]),
                new("survived", [.. data.Rows.Select(row => row.Kind == Censoring.Right ? 1 : 0)]),
            ],
        };
        Problem problem = Pose(name, sample, choices) with
        {
            ScaleCovariates = onScale.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ShapeCovariates = onShape.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            Group = group,
        };
        Assert.Contains(cause, Assert.Throws<InputException>(() => LifetimeModel.Build(problem)).Message);
    }

    [Theory]
    [InlineData("load", "heavy", "is a number")]
    [InlineData("make", "newer", "old, new")]
    [InlineData("site", "east", "group 'east'")]
    [InlineData("colour", "red", "neither a covariate nor the group")]
    public void An_unknown_covariate_value_is_refused(string column, string value, string cause)
    {
        LifetimeModel built = LifetimeModel.Build(
            Pose("lomax", Data(LomaxFamily.Instance)) with { ScaleCovariates = ["load", "make"], Group = "site" });
        Assert.Contains(cause, Assert.Throws<InputException>(() => built.Lifetimes!.At(new Dictionary<string, string> { [column] = value })).Message);
    }

    [Fact]
    public void A_group_of_tied_failures_needs_bounded_pooling()
    {
        var sample = new Sample(Rows("12*3 5 9 30").Rows) { Covariates = [new("site", [0, 1, 1, 1], ["north", "south"])] };
        Assert.Contains(
            "group 'north'", Assert.Throws<InputException>(() => LifetimeModel.Build(Pose("weibull", sample) with { Group = "site" })).Message);
        Assert.True(LifetimeModel.Build(Pose("weibull", sample, "group_sd ~ uniform(0, 1)") with { Group = "site" }).HasProperPrior);
    }

    private static Sample Data(Family family) => Simulate(
        RowCount,
        row => Distribution.Of(family, 1.6, Math.Exp(1 + (0.03 * Loads[row]) - (0.4 * Makes[row]))),
        new RandomStream(TestSeed.Value),
        new("load", Loads),
        new("make", Makes, ["old", "new"]),
        new("site", Sites, ["north", "south", "west"]));
}
