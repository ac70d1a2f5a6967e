using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A covariate or group column: random numbers, or a list of values that the units take in turn.</summary>
internal sealed class SimulatedColumn
{
    private static readonly string[] DataHeaders =
        ["time", "value", "loss", "amount", "status", "event", "failed", "censored", "lower", "upper", "count", "entry", "deductible", "removed"];

    private readonly Func<int, RandomStream, double> value;

    private SimulatedColumn(string name, Func<int, RandomStream, double> value, string[]? levels = null) =>
        (Name, this.value, Levels) = (name, value, levels);

    public string Name { get; }

    /// <summary>The categories, of which the first is the baseline; null for numbers.</summary>
    public string[]? Levels { get; }

    /// <summary>The names inside the brackets of its slopes.</summary>
    public IEnumerable<string> SlopeLabels => Levels?.Skip(1).Select(level => $"{Name}={level}") ?? [Name];

    /// <summary>Listed values are crossed, so that no column follows from another.</summary>
    /// <param name="names">The columns that a model reads.</param>
    /// <param name="groups">Those among them whose values are labels.</param>
    /// <param name="statements">How the user describes them.</param>
    /// <param name="design">The design, whose samples are the values of the one column of labels that is not described.</param>
    public static Dictionary<string, SimulatedColumn> Of(string[] names, string[] groups, string[] statements, TestPlan design)
    {
        Dictionary<string, SimulatedColumn> columns = [];
        long period = 1;
        foreach (string statement in statements)
        {
            int split = statement.IndexOfAny(['~', '=']);
            string name = statement[..Math.Max(split, 0)].Trim(), rest = statement[(split + 1)..];
            if (!names.Contains(name) || columns.ContainsKey(name))
            {
                throw new InputException($"The values '{statement}' must describe a covariate or the group, and each only once, as in 'x ~ "
                    + "uniform(0, 1)' or 'batch = a,b,c'.");
            }

            columns[name] = statement[split] == '~'
                ? Random(name, rest)
                : Listed(name, rest.Split(',', StringSplitOptions.TrimEntries), groups.Contains(name), ref period);
        }

        if (design.Samples.Count > 0)
        {
            string name = (groups.Length > 0 ? groups : names).Except(columns.Keys).ToArray() is [var only]
                ? only
                : throw new InputException(
                    "With the setting samples, the model must read one column that names them. Give it with the setting separate.");
            columns[name] = new(name, (unit, _) => design.SampleOf(unit), [.. design.Samples.Select(sample => sample.Label)]);
        }

        if (names.FirstOrDefault(name => DataHeaders.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } taken)
        {
            throw new InputException($"A covariate cannot be named '{taken}', which is a column of the data.");
        }

        if (groups.FirstOrDefault(name => columns.GetValueOrDefault(name)?.Levels is null) is { } group)
        {
            throw new InputException($"List the groups in the setting values, as in '{group} = a,b,c', or their sizes in samples.");
        }

        return period <= design.Units
            ? names.ToDictionary(name => name, name => columns.GetValueOrDefault(name) ?? Random(name, "normal(0, 1)"))
            : throw new InputException("The listed values have more combinations than there are units.");
    }

    /// <summary>Categories in the order that a file's would be, so that the baseline is the same when the data are read back.</summary>
    public static IEnumerable<string> InOrder(IEnumerable<string> labels) => labels.OrderBy(AsNumber).ThenBy(label => label, StringComparer.Ordinal);

    public Covariate Draw(int units, RandomStream random) => new(Name, [.. Enumerable.Range(0, units).Select(unit => value(unit, random))], Levels);

    private static SimulatedColumn Random(string name, string distribution)
    {
        Func<RandomStream, double> draw = Variate.Of(Prior.Parse($"x ~ {distribution.Trim()}"), double.NegativeInfinity);
        return new(name, (_, random) => draw(random));
    }

    private static SimulatedColumn Listed(string name, string[] items, bool isGroup, ref long period)
    {
        if (items.Length < 2 || items.Contains("") || items.Distinct(StringComparer.OrdinalIgnoreCase).Count() < items.Length)
        {
            throw new InputException($"The values of '{name}' must be two or more, all different.");
        }

        long stride = period;
        period = Math.Min(period * items.Length, int.MaxValue);

        string[]? levels = isGroup || items.Any(item => AsNumber(item) is null) ? [.. InOrder(items)] : null;
        double[] values = Array.ConvertAll(items, item => levels is null ? AsNumber(item)!.Value : Array.IndexOf(levels, item));
        return new(name, (unit, _) => values[unit / stride % values.Length], levels);
    }

    private static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;
}
