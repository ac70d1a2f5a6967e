using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>Options that stand for the settings of a study file, so that both are read and checked by the same code.</summary>
internal sealed class SettingOptions
{
    private readonly Command command;
    private readonly List<(string Key, Option Option, Func<string[], JsonNode> Read)> options = [];

    private SettingOptions(Command command) => this.command = command;

    /// <summary>Adds the options that say which data to simulate. One that the command has already is read from there.</summary>
    public SettingOptions(Command command, bool withTruth)
        : this(command)
    {
        Text("--model", "NAME", $"{string.Join(", ", LifetimeModel.Names)}, or FILE.toml [default: pareto]");
        Array.ForEach(FormulaOptions.Single, option => Text(option.Name, option.Placeholder, option.Description));
        Array.ForEach(FormulaOptions.Repeated, option => Texts(option.Name, option.Key, option.Placeholder, option.Description));
        if (withTruth)
        {
            Assignments("--truth", "A parameter's true value; repeatable");
        }

        Assignments("--fix", "A parameter that is known, and its value; repeatable");
        Number("--units", "N", "Units, or pairs, in each data set");
        Number("--first-rank", "K", "Failures before the K-th are counted but not timed (double censoring)");
        AddDesign();
        Number("--removal-probability", "P", "With --failures, withdraw each spare unit at each failure with this chance");
        Number("--censor-time", "DISTRIBUTION", "Each unit is lost at a random time, such as 'uniform(1, 5)'");
        Number("--entry", "DISTRIBUTION", "Left truncation, at one time or at random ones");
        Numbers("--inspections", "LIST", "Units are looked at only at these times, such as 2,4,8");
        Number("--threshold", "X", "Simulate only values above this");
        Number("--outliers", "M", "How many units are outliers, which the fit is told");
        Number("--failed-outliers", "S", "Make exactly this many of the failures outliers");
        Add("--blind", () => NewOption.Flag("--blind", "Do not record which withdrawn units were outliers"), _ => true);
        Names("--covariates", "Columns in which the log of the scale is linear");
        Names("--shape-covariates", "Columns in which the log of the shape is linear");
        Text("--group", "NAME", "A column whose groups have partially pooled shapes");
        Texts("--separate", "separate", "COLUMN", ModelOptions.SeparateHelp);
        Numbers("--stress-changes", "LIST", ModelOptions.StressChangesHelp);
        Numbers("--stresses", "LIST", ModelOptions.StressesHelp);
        Texts("--values", "values", "COLUMN", "A column's values: 'x ~ uniform(0, 1)' or 'batch = a,b,c'; repeatable [default: standard normal]");
        Add(
            "--seed",
            () => NewOption.Long("--seed", "N", "The seed [default: 1]", long.MinValue),
            words => long.Parse(words[^1], NumberStyles.Integer | NumberStyles.AllowExponent, CultureInfo.InvariantCulture));
    }

    public IEnumerable<Option> Options => options.Select(each => each.Option);

    /// <summary>Adds the options that say which test gave a file's failures.</summary>
    public static SettingOptions OfGivenData(Command command)
    {
        var design = new SettingOptions(command);
        design.AddDesign();
        design.Add(
            "--removed-from",
            () => NewOption.Repeated(
                "--removed-from", "SAMPLE=COLUMN", "With --samples, the column that counts a sample's withdrawn units; repeatable"),
            words => new JsonObject(NewOption.SplitNames(words).Select(word => word.Split('=', 2, StringSplitOptions.TrimEntries))
                .DistinctBy(parts => parts[0]).Select(parts => KeyValuePair.Create(parts[0], (JsonNode?)parts[^1]))));
        return design;
    }

    public SettingOptions WithPriors(string replicates)
    {
        Texts("--prior", "priors", "PRIOR", "A prior, such as 'shape ~ gamma(10, 2)'; repeatable");
        Texts("--quantity", "quantities", "QUANTITY", "Also follow this, such as 'survival(12)' or new_unit; repeatable");
        Number("--replicates", "N", $"Data sets to simulate [default: {replicates}]");
        return this;
    }

    /// <summary>Adds the options that say how each data set is fitted.</summary>
    public SettingOptions WithFitting(string effectiveDraws)
    {
        WithPriors(replicates: "1000");
        Text("--sampler", "auto|gibbs|slice|metropolis|nuts|independence", "The kernel [default: auto]");
        Number("--chains", "N", "Chains of each fit [default: 2]");
        Number("--effective-draws", "N", $"Lengthen each fit until it has this many effective draws [default: {effectiveDraws}]");
        Number("--draws", "N", "Run each chain for this many draws instead, converged or not");
        Number("--warmup", "N", "Warm-up iterations of each chain [default: grows with the run]");
        return this;
    }

    /// <summary>Text that is no number stays text, for the setting to accept or refuse.</summary>
    public void Number(string name, string placeholder, string description) =>
        Add(name, () => NewOption.Text(name, placeholder, description), words => NumberOrText(words[^1]));

    public void Texts(string name, string key, string placeholder, string description) =>
        Add(name, () => NewOption.Repeated(name, placeholder, description), words => new JsonArray([.. words]), key);

    /// <summary>The settings of a file, if there is one, with those that were typed in their place.</summary>
    public StudySettings Read(Invocation call, StudySettings? file = null) =>
        options.Where(each => call.Has(each.Option))
            .Aggregate(file ?? new(), (settings, each) => settings.With(each.Key, each.Read(call.Words(each.Option)), each.Option.Name));

    private static JsonNode NumberOrText(string text) => NewOption.ParseNumber(text) is { } number ? number : text;

    /// <summary>The options that describe both a test to simulate and the test of given data.</summary>
    private void AddDesign()
    {
        Number("--failures", "R", "The test stops at this failure (Type II)");
        Number("--stop-time", "T", "The test stops at this time (Type I; with --failures or --removals, hybrid)");
        Text(
            "--hybrid",
            "earlier|later|adaptive",
            "Whether the earlier or later of the last failure and --stop-time ends the test, or withdrawals only stop then [default: earlier]");
        Numbers("--removals", "LIST", "The units to withdraw at each failure, such as 2,0,0,3 or 0*9,10 (progressive)");
        Number("--first-failure", "K", "Each unit on test is a group of K, and only its first failure is seen");
        Text("--records", "upper|lower", "The values are the successive records of a sequence");
        Assignments("--samples", "The sizes of several samples that are on test together, such as A=10,B=15 (joint censoring)");
    }

    private void Text(string name, string placeholder, string description) =>
        Add(name, () => NewOption.Text(name, placeholder, description), words => string.Join(',', words));

    private void Numbers(string name, string placeholder, string description) =>
        Add(name, () => NewOption.Text(name, placeholder, description), words => new JsonArray([.. words[^1].Split(',').Select(NumberOrText)]));

    private void Names(string name, string description) =>
        Add(name, () => NewOption.Repeated(name, "NAMES", description), words => new JsonArray([.. NewOption.SplitNames(words)]));

    private void Assignments(string name, string description) => Add(
        name,
        () => NewOption.Repeated(name, "NAME=VALUE", description),
        words => new JsonObject(ProblemText.Values(words, name)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value))));

    private void Add(string name, Func<Option> create, Func<string[], JsonNode> convert, string? key = null)
    {
        if (command.Options.FirstOrDefault(existing => existing.Name == name) is not { } option)
        {
            command.Add(option = create());
        }

        options.Add((key ?? name[2..].Replace('-', '_'), option, convert));
    }
}
