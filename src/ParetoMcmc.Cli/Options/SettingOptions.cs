using System.CommandLine;
using System.Text.Json.Nodes;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>Options that stand for the settings of a study file, so that both are read and checked by the same code.</summary>
internal sealed class SettingOptions
{
    private readonly Command command;
    private readonly List<(string Key, Option Option, Func<Invocation, JsonNode> Read)> options = [];

    /// <summary>Adds the options that say which data to simulate.</summary>
    public SettingOptions(Command command, bool withTruth)
    {
        this.command = command;
        Text("--model", "NAME", $"{string.Join(", ", LifetimeModel.Names)}, or FILE.toml [default: pareto]");
        Array.ForEach(FormulaOptions.Single, option => Text(option.Name, option.Placeholder, option.Description));
        Array.ForEach(FormulaOptions.Repeated, option => Texts(option.Name, option.Key, option.Placeholder, option.Description));
        if (withTruth)
        {
            Assignments("--truth", "A parameter's true value; repeatable");
        }

        Assignments("--fix", "A parameter that is known, and its value; repeatable");
        Number("--units", "N", "Units, or pairs, in each data set");
        Number("--failures", "R", "Stop at this failure (Type II)");
        Number("--first-rank", "K", "Failures before the K-th are counted but not timed (double censoring)");
        Number("--stop-time", "T", "Stop at this time (Type I; with --failures, hybrid)");
        Text("--hybrid", "earlier|later", "Which of --failures and --stop-time ends the test [default: earlier]");
        Numbers("--removals", "LIST", "Units withdrawn at each failure, such as 2,0,0,3 (progressive)");
        Number("--removal-probability", "P", "With --failures, withdraw each spare unit at each failure with this chance");
        Number("--censor-time", "DISTRIBUTION", "Each unit is lost at a random time, such as 'uniform(1, 5)'");
        Number("--entry", "DISTRIBUTION", "Left truncation, at one time or at random ones");
        Numbers("--inspections", "LIST", "Units are looked at only at these times, such as 2,4,8");
        Number("--threshold", "X", "Simulate only values above this");
        Number("--outliers", "M", "How many units are outliers, which the fit is told");
        Number("--failed-outliers", "S", "Make exactly this many of the failures outliers");
        Add("--blind", name => NewOption.Flag(name, "Do not record which withdrawn units were outliers"), value => value);
        Names("--covariates", "Columns in which the log of the scale is linear");
        Names("--shape-covariates", "Columns in which the log of the shape is linear");
        Text("--group", "NAME", "A column whose groups have partially pooled shapes");
        Texts("--values", "values", "COLUMN", "A column's values: 'x ~ uniform(0, 1)' or 'batch = a,b,c'; repeatable [default: standard normal]");
        Add("--seed", name => NewOption.Long(name, "N", "The seed [default: 1]", long.MinValue), value => value!.Value);
    }

    /// <summary>Adds the options that say how each data set is fitted.</summary>
    public SettingOptions WithFitting(string effectiveDraws)
    {
        Texts("--prior", "priors", "PRIOR", "A prior, such as 'shape ~ gamma(10, 2)'; repeatable");
        Texts("--quantity", "quantities", "QUANTITY", "Also follow this, such as 'survival(12)' or new_unit; repeatable");
        Number("--replicates", "N", "Data sets to simulate [default: 1000]");
        Text("--sampler", "auto|gibbs|slice|metropolis|nuts|independence", "The kernel [default: auto]");
        Number("--chains", "N", "Chains of each fit [default: 2]");
        Number("--effective-draws", "N", $"Lengthen each fit until it has this many effective draws [default: {effectiveDraws}]");
        Number("--draws", "N", "Run each chain for this many draws instead, converged or not");
        Number("--warmup", "N", "Warm-up iterations of each chain [default: grows with the run]");
        return this;
    }

    /// <summary>Text that is no number stays text, for the setting to accept or refuse.</summary>
    public void Number(string name, string placeholder, string description) =>
        Add(name, _ => NewOption.Text(name, placeholder, description), value => NumberOrText(value!));

    public void Texts(string name, string key, string placeholder, string description) =>
        Add(name, _ => NewOption.Repeated(name, placeholder, description), value => new JsonArray([.. value!]), key);

    /// <summary>The settings of a file, if there is one, with those that were typed in their place.</summary>
    public StudySettings Read(Invocation call, StudySettings? file = null) =>
        options.Where(each => call.Has(each.Option))
            .Aggregate(file ?? new(), (settings, each) => settings.With(each.Key, each.Read(call), each.Option.Name));

    private static JsonNode NumberOrText(string text) => NewOption.ParseNumber(text) is { } number ? number : text;

    private void Text(string name, string placeholder, string description) =>
        Add(name, _ => NewOption.Text(name, placeholder, description), value => value!);

    private void Numbers(string name, string placeholder, string description) =>
        Add(name, _ => NewOption.Text(name, placeholder, description), value => new JsonArray([.. value!.Split(',').Select(NumberOrText)]));

    private void Names(string name, string description) =>
        Add(name, _ => NewOption.Repeated(name, "NAMES", description), value => new JsonArray([.. NewOption.SplitNames(value!)]));

    private void Assignments(string name, string description) => Add(
        name,
        _ => NewOption.Repeated(name, "NAME=VALUE", description),
        value => new JsonObject(ProblemText.Values(value!, name)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value))));

    private void Add<T>(string name, Func<string, Option<T>> create, Func<T?, JsonNode> convert, string? key = null)
    {
        Option<T> option = create(name);
        command.Add(option);
        options.Add((key ?? name[2..].Replace('-', '_'), option, call => convert(call.Get(option))));
    }
}
