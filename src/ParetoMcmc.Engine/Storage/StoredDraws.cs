using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Draws read back from Stan CSV files, one a chain, or from a CSV file with <c>.chain</c> and <c>.iteration</c> columns.</summary>
public sealed class StoredDraws
{
    private readonly Dictionary<string, Tails> tails = [];
    private readonly List<string> warnings = [];
    private readonly List<string> advice;

    private StoredDraws(List<DrawsTable> tables)
    {
        DrawsTable first = tables[0];
        List<StoredChain> chains = [.. tables.SelectMany(StoredChain.In)];
        RequireAlike(chains);
        double[] Gather(int column) => [.. chains.SelectMany(chain => chain.Values(column))];

        List<string> names = [];
        List<double[]> columns = [];
        for (int column = 0; column < first.Header.Count; column++)
        {
            string heading = first.Header[column];
            if (heading is "divergent__" or "n_divergent__" && !first.IsOurs && Gather(column).Count(value => value > 0) is > 0 and int divergences)
            {
                int draws = chains.Count * chains[0].Rows.Length;
                warnings.Add(Invariant($"{divergences} of {draws} transitions diverged, so the draws may miss part of the posterior."));
            }

            if (IsQuantity(heading))
            {
                names.Add(first.Header.Contains(".chain") ? heading : first.Notes.NameOf(heading));
                columns.Add(Gather(column));
                if (!tails.TryAdd(names[^1], first.Notes.TailsOf(heading)))
                {
                    // A model may itself have a quantity named lprior, which the file's own column must not hide.
                    names[^1] = first.IsOurs ? $"{heading}__" : throw first.Fault($"two columns are named '{heading}'");
                }
            }
        }

        Draws = names.Count > 0 ? new Draws(chains.Count, names, columns) : throw first.Fault("no column holds draws");
        warnings.AddRange(tables.SelectMany(table => table.Notes.Warnings).Distinct());
        advice = [.. tables.SelectMany(table => table.Notes.Advice).Distinct()];
    }

    /// <summary>The draws after warm-up. Of the sampler's own columns, only <c>lp__</c> is kept.</summary>
    public Draws Draws { get; }

    /// <summary>Reads files that together hold the chains of one run.</summary>
    /// <exception cref="InvalidDataException">A file is not a whole file of draws, or the files do not belong together.</exception>
    public static StoredDraws Read(IEnumerable<string> paths, CancellationToken cancellation = default) =>
        ReadFrom(paths, File.OpenText, cancellation);

    /// <summary>Summarises the draws, with the infinite moments and the warnings that the files record.</summary>
    public Summary Summarize(SummaryOptions? options = null) =>
        Summaries.Summarize(Draws, options, name => tails.GetValueOrDefault(name) ?? Tails.Unknown, null, new(warnings, advice));

    /// <summary>As <see cref="Read(IEnumerable{string}, CancellationToken)"/>, from any source of text.</summary>
    /// <param name="names">The sources' names, for messages.</param>
    /// <param name="open">Opens a source. Its reader is disposed of once it has been read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static StoredDraws ReadFrom(IEnumerable<string> names, Func<string, TextReader> open, CancellationToken cancellation = default)
    {
        List<DrawsTable> tables = [];
        long room = DrawStore.MostValues;
        foreach (string name in names)
        {
            using TextReader reader = open(name);
            tables.Add(new DrawsTable(name, reader, room, cancellation));
            room -= (long)tables[^1].Rows * tables[^1].Header.Count;
        }

        return tables.Count > 0 ? new StoredDraws(tables) : throw new ArgumentException("There are no files to read.", nameof(names));
    }

    /// <summary>R writes its row numbers under an empty heading.</summary>
    private static bool IsQuantity(string heading) =>
        heading == "lp__" || !(heading is "" or ".chain" or ".iteration" or ".draw" || heading.EndsWith("__", StringComparison.Ordinal));

    private static void RequireAlike(List<StoredChain> chains)
    {
        StoredChain first = chains[0];
        int[] quantities = [.. Enumerable.Range(0, first.Table.Header.Count).Where(column => IsQuantity(first.Table.Header[column]))];
        for (int index = 1; index < chains.Count; index++)
        {
            StoredChain chain = chains[index];
            if (!chain.Table.Header.SequenceEqual(first.Table.Header))
            {
                throw chain.Table.Fault($"the columns differ from those of {first.Table.Source}");
            }

            if (chain.Rows.Length != first.Rows.Length)
            {
                throw new InvalidDataException(Invariant(
                    $"The chains differ in length: {first.Name} has {first.Rows.Length} draws, and {chain.Name} has {chain.Rows.Length}."));
            }

            // A chain counted twice would double the effective size and flatter R-hat.
            bool IsTwin(StoredChain other) => quantities.All(column => other.Values(column).SequenceEqual(chain.Values(column)));
            if (chains.Take(index).FirstOrDefault(IsTwin) is { } twin
                && quantities.Any(column => chain.Values(column).Distinct().Skip(1).Any()))
            {
                throw new InvalidDataException($"The same chain is given twice: {twin.Name} and {chain.Name} hold the same draws.");
            }
        }
    }
}
