using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Reads a data file of any kind. The content decides the kind, not the name.</summary>
internal static class DataFile
{
    /// <param name="stream">A stream that can seek.</param>
    /// <param name="settings">What is already settled.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static Dataset Read(Stream stream, ReadOptions settings, CancellationToken cancellation = default)
    {
        byte[] block = new byte[4096];
        ReadOnlySpan<byte> start = block.AsSpan(0, stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false));
        if (InputFile.IsWorkbook(start))
        {
            return ReadWorkbook(stream, settings, cancellation);
        }

        if (settings.Sheet is not null)
        {
            throw new InputException("--sheet needs an Excel workbook, and this file is text.");
        }

        if (start.TrimStart([(byte)0xef, (byte)0xbb, (byte)0xbf, (byte)' ', (byte)'\r', (byte)'\n']) is [(byte)'<', (byte)'?' or (byte)'!', ..] markup
            && markup.Contains((byte)'>') || start.StartsWith("<html"u8) || start.StartsWith("<table"u8))
        {
            throw new InputException("The file is HTML or XML, whatever its name says. Open it in a spreadsheet, and save it as .xlsx or CSV.");
        }

        List<string> warnings = [];
        var reader = new DelimitedReader(stream, TextEncodings.Detect(stream, start, settings.Encoding, warnings), settings.Limits);
        reader.Separator = settings.Separator ?? (settings.IsList ? DelimitedReader.NoSeparator : Separators.Detect(reader, settings));
        Dataset contents = ReadRows(reader, settings, cancellation);
        return contents with { Warnings = [.. warnings, .. contents.Warnings] };
    }

    private static Dataset ReadWorkbook(Stream stream, ReadOptions settings, CancellationToken cancellation)
    {
        using var reader = new WorkbookReader(stream, settings);
        Dataset contents = ReadRows(reader, settings, cancellation);
        return contents with { Sheet = reader.SheetName, Warnings = [.. contents.Warnings, .. reader.Warnings] };
    }

    private static Dataset ReadRows(RowReader reader, ReadOptions settings, CancellationToken cancellation)
    {
        var layout = new Layout(reader, settings);
        bool isBare = layout is { HeaderRow: 0, Data.Count: > 0 } && settings.Chosen.Count == 0;
        if (settings.IsList || (isBare && layout.Data.Count == 1 && settings.Separator != DelimitedReader.NoSeparator))
        {
            // Titles are found among whole lines, so that a number in one is not taken for data.
            layout.CheckNothingIsLost();
            reader = new ListReader(reader, layout.HeaderRow);
            int titles = layout.HeaderRow;
            Dataset listed = new TableReader(reader, new Layout(reader, settings with { HeaderRow = 0 }), settings, cancellation).Read();
            return titles == 0
                ? listed
                : listed with { Notes = [FormattableString.Invariant($"The list starts after row {titles}."), .. listed.Notes] };
        }

        if (isBare && settings.Separator is null && reader is DelimitedReader { Separator: DelimitedReader.NoSeparator })
        {
            Separators.CheckOneNumberALine(layout, settings);
        }

        string? doubt = settings.Separator is null && reader is DelimitedReader { Separator: DelimitedReader.NoSeparator }
            ? Separators.DoubtOfRowNames(layout)
            : null;
        Dataset table = new TableReader(reader, layout, settings, cancellation).Read();
        return doubt is null ? table : table with { Warnings = [doubt, .. table.Warnings] };
    }
}
