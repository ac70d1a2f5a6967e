using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>What a family itself reads from a unit's row: numeric columns, and the levels that choose among its parameters.</summary>
internal sealed class UnitTraits
{
    private readonly Sample sample;
    private readonly List<(int Parameter, ColumnLevels Levels, Parameter[] Handles, bool IsPositive)> levelled = [];

    public UnitTraits(Family family, Sample sample)
    {
        this.sample = sample;
        Columns = new Covariate[family.Columns.Count];
        for (int i = 0; i < Columns.Length; i++)
        {
            string name = family.Columns[i];
            Columns[i] = Design.Find(sample, name) is { Levels: null } column
                ? column
                : throw new InputException($"The family {family.Name} computes with the column '{name}', which holds text and not numbers.");
        }
    }

    public Covariate[] Columns { get; }

    public bool HasLevels => levelled.Count > 0;

    public bool IsEmpty => Columns.Length == 0 && !HasLevels;

    /// <summary>Declares <c>name[level]</c> for each level of a column.</summary>
    public void DeclareLevels(ParameterSet parameters, int parameter, ParameterSpec spec, string column, ParameterSpecs specs)
    {
        var levels = new ColumnLevels(sample, column);
        levelled.Add((parameter, levels, levels.Declare(parameters, spec, level => specs.OfLevel(parameter, spec, levels, level)), spec.Lower >= 0));
    }

    public bool Reads(string column) => Array.Exists(Columns, each => each.Name == column) || levelled.Exists(each => each.Levels.Column == column);

    /// <summary>Equal for rows that share all of their parameters.</summary>
    public string LevelsOf(int row) => HasLevels ? string.Join(',', levelled.Select(each => each.Levels.OfRow[row])) : "";

    public void SetLevelsOfRow(Span<Real> cells, Point point, int row)
    {
        foreach ((int parameter, ColumnLevels levels, Parameter[] handles, bool isPositive) in levelled)
        {
            Set(cells, point, parameter, handles[levels.OfRow[row]], isPositive);
        }
    }

    public void SetColumnsOfRow(Span<Real> cells, int row)
    {
        for (int i = 0; i < Columns.Length; i++)
        {
            FamilyValues.SetColumn(cells, i, Columns[i].Values[row]);
        }
    }

    /// <summary>Sets the traits of a new unit. A number left out takes its mean over the units, and a level the first.</summary>
    public Action<Real[], Point> Choose(IReadOnlyDictionary<string, string> chosen)
    {
        double[] numbers = Array.ConvertAll(
            Columns, column => chosen.TryGetValue(column.Name, out string? text) ? Read(column, text) : MeanOf(column));
        List<Parameter> handles = levelled.ConvertAll(
            each => each.Handles[chosen.TryGetValue(each.Levels.Column, out string? label) ? each.Levels.Find(label) : 0]);
        return (cells, point) =>
        {
            for (int i = 0; i < numbers.Length; i++)
            {
                FamilyValues.SetColumn(cells, i, numbers[i]);
            }

            for (int i = 0; i < handles.Count; i++)
            {
                Set(cells, point, levelled[i].Parameter, handles[i], levelled[i].IsPositive);
            }
        };
    }

    /// <summary>Says what <see cref="Choose"/> takes when nothing is chosen.</summary>
    public IEnumerable<string> Defaults() => Columns.Select(column => Invariant($"{column.Name}={MeanOf(column):G6} (its mean)"))
        .Union(levelled.Select(each => $"{each.Levels.Column}={each.Levels.Labels[0]}"));

    private static void Set(Span<Real> cells, Point point, int parameter, Parameter handle, bool isPositive) =>
        FamilyValues.Set(cells, parameter, point[handle], isPositive ? point.Log(handle) : double.NaN);

    private static double Read(Covariate column, string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"The column '{column.Name}' is a number, and '{text}' is not.");

    private double MeanOf(Covariate column) => sample.Rows.Select((row, i) => (double)row.Count / sample.Units * column.Values[i]).Sum();
}
