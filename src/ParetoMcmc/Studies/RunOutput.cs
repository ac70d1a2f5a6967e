using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>The result of a study or a calibration. It saves into its own run's folder without <c>overwrite</c>.</summary>
public abstract class RunOutput : AnalysisResult
{
    internal const string CsvName = "results.csv";

    private protected RunOutput(JsonObject definition) => Definition = definition;

    /// <summary>The settings of the run.</summary>
    internal JsonObject Definition { get; }

    /// <summary>Sentences that say what was run, and how to read the tables.</summary>
    internal abstract IReadOnlyList<string> Lines { get; }

    /// <summary>Every figure in one table, at full precision.</summary>
    internal abstract Table Flat { get; }

    /// <summary>The run that some settings, or a saved folder's, define.</summary>
    internal static Experiment<RunOutput> Prepare(JsonObject definition, Lifetimes.Family? family = null) =>
        (string?)definition[BuiltInRun.CommandKey] switch
        {
            BuiltInStudy.Command => BuiltInStudy.Prepare(definition, family).Select<RunOutput>(result => new StudyOutput(definition, result)),
            BuiltInCalibration.Command =>
                BuiltInCalibration.Prepare(definition, family: family).Select<RunOutput>(result => new CalibrationOutput(definition, result)),
            _ => throw new InputException("This run was saved by a program with a model of its own. Run that program again to resume or merge it."),
        };

    private protected abstract void WriteResults(Utf8JsonWriter json);

    private protected override void WriteText(TextWriter output) => WriteTables(output, OutputFormat.Text);

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WritePropertyName("settings");
        Definition.WriteTo(json);
        WriteResults(json);
        json.WriteStrings("warnings", Warnings);
    }

    private protected override void WriteTables(TextWriter output, OutputFormat format)
    {
        if (format == OutputFormat.Csv)
        {
            Flat.Write(output, format);
            return;
        }

        foreach (string line in Lines)
        {
            output.WriteLine(format switch
            {
                OutputFormat.Markdown => Escape.ForMarkdown(line) + "\n",
                OutputFormat.Latex => "% " + Escape.ForLatex(line),
                _ => Escape.ForTerminal(line),
            });
        }

        output.Write(format == OutputFormat.Markdown ? "" : "\n");
        base.WriteTables(output, format);
    }

    private protected override void WriteHtml(TextWriter output, CancellationToken cancellation) => RunReport.Write(output, this);

    private protected override void AddFiles(OutputFolder folder, CancellationToken cancellation)
    {
        base.AddFiles(folder, cancellation);
        folder.Add(CsvName, file => Write(file, OutputFormat.Csv));
        folder.Add(OutputFolder.ReportName, file => WriteHtml(file, cancellation));
    }

    /// <summary>A run's results follow from its saved replicates, so writing them again replaces nothing that could be lost.</summary>
    private protected override bool IsOwnFile(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        string FirstLine(string text) => text.Split('\n', 2)[0];
        return Path.GetFileName(path) switch
        {
            Manifest.FileName => HoldsDefinition(path, "definition"),
            OutputFolder.SummaryName or CsvName or OutputFolder.ReportName when !File.Exists(path) => true,
            OutputFolder.SummaryName => HoldsDefinition(path, "settings"),
            _ when !HoldsDefinition(Path.Combine(folder, Manifest.FileName), "definition") => false,
            CsvName => FirstLine(ToString(OutputFormat.Csv)) == FirstLine(File.ReadAllText(path))
                || HoldsDefinition(Path.Combine(folder, OutputFolder.SummaryName), "settings"),
            OutputFolder.ReportName => File.ReadAllText(path).Contains($"<title>{RunReport.TitleOf(this)}</title>", StringComparison.Ordinal),
            _ => false,
        };
    }

    private bool HoldsDefinition(string path, string key)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(path)) is JsonObject root && root[key]?.ToJsonString() == Definition.ToJsonString();
        }
        catch (Exception cause) when (cause is JsonException or FileNotFoundException or ArgumentException)
        {
            return false;
        }
    }
}
