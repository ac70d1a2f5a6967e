using System.Globalization;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Finds what parts a text file's cells.</summary>
internal static class Separators
{
    /// <summary>From the least likely to occur inside a cell to the most.</summary>
    private const string Candidates = "\t;|, ";

    public static char Detect(DelimitedReader reader, ReadOptions settings)
    {
        char? unnamed = null;
        InputException? broken = null;
        foreach (char candidate in Candidates)
        {
            reader.Separator = candidate;
            try
            {
                var layout = new Layout(reader, settings);
                if (layout.RowNames != RowNames.None || (layout.IsNamed && layout.Header.Length > 1 && PartsTheData(layout, candidate, settings)))
                {
                    return candidate;
                }

                unnamed ??= IsUnnamedTable(layout, candidate, settings) ? candidate : null;
            }
            catch (InputException fault)
            {
                // Quotes need not pair up under the wrong separator.
                broken ??= fault;
            }
        }

        return unnamed ?? (broken is null || IsOneLine(reader) ? DelimitedReader.NoSeparator : throw broken);
    }

    /// <summary>Refuses lines such as <c>10,1</c> with no header, which could each be one number, two, or a time and a status.</summary>
    public static void CheckOneNumberALine(Layout layout, ReadOptions settings)
    {
        foreach (char mark in settings.DecimalMark is null ? ", " : " ")
        {
            if (layout.Data.TrueForAll(cells => cells[0].Split(mark, StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } parts
                && Array.TrueForAll(
                    parts,
                    part => new NumberText(part.Trim(' ', ',')) is { Currency.IsEmpty: true } text
                        && (text.Read('.') ?? text.Read(',')) is not null)))
            {
                string ifOne = mark == ',' ? "--decimal comma or --decimal point" : "--separator none";
                throw new InputException(
                    $"The file has no header, and a line such as {Quote.Text(layout.Data[0][0])} can be read in several ways. "
                    + $"Give {ifOne} if it is one number, "
                    + "--list if each number is an observation, or name the columns by position, as in --column 1 --column status=2.");
            }
        }
    }

    /// <summary>R writes a row name and a value as 1 125, which is also one number with its thousands parted by a space.</summary>
    public static string? DoubtOfRowNames(Layout layout)
    {
        int[] starts =
        [
            .. layout.Data.Select(
                cells => cells[0].Split(' ') is [var start, _] && int.TryParse(start, CultureInfo.InvariantCulture, out int name) ? name : -1),
        ];
        if (layout.HeaderRow == 0 || starts.Length < 2 || starts[0] < 0 || starts.Zip(starts.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            return null;
        }

        string line = Quote.Text(layout.Data[0][0]);
        return starts[0] <= 1 && starts[^1] - starts[0] == starts.Length - 1
            ? throw new InputException(
                $"A line such as {line} could be a row's number and its value, or one number. "
                + "Give --separator space for the first, or --separator none for the second.")
            : $"A line such as {line} was read as one number. If it is a row's name and its value, give --separator space; "
                + "--separator none silences this.";
    }

    private static bool IsOneLine(DelimitedReader reader)
    {
        reader.Separator = DelimitedReader.NoSeparator;
        reader.Rewind();
        return reader.Next() && !reader.Next();
    }

    private static bool PartsTheData(Layout layout, char candidate, ReadOptions settings)
    {
        if (candidate != ' ')
        {
            return layout.Data.Count == 0 || layout.Data.Exists(cells => cells.Length > 1);
        }

        // Spaces also sit inside one header, as in "Time (h)", and inside one number, as in "1 200".
        int width = Width(layout.Header);
        return width > 1 && layout.Data.Count > 0 && layout.Data.TrueForAll(cells => Width(cells) >= width)
            && !Array.Exists(layout.Header, name => name is ['(' or '[', ..])
            && (settings.Chosen.Count > 0 && layout.HeaderRow == 0 || !layout.Data.TrueForAll(cells => NumberText.IsNumber(string.Join(' ', cells))));
    }

    private static int Width(string[] cells) => cells.Length - (cells[^1].Length == 0 ? 1 : 0);

    private static bool IsUnnamedTable(Layout layout, char candidate, ReadOptions settings)
    {
        if (layout.HeaderRow == 0 && settings.Chosen.Count == 0)
        {
            return layout.Data.Count > 1 && candidate is not (',' or ' ') && layout.Data.Exists(cells => cells.Length > 1);
        }

        return candidate switch
        {
            ',' => layout.Header.Length > 1 && PartsTheData(layout, candidate, settings) && (layout.HeaderRow > 0 || settings.DecimalMark != ','),
            ' ' => settings.Chosen.Count > 0 && !layout.IsNamed && layout.Data.Count > 0 && PartsTheData(layout, candidate, settings),
            _ => layout.Data.Exists(cells => cells.Length > 1) && (layout.Header.Length > 1 || layout.Data.TrueForAll(cells => cells.Length > 1)),
        };
    }
}
