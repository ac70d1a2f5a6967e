using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Cli;

/// <summary>Opens a path, or standard input for <c>-</c>, as a stream that can be read more than once.</summary>
internal static class InputFile
{
    private const int MostBytesInMemory = 1 << 22;

    public static Stream Open(string path, Terminal terminal, InputLimits limits)
    {
        Stream stream = path == "-" ? terminal.OpenInput() : OpenPath(path);
        if (stream.CanSeek && stream.Length > 0 && stream.Length <= limits.FileBytes)
        {
            return stream;
        }

        using (stream)
        {
            return stream.CanSeek && stream.Length > 0 ? throw TooLarge(limits) : Spool(stream, limits);
        }
    }

    public static bool IsWorkbook(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    private static FileStream OpenPath(string path) =>
        Directory.Exists(path) ? throw new InputException($"'{path}' is a folder, not a file.")
        : !File.Exists(path) ? throw new InputException($"There is no file '{path}'.")

        // A spreadsheet program may still have the file open.
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static Stream Spool(Stream source, InputLimits limits)
    {
        Stream copy = new MemoryStream();
        try
        {
            byte[] block = new byte[1 << 16];
            for (int read; (read = source.Read(block)) > 0;)
            {
                copy.Write(block, 0, copy.Position + read <= limits.FileBytes ? read : throw TooLarge(limits));
                if (copy is MemoryStream { Length: > MostBytesInMemory } held)
                {
                    copy = TemporaryFile();
                    held.WriteTo(copy);
                }
            }

            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static FileStream TemporaryFile()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);

        // Without a name, the user's data cannot outlive this process, however it ends.
        File.Delete(path);
        return file;
    }

    private static InputException TooLarge(InputLimits limits) => new(Invariant($"The input is larger than the limit of {limits.FileBytes:N0} bytes."));
}
