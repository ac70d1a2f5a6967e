using System.Text;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Splits text into rows and cells, with the quoting of RFC 4180.</summary>
/// <remarks>
/// Sep is not used: it takes a quote in mid-cell, as in <c>5" pipe</c>, to open a quotation, and so joins rows without a word.
/// </remarks>
internal sealed class DelimitedReader(Stream stream, Encoding encoding, InputLimits limits) : RowReader
{
    /// <summary>The separator of a file with one cell a line.</summary>
    public const char NoSeparator = '\n';

    private const int End = -1;

    private readonly byte[] bytes = new byte[1 << 15];
    private readonly char[] block = new char[encoding.GetMaxCharCount(1 << 15)];
    private readonly Decoder decoder = encoding.GetDecoder();
    private char[] text = new char[256];
    private int[] cellEnds = new int[16];
    private int position, filled, length, cells, quotedCells;

    /// <summary>What parts the cells. A space stands for any run of spaces and tabs.</summary>
    public char Separator { get; set; } = NoSeparator;

    public override int CellCount => cells;

    public override ReadOnlySpan<char> this[int cell]
    {
        get
        {
            if (cell >= cells)
            {
                return [];
            }

            int start = cell == 0 ? 0 : cellEnds[cell - 1];
            return Trim(text.AsSpan(start, cellEnds[cell] - start));
        }
    }

    public override bool IsQuoted(int cell) => cell < 2 && (quotedCells & (1 << cell)) != 0;

    public override void Rewind()
    {
        stream.Position = 0;
        decoder.Reset();
        Number = position = filled = 0;
        if (Peek() == '\ufeff')
        {
            position++;
        }
    }

    protected override bool Advance()
    {
        if (Peek() == End)
        {
            return false;
        }

        Number++;
        length = cells = quotedCells = 0;
        int ending;
        do
        {
            ending = ReadCell();
            if (cells == cellEnds.Length)
            {
                Array.Resize(ref cellEnds, cells <= limits.RowLength ? 2 * cells : throw TooLong());
            }

            cellEnds[cells++] = length;
        }
        while (ending is not (End or '\n' or '\r'));

        if (ending == '\r' && Peek() == '\n')
        {
            position++;
        }

        return true;
    }

    /// <summary>Reads one cell and returns the character that ended it.</summary>
    private int ReadCell()
    {
        char separator = Separator, alternative = separator == ' ' ? '\t' : separator;
        int letter = Read();
        while (letter == ' ' || (letter == '\t' && separator == ' '))
        {
            letter = Read();
        }

        bool spansLines = false, isClosed = letter == '"';
        if (isClosed)
        {
            quotedCells |= cells < 2 ? 1 << cells : 0;
            spansLines = ReadQuoted();
            letter = Read();
        }

        for (; letter != separator && letter != alternative && letter is not (End or '\n' or '\r'); letter = Read())
        {
            if (isClosed && letter is not (' ' or '\t' or '\u001a'))
            {
                // After several lines, this shows that two stray quotes have swallowed the rows between them.
                // Otherwise the quote is kept, so that "1" 125 cannot pass for one number.
                Append(spansLines ? throw Unclosed() : '"');
                isClosed = false;
            }

            Append(letter);
        }

        return letter;
    }

    private bool ReadQuoted()
    {
        bool spansLines = false;
        for (int letter = Read(); letter != '"' || Peek() == '"'; letter = Read())
        {
            spansLines |= letter is '\n' or '\r';
            if (letter == End)
            {
                throw Unclosed();
            }

            Append(letter == '"' ? Read() : letter);
        }

        return spansLines;
    }

    private void Append(int letter)
    {
        if (length == text.Length)
        {
            Array.Resize(ref text, length < limits.RowLength ? Math.Min(2 * length, limits.RowLength) : throw TooLong());
        }

        text[length++] = (char)letter;
    }

    private int Read() => position < filled || Refill() ? block[position++] : End;

    private int Peek() => position < filled || Refill() ? block[position] : End;

    private bool Refill()
    {
        int read;
        do
        {
            read = stream.Read(bytes);
            filled = decoder.GetChars(bytes.AsSpan(0, read), block, flush: read == 0);
        }
        while (filled == 0 && read > 0);

        position = 0;
        return filled > 0;
    }

    private InputException Unclosed() => new(Invariant($"In row {Number}, a quotation mark opens a cell and is not closed."));

    private InputException TooLong() => new(Invariant($"Row {Number} is longer than the limit of {limits.RowLength:N0} characters."));
}
