using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>The options that describe a <see cref="Problem"/>, apart from its data.</summary>
internal sealed class ModelOptions
{
    public const string SeparateHelp = "A column whose samples each have their own parameters, or just one, as in 'shape[line]'; repeatable";
    public const string StressChangesHelp = "The times at which the stress of a step-stress test changes";
    public const string StressesHelp = "The stress in each step, in which the log of the acceleration is then linear";

    private const string Unknown = "unknown";

    private readonly bool manyModels;
    private readonly FormulaOptions formulas;
    private readonly Option<string[]> model;
    private readonly Option<string[]> fix = NewOption.Repeated("--fix", "NAME=VALUE", "Hold a parameter at a value; repeatable");
    private readonly Option<string[]> prior = NewOption.Repeated("--prior", "PRIOR", "A prior, such as 'shape ~ gamma(10, 2)'; repeatable");
    private readonly Option<string[]> quantity = NewOption.Repeated(
        "--quantity", "QUANTITY", "Also report this, such as 'survival(12)', 'hazard(12)', 'quantile(0.1)', mean_life or new_unit; repeatable");

    private readonly Option<double?> threshold = NewOption.Number(
        "--threshold", "X", "Model only the values above this", "a number, 0 or more", value => value >= 0);
    private readonly Option<double?> years = NewOption.Number(
        "--years", "N", "The length of the record, for 'return_level(100)' and 'annual_layer_cost(5, 20)'", "a number above 0", value => value > 0);
    private readonly Option<string[]> covariates = NewOption.Repeated(
        "--covariates", "NAMES", "Columns or formulas such as 'log(volts)', parted by commas, in which the log of the scale is linear");
    private readonly Option<string[]> shapeCovariates = NewOption.Repeated(
        "--shape-covariates", "NAMES", "Columns in which the log of the shape is linear");
    private readonly Option<string?> group = NewOption.Text("--group", "NAME", "A column whose groups have partially pooled shapes");
    private readonly Option<string[]> separate = NewOption.Repeated("--separate", "COLUMN", SeparateHelp);
    private readonly Option<double[]?> stressChanges = NumberList("--stress-changes", StressChangesHelp);
    private readonly Option<double[]?> stresses = NumberList("--stresses", StressesHelp);
    private readonly Option<string?> outliers = NewOption.Parsed(
        "--outliers", "M", "How many units are outliers [default: unknown]", "a whole number, 0 or more, or 'unknown'",
        text => text == Unknown || ParseOutliers(text) is not null ? text : null);

    /// <param name="command">The command that takes the options.</param>
    /// <param name="manyModels">Whether <c>--model</c> may be repeated.</param>
    public ModelOptions(Command command, bool manyModels = false)
    {
        this.manyModels = manyModels;
        model = NewOption.Repeated(
            "--model", "NAME", $"{string.Join(", ", LifetimeModel.Names)}, or FILE.toml{(manyModels ? "; repeatable" : "")} [default: pareto]");
        command.AddAll(model, fix, prior, quantity, threshold, years, covariates, shapeCovariates, group, outliers);
        command.AddAll(separate, stressChanges, stresses);
        formulas = new(command);
    }

    public bool NamesModel(Invocation call) => call.Has(model) || formulas.Read(call) is not null;

    /// <summary>The models named, or the default one.</summary>
    public IReadOnlyList<string> Models(Invocation call)
    {
        string[] typed = formulas.Read(call) is { } own ? [own.Name] : [];
        string[] names = call.Has(model) ? string.Join(',', call.Get(model)!).Split(',') : [];
        Array.ForEach(names, name => ProblemText.Model(name));
        return (string[])[.. typed, .. names] switch
        {
            [] => ["pareto"],
            [_, _, ..] when !manyModels => throw new InputException(typed.Length > 0
                ? "Formulas, --support, --parameter and --define describe a model of your own, so they do not go with --model."
                : $"--model may be given only once. To rank models, use '{App.Name} compare'."),
            var all => all,
        };
    }

    /// <summary>The problem for the first model, with no data yet.</summary>
    public Problem Describe(Invocation call) => Bare(Models(call)[0], formulas.Read(call)) with
    {
        Fixed = ProblemText.Values(call.Get(fix)!),
        Priors = Array.ConvertAll(call.Get(prior)!, Prior.Parse),
        Quantities = Array.ConvertAll([.. call.Get(quantity)!.Distinct()], Quantity.Parse),
        Threshold = call.Get(threshold),
        Years = call.Get(years),
        Outliers = ParseOutliers(call.Get(outliers)),
        ScaleCovariates = NewOption.SplitNames(call.Get(covariates)!),
        ShapeCovariates = NewOption.SplitNames(call.Get(shapeCovariates)!),
        Group = call.Get(group),
        Separate = call.Get(separate)!,
        StressChanges = call.Get(stressChanges) ?? [],
        Stresses = call.Get(stresses) ?? [],
    };

    private static Problem Bare(string name, TypedModel? typed) => typed is null ? ProblemText.Model(name) : new() { Family = typed };

    private static Option<double[]?> NumberList(string name, string description) => NewOption.Parsed(
        name,
        "LIST",
        description,
        "numbers parted by commas",
        text => text.Split(',').All(word => NewOption.ParseNumber(word) is not null)
            ? Array.ConvertAll(text.Split(','), word => NewOption.ParseNumber(word)!.Value)
            : null);

    private static int? ParseOutliers(string? text) =>
        int.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out int count) && count >= 0 ? count : null;
}
