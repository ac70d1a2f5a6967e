using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Settles the decimal mark from all of a file's numbers, because a cell such as <c>1,234</c> cannot settle it alone.</summary>
internal sealed class NumberSurvey(int columns)
{
    private readonly Evidence point = new();
    private readonly Evidence comma = new();
    private readonly bool[] hasBareInteger = new bool[columns];
    private readonly Example?[] dotted = new Example?[columns];
    private readonly bool[] dottedEndsInZero = new bool[columns];
    private (string Sign, Example Cell)? currency;

    /// <summary>True where some of the rows will not be read.</summary>
    public bool AllowsSeveralCurrencies { get; init; }

    public void Observe(ReadOnlySpan<char> cell, int column, int row)
    {
        int dots = 0, others = 0;
        foreach (char letter in cell)
        {
            dots += letter == '.' ? 1 : 0;
            others += letter is '.' or (>= '0' and <= '9') ? 0 : 1;
        }

        if (others == 0 && dots == 0)
        {
            hasBareInteger[column] |= !cell.IsEmpty;
        }
        else if (others > 0 || dots > 1 || point.Proof is null)
        {
            Weigh(cell, column, row);
        }
    }

    /// <summary>The decimal mark. A lone mark is read as parting thousands only if some other cell proves that the file does so.</summary>
    public char Decide(char separator, List<string> warnings)
    {
        if (point.Proof is { } pointed && comma.Proof is { } commaed)
        {
            throw new InputException(
                $"The file mixes two ways of writing numbers: {pointed} fits only a decimal point, and {commaed} only a decimal comma. "
                + "Write them alike.");
        }

        if (comma.Proof is not null)
        {
            return point.Doubtful is { } cell && !comma.GroupsThousands ? throw Ambiguous(cell) : ',';
        }

        if (comma.Doubtful is { } doubtful && !point.GroupsThousands)
        {
            // Spreadsheets part cells with semicolons just where the comma is the decimal mark.
            warnings.Add(separator == ';' && point.Proof is null && point.Doubtful is null
                ? $"{doubtful} was read with a decimal comma, as is usual beside semicolons. If the comma parts thousands, give --decimal point."
                : throw Ambiguous(doubtful));
            return ',';
        }

        if (point.Proof is null && point.Doubtful is { } first)
        {
            CheckDots(separator == ';' || currency?.Sign is "€" or "EUR" ? throw Ambiguous(first) : warnings);
        }

        return '.';
    }

    private static InputException Ambiguous(Example cell) => new(
        $"{cell} could be {Numbers.Full(new NumberText(cell.Text).Read('.')!.Value)} or {Numbers.Full(new NumberText(cell.Text).Read(',')!.Value)}. "
        + "Give --decimal point for the first, or --decimal comma for the second.");

    /// <summary>A column of 950 and 1.200 parts thousands with dots, since whoever writes 950 does not write 1.2 with zeros.</summary>
    private void CheckDots(List<string> warnings)
    {
        for (int column = 0; column < columns; column++)
        {
            if (hasBareInteger[column] && dotted[column] is { } cell)
            {
                warnings.Add(dottedEndsInZero[column]
                    ? throw Ambiguous(cell)
                    : $"{cell} was read with a decimal point. If the point parts thousands, give --decimal comma.");
            }
        }
    }

    private void Weigh(ReadOnlySpan<char> cell, int column, int row)
    {
        var text = new NumberText(cell);
        (double? withPoint, double? withComma) = (text.Read('.'), text.Read(','));
        if ((withPoint ?? withComma) is null)
        {
            return;
        }

        if (!text.Currency.IsEmpty)
        {
            currency ??= (text.Currency.ToString(), new Example(cell.ToString(), row));
            if (!AllowsSeveralCurrencies && !text.Currency.SequenceEqual(currency.Value.Sign))
            {
                throw new InputException(
                    $"The file mixes currencies: {currency.Value.Cell} and {new Example(cell.ToString(), row)}. Convert them to one.");
            }
        }

        bool hasComma = text.Digits.Contains(',');
        if (withPoint == withComma)
        {
            hasBareInteger[column] = true;
        }
        else if (withComma is null)
        {
            point.Proof ??= new Example(cell.ToString(), row);
            point.GroupsThousands |= hasComma;
        }
        else if (withPoint is null)
        {
            comma.Proof ??= new Example(cell.ToString(), row);
            comma.GroupsThousands |= text.Digits.Contains('.');
        }
        else if (hasComma)
        {
            comma.Doubtful ??= new Example(cell.ToString(), row);

            // $1,200 and £1,200 are thousands, unless the file proves a decimal comma.
            point.GroupsThousands |= cell[..cell.IndexOf(',')].ContainsAny('$', '£');
        }
        else
        {
            dotted[column] ??= new Example(cell.ToString(), row);
            point.Doubtful ??= dotted[column];
            dottedEndsInZero[column] |= text.Digits[^1] == '0';
        }
    }

    private sealed record Example(string Text, int Row)
    {
        public override string ToString() => Invariant($"{Quote.Text(Text)} in row {Row}");
    }

    /// <summary>What the file shows of one decimal mark.</summary>
    private sealed class Evidence
    {
        /// <summary>A cell that is a number under this mark only.</summary>
        public Example? Proof { get; set; }

        /// <summary>Whether such a cell parts its thousands with the other mark.</summary>
        public bool GroupsThousands { get; set; }

        /// <summary>A cell in which this mark could as well part thousands.</summary>
        public Example? Doubtful { get; set; }
    }
}
