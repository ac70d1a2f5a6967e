using System.Globalization;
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

    public Design(Sample sample, IReadOnlyList<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The covariate '{repeated}' is named twice.");
        }

        covariates = [.. names.Select(name => Find(sample, name))];
        (Covariate Source, int? Level)[] wanted = [.. covariates.SelectMany(LevelsWithSlopes, (covariate, level) => (covariate, level))];
        if (wanted.Length > MostColumns || (long)wanted.Length * sample.Rows.Count > MostCells)
        {
            throw new InputException(Invariant(
                $"The covariates make {wanted.Length} slopes on {sample.Rows.Count} rows, past the limits of {MostColumns} slopes and {MostCells} values. A column of text has a slope for each category; is one an identifier?"));
        }

        Columns = Array.ConvertAll(wanted, each => Standardise(each.Source, each.Level));
    }

    public Column[] Columns { get; }

    /// <summary>Says what each categorical slope is measured against.</summary>
    public IEnumerable<string> Baselines =>
        covariates.Where(covariate => covariate.Levels is not null).Select(covariate => $"{covariate.Name}={covariate.Levels![LevelsOf(covariate)[0]]}");

    public static Covariate Find(Sample sample, string name) =>
        sample.Covariates.FirstOrDefault(covariate => covariate.Name == name)
        ?? throw new InputException($"The data have no covariate named '{name}'.{Spelling.Suggest(name, sample.Covariates.Select(covariate => covariate.Name))}");

    /// <summary>The categories that have rows, which a threshold may have thinned.</summary>
    public static int[] LevelsOf(Covariate covariate) => [.. covariate.Values.Select(value => (int)value).Distinct().Order()];

    public bool Has(string name) => Array.Exists(covariates, covariate => covariate.Name == name);

    public DataMatrix Matrix(int[] rows) => new(rows.Length, Array.ConvertAll(Columns, column => Array.ConvertAll(rows, row => column.Values[row])));

    /// <summary>The standardised columns at chosen values. A number left out takes its mean, and a category its baseline.</summary>
    public double[] At(IReadOnlyDictionary<string, string> chosen)
    {
        Dictionary<Covariate, double> values = covariates.Where(covariate => chosen.ContainsKey(covariate.Name))
            .ToDictionary(covariate => covariate, covariate => Read(covariate, chosen[covariate.Name]));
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
            basis.ForEach(unit => Spans.AddScaled(vector, -Spans.Dot(unit, vector), unit));
            double length = Math.Sqrt(Spans.Dot(vector, vector));
            basis.Add(Array.ConvertAll(vector, value => value / length));
            return length > 1e-7 * Math.Sqrt(rows.Length);
        }
    }

    private static IEnumerable<int?> LevelsWithSlopes(Covariate covariate) =>
        covariate.Values.All(value => value == covariate.Values[0])
            ? throw new InputException($"The covariate '{covariate.Name}' has the same value in every row that is modelled, so nothing shows its effect. Leave it out.")
            : covariate.Levels is null ? [null] : LevelsOf(covariate).Skip(1).Select(level => (int?)level);

    private static Column Standardise(Covariate source, int? level)
    {
        double[] values = [.. source.Values.Select(value => level is null ? value : value == level ? 1 : 0)];
        double centre = values.Sum(value => value / values.Length), reach = values.Max(value => Math.Abs(value - centre));
        double spread = reach * Math.Sqrt(values.Average(value => Math.Pow((value - centre) / reach, 2)));
        return new(source, level, centre, spread, Array.ConvertAll(values, value => (value - centre) / spread));
    }

    private static double Read(Covariate covariate, string text)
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
            : throw new InputException($"No modelled row has the category '{text}' of '{covariate.Name}'. There are {string.Join(", ", present.Select(level => levels[level]))}.");
    }

    /// <summary>A number, or the indicator of a category, as (value - Centre) / Spread for each row.</summary>
    internal sealed record Column(Covariate Source, int? Level, double Centre, double Spread, double[] Values)
    {
        public string Label => Level is { } level ? $"{Source.Name}={Source.Levels![level]}" : Source.Name;
    }
}
