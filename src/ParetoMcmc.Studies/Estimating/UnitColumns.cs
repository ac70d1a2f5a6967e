using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Studies;

/// <summary>What a formula can read of each unit, or of each pair.</summary>
internal sealed class UnitColumns
{
    private readonly Problem data;
    private readonly Dictionary<string, Func<int, double>> readers;

    public UnitColumns(Problem data)
    {
        this.data = data;
        (IReadOnlyList<Pair> pairs, IReadOnlyList<Observation> rows) = (data.Pairs, data.Sample.Rows);
        readers = pairs.Count > 0
            ? new()
            {
                ["time1"] = row => pairs[row].Time1,
                ["status1"] = row => pairs[row].Failed1 ? 1 : 0,
                ["time2"] = row => pairs[row].Time2,
                ["status2"] = row => pairs[row].Failed2 ? 1 : 0,
            }
            : new()
            {
                ["time"] = TimeOf,
                ["status"] = row => rows[row].Kind == Censoring.Exact ? 1 : 0,
                ["lower"] = row => rows[row].Lower,
                ["upper"] = row => rows[row].Upper,
                ["entry"] = row => rows[row].Entry,
            };
        foreach (Covariate column in data.Sample.Covariates)
        {
            readers[column.Name] = row => column.Values[row];
        }
    }

    public IEnumerable<string> Names => readers.Keys;

    public int Rows => data.Pairs.Count > 0 ? data.Pairs.Count : data.Sample.Rows.Count;

    public bool Has(string name) => readers.ContainsKey(name);

    public long CountOf(int row) => data.Pairs.Count > 0 ? data.Pairs[row].Count : data.Sample.Rows[row].Count;

    public Extent ExtentOf(string name) => LevelsOf(name) is null ? Extent.Real : Extent.Text;

    /// <summary>Reads a column by row; a label is read as its code in a graph.</summary>
    public Func<int, double> Reader(string name, Graph graph)
    {
        Func<int, double> read = readers[name];
        double[]? codes = LevelsOf(name)?.Select(level => (double)graph.CodeOf(level)).ToArray();
        return codes is null ? read : row => codes[(int)read(row)];
    }

    private IReadOnlyList<string>? LevelsOf(string name) => data.Sample.Covariates.FirstOrDefault(column => column.Name == name)?.Levels;

    private double TimeOf(int index) => data.Sample.Rows[index] switch
    {
        { Kind: Censoring.Interval } => throw new InputException(
            $"The formula needs each unit's time, but {data.Sample.Describe(index)} has only an interval. Use lower and upper."),
        { Kind: Censoring.Left } row => row.Upper,
        var row => row.Lower,
    };
}
