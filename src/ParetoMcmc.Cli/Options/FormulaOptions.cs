using System.CommandLine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>The options that type a model as formulas.</summary>
internal sealed class FormulaOptions
{
    private readonly Dictionary<string, Option<string?>> single =
        Single.ToDictionary(option => option.Name, option => NewOption.Text(option.Name, option.Placeholder, option.Description));

    private readonly Option<string[]>[] repeated =
        Array.ConvertAll(Repeated, option => NewOption.Repeated(option.Name, option.Placeholder, option.Description));

    public FormulaOptions(Command command) => command.AddAll([.. single.Values, .. repeated]);

    /// <summary>The options that are given once. Each is the setting of the like name.</summary>
    public static (string Name, string Placeholder, string Description)[] Single { get; } =
    [
        ("--survival", "F", "In place of --model, a family by its survival function in x, such as 'exp(-rate * x^power)'"),
        ("--cdf", "F", "The same by its CDF; two forms are checked against each other"),
        ("--cumulative-hazard", "F", "The same by its cumulative hazard"),
        ("--hazard", "F", "The same by its hazard"),
        ("--density", "F", "The same by its density"),
        ("--support", "'LOWER, UPPER'", "Where x lies; each end may be a formula [default: 0, inf]"),
        ("--row-log-likelihood", "F", "Any other model: what one row adds, in terms of its columns"),
    ];

    /// <summary>The options that may be repeated, with their settings.</summary>
    public static (string Name, string Key, string Placeholder, string Description)[] Repeated { get; } =
    [
        ("--parameter", "parameters", "NAME", "A positive parameter of a formula, or one with a range, as in 'xi in (-1, inf)'; repeatable"),
        ("--define", "define", "NAME=F", "A name for part of a formula, such as 'z = (x - location) / scale'; repeatable"),
    ];

    /// <summary>Null if none of the options is given.</summary>
    public TypedModel? Read(Invocation call) => !single.Values.Concat<Option>(repeated).Any(call.Has) ? null : new()
    {
        Survival = call.Get(single["--survival"]),
        Cdf = call.Get(single["--cdf"]),
        CumulativeHazard = call.Get(single["--cumulative-hazard"]),
        Hazard = call.Get(single["--hazard"]),
        Density = call.Get(single["--density"]),
        Support = call.Get(single["--support"]),
        RowLogLikelihood = call.Get(single["--row-log-likelihood"]),
        Parameters = call.Get(repeated[0])!,
        Definitions = call.Get(repeated[1])!,
    };
}
