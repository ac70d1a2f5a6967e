using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>How an analysis ended.</summary>
public enum ResultStatus
{
    /// <summary>Nothing casts doubt on the result as a whole. It may still have warnings.</summary>
    Sound,

    /// <summary>The figures are given, but should not be relied on: chains did not converge, or a claim stayed undecided.</summary>
    Doubtful,

    /// <summary>A claim or a calibration failed.</summary>
    Failed,
}

/// <summary>What an analysis found. Its text, its JSON and its report are views of the same figures.</summary>
public abstract class AnalysisResult
{
    private protected AnalysisResult()
    {
    }

    /// <summary>What reproduces the result, such as a command line. The JSON and the report record it.</summary>
    public string? Command { get; set; }

    /// <summary>Whether to rely on the result.</summary>
    public abstract ResultStatus Status { get; }

    /// <summary>Reasons for caution, in plain sentences. The text form leaves them out, so show them beside it.</summary>
    public abstract IReadOnlyList<string> Warnings { get; }

    /// <summary>The figures, the main table first.</summary>
    internal abstract IReadOnlyList<Table> Tables { get; }

    /// <summary>What a reader of the tables alone must be told. In LaTeX these are comments.</summary>
    private protected virtual IEnumerable<(string Label, string Text)> Remarks => [];

    /// <summary>Refuses a folder that <see cref="Save"/> would refuse. Call it before long work.</summary>
    /// <exception cref="InputException">The folder cannot be written, or holds an earlier result.</exception>
    public static void RequireSavable(string folder, bool overwrite = false) => new OutputFolder(folder, overwrite).Dispose();

    /// <summary>Writes the result as the command prints it.</summary>
    public void Write(TextWriter output, OutputFormat format = OutputFormat.Text)
    {
        switch (format)
        {
            case OutputFormat.Text:
                WriteText(output);
                break;
            case OutputFormat.Json:
                Json.Write(output, WriteJson);
                break;
            default:
                WriteTables(output, format);
                break;
        }
    }

    /// <summary>The result in a format.</summary>
    public string ToString(OutputFormat format)
    {
        var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        Write(text, format);
        return text.ToString();
    }

    /// <summary>The text form, and then the warnings.</summary>
    public override string ToString() =>
        ToString(OutputFormat.Text) + string.Concat(Warnings.Select(warning => $"warning: {Escape.ForTerminal(warning)}\n"));

    /// <summary>Writes the report: one HTML file that needs no other, and runs no script. It appears whole or not at all.</summary>
    /// <exception cref="InputException">The file exists and <paramref name="overwrite"/> is false.</exception>
    public void WriteReport(string path, bool overwrite = false, CancellationToken cancellation = default)
    {
        AtomicFile.RequireWritable(path, overwrite);
        AtomicFile.Write(path, overwrite, file => WriteHtml(file, cancellation));
    }

    /// <summary>Writes the folder of <c>--out</c>: summary.json, and any draws, tables and report. The files appear together or not at all.</summary>
    /// <exception cref="InputException">
    /// The folder cannot be written, or holds an earlier result and <paramref name="overwrite"/> is false.
    /// </exception>
    public void Save(string folder, bool overwrite = false, CancellationToken cancellation = default)
    {
        using var files = new OutputFolder(folder, overwrite, IsOwnFile);
        AddFiles(files, cancellation);
        cancellation.ThrowIfCancellationRequested();
        files.Commit();
    }

    private protected abstract void WriteText(TextWriter output);

    /// <summary>Adds the properties of the JSON's top-level object.</summary>
    private protected abstract void WriteJson(Utf8JsonWriter json);

    private protected virtual void WriteTables(TextWriter output, OutputFormat format)
    {
        foreach ((int place, Table table) in Tables.Take(format == OutputFormat.Csv ? 1 : int.MaxValue).Index())
        {
            output.Write(place == 0 ? "" : "\n");
            table.Write(output, format);
        }

        foreach ((string label, string text) in format is OutputFormat.Latex or OutputFormat.Markdown ? Remarks : [])
        {
            string line = label.Length > 0 ? $"{label}: {text}" : text;
            output.Write(format == OutputFormat.Latex ? $"% {Escape.ForLatex(line)}\n" : $"\n{Escape.ForMarkdown(line)}\n");
        }
    }

    /// <summary>A result with no figures of its own reports its warnings and its text.</summary>
    private protected virtual void WriteHtml(TextWriter output, CancellationToken cancellation)
    {
        var page = new Page("Results");
        page.Findings([.. Warnings.Select(Finding.Warning)]);
        page.Verbatim(ToString(OutputFormat.Text));
        page.Write(output, Command, seed: null);
    }

    private protected virtual void AddFiles(OutputFolder folder, CancellationToken cancellation) =>
        folder.Add(OutputFolder.SummaryName, file => Write(file, OutputFormat.Json));

    /// <summary>Whether a file in the folder is from this same result, so that writing it again loses nothing.</summary>
    private protected virtual bool IsOwnFile(string path) => false;
}
