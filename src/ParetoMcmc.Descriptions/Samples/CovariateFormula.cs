using System.Globalization;
using static System.FormattableString;

namespace ParetoMcmc.Descriptions;

/// <summary>A covariate that is a formula of columns, such as <c>1 / (celsius + 273.15)</c>.</summary>
internal sealed class CovariateFormula
{
    private readonly Expression formula;
    private readonly string text;

    private CovariateFormula(Expression formula, string text, string[] columns) => (this.formula, this.text, Columns) = (formula, text, columns);

    /// <summary>The columns that it reads, as it names them.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Null for a text that is only a name, or is no formula.</summary>
    public static CovariateFormula? TryParse(string text)
    {
        if (text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or ' ' or '.'))
        {
            return null;
        }

        try
        {
            Expression formula = Expression.Parse(text);

            // Even e is a column here, since the formula is read before the columns are known. exp(1) is the constant.
            string[] columns = [.. formula.Descendants().OfType<NameNode>().Select(name => name.Name).Where(name => name != "pi").Distinct()];
            return columns.Length > 0 ? new(formula, text, columns) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The covariate of a sample; null if the sample lacks one of its columns.</summary>
    /// <exception cref="InputException">It has no finite value in some row.</exception>
    public Covariate? Of(Sample sample)
    {
        Covariate[] sources = [.. Columns.SelectMany(name => sample.Covariates.Where(column => column.Name == name).Take(1))];
        if (sources.Length < Columns.Count)
        {
            return null;
        }

        var graph = new Graph();
        Node[] inputs = Array.ConvertAll(sources, source => graph.Input(source.Levels is null ? Extent.Real : Extent.Text));
        Node? Input(Expression part) =>
            part is NameNode name && Array.FindIndex(sources, each => each.Name == name.Name) is >= 0 and var i ? inputs[i] : null;
        var function = new Interpreter([graph.Bind(formula, Input, Columns)], inputs);
        double[][] codes = Array.ConvertAll(sources, source => source.Levels?.Select(level => (double)graph.CodeOf(level)).ToArray() ?? []);
        double[] values = new double[sample.Rows.Count], at = new double[sources.Length];
        for (int row = 0; row < values.Length; row++)
        {
            for (int i = 0; i < at.Length; i++)
            {
                at[i] = sources[i].Levels is null ? sources[i].Values[row] : codes[i][(int)sources[i].Values[row]];
            }

            values[row] = Finite(function.Evaluate(at), () => $"In {sample.Describe(row)}");
        }

        return new Covariate(text, values) { Formula = new Derivation(Columns, chosen => function.Evaluate(Inputs(chosen))) };

        double[] Inputs(IReadOnlyDictionary<string, string> chosen) =>
        [
            .. sources.Select((source, i) => source.Levels is null ? NumberOf(source.Name, chosen) : codes[i][LevelOf(source, chosen[source.Name])]),
        ];
    }

    private static double NumberOf(string name, IReadOnlyDictionary<string, string> chosen) =>
        double.TryParse(chosen[name], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"The covariate '{name}' is a number, and '{chosen[name]}' is not.");

    private static int LevelOf(Covariate source, string level) => source.Levels!.ToList().IndexOf(level) is >= 0 and var index
        ? index
        : throw new InputException($"No row has the category '{level}' of '{source.Name}'. There are {string.Join(", ", source.Levels!)}.");

    private double Finite(double value, Func<string> place) =>
        double.IsFinite(value)
            ? value
            : throw new InputException(Invariant($"{place()}, the covariate '{text}' is {value}, which is not a finite number."));

    /// <summary>How a covariate follows from its columns.</summary>
    internal sealed record Derivation(IReadOnlyList<string> Columns, Func<IReadOnlyDictionary<string, string>, double> Evaluate)
    {
        /// <summary>Its value where a quantity chooses values of the columns; null if it chooses none of them.</summary>
        public double? At(IReadOnlyDictionary<string, string> chosen, string name)
        {
            if (!Columns.Any(chosen.ContainsKey))
            {
                return null;
            }

            if (Columns.FirstOrDefault(column => !chosen.ContainsKey(column)) is { } lacking)
            {
                throw new InputException($"The covariate '{name}' also depends on '{lacking}'. Give the quantity a value of that too.");
            }

            return Evaluate(chosen) is var value && double.IsFinite(value)
                ? value
                : throw new InputException($"The covariate '{name}' has no finite value at the values that a quantity asks for.");
        }
    }
}
