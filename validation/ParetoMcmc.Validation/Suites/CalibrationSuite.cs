using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Validation;

/// <summary>Simulation-based calibration of every built-in model that describes an experiment, across the designs.</summary>
internal static class CalibrationSuite
{
    // The band holds its own false-alarm rate, so it takes no share of the other suites'.
    private const double FalseAlarmRate = 1e-6;
    private const int Deepening = 20;

    private const string Shape = "'shape ~ gamma(6, 3)'";
    private const string Scale = "'scale ~ lognormal(0, 0.3)'";
    private const string Slopes = "'intercept ~ normal(0, 0.3)', 'slope ~ normal(0, 0.5)'";
    private const string Shapes = "'shape1 ~ gamma(4, 3)', 'shape2 ~ gamma(4, 4)', 'shape_common ~ gamma(4, 4)'";
    private const string Power = "'power ~ lognormal(0.2, 0.3)'";
    private const string Location = "'location ~ uniform(0.5, 1)'";
    private const string Factor = "'outlier_factor ~ log_uniform(1, 3)'";

    /// <summary>Each has the settings of <c>calibrate</c>, parted by semicolons, and the replicates of a brief run. Cheap fits get more.</summary>
    public static IReadOnlyList<(string Name, string Model, int Replicates, string Settings)> Cases { get; } =
    [
        ("double censoring", "pareto", 1000, "units = 20; first_rank = 3; failures = 11; priors = ['shape, scale ~ power_gamma(8, 2, 60, 1)']; "
            + "quantities = ['survival(1)', 'survivor', 'failure(14)']"),
        ("independent proposals", "pareto", 300, $"units = 12; failures = 8; sampler = 'independence'; priors = [{Shape}, {Scale}]"),
        ("binomial removals", "pareto", 1000, $"units = 20; failures = 8; priors = [{Shape}, {Scale}, 'removal_probability ~ beta(2, 8)']"),
        ("truncation and inspections", "pareto", 200, "units = 25; entry = 'uniform(0, 1.5)'; inspections = [1.5, 2, 4]; "
            + $"priors = [{Shape}, {Scale}]"),
        ("covariates on the scale", "pareto", 100, $"units = 15; covariates = ['x']; priors = [{Shape}, {Slopes}]"),
        ("covariates on the shape", "pareto", 100, "units = 20; fix.scale = 1; shape_covariates = ['x']; stop_time = 4; "
            + "priors = ['shape_intercept ~ normal(0.5, 0.3)', 'shape_slope ~ normal(0, 0.3)']"),
        ("groups", "pareto", 100, "units = 24; fix.scale = 1; group = 'batch'; values = ['batch = a,b,c']; "
            + $"priors = [{Shape}, 'group_sd ~ normal(0, 0.5)']"),
        ("hybrid censoring", "lomax", 300, $"units = 25; failures = 20; stop_time = 2; priors = [{Shape}, {Scale}]; quantities = ['new_unit']"),
        ("covariates and deductibles", "lomax", 100, "units = 24; entry = 'uniform(0, 0.5)'; covariates = ['x', 'region']; "
            + $"values = ['x ~ uniform(1, 3)', 'region = north,south']; priors = [{Shape}, {Slopes}]"),
        ("over a threshold", "gpd", 200, $"units = 20; threshold = 5; priors = ['xi ~ uniform(-0.4, 0.6)', {Scale}]"),
        ("a complete sample", "pareto-upper-limit", 200, $"units = 20; priors = [{Shape}, 'scale ~ uniform(0.5, 1)', 'limit ~ uniform(2, 4)']"),
        ("Type I censoring", "burr", 100, $"units = 20; stop_time = 2; priors = [{Shape}, {Scale}, 'power ~ lognormal(0.3, 0.3)']"),
        ("fixed removals", "log-logistic", 200, $"removals = [2, 0, 0, 3, 0, 0, 1, 4]; priors = [{Shape}, {Scale}]"),
        ("inspections", "weibull", 200, $"units = 40; inspections = [0.5, 1, 1.5, 2]; priors = [{Shape}, {Scale}]"),
        ("groups and a covariate", "weibull", 60, "units = 24; group = 'batch'; covariates = ['x']; values = ['batch = a,b,c']; "
            + $"priors = [{Shape}, {Slopes}, 'group_sd ~ normal(0, 0.3)']"),
        ("random censoring", "lognormal", 200, $"units = 15; censor_time = 'uniform(0.5, 4)'; priors = ['sigma ~ gamma(6, 8)', {Scale}]"),
        ("Type II censoring", "exponential", 500, $"units = 10; failures = 5; priors = [{Scale}]"),
        ("Type I censoring", "gamma", 100, $"units = 15; stop_time = 3; priors = [{Shape}, {Scale}]; quantities = ['new_unit']"),
        ("inspections", "generalized-gamma", 60, $"units = 30; inspections = [0.7, 1.5, 3]; priors = [{Shape}, {Scale}, {Power}]"),
        ("truncation", "gompertz", 100, $"units = 20; entry = 'uniform(0, 0.5)'; priors = [{Shape}, {Scale}]"),
        ("a covariate", "frechet", 100, $"units = 20; covariates = ['z']; priors = [{Shape}, {Slopes}]"),
        ("double censoring", "gev", 100,
            $"units = 25; first_rank = 3; failures = 22; priors = ['location ~ normal(20, 1)', {Scale}, 'xi ~ uniform(-0.3, 0.3)']"),
        ("Type II censoring", "weibull-3", 100, $"units = 20; failures = 15; priors = ['shape ~ uniform(1.5, 4)', {Scale}, {Location}]"),
        ("fixed removals", "exponentiated-weibull", 100, $"removals = [2, 0, 0, 3, 0, 0, 1, 0, 0, 4]; priors = [{Shape}, {Scale}, {Power}]"),
        ("random censoring", "exponentiated-lomax", 100, $"units = 20; censor_time = 'uniform(0.5, 4)'; priors = [{Shape}, {Scale}, {Power}]"),
        ("hybrid censoring", "pareto-2", 100, $"units = 25; failures = 20; stop_time = 3; priors = [{Shape}, {Scale}, {Location}]"),
        ("Type I censoring", "lognormal-pareto", 100, $"units = 25; stop_time = 4; priors = [{Shape}, {Scale}, 'sigma ~ gamma(6, 12)']"),
        ("an unknown scale", "pareto-random-censoring", 1000, $"units = 20; priors = [{Shape}, 'censoring_shape ~ gamma(4, 4)', {Scale}]"),
        ("recorded removals", "pareto-outliers", 150, "units = 15; outliers = 3; failures = 10; removal_probability = 0.1; "
            + $"priors = [{Shape}, {Scale}, {Factor}]"),
        ("an unknown number", "pareto-outliers", 100, "removals = [1, 0, 0, 1, 0, 0, 0, 0, 0, 2]; blind = true; "
            + $"priors = [{Shape}, {Scale}, {Factor}, 'outliers ~ uniform(0, 4)']"),
        ("a known scale", "bivariate-pareto", 1000, $"units = 20; fix.scale = 1; priors = [{Shapes}, 'censoring_rate ~ gamma(3, 6)']; "
            + "quantities = ['prob_tie']"),
        ("an unknown scale", "bivariate-pareto", 300, $"units = 15; priors = [{Shapes}, 'censoring_rate ~ gamma(3, 6)', {Scale}]"),
        ("any censoring", "bivariate-pareto-any-censoring", 300, $"units = 15; censor_time = 'uniform(1, 4)'; priors = [{Shapes}, {Scale}]"),
    ];

