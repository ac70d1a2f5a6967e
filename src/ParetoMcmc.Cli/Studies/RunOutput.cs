using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli;

/// <summary>The result of a study or a calibration, ready for each form of output.</summary>
/// <param name="definition">The settings of the run.</param>
internal abstract class RunOutput(JsonObject definition)
{
    public const string CsvName = "results.csv";

    public JsonObject Definition => definition;

    /// <summary>Sentences that say what was run, and how to read the tables.</summary>
    public abstract IReadOnlyList<string> Lines { get; }

    public abstract IReadOnlyList<Table> Tables { get; }

    /// <summary>Every figure in one table, at full precision.</summary>
    public abstract Table Flat { get; }

    public abstract IReadOnlyList<string> Warnings { get; }

    public abstract ExitCode Code { get; }

    /// <summary>The run that a command's settings, or a saved folder's, define.</summary>
    public static Experiment<RunOutput> Prepare(JsonObject definition) => (string?)definition[BuiltInRun.CommandKey] switch
    {
        BuiltInStudy.Command => BuiltInStudy.Prepare(definition).Select<RunOutput>(result => new StudyOutput(definition, result)),
        BuiltInCalibration.Command => BuiltInCalibration.Prepare(definition).Select<RunOutput>(result => new CalibrationOutput(definition, result)),
        _ => throw new Descriptions.InputException("This run was saved by a program with a model of its own. Run that program again to resume or merge it."),
    };

    /// <summary>Prints in a format of <see cref="FormatOptions"/>.</summary>
    public ExitCode Print(Terminal terminal, string format)
    {
        TextWriter output = terminal.Output;
        if (format == "json")
        {
            WriteJson(output);
        }
        else if (format == "csv")
        {
            Flat.Write(output, TableFormat.Csv);
        }
        else
        {
            WriteForReading(output, format == "markdown" ? TableFormat.Markdown : format == "latex" ? TableFormat.Latex : TableFormat.Text);
        }

        const int MostShown = 10;
        foreach (string warning in Warnings.Take(MostShown))
        {
            terminal.Warn(warning);
        }

        if (Warnings.Count > MostShown)
        {
            terminal.Warn($"The JSON holds {Numbers.Count(Warnings.Count - MostShown, "more warning")}.");
        }

        return Code;
    }

    /// <summary>The files follow from the saved replicates, so writing them again replaces nothing that could be lost.</summary>
    public void Save(string path, string commandLine)
    {
        using var folder = new OutputFolder(path, overwrite: true);
        folder.Add(OutputFolder.SummaryName, WriteJson);
        folder.Add(CsvName, file => Flat.Write(file, TableFormat.Csv));
        folder.Add(OutputFolder.ReportName, file => RunReport.Write(file, this, commandLine));
        folder.Commit();
    }

    protected abstract void WriteResults(Utf8JsonWriter json);

    private void WriteJson(TextWriter output) => Json.Write(output, json =>
    {
        json.WritePropertyName("settings");
        definition.WriteTo(json);
        WriteResults(json);
        json.WriteStrings("warnings", Warnings);
    });

    private void WriteForReading(TextWriter output, TableFormat format)
    {
        foreach (string line in Lines)
        {
            output.WriteLine(format switch
            {
                TableFormat.Markdown => Escape.ForMarkdown(line) + "\n",
                TableFormat.Latex => "% " + Escape.ForLatex(line),
                _ => Escape.ForTerminal(line),
            });
        }

        foreach ((int place, Table table) in Tables.Index())
        {
            output.Write(place == 0 && format == TableFormat.Markdown ? "" : "\n");
            table.Write(output, format);
        }
    }
}
