namespace ParetoMcmc.Formulas;

/// <summary>
/// Recursive descent, a method for each level of precedence. The same grammar in Parlot 2.3.1 cost 37 ms of CPU time at
/// start-up under ReadyToRun, as much again as an empty program, and every fit reads a prior.
/// </summary>
internal sealed class ExpressionParser(Scanner scanner)
{
    private int nesting;

    public Scanner Scanner => scanner;

    /// <summary>The loosest level: anything that a formula may be.</summary>
    public Expression Condition() => Connected("or", '|', () => Connected("and", '&', Denied));

    public Expression Comparison()
    {
        int start = scanner.Position;
        Expression left = Sum();
        if (ComparisonOperator() is not { } symbol)
        {
            return left;
        }

        Expression comparison = Join(start, symbol, left, Sum());
        return ComparisonOperator() is null
            ? comparison
            : throw scanner.Error($"it may hold only one comparison in a row; join that at character {scanner.Position} to the first by 'and'");
    }

    public Expression Sum() => Chain('+', '-', Product);

    private Expression Product() => Chain('*', '/', Signed);

    private Expression Connected(string word, char symbol, Func<Expression> operand)
    {
        int start = scanner.Position;
        Expression left = operand();
        while (scanner.TakeWord(word) || scanner.TakeOnceOrTwice(symbol))
        {
            left = Join(start, word, left, operand());
        }

        return left;
    }

    private Expression Denied()
    {
        int start = scanner.Position;
        if (!scanner.TakeWord("not") && !scanner.Take('!'))
        {
            return Comparison();
        }

        Expression operand = ++nesting > Expression.MostLevels ? throw TooDeep() : Denied();
        nesting--;
        return Placed(start, new NotNode(scanner.Since(start), operand));
    }

    private Expression Chain(char first, char second, Func<Expression> operand)
    {
        int start = scanner.Position;
        Expression left = operand();
        while (scanner.Next is var symbol && (scanner.Take(first) || scanner.Take(second)))
        {
            left = Join(start, symbol.ToString(), left, operand());
        }

        return left;
    }

    /// <summary>Every recursion passes through here or <see cref="Denied"/>, so the stack is bounded before a tree exists to measure.</summary>
    private Expression Signed()
    {
        if (++nesting > Expression.MostLevels)
        {
            throw TooDeep();
        }

        int start = scanner.Position;
        Expression result;
        if (scanner.Take('-'))
        {
            Expression operand = Signed();
            result = Placed(start, new NegationNode(scanner.Since(start), operand));
        }
        else
        {
            result = scanner.Take('+') ? Signed() : Power();
        }

        nesting--;
        return result;
    }

    private Expression Power()
    {
        int start = scanner.Position;
        Expression atom = Atom();
        int end = scanner.Position;
        if (scanner.Take('^') || (scanner.Take('*') && scanner.TakeAdjacent('*')))
        {
            return Join(start, "^", atom, Signed());
        }

        scanner.Position = end;
        return atom;
    }

    private Expression Atom()
    {
        if (scanner.Take('('))
        {
            Expression inner = Condition();
            scanner.Expect(')');
            return inner;
        }

        int start = scanner.Position;
        if (scanner.Number() is { } number)
        {
            return Placed(start, number);
        }

        bool isName = scanner.Next == '`';
        if (scanner.Quoted() is { } quoted)
        {
            return Placed(start, isName ? new NameNode(quoted) : new TextNode(scanner.Since(start), quoted));
        }

        string name = scanner.Name() ?? throw scanner.Expected("a number, a name or '('");
        int bracket = name.IndexOf('[', StringComparison.Ordinal);
        return scanner.Take('(') ? Call(start, name) : Placed(start, new NameNode(name) { Label = bracket < 0 ? null : name[(bracket + 1)..^1] });
    }

    private Expression Call(int start, string name)
    {
        List<Expression> arguments = [];
        Dictionary<string, string> named = new(StringComparer.Ordinal);
        if (!scanner.Take(')'))
        {
            do
            {
                // A condition may be written with one equals sign, which elsewhere names an argument.
                if (name is "if" or "ifelse" || scanner.Key() is not { } key)
                {
                    arguments.Add(named.Count == 0 ? Condition() : throw scanner.Error("plain arguments come before named ones"));
                }
                else if (!named.TryAdd(key, scanner.Label(",)")))
                {
                    throw scanner.Error($"'{key}' is given twice");
                }
            }
            while (scanner.Take(','));
            if (!scanner.Take(')'))
            {
                throw scanner.Expected("',' or ')'");
            }
        }

        return Placed(start, new CallNode(scanner.Since(start), name, arguments, named));
    }

    private string? ComparisonOperator()
    {
        if (scanner.Take('='))
        {
            scanner.TakeAdjacent('=');
            return "=";
        }

        int start = scanner.Position;
        char symbol = scanner.Next;
        scanner.Take(symbol);
        string? found = symbol switch
        {
            '<' or '>' or '!' when scanner.TakeAdjacent('=') => symbol + "=",
            '<' when scanner.TakeAdjacent('>') => "!=",
            '<' or '>' => symbol.ToString(),
            '≤' => "<=",
            '≥' => ">=",
            '≠' => "!=",
            _ => null,
        };
        scanner.Position = found is null ? start : scanner.Position;
        return found;
    }

    private Expression Join(int start, string symbol, Expression left, Expression right) =>
        Placed(start, new BinaryNode(scanner.Since(start), symbol, left, right));

    private Expression Placed(int start, Expression node) =>
        node.Depth <= Expression.MostLevels ? node with { Source = scanner.Text, Start = scanner.FirstAfter(start) } : throw TooDeep();

    private InputException TooDeep() => scanner.Error($"it is more than {Expression.MostLevels} operations deep, which is the limit");
}
