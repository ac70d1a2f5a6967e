using System.Text;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>
/// A text file that is written under a hidden name beside its place, and appears there whole on <see cref="Commit"/> or not at all.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string temporary;

    public AtomicFile(string path, Action<TextWriter> write)
    {
        Path = System.IO.Path.GetFullPath(path);
        temporary = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, $".{System.IO.Path.GetRandomFileName()}.partial");
        AppDomain.CurrentDomain.ProcessExit += Discard;
        try
        {
            using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16) { NewLine = "\n" };
            write(writer);
            writer.Flush();
            stream.Flush(flushToDisk: true);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    public static void RequireWritable(string path, bool overwrite)
    {
        string? fault = path switch
        {
            _ when path.Length == 0 || Directory.Exists(path) => $"--out needs the name of a file, not '{path}'.",
            _ when !Directory.Exists(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))) => $"The folder of '{path}' does not exist.",
            _ when File.Exists(path) && !overwrite => $"'{path}' exists. Choose another name, or replace it with --overwrite.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    /// <summary>Writes and commits in one step.</summary>
    public static void Write(string path, bool overwrite, Action<TextWriter> write)
    {
        using var file = new AtomicFile(path, write);
        file.Commit(overwrite);
    }

    public void Commit(bool overwrite) => File.Move(temporary, Path, overwrite);

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Discard;
        Discard(null, EventArgs.Empty);
    }

    private void Discard(object? sender, EventArgs ignored)
    {
        if (File.Exists(temporary))
        {
            File.Delete(temporary);
        }
    }
}
