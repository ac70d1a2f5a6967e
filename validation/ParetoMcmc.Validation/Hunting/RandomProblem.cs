using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Validation;

/// <summary>A problem of up to three parameters, with its family, true values, design and priors drawn at random.</summary>
internal sealed class RandomProblem
{
    private const int MostFailures = 200;

    /// <summary>Each model with its free parameters.</summary>
    private static readonly (string Model, string Parameters)[] Models =
    [
        ("pareto", "shape scale"), ("lomax", "shape scale"), ("gpd", "xi scale"), ("weibull", "shape scale"), ("lognormal", "sigma scale"),
        ("log-logistic", "shape scale"), ("exponential", "scale"), ("gamma", "shape scale"), ("gompertz", "shape scale"), ("frechet", "shape scale"),
        ("burr", "shape scale power"), ("pareto-upper-limit", "shape scale limit"), ("generalized-gamma", "shape scale power"),
        ("gev", "location scale xi"), ("weibull-3", "shape scale location"), ("exponentiated-weibull", "shape scale power"),
        ("exponentiated-lomax", "shape scale power"), ("pareto-2", "shape scale location"), ("lognormal-pareto", "shape scale sigma"),
        ("pareto-random-censoring", "shape censoring_shape scale"), ("pareto-outliers", "shape outlier_factor"),
        ("bivariate-pareto-any-censoring", "shape1 shape2 shape_common"),
    ];

    private readonly RandomStream random;
    private readonly string model;
    private readonly Dictionary<string, double> truth;
    private readonly double unit;
    private readonly string[] priors;
    private string design = "";

    /// <param name="random">The stream.</param>
    /// <param name="isOrdinary">Whether to keep to at most two parameters, 20 failures or more, and priors that are defaults or sound.</param>
    public RandomProblem(RandomStream random, bool isOrdinary)
    {
        this.random = random;
        string names;

        // Three parameters take ten times as long as two, so they are drawn less often.
        do
        {
            (model, names) = Models[random.Index(Models.Length)];
        }
        while (names.Split(' ').Length > 2 && (isOrdinary || random.Bernoulli(0.72)));

        unit = LogUniform(0.01, 1e5);
        Failures = (int)LogUniform(isOrdinary ? 20 : 1, MostFailures + 1);
        truth = names.Split(' ').ToDictionary(name => name, TrueValue);
        priors = [.. truth.Select(each => PriorOn(each.Key, each.Value, random.Index(isOrdinary ? 5 : 10))).OfType<string>()];
    }

    /// <summary>The number of failures at which the design aims.</summary>
    public int Failures { get; }

    private bool HasKnownScale => !truth.ContainsKey("scale");

    private bool IsOfPaper => HasKnownScale || truth.ContainsKey("censoring_shape");

    /// <summary>Simulates the data.</summary>
    /// <exception cref="InputException">The design cannot be run.</exception>
    public (Dataset Data, Problem Problem) Simulate()
    {
        Problem problem = ProblemText.Model(model) with
        {
            Priors = Array.ConvertAll(priors, Prior.Parse),
            Fixed = HasKnownScale ? new Dictionary<string, double> { ["scale"] = 1 } : [],
            Outliers = model == "pareto-outliers" ? 1 : null,
        };
        if (IsOfPaper)
        {
            design = Invariant($"units = {Math.Min(Failures + 1, problem.Outliers is null ? MostFailures : 25)}");
            return (Run(design + (problem.Outliers is null ? "" : "; outliers = 1")), problem);
        }

        // A pilot sample gives times on the scale of the lifetimes.
        double[] pilot = [.. Run("units = 100").Sample.Rows.Select(row => row.Lower).Order()];
        double At(double share) => Round(pilot[(int)(share * pilot.Length)]);
        double failed = LogUniform(0.03, 0.9), threshold = At(random.Uniform(0.2, 0.9));
        int units = (int)Math.Ceiling(Failures / failed), scheme = (int)random.Index(10);
        design = scheme switch
        {
            0 => Invariant($"units = {Failures}"),
            1 => Invariant($"units = {units}; failures = {Failures}"),
            2 => Invariant($"units = {units}; stop_time = {At(failed)}"),
            3 => Invariant($"units = {units + 3}; failures = {Failures + 2}; first_rank = 3"),
            4 => $"removals = [{string.Join(", ", Enumerable.Range(0, Failures).Select(_ => random.Index(3)))}]",
            5 => Invariant($"units = {2 * Failures}; censor_time = 'uniform({At(0.05)}, {At(0.9)})'"),
            6 => Invariant($"units = {Failures + 1}; inspections = [{At(0.2)}, {At(0.5)}, {At(0.85)}]"),
            7 => Invariant($"units = {Failures}; entry = 'uniform(0, {At(0.7)})'"),
            8 => Invariant($"units = {Failures}; threshold = {threshold}"),
            _ => Invariant($"units = {units}; failures = {Failures}; stop_time = {At(failed)}"),
        };
        Quantity[] quantities = [Quantity.Parse("quantile(0.9)"), Quantity.Parse(Invariant($"survival({At(0.95)})"))];

        // Recorded removals would add their probability as a parameter, of which the others are independent.
        Dataset data = Run(design);
        problem = data.Sample.Removals.Count > 1 && data.Sample.Removals.Any(at => at.Removed > 0)
            ? problem with { Fixed = new Dictionary<string, double> { ["removal_probability"] = 0.1 } }
            : problem;
        return (data, problem with { Quantities = quantities, Threshold = scheme == 8 ? threshold : null });
    }