    public static IEnumerable<Trial> Trials(Settings settings) => Cases
        .Select(each => new Trial($"{each.Model}, {each.Name}", "auto",
            () => Checks(Run(each.Model, each.Settings, each.Replicates * (settings.Deep ? Deepening : 1), settings))))
        .Append(new Trial("a planted dropped Jacobian", "auto", () => Planted(settings)));

    private static IEnumerable<Check> Checks(CalibrationResult result) => result.Quantities
        .Select(test => Check.That($"ranks of {test.Name}", test.Passed, $"excursion {Numbers.Fixed(test.Excursion, 2)} {test.Symptom}".TrimEnd()))
        .Append(Check.That("the fits", result.Verdict != CalibrationVerdict.Undecided,
            string.Join(" ", result.Warnings.Prepend($"{result.Replicates} replicates."))));

    /// <summary>Sampling the log of the shape without its Jacobian divides the prior by the shape. The suite must see that.</summary>
    private static Check[] Planted(Settings settings)
    {
        Prior[] wrong = [Prior.Parse("shape ~ jeffreys * gamma(6, 3)")];
        CalibrationResult result = Run(
            "pareto", $"units = 6; fix.scale = 1; priors = [{Shape}]", 1500, settings, problem => problem with { Priors = wrong });
        return [Check.That("the fault is caught", result.Verdict == CalibrationVerdict.Failed,
            $"excursion {Numbers.Fixed(result.Quantities[0].Excursion, 2)}")];
    }

    private static CalibrationResult Run(string model, string lines, int replicates, Settings settings, Func<Problem, Problem>? tamper = null)
    {
        var values = Lifetimes.TomlFile.Parse(lines.Replace(';', '\n'), model);
        (values["model"], values["replicates"], values["seed"], values["false_alarm_rate"]) =
            (model, replicates, settings.SeedFor(model + lines), FalseAlarmRate);
        return BuiltInCalibration.Prepare(BuiltInRun.Define(BuiltInCalibration.Command, values), tamper).Run(new() { Threads = 1 });
    }
}
