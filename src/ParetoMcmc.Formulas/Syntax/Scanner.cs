using System.Globalization;

namespace ParetoMcmc.Formulas;

/// <summary>Reads the words, numbers and symbols of a short text, and words the errors.</summary>
internal sealed class Scanner
{
    private const int MostCharactersQuoted = 120;

    private readonly string text;

    public Scanner(string text)
    {
        this.text = text;
        if (text.Length > Expression.MostCharacters)
        {
            throw Error($"it has {text.Length} characters, and the limit is {Expression.MostCharacters}");
        }
    }

    public string Text => text;

    public int Position { get; set; }

    /// <summary>The next character that is not a space; NUL at the end.</summary>
    public char Next
    {
        get
        {
            Skip(char.IsWhiteSpace);
            return Plain(At(Position));
        }
    }

    public static string Abridged(string text) => text.Length > MostCharactersQuoted ? text[..MostCharactersQuoted] + "..." : text;

    public bool Take(char symbol)
    {
        bool found = Next == symbol;
        Position += found ? 1 : 0;
        return found;
    }

    /// <summary>Takes a symbol only if no space comes first, as the second half of <c>&lt;=</c>.</summary>
    public bool TakeAdjacent(char symbol) => At(Position) == symbol && Take(symbol);

    public bool TakeOnceOrTwice(char symbol)
    {
        bool found = Take(symbol);
        _ = found && TakeAdjacent(symbol);
        return found;
    }

    public bool TakeWord(string word)
    {
        int start = Position;
        bool found = word.Equals(Word(), StringComparison.OrdinalIgnoreCase);
        Position = found ? Position : start;
        return found;
    }

    /// <summary>The first position from a given one that holds no space.</summary>
    public int FirstAfter(int start) => text.Length - text.AsSpan(start).TrimStart().Length;

    public void Expect(char symbol)
    {
        if (!Take(symbol))
        {
            throw Expected($"'{symbol}'");
        }
    }

    public void ExpectEnd()
    {
        Skip(char.IsWhiteSpace);
        if (Position < text.Length)
        {
            bool inNumber = Next == ',' && char.IsAsciiDigit(At(Position + 1));
            throw Expected(inNumber ? "the end (numbers take a decimal point and no commas)" : "an operator or the end");
        }
    }

    public string Since(int start) => text[start..Position].Trim();

    /// <summary>A word of letters, digits and underscores; null when none is next.</summary>
    public string? Word()
    {
        if (!char.IsLetter(Next) && Next != '_')
        {
            return null;
        }

        int start = Position;
        Skip(c => char.IsLetterOrDigit(c) || c == '_');
        return Since(start);
    }

    /// <summary>A word with its label, if it has one, as in <c>slope[x1]</c>.</summary>
    public string? Name()
    {
        string? word = Word();
        if (word is null || !TakeAdjacent('['))
        {
            return word;
        }

        string label = Label("]");
        Expect(']');
        return $"{word}[{label}]";
    }

    public NumberNode? Number()
    {
        if (!char.IsAsciiDigit(Next) && !(Next == '.' && char.IsAsciiDigit(At(Position + 1))))
        {
            return null;
        }

        int start = Position;
        Skip(char.IsAsciiDigit);
        if (TakeAdjacent('.'))
        {
            Skip(char.IsAsciiDigit);
        }

        bool nonZero = Since(start).AsSpan().ContainsAnyInRange('1', '9');
        int exponent = Position + (At(Position + 1) is '+' or '-' ? 2 : 1);
        if (At(Position) is 'e' or 'E' && char.IsAsciiDigit(At(exponent)))
        {
            Position = exponent;
            Skip(char.IsAsciiDigit);
        }

        string digits = Since(start);
        double value = double.Parse(digits, CultureInfo.InvariantCulture);
        return double.IsInfinity(value) || (value == 0 && nonZero)
            ? throw Error($"{digits}, at character {start + 1}, is beyond the range of a double")
            : new(digits, value);
    }

    /// <summary>The column name before an equals sign, quoted or bare; null, with nothing taken, when there is none.</summary>
    public string? Key()
    {
        int start = Position;
        string? key = Quoted();
        if (key is null && Word() is not null)
        {
            Skip(c => char.IsLetterOrDigit(c) || c is '_' or '.' or ' ');
            key = Since(start);
        }

        if (key is not null && Take('=') && !TakeAdjacent('='))
        {
            return key;
        }

        Position = start;
        return null;
    }

    /// <summary>Free text up to one of the stops, outside any brackets of its own.</summary>
    public string Label(string stops)
    {
        if (Quoted() is { } quoted)
        {
            return quoted;
        }

        int start = Position;
        for (int open = 0; Position < text.Length && (open > 0 || !stops.Contains(text[Position], StringComparison.Ordinal)); Position++)
        {
            open += text[Position] is '(' or '[' ? 1 : text[Position] is ')' or ']' ? -1 : 0;
        }

        return Since(start) is { Length: > 0 } label ? label : throw Expected("a value");
    }

    public InputException Expected(string what)
    {
        Skip(char.IsWhiteSpace);
        return Error(Position < text.Length
            ? $"expected {what} at character {Position + 1}, but found '{text[Position]}'{Slips.Advice(text, Position)}"
            : $"expected {what}, but the text ends");
    }

    public InputException Error(string cause) => new($"Cannot read '{Abridged(text)}': {cause}.");

    /// <summary>What stands between quotation marks or backticks; null when none is next.</summary>
    public string? Quoted()
    {
        char quote = Next switch
        {
            '"' or '\'' or '`' => Next,
            '“' => '”',
            '‘' => '’',
            _ => '\0',
        };
        if (quote == '\0')
        {
            return null;
        }

        int start = Position + 1, end = text.IndexOf(quote, start);
        Position = end >= 0 ? end + 1 : throw Error($"the quotation mark at character {start} is not closed");
        return text[start..end];
    }

    /// <summary>Text pasted from a paper has typographic operators.</summary>
    private static char Plain(char symbol) => symbol switch
    {
        '−' or '–' => '-',
        '×' or '·' or '⋅' or '∗' => '*',
        '÷' => '/',
        _ => symbol,
    };

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private void Skip(Func<char, bool> skipped)
    {
        while (Position < text.Length && skipped(text[Position]))
        {
            Position++;
        }
    }
}
