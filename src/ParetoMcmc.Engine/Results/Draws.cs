namespace ParetoMcmc.Engine;

/// <summary>Named columns of draws from one or more chains of equal length.</summary>
public sealed class Draws
{
    private readonly Dictionary<string, double[]> columns = new(StringComparer.Ordinal);

    /// <summary>Wraps columns that each hold the first chain's draws, then the second's, and so on. They are not copied.</summary>
    public Draws(int chains, IReadOnlyList<string> names, IReadOnlyList<double[]> columns)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(chains, 1);
        if (names.Count == 0 || names.Count != columns.Count)
        {
            throw new ArgumentException("There must be one name for each column, and at least one column.", nameof(names));
        }

        Chains = chains;
        Names = names;
        DrawsPerChain = columns[0].Length / chains;
        for (int i = 0; i < names.Count; i++)
        {
            if (columns[i].Length != chains * DrawsPerChain)
            {
                throw new ArgumentException($"The chains of '{names[i]}' differ in length from the others.", nameof(columns));
            }

            if (!this.columns.TryAdd(names[i], columns[i]))
            {
                throw new ArgumentException($"Two columns are named '{names[i]}'.", nameof(names));
            }
        }
    }

    /// <summary>The number of chains.</summary>
    public int Chains { get; }

    /// <summary>The number of draws in each chain.</summary>
    public int DrawsPerChain { get; }

    /// <summary>The columns' names, in order. Vector elements count from 1: <c>z[1]</c>.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>All draws of a column, chain after chain.</summary>
    public ReadOnlySpan<double> this[string name] => Column(name);

    /// <summary>All draws of a scalar parameter.</summary>
    public ReadOnlySpan<double> this[Parameter parameter] => Column(parameter.Name);

    /// <summary>All draws of one element of a vector parameter, counted from 0.</summary>
    public ReadOnlySpan<double> this[VectorParameter parameter, int index] => Column(parameter.CheckedName(index));

    /// <summary>All draws of one element of a matrix parameter, counted from 0.</summary>
    public ReadOnlySpan<double> this[MatrixParameter parameter, int row, int column] => Column(parameter.ElementName(parameter.IndexOf(row, column)));

    /// <summary>A copy of all draws of a vector parameter: an array for each element.</summary>
    public double[][] this[VectorParameter parameter] => [.. Enumerable.Range(0, parameter.Length).Select(index => this[parameter, index].ToArray())];

    /// <summary>One chain's draws of a column. Chains count from 0.</summary>
    public ReadOnlySpan<double> Chain(string name, int chain) => this[name].Slice(chain * DrawsPerChain, DrawsPerChain);

    /// <summary>Summarises the draws alone. <see cref="Fit.Summarize"/> also uses what the model and the kernels know.</summary>
    public Summary Summarize(SummaryOptions? options = null) => Summaries.Summarize(this, options, _ => Tails.Unknown, null, new([], []));

    /// <summary>How many independent draws a column is worth for its mean. It is NaN for a constant column.</summary>
    public double EffectiveSize(string name) => new Mixing([.. this[name]], new ChainLayout(Chains, DrawsPerChain)).EffectiveSize();

    internal static KeyNotFoundException NoColumn(string name, IReadOnlyList<string> names) =>
        new($"There are no draws of '{name}'. The columns are {string.Join(", ", names.Take(20))}{(names.Count > 20 ? " and more" : "")}.");

    internal double[] Column(string name) =>
        columns.TryGetValue(name, out double[]? column)
            ? column
            : throw NoColumn(name, Names);
}
