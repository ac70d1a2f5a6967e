using System.Globalization;
using CsCheck;

namespace ParetoMcmc.Descriptions.Tests;

public class ParserPropertyTests
{
    private static readonly Gen<Formula> Formulas = Gen.Recursive<Formula>((depth, inner) =>
    {
        Gen<Formula> number = Gen.Double[1e-3, 1e3].Select(value => new Formula(value.ToString("R", CultureInfo.InvariantCulture), value, 5));
        return depth >= 5 ? number : Gen.Frequency(
            (1, number),
            (1, inner.Select(operand => new Formula("-" + operand.Within(3), -operand.Value, 3))),
            (4, Gen.Select(inner, Gen.Char["+-*/^"], inner, Gen.OneOfConst("", " "), Join)));
    });

    [Fact]
    public void A_formula_with_the_fewest_brackets_has_the_value_of_its_tree()
    {
        foreach (Formula formula in Cases(Formulas, 1000))
        {
            Assert.Equal((formula.Text, formula.Value), (formula.Text, Expression.Parse(formula.Text).Evaluate()));
        }
    }

    [Fact]
    public void The_text_of_every_node_parses_to_the_same_value()
    {
        foreach (Formula formula in Cases(Formulas, 200))
        {
            Assert.All(Nodes(Expression.Parse(formula.Text)), node => Assert.Equal(node.Evaluate(), Expression.Parse(node.Text).Evaluate()));
        }
    }

    [Fact]
    public void A_mistyped_text_is_read_or_refused_as_bad_input()
    {
        Gen<string> valid = Gen.OneOfConst(
            "shape ~ jeffreys * gamma(10, rate=2) on (1e-3, inf)",
            "shape, scale ~ power_gamma(3, 0.5, 20, 10)",
            "slope[x1] ~ log_density(-abs(x)^1.5 / 2) T[,4]",
            "survival(12, x1=0.5, plant='B')",
            "probability(max(shape, 2) <= b_life(10))",
            "layer_cost(10, 20)");
        Gen<(int At, int Cut, string Put)> slip = Gen.Select(Gen.Int[0, 60], Gen.Int[0, 3], Gen.String[Gen.Char["()[],~=<*^-.e01x '\"\0é≤"], 0, 2]);
        int read = 0, refused = 0;
        foreach ((string start, (int At, int Cut, string Put)[] slips) in Cases(Gen.Select(valid, slip.Array[1, 3]), 3000))
        {
            string text = slips.Aggregate(start, (before, edit) =>
            {
                int at = edit.At % (before.Length + 1);
                return before.Remove(at, Math.Min(edit.Cut, before.Length - at)).Insert(at, edit.Put);
            });
            Exception? error = Record.Exception(
                () => start.Contains('~', StringComparison.Ordinal) ? Prior.Parse(text) : (object)Quantity.Parse(text));
            Assert.True(error is null or InputException, $"{text}: {error}");
            (read, refused) = error is null ? (read + 1, refused) : (read, refused + 1);
        }

        Assert.True(read > 100 && refused > 100, $"{read} were read and {refused} refused.");
    }

    private static IEnumerable<T> Cases<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, (ulong)TestSeed.Value);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }

    private static IEnumerable<Expression> Nodes(Expression node) => node.Children.SelectMany(Nodes).Append(node);

    private static Formula Join(Formula left, char symbol, Formula right, string space)
    {
        (double value, int level) = symbol switch
        {
            '+' => (left.Value + right.Value, 1),
            '-' => (left.Value - right.Value, 1),
            '*' => (left.Value * right.Value, 2),
            '/' => (left.Value / right.Value, 2),
            _ => (Math.Pow(left.Value, right.Value), 4),
        };
        return new(left.Within(level == 4 ? 5 : level) + space + symbol + space + right.Within(level == 4 ? 3 : level + 1), value, level);
    }

    /// <summary>A formula with its value, and how tightly its top operator binds.</summary>
    private sealed record Formula(string Text, double Value, int Level)
    {
        public string Within(int level) => Level < level ? $"({Text})" : Text;
    }
}
