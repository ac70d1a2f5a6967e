using System.Globalization;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>
/// One file of draws as it stands: its header, its numbers and its comments. It is parsed here because Stan puts
/// comments between rows, and where they fall matters.
/// </summary>
internal sealed class DrawsTable
{
    private readonly Dictionary<string, string> settings = [];

    /// <summary>How many rows came before Stan's mark of the end of warm-up.</summary>
    private int? rowsBeforeMark;

    /// <param name="source">The file's name, for messages.</param>
    /// <param name="reader">Its text.</param>
    /// <param name="room">How many numbers it may hold.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public DrawsTable(string source, TextReader reader, long room, CancellationToken cancellation)
    {
        Source = source;
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (line.StartsWith('#'))
            {
                ReadComment(line[1..]);
            }
            else if (Header.Count == 0 && !string.IsNullOrWhiteSpace(line))
            {
                ReadHeader(line);
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                ReadRow(line, number);
                if ((long)Rows * Header.Count > room)
                {
                    throw Fault(Invariant($"the draws are more than the {DrawStore.MostValues:N0} numbers that may be read"));
                }
            }
        }

        if (Rows <= WarmupRows)
        {
            throw Fault(Rows == 0 ? "there are no draws" : "there are no draws after warm-up");
        }
    }

    public string Source { get; }

    public List<string> Header { get; } = [];

    public List<double>[] Columns { get; private set; } = [];

    public StoredNotes Notes { get; } = new();

    public int Rows => Columns.Length == 0 ? 0 : Columns[0].Count;

    public bool IsOurs => settings.ContainsKey(StanCsv.FormatKey);

    public int WarmupRows => rowsBeforeMark ?? PromisedWarmup ?? 0;

    /// <summary>How many draws after warm-up the comments promise. CmdStan and RStan name the settings differently.</summary>
    public int? PromisedDraws => Thinned(Setting("num_samples") ?? (Setting("iter") - Setting("warmup")));

    private int? PromisedWarmup =>
        settings.GetValueOrDefault("save_warmup") is "1" or "true" ? Thinned(Setting("num_warmup") ?? Setting("warmup")) : null;

    public InvalidDataException Fault(string cause) => new($"In {Source}, {cause}.");

    private static bool TryParse(ReadOnlySpan<char> field, out double value)
    {
        field = field.Trim().Trim('"');
        if (double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        double? word = field.ToString().ToLowerInvariant() switch
        {
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            "na" => double.NaN,
            _ => null,
        };
        value = word ?? 0;
        return word is not null;
    }

    /// <summary>Commas within quotes belong to the name, as in <c>"m[1,2]"</c>.</summary>
    private static IEnumerable<string> SplitNames(string line)
    {
        int start = 0;
        bool quoted = false;
        for (int i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == ',' && !quoted))
            {
                string name = line[start..i].Trim();
                yield return name is ['"', .. string inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : name;
                start = i + 1;
            }
            else
            {
                quoted ^= line[i] == '"';
            }
        }
    }

    private int? Setting(string key) => int.TryParse(settings.GetValueOrDefault(key), CultureInfo.InvariantCulture, out int value) ? value : null;

    private int? Thinned(int? iterations) => iterations is { } count ? (int)Math.Ceiling(count / Math.Max(Setting("thin") ?? 1, 1.0)) : null;

    private void ReadComment(string comment)
    {
        if (comment.Trim() == "Adaptation terminated")
        {
            rowsBeforeMark ??= Rows;
        }
        else if (Header.Count == 0 && comment.Split('=', 2, StringSplitOptions.TrimEntries) is [string key, string value])
        {
            settings.TryAdd(key, value.Split(' ')[0]);
        }
        else if (IsOurs)
        {
            Notes.Read(comment);
        }
    }

    private void ReadHeader(string line)
    {
        if (IsOurs && Setting(StanCsv.FormatKey) is not (>= 1 and <= StanCsv.Format))
        {
            throw Fault(Invariant($"the format is {settings[StanCsv.FormatKey]}, and this version reads up to format {StanCsv.Format}"));
        }

        if (settings.GetValueOrDefault("method") is { } method and not ("sample" or "sampling"))
        {
            throw Fault($"the method is '{method}', so the rows are not draws from Markov chains");
        }

        Header.AddRange(SplitNames(line));
        if (!Header.Contains("lp__") && !Header.Contains(".chain") && settings.Count == 0)
        {
            throw Fault("there is neither an lp__ column, as in Stan CSV, nor a .chain column, so it does not look like a file of draws");
        }

        Columns = [.. Header.ConvertAll(_ => new List<double>())];
    }

    private void ReadRow(ReadOnlySpan<char> line, int number)
    {
        int fields = line.Count(',') + 1, column = 0;
        if (fields != Header.Count)
        {
            throw Fault(Invariant($"line {number} has {fields} values where the header has {Header.Count} names"));
        }

        foreach (Range field in line.Split(','))
        {
            Columns[column].Add(TryParse(line[field], out double value)
                ? value
                : throw Fault(Invariant($"line {number} has '{line[field].ToString()}' for {Header[column]}, which is not a number")));
            column++;
        }
    }
}
