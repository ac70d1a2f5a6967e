using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The distinct values of a column among the modelled rows, in order.</summary>
internal sealed class ColumnLevels
{
    public const int Most = 5000;

    public ColumnLevels(Sample sample, string column)
    {
        Column = column;
        Covariate source = Design.Find(sample, column);
        double[] codes = [.. source.Values.Distinct().Order()];
        Labels = Array.ConvertAll(codes, code => source.Levels?[(int)code] ?? Invariant($"{code}"));
        OfRow = [.. source.Values.Select(value => Array.BinarySearch(codes, value))];
    }

    public string Column { get; }

    public string[] Labels { get; }

    /// <summary>Each row's level.</summary>
    public int[] OfRow { get; }

    /// <summary>Declares <c>name[level]</c> for each level, with any bounds of that level's own.</summary>
    public Engine.Parameter[] Declare(ParameterSet parameters, ParameterSpec spec, Func<int, ParameterSpec>? ofLevel = null) => Labels.Length <= Most
        ? [.. Labels.Select((label, level) => parameters.Declare((ofLevel?.Invoke(level) ?? spec) with { Name = $"{spec.Name}[{label}]" }).Handle)]
        : throw new InputException(
            Invariant($"{spec.Name}[{Column}] would be {Labels.Length} parameters, and the limit is {Most}. Is '{Column}' an identifier?"));

    public int Find(string label) => Array.IndexOf(Labels, label) is var level and >= 0
        ? level
        : throw new InputException($"No modelled row is in the group '{label}' of '{Column}'.{Spelling.Suggest(label, Labels)}");
}
