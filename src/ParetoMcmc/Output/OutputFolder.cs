using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>
/// The folder of a result. Opening it proves that it can be written and holds no earlier result.
/// Files are all written first and then appear together.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string SummaryName = "summary.json";
    public const string ReportName = "report.html";

    private readonly List<AtomicFile> files = [];
    private readonly string path;
    private readonly bool overwrite;
    private readonly Predicate<string>? isOwn;
    private readonly bool created;

    /// <param name="path">The folder.</param>
    /// <param name="overwrite">Whether an earlier result may go.</param>
    /// <param name="isOwn">Tells the files of this same result, which need no leave to be replaced.</param>
    public OutputFolder(string path, bool overwrite, Predicate<string>? isOwn = null)
    {
        if (path.Length == 0 || File.Exists(path))
        {
            throw new InputException($"--out needs a folder, and '{path}' is not one.");
        }

        (this.path, this.overwrite, this.isOwn) = (path, overwrite, isOwn);
        created = !Directory.Exists(path);
        try
        {
            Directory.CreateDirectory(path);
            new AtomicFile(Path.Combine(path, SummaryName), _ => { }).Dispose();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            string reason = cause is UnauthorizedAccessException ? "permission is denied." : cause.Message;
            throw new InputException($"The folder '{path}' cannot be written: {reason}", cause);
        }

        EarlierResult();
    }

    public string Location => path;

    /// <summary>The name of a chain's Stan CSV file. Chains count from 0 here, and from 1 in the name.</summary>
    public static string DrawsName(int chain) => string.Create(CultureInfo.InvariantCulture, $"draws-{chain + 1}.csv");

    public static bool IsResult(string name) =>
        name is SummaryName or ReportName
        || (int.TryParse(string.Concat(name.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out int chain) && name == DrawsName(chain - 1));

    /// <summary>Writes a file, which stays hidden until <see cref="Commit"/>.</summary>
    public void Add(string name, Action<TextWriter> write) => files.Add(new AtomicFile(Path.Combine(path, name), write));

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
            // Merges of one run may finish together, and then write the same files.
            file.Commit(overwrite || isOwn?.Invoke(file.Path) == true);
        }
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        if (created && Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any())
        {
            Directory.Delete(path);
        }
    }

    private static bool IsSummary(string path) => Path.GetFileName(path) == SummaryName;

    private string[] EarlierResult()
    {
        bool IsReplaced(string name) => IsResult(name) || files.Exists(file => Path.GetFileName(file.Path) == name);
        string[] earlier = [.. Directory.EnumerateFiles(path).Where(file => IsReplaced(Path.GetFileName(file))).Order(StringComparer.Ordinal)];

        // A saved run is never deleted, but its results will need these same names.
        string manifest = Path.Combine(path, Manifest.FileName);
        string[] claimed = File.Exists(manifest) ? [manifest, .. earlier] : earlier;
        if (overwrite || Array.FindLast(claimed, file => isOwn?.Invoke(file) != true) is not { } foreign)
        {
            return earlier;
        }

        string name = Path.GetFileName(foreign);
        throw new InputException(File.Exists(manifest) && isOwn?.Invoke(manifest) == true
            ? $"'{path}' also holds a result that is not this run's ({name}). Move that away, and merge again."
            : $"'{path}' holds an earlier result ({name}). Choose another folder, or replace it with --overwrite.");
    }
}
