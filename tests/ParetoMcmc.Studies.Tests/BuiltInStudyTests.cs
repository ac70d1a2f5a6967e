using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using static ParetoMcmc.Studies.Tests.NormalMeans;

namespace ParetoMcmc.Studies.Tests;

public class BuiltInStudyTests
{
    private const string Cell = "truth.shape = 2; fix.scale = 1; units = 10; ";

    public static TheoryData<string> ShippedFiles =>
        [.. Directory.GetFiles(Repository.File("studies"), "*.toml").Select(path => Path.GetFileName(path))];

    [Fact]
    public void Patel_s_first_table_has_its_exact_expectations()
    {
        // Integrals of c / (b + K) and its squared error over K ~ gamma(r, 8), for r = 10 and then 15, prior by prior.
        (double Mean, double Mse)[] exact =
        [
            (5.92989, 4.77244), (8.41103, 3.80992), (6.46882, 2.77966), (6.24199, 3.63031),
            (6.28850, 3.52399), (8.33842, 3.10292), (6.70810, 2.19752), (6.55052, 2.74635),
        ];
        StudyResult result = Run(File.ReadAllText(Repository.File("studies/patel-table-1.toml")), 2000);
        Assert.Equal(exact.Length, result.Rows.Count);
        foreach ((StudyRow row, (double mean, double mse)) in result.Rows.Zip(exact))
        {
            Near(mean, row.Quantities["shape"].Mean);
            Near(mse, row.Quantities["shape"].MeanSquaredError);
            Assert.Equal(Math.Pow(1.2, -8), row.Quantities["survival(1.2)"].Truth, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(ShippedFiles))]
    public void Each_shipped_file_runs(string name)
    {
        StudyResult result = Run(File.ReadAllText(Repository.File($"studies/{name}")), 2);
        Assert.Contains(result.Rows, row => row.Failed == 0
            && row.Quantities.Values.All(each => double.IsFinite(each.Mean.Value) || each.Intervals == 2));
    }

    [Fact]
    public void The_three_estimators_see_the_same_data()
    {
        // Under Jeffreys' prior with a known scale, the posterior mean is the maximum-likelihood estimate.
        StudyResult result = Run(Cell + "estimators = ['exact', 'mle', 'mcmc']", 200);
        Performance[] shape = [.. result.Rows.Select(row => row.Quantities["shape"])];
        Assert.Equal(shape[0].Mean.Value, shape[1].Mean.Value, 1e-6);
        Assert.Equal(shape[0].Mean.Value, shape[2].Mean.Value, 5 * 0.8 / Math.Sqrt(1000 * 200));
        Near(2 * 10 / 9.0, shape[0].Mean);
    }

    [Fact]
    public void Prediction_intervals_cover_what_then_happens_and_an_infinite_mean_is_withheld()
    {
        StudyResult result = Run(Cell + "failures = 5; level = 0.6; estimators = ['exact']; losses = ['squared', 'absolute']; "
            + "quantities = ['survivor', 'failure(7)', 'new_unit']", 200);
        Assert.All(result.Rows[0].Quantities.Values, each => Near(0.6, each.Coverage));
        Assert.Equal((0, 200), (result.Rows[0].Quantities["survivor"].Estimates, result.Rows[1].Quantities["survivor"].Estimates));
        Assert.True(double.IsNaN(result.Rows[1].Quantities["survivor"].Truth));
        Assert.Contains(result.Warnings, warning => warning.Contains("survivor has no finite estimate under squared loss"));
    }

    [Fact]
    public void A_quantity_s_truth_follows_from_the_coefficients()
    {
        StudyResult result = Run(
            "model = 'weibull'; truth = { shape = 2, intercept = 1, slope = 0.5 }; units = 20; covariates = ['x']; values = ['x ~ uniform(5, 9)']; "
            + "quantities = ['survival(50, x = 6)']; estimators = ['mle']", 2);
        Assert.Equal(Math.Exp(-Math.Pow(50 / Math.Exp(4), 2)), result.Rows[0].Quantities["survival(50, x = 6)"].Truth, 1e-8);
    }

    [Fact]
    public void Lists_and_cases_make_a_grid_that_is_labelled_by_what_varies()
    {
        StudyResult result = Run("truth.shape = [1, 2.0]; fix.scale = 1; units = 10; estimators = 'exact'; "
            + "case = [{ failures = 5 }, { truth.shape = 3, removals = [[0, 8], [8, 0]] }]", 2);
        Assert.Equal(
            ["true shape=1 failures=5 removals=", "true shape=2 failures=5 removals=",
                "true shape=3 failures= removals=0, 8", "true shape=3 failures= removals=8, 0"],
            result.Rows.Select(row => string.Join(' ', row.Labels.Select(label => $"{label.Key}={label.Value}"))));
    }

    [Theory]
    [InlineData("failure = 3", "Did you mean 'failures'")]
    [InlineData("failures = 11", "failures must be a whole number from 1 to 10, not '11'")]
    [InlineData("failures = 2.5", "not '2.5'")]
    [InlineData("failures = []", "lists no value")]
    [InlineData("failures = [3, 3]", "occurs twice")]
    [InlineData("failures = 2026-01-01", "text or a finite number")]
    [InlineData("failures = ", "not valid TOML")]
    [InlineData("format = 2", "has format 2")]
    [InlineData("removals = [1, 1]", "2 failures among 4 units")]
    [InlineData("removal_probability = 0.1", "need the number of failures")]
    [InlineData("hybrid = 'later'", "needs both")]
    [InlineData("entry = 1; failures = 3", "with entry cannot have the setting failures")]
    [InlineData("entry = 5; stop_time = 3", "No unit can be observed")]
    [InlineData("inspections = [3, 2]", "increasing order")]
    [InlineData("censor_time = 'jeffreys'", "proper distribution")]
    [InlineData("outliers = 1", "pareto cannot have the setting outliers")]
    [InlineData("truth.shap = 1", "Did you mean 'shape'")]
    [InlineData("truth.scale = -1", "scale cannot be -1")]
    [InlineData("model = 'burr'", "Give power a true value")]
    [InlineData("model = 'lomax'; estimators = ['exact']", "no closed form")]
    [InlineData("model = 'lomax'; priors = ['shape ~ lognormal(0, 1)']; sampler = 'gibbs'", "full conditional")]
    [InlineData("priors = ['rate ~ gamma(1, 1)']", "no parameter 'rate'")]
    [InlineData("quantities = ['survivl(2)']", "survival")]
    [InlineData("losses = ['linex(0)']", "no loss 'linex(0)'")]
    [InlineData("estimators = ['em']", "no estimator 'em'")]
    [InlineData("case = [{ seed = 2 }]", "no setting 'seed' in a case")]
    [InlineData("group = 'batch'; truth.group_sd = 1", "List the groups")]
    public void A_mistake_is_refused_before_any_replicate(string extra, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => BuiltInStudy.Prepare((Cell + extra).Replace(';', '\n'))).Message);

    private static StudyResult Run(string toml, int replicates)
    {
        JsonObject settings = Lifetimes.TomlFile.Parse(toml.Contains('\n') ? toml : toml.Replace(';', '\n'), "test");
        (settings["replicates"], settings["seed"]) = (replicates, TestSeed.Value);
        return BuiltInStudy.Prepare(BuiltInRun.Define(BuiltInStudy.Command, settings)).Run();
    }
}
