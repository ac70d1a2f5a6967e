namespace ParetoMcmc.Descriptions;

/// <summary>
/// Recursive descent, a method for each level of precedence. The same grammar in Parlot 2.3.1 cost 37 ms of CPU time at
/// start-up under ReadyToRun, as much again as an empty program, and every fit reads a prior.
/// </summary>
internal sealed class ExpressionParser(Scanner scanner)
{
    private int nesting;

    public Scanner Scanner => scanner;

    public Expression Comparison()
    {
        int start = scanner.Position;
        Expression left = Sum();
        if (ComparisonOperator() is not { } symbol)
        {
            return left;
        }

        Expression comparison = Join(start, symbol, left, Sum());
        return ComparisonOperator() is null ? comparison : throw scanner.Error("it may hold only one comparison");
    }

    public Expression Sum() => Chain('+', '-', Product);

    private Expression Product() => Chain('*', '/', Signed);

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

    /// <summary>Every recursion passes through here, so the stack is bounded before a tree exists to measure.</summary>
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
            result = Limited(new NegationNode(scanner.Since(start), operand));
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
            Expression inner = Sum();
            scanner.Expect(')');
            return inner;
        }

        int start = scanner.Position;
        if (scanner.Number() is { } number)
        {
            return number;
        }

        string name = scanner.Name() ?? throw scanner.Expected("a number, a name or '('");
        return scanner.Take('(') ? Call(start, name) : new NameNode(name);
    }

    private Expression Call(int start, string name)
    {
        List<Expression> arguments = [];
        Dictionary<string, string> named = new(StringComparer.Ordinal);
        if (!scanner.Take(')'))
        {
            do
            {
                if (scanner.Key() is not { } key)
                {
                    arguments.Add(named.Count == 0 ? Comparison() : throw scanner.Error("plain arguments come before named ones"));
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

        return Limited(new CallNode(scanner.Since(start), name, arguments, named));
    }

    private string? ComparisonOperator()
    {
        if (scanner.Take('='))
        {
            scanner.TakeAdjacent('=');
            return "=";
        }

        return scanner.Take('<') ? (scanner.TakeAdjacent('=') ? "<=" : "<")
            : scanner.Take('>') ? (scanner.TakeAdjacent('=') ? ">=" : ">")
            : scanner.Take('≤') ? "<="
            : scanner.Take('≥') ? ">="
            : null;
    }

    private Expression Join(int start, string symbol, Expression left, Expression right) => Limited(new BinaryNode(scanner.Since(start), symbol, left, right));

    private Expression Limited(Expression node) => node.Depth <= Expression.MostLevels ? node : throw TooDeep();

    private InputException TooDeep() => scanner.Error($"it is more than {Expression.MostLevels} operations deep, which is the limit");
}
