using System.Globalization;
using System.Text;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Finds a text file's encoding.</summary>
internal static class TextEncodings
{
    public static Encoding Detect(Stream stream, ReadOnlySpan<byte> start, string? named, List<string> warnings)
    {
        Encoding? marked = start switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
            _ => null,
        };
        if ((marked ?? (named is null ? null : Named(named))) is { } settled)
        {
            return settled;
        }

        if (start.Contains((byte)0))
        {
            return UnmarkedUtf16(start)
                ?? throw new InputException("The file is neither text nor an Excel workbook. Unpack it, or save it as CSV or .xlsx.");
        }

        if (IsUtf8(stream))
        {
            return Encoding.UTF8;
        }

        // Digits and separators are the same in every Windows code page, so only names can come out wrong.
        warnings.Add(
            "The file is not UTF-8, so its letters were read as Windows-1252. Numbers do not depend on that; if names look wrong, give --encoding.");
        return Named("windows-1252");
    }

    /// <summary>
    /// Decodes a file of settings. A code page cannot be guessed there, since its letters name things and no warning would be seen.
    /// </summary>
    public static string DecodeSettings(byte[] bytes, int length, string name)
    {
        using var stream = new MemoryStream(bytes, 0, length);
        List<string> doubts = [];
        Encoding encoding = Detect(stream, bytes.AsSpan(0, Math.Min(length, 4096)), null, doubts);
        string text = encoding.GetString(bytes, 0, length).TrimStart('\ufeff');
        if (doubts.Count == 0 && !text.Contains('\ufffd'))
        {
            return text;
        }

        string lenient = doubts.Count == 0 ? text : Encoding.UTF8.GetString(bytes, 0, length);
        int line = lenient.AsSpan(0, lenient.IndexOf('\ufffd')).Count('\n') + 1;
        throw new InputException(FormattableString.Invariant($"Line {line} of '{name}' has a letter that is not UTF-8. Save it as UTF-8."));
    }

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), CultureInfo.InvariantCulture, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding does not know '{name}'. Give a name such as utf-8, utf-16, windows-1251 or shift_jis.", cause);
        }
    }

    /// <summary>In UTF-16, the digits of a data file put a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int[] zeros = [0, 0];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        if (Math.Abs(zeros[1] - zeros[0]) <= start.Length / 4)
        {
            return null;
        }

        return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool IsUtf8(Stream stream)
    {
        Decoder strict = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
        byte[] bytes = new byte[1 << 15];
        char[] letters = new char[bytes.Length + 4];
        stream.Position = 0;
        try
        {
            for (int read = 1; read > 0;)
            {
                read = stream.Read(bytes);
                strict.GetChars(bytes.AsSpan(0, read), letters, flush: read == 0);
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
