using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>The summary of stored draws.</summary>
public sealed class DrawsResult : AnalysisResult
{
    private readonly string[] files;
    private readonly EstimateTable table;

    internal DrawsResult(IReadOnlyList<InputFile> given, SummaryOptions options, CancellationToken cancellation)
    {
        InputFile[] chains = [.. given.SelectMany(ChainsOf)];
        files = Array.ConvertAll(chains, chain => chain.Name);
        TextReader Open(string name) => new StreamReader(chains.First(chain => chain.Name == name).Open(new InputLimits()));
        StoredDraws stored;
        try
        {
            stored = StoredDraws.ReadFrom(files, Open, cancellation);
        }
        catch (InvalidDataException cause)
        {
            throw new InputException(cause.Message, cause);
        }

        Draws = stored.Draws;
        Summary = stored.Summarize(options);
        table = new EstimateTable(Summary);
    }

    /// <summary>The draws after warm-up.</summary>
    public Draws Draws { get; }

    /// <summary>Their summary and diagnostics.</summary>
    public Summary Summary { get; }

    /// <summary>The estimate from each column.</summary>
    public IReadOnlyList<PosteriorEstimate> Estimates => table.Rows;

    /// <inheritdoc/>
    public override ResultStatus Status => Summary.Converged ? ResultStatus.Sound : ResultStatus.Doubtful;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Summary.Warnings;

    internal override IReadOnlyList<Table> Tables => [table.ToTable()];

    /// <summary>The estimate from one column.</summary>
    /// <exception cref="KeyNotFoundException">There is no such column.</exception>
    public PosteriorEstimate this[string name] => table[name];

    private protected override void WriteText(TextWriter output)
    {
        string size = $"{Numbers.Count(Draws.Chains, "chain")} of {Numbers.Count(Draws.DrawsPerChain, "draw")}";
        Labelled.Write(output, [("Draws", $"{size}, from {Numbers.Count(files.Length, "file")}")]);
        table.WriteText(output);
        output.WriteLine(Summary.Converged ? "The chains converged." : EstimateTable.NotConverged);
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStrings("files", files);
        json.WriteObject("sampler", () =>
        {
            json.WriteNumber("chains", Draws.Chains);
            json.WriteNumber("draws", Draws.DrawsPerChain);
        });
        table.WriteJson(json);
        json.WriteStrings("warnings", Warnings);
        json.WriteBoolean("converged", Summary.Converged);
    }

    private static IEnumerable<InputFile> ChainsOf(InputFile file)
    {
        if (!file.IsFolder)
        {
            return [file];
        }

        string[] chains =
            [.. Enumerable.Range(0, int.MaxValue).Select(chain => Path.Combine(file.Name, OutputFolder.DrawsName(chain))).TakeWhile(File.Exists)];
        return chains.Length > 0 && chains.Length == Directory.GetFiles(file.Name, "draws-*.csv").Length
            ? chains.Select(path => new InputFile(path))
            : throw new InputException(
                $"The folder '{file.Name}' does not hold {OutputFolder.DrawsName(0)}, {OutputFolder.DrawsName(1)} and so on without a gap. "
                + "Name the files of draws.");
    }
}
