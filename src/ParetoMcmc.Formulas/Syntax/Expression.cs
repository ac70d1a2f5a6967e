using System.Globalization;

namespace ParetoMcmc.Formulas;

/// <summary>A node of the syntax tree of a formula.</summary>
/// <param name="Text">The node as typed.</param>
/// <param name="Depth">The levels of the tree from here down.</param>
internal abstract record Expression(string Text, int Depth)
{
    public const int MostCharacters = 4000;

    public const int MostLevels = 100;

    /// <summary>The whole text that this node is part of.</summary>
    public string Source { get; init; } = Text;

    /// <summary>Where the node begins in <see cref="Source"/>, from 0.</summary>
    public int Start { get; init; }

    /// <summary>The nodes directly below this one.</summary>
    public virtual IReadOnlyList<Expression> Children => [];

    /// <summary>Parses a whole text.</summary>
    public static Expression Parse(string text)
    {
        var parser = new ExpressionParser(new Scanner(text));
        Expression expression = parser.Condition();
        parser.Scanner.ExpectEnd();
        return expression;
    }

    /// <summary>The value of arithmetic on constants, such as <c>8/5.5</c>.</summary>
    public static double Number(string text) => Parse(text).Constant();

    /// <summary>The value, which may be infinite but is refused if it is undefined.</summary>
    public double Constant() => Evaluate() is var value && double.IsNaN(value) ? throw new InputException($"'{Text}' is not a number.") : value;

    /// <summary>The value; a comparison gives 1 or 0.</summary>
    /// <param name="leaf">Sees each number, name and call first, and gives its value or null.</param>
    public double Evaluate(Func<Expression, double?>? leaf = null)
    {
        var graph = new Graph();
        return graph.Bind(
            this, node => node is NumberNode or NameNode or CallNode && leaf?.Invoke(node) is { } value ? graph.Constant(value) : null).Value;
    }

    /// <summary>This node and all below it, in the order typed.</summary>
    public IEnumerable<Expression> Descendants() => Children.SelectMany(child => child.Descendants()).Prepend(this);

    /// <summary>A refusal that gives the place of this node. The cause is one or more sentences, the first in lower case.</summary>
    public InputException Fault(string cause) => new($"In '{Scanner.Abridged(Source.Trim())}', at character {Start + 1}: {cause}");

    /// <inheritdoc/>
    public sealed override string ToString() => Text;
}

/// <summary>A number without a sign.</summary>
internal sealed record NumberNode(string Text, double Value) : Expression(Text, 1)
{
    /// <summary>Whether it was typed as digits alone, as a count is.</summary>
    public bool IsWhole => Text.All(char.IsAsciiDigit);

    /// <summary>Half a unit of the last digit typed: how far the number may be from the one it was rounded from.</summary>
    public double Rounding
    {
        get
        {
            int mark = Text.AsSpan().IndexOfAny('e', 'E');
            int point = Text.IndexOf('.', StringComparison.Ordinal);
            int decimals = point < 0 ? 0 : (mark < 0 ? Text.Length : mark) - point - 1;
            double exponent = mark < 0 ? 0 : double.Parse(Text.AsSpan(mark + 1), CultureInfo.InvariantCulture);
            return 0.5 * Math.Pow(10, exponent - decimals);
        }
    }
}

/// <summary>A name, such as <c>shape</c>, <c>slope[x1]</c> or <c>pi</c>.</summary>
internal sealed record NameNode(string Name) : Expression(Name, 1)
{
    /// <summary>The name without its label.</summary>
    public string Stem => Label is null ? Name : Name[..^(Label.Length + 2)];

    /// <summary>What stands in the brackets, if there are any.</summary>
    public string? Label { get; init; }
}

/// <summary>Text in quotation marks, such as <c>'F'</c>.</summary>
internal sealed record TextNode(string Text, string Value) : Expression(Text, 1);

/// <summary>A call. The values of its named arguments stay text, since one may be a group's label.</summary>
internal sealed record CallNode(string Text, string Name, IReadOnlyList<Expression> Arguments, IReadOnlyDictionary<string, string> Named)
    : Expression(Text, 1 + Deepest(Arguments))
{
    public override IReadOnlyList<Expression> Children => Arguments;

    // A loop, since every fit reads a prior and LINQ's Max would have to be compiled first.
    private static int Deepest(IReadOnlyList<Expression> arguments)
    {
        int deepest = 0;
        foreach (Expression argument in arguments)
        {
            deepest = Math.Max(deepest, argument.Depth);
        }

        return deepest;
    }
}

internal sealed record NegationNode(string Text, Expression Operand) : Expression(Text, 1 + Operand.Depth)
{
    public override IReadOnlyList<Expression> Children => [Operand];
}

internal sealed record NotNode(string Text, Expression Operand) : Expression(Text, 1 + Operand.Depth)
{
    public override IReadOnlyList<Expression> Children => [Operand];
}

/// <summary>One of <c>+ - * / ^ and or</c>, or a comparison: <c>&lt; &lt;= &gt; &gt;= = !=</c>.</summary>
internal sealed record BinaryNode(string Text, string Operator, Expression Left, Expression Right)
    : Expression(Text, 1 + Math.Max(Left.Depth, Right.Depth))
{
    public bool IsComparison => Operator[0] is '<' or '>' or '=' or '!';

    public override IReadOnlyList<Expression> Children => [Left, Right];
}
