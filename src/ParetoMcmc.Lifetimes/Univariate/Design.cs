using System.Globalization;
using System.Numerics.Tensors;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Covariates as centred and scaled columns: one for a number, and one for each category but the first.</summary>
internal sealed class Design
{
    public const int MostColumns = 500;
    public const long MostCells = 100_000_000;

    private readonly Covariate[] covariates;

    /// <summary>Each row's units. Means and categories are those of the units, however they are gathered into rows.</summary>
    private readonly long[] counts;

    public Design(Sample sample, IReadOnlyList<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The covariate '{repeated}' is named twice.");
        }

        covariates = [.. names.Select(name => Find(sample, name))];
        counts = [.. sample.Rows.Select((row, index) => row.Count + (index == sample.RowLeftOut ? 1 : 0))];
        Occupied = [.. Enumerable.Range(0, counts.Length).Where(row => counts[row] > 0)];
        (Covariate Source, int? Level)[] wanted = [.. covariates.SelectMany(LevelsWithSlopes, (covariate, level) => (covariate, level))];
        if (wanted.Length > MostColumns || (long)wanted.Length * sample.Rows.Count > MostCells)
        {
            throw new InputException(
                Invariant($"The covariates make {wanted.Length} slopes on {sample.Rows.Count} rows, past the limits of {MostColumns} slopes and ")
                + Invariant($"{MostCells} values. ")
                + "A column of text has a slope for each category; is one an identifier?");
        }

        Columns = Array.ConvertAll(wanted, each => Standardise(each.Source, each.Level));
    }

    public Column[] Columns { get; }

    /// <summary>The rows that have units.</summary>
    public int[] Occupied { get; }

    /// <summary>Says what each categorical slope is measured against.</summary>
    public IEnumerable<string> Baselines =>
        covariates.Where(covariate => covariate.Levels is not null)
            .Select(covariate => $"{covariate.Name}={covariate.Levels![LevelsOf(covariate)[0]]}");

    public static Covariate Find(Sample sample, string name) =>
        sample.Covariates.FirstOrDefault(covariate => covariate.Name == name)
        ?? CovariateFormula.TryParse(name)?.Of(sample)
        ?? throw new InputException(
            $"The data have no covariate named '{name}'.{Spelling.Suggest(name, sample.Covariates.Select(covariate => covariate.Name))}");

    public bool Has(string name) =>
        Array.Exists(covariates, covariate => covariate.Name == name || covariate.Formula?.Columns.Contains(name) == true);

    public DataMatrix Matrix(int[] rows) => new(rows.Length, Array.ConvertAll(Columns, column => Array.ConvertAll(rows, row => column.Values[row])));

    /// <summary>The standardised columns at chosen values. A number left out takes its mean, and a category its baseline.</summary>
    public double[] At(IReadOnlyDictionary<string, string> chosen)
    {
        Dictionary<Covariate, double> values = [];
        foreach (Covariate covariate in covariates)
        {
            if ((chosen.TryGetValue(covariate.Name, out string? text) ? Read(covariate, text) : covariate.Formula?.At(chosen, covariate.Name))
                is { } given)
            {
                values[covariate] = given;
            }
        }

        return Array.ConvertAll(Columns, column =>
            ((values.TryGetValue(column.Source, out double value) ? column.Level is { } level ? (value == level ? 1 : 0) : value
                : column.Level is null ? column.Centre : 0) - column.Centre) / column.Spread);
    }

    /// <summary>The first column that, on some rows, is a linear function of a constant and the columns before it.</summary>
    public Column? FirstDependent(int[] rows)
    {
        List<double[]> basis = [];
        Extend([.. rows.Select(_ => 1.0)]);
        return Array.Find(Columns, column => !Extend(Array.ConvertAll(rows, row => column.Values[row])));

        bool Extend(double[] vector)
        {
            basis.ForEach(unit => TensorPrimitives.MultiplyAdd(unit, -TensorPrimitives.Dot(unit, vector), vector, vector));
            double length = Math.Sqrt(TensorPrimitives.Dot(vector, vector));
            basis.Add(Array.ConvertAll(vector, value => value / length));
            return length > 1e-7 * Math.Sqrt(rows.Length);
        }
    }

    /// <summary>The categories that have units, which a threshold may have thinned.</summary>
    private int[] LevelsOf(Covariate covariate) => [.. Occupied.Select(row => (int)covariate.Values[row]).Distinct().Order()];

    private IEnumerable<int?> LevelsWithSlopes(Covariate covariate) =>
        Occupied.All(row => covariate.Values[row] == covariate.Values[Occupied[0]])
            ? throw new InputException(
                $"The covariate '{covariate.Name}' has the same value in every row that is modelled, so nothing shows its effect. Leave it out.")
            : covariate.Levels is null ? [null] : LevelsOf(covariate).Skip(1).Select(level => (int?)level);

    private Column Standardise(Covariate source, int? level)
    {
        double[] values = [.. source.Values.Select(value => level is null ? value : value == level ? 1 : 0)];
        double units = counts.Sum();
        double Mean(Func<double, double> term) => Occupied.Sum(row => counts[row] / units * term(values[row]));
        double centre = Mean(value => value), reach = Occupied.Max(row => Math.Abs(values[row] - centre));
        double spread = reach * Math.Sqrt(Mean(value => Math.Pow((value - centre) / reach, 2)));
        return new(source, level, centre, spread, Array.ConvertAll(values, value => (value - centre) / spread));
    }

    private double Read(Covariate covariate, string text)
    {
        if (covariate.Levels is not { } levels)
        {
            return double.TryParse(text, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : throw new InputException($"The covariate '{covariate.Name}' is a number, and '{text}' is not.");
        }

        int[] present = LevelsOf(covariate);
        return Array.FindIndex(present, level => levels[level] == text) is var found and >= 0
            ? present[found]
            : throw new InputException($"No modelled row has the category '{text}' of '{covariate.Name}'. "
                + $"There are {string.Join(", ", present.Select(level => levels[level]))}.");
    }

    /// <summary>A number, or the indicator of a category, as (value - Centre) / Spread for each row.</summary>
    internal sealed record Column(Covariate Source, int? Level, double Centre, double Spread, double[] Values)
    {
        public string Label => Level is { } level ? $"{Source.Name}={Source.Levels![level]}" : Source.Name;
    }
}