    public override string ToString() => string.Join("; ", [model, TruthText(), design.Length > 80 ? $"{design[..40]}..." : design, .. priors]);

    private static double Round(double value) => double.Parse(Invariant($"{value:G4}"), System.Globalization.CultureInfo.InvariantCulture);

    private double LogUniform(double from, double to) => Math.Exp(random.Uniform(Math.Log(from), Math.Log(to)));

    private string TruthText() => $"truth = {{ {string.Join(", ", truth.Select(each => Invariant($"{each.Key} = {each.Value:0.0#########}")))} }}";

    private Dataset Run(string lines) => Analysis.Simulate(StudySettings.Parse(
        Invariant($"model = '{model}'; {TruthText()}; seed = {random.Index(int.MaxValue)}; {lines}{(HasKnownScale ? "; fix.scale = 1" : "")}")
            .Replace(';', '\n')));

    private double TrueValue(string name) => Round(name switch
    {
        "scale" => unit,
        "xi" => random.Uniform(-0.4, 0.8),
        "location" => unit * (model == "gev" ? 20 : LogUniform(0.2, 5)),
        "limit" => unit * LogUniform(2, 100),
        "sigma" => LogUniform(0.2, 2),
        "outlier_factor" => random.Uniform(1.2, 5),
        _ => LogUniform(0.5, 5),
    });

    /// <summary>Null for the default; then priors that are sound, vague, bounded, and in mild or bad conflict with the data.</summary>
    private string? PriorOn(string name, double value, long kind)
    {
        double ratio = LogUniform(2, kind == 9 ? 300 : 20);
        double far = random.Bernoulli(0.5) && name is not ("limit" or "outlier_factor") ? value / ratio : value * ratio;
        FormattableString? law = (name, kind) switch
        {
            (_, < 4) => null,
            ("xi", 4) => $"normal({value}, 0.3)",
            ("xi", 5) => $"normal(0, 10)",
            ("xi", 6) => $"uniform(-0.9, 3)",
            ("xi", _) => $"normal({random.Uniform(-0.5, 3):G3}, {LogUniform(0.03, 0.3):G3})",
            (_, 4) => $"lognormal({Math.Log(value):G4}, 0.5)",
            (_, 5) => $"lognormal({Math.Log(value):G4}, 5)",
            (_, 6) => $"uniform({value / LogUniform(3, 300):G4}, {value * LogUniform(3, 300):G4})",
            (_, 7) => $"gamma(30, {30 / far:G4})",
            (_, 8) => $"lognormal({Math.Log(far):G4}, {LogUniform(0.1, 0.7):G3})",
            _ => $"normal({far:G4}, {far / LogUniform(5, 20):G4})",
        };
        return law is null ? null : $"{name} ~ {Invariant(law)}";
    }
}
