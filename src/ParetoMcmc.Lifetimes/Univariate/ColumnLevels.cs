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

    public int Find(string label) => Array.IndexOf(Labels, label) is var level and >= 0
        ? level
        : throw new InputException($"No modelled row is in the group '{label}' of '{Column}'.{Spelling.Suggest(label, Labels)}");
}
