using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Something to read: a file by its path, or a stream under a name. A path converts to one.</summary>
public sealed class InputFile
{
    private const int MostBytesInMemory = 1 << 22;

    private readonly Func<Stream>? open;

    /// <summary>A file.</summary>
    public InputFile(string path) => Name = path;

    /// <summary>A stream, which need not be able to seek.</summary>
    /// <param name="name">What results and messages call it. They show <c>-</c> as standard input.</param>
    /// <param name="open">Gives the stream, which is disposed of once it is read.</param>
    public InputFile(string name, Func<Stream> open) => (Name, this.open) = (name, open);

    /// <summary>The path, or the stream's name.</summary>
    public string Name { get; }

    internal bool IsFolder => open is null && Directory.Exists(Name);

    /// <summary>The file at a path.</summary>
    public static implicit operator InputFile(string path) => new(path);

    /// <inheritdoc/>
    public override string ToString() => Name == "-" ? "standard input" : Name;

    /// <summary>A stream that can be read more than once.</summary>
    internal Stream Open(InputLimits limits)
    {
        Stream stream = open?.Invoke() ?? OpenPath(Name);
        if (stream.CanSeek && stream.Length > 0 && stream.Position == 0 && stream.Length <= limits.FileBytes)
        {
            return stream;
        }

        using (stream)
        {
            return stream.CanSeek && stream.Length - stream.Position > limits.FileBytes ? throw TooLarge(limits) : Spool(stream, limits);
        }
    }

    /// <summary>The whole of a short text, such as a study file, in whatever encoding an editor saved it.</summary>
    internal string ReadText(int mostBytes, string kind)
    {
        using Stream stream = open?.Invoke() ?? OpenPath(Name);
        byte[] bytes = new byte[mostBytes];
        int length = stream.ReadAtLeast(bytes, mostBytes, throwOnEndOfStream: false);
        return length < mostBytes
            ? TextEncodings.DecodeSettings(bytes, length, Name)
            : throw new InputException(Invariant($"'{Name}' is too long for {kind}, which may have {mostBytes:N0} bytes."));
    }

    internal static bool IsWorkbook(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..];

    private static FileStream OpenPath(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? $"'{path}' is a folder, not a file." : $"There is no file '{path}'.");
        }

        // A spreadsheet program may still have the file open.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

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

    private static InputException TooLarge(InputLimits limits) =>
        new(Invariant($"The input is larger than the limit of {limits.FileBytes:N0} bytes."));
}
