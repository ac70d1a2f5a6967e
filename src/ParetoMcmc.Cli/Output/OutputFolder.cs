using System.Globalization;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary>
/// The folder of <c>--out</c>. Opening it, before the work, proves that it can be written and holds no earlier result.
/// Files are all written first and then appear together.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string SummaryName = "summary.json";
    public const string ReportName = "report.html";

    private readonly List<AtomicFile> files = [];
    private readonly bool overwrite;
    private readonly bool created;

    public OutputFolder(string path, bool overwrite)
    {
        if (path.Length == 0 || File.Exists(path))
        {
            throw new InputException($"--out needs a folder, and '{path}' is not one.");
        }

        Path = path;
        this.overwrite = overwrite;
        created = !Directory.Exists(path);
        try
        {
            Directory.CreateDirectory(path);
            new AtomicFile(System.IO.Path.Combine(path, SummaryName), _ => { }).Dispose();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The folder '{path}' cannot be written: {cause.Message}", cause);
        }

        EarlierResult();
    }

    public string Path { get; }

    /// <summary>The name of a chain's Stan CSV file. Chains count from 0 here, and from 1 in the name.</summary>
    public static string DrawsName(int chain) => string.Create(CultureInfo.InvariantCulture, $"draws-{chain + 1}.csv");

    /// <summary>Writes a file, which stays hidden until <see cref="Commit"/>.</summary>
    public void Add(string name, Action<TextWriter> write) => files.Add(new AtomicFile(System.IO.Path.Combine(Path, name), write));

    public void Commit()
    {
        // All of an earlier result goes, or its spare chains would be read with the new ones. The summary
        // goes first and comes last, so that a folder with a summary holds one whole result.
        foreach (string earlier in EarlierResult().OrderByDescending(IsSummary))
        {
            File.Delete(earlier);
        }

        foreach (AtomicFile file in files.OrderBy(file => IsSummary(file.Path)))
        {
            file.Commit(overwrite);
        }
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        if (created && Directory.Exists(Path) && !Directory.EnumerateFileSystemEntries(Path).Any())
        {
            Directory.Delete(Path);
        }
    }

    private static bool IsSummary(string path) => System.IO.Path.GetFileName(path) == SummaryName;

    private static bool IsResult(string name) =>
        name is SummaryName or ReportName
        || (int.TryParse(string.Concat(name.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int chain) && name == DrawsName(chain - 1));

    private string[] EarlierResult()
    {
        string[] earlier = [.. Directory.EnumerateFiles(Path).Where(file => IsResult(System.IO.Path.GetFileName(file))).Order(StringComparer.Ordinal)];
        return earlier.Length == 0 || overwrite
            ? earlier
            : throw new InputException($"'{Path}' holds an earlier result ({System.IO.Path.GetFileName(earlier[^1])}). Choose another folder, or replace it with --overwrite.");
    }
}
