using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Formulas.Tests;

public class ExpressionTests
{
    [Theory]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("8 / 4 / 2", 1)]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1", 0.5)]
    [InlineData("3 × (1 − .5e1)", -12)]
    [InlineData("log(e) + max(1, sqrt(16)) + cos(pi)", 4)]
    [InlineData("log1p(1e-17) * 1e17", 1)]
    [InlineData("lgamma(4) - ln(6)", 0)]
    [InlineData("2 <= 1 + 1", 1)]
    public void Arithmetic_has_the_usual_precedence(string text, double expected) => Assert.Equal(expected, Expression.Number(text), 1e-12);

    [Theory]
    [InlineData("1.4528", 5e-5)]
    [InlineData("1.450", 5e-4)]
    [InlineData("12", 0.5)]
    [InlineData("1.5e3", 50)]
    [InlineData("2.25E-2", 5e-5)]
    public void A_number_keeps_the_digits_typed(string text, double rounding) =>
        Assert.Equal(rounding, Assert.IsType<NumberNode>(Expression.Parse(text)).Rounding, rounding * 1e-12);

    [Fact]
    public void A_claim_keeps_the_text_of_its_parts()
    {
        var claim = Assert.IsType<BinaryNode>(Expression.Parse(" mean( survival(12, plant=B) ) = 8/5.506624"));

        Assert.Equal("=", claim.Operator);
        Assert.Equal("survival(12, plant=B)", claim.Left.Children[0].Text);
        Assert.Equal("8/5.506624", claim.Right.Text);
    }

    [Theory]
    [InlineData("", "the text ends")]
    [InlineData("(1 + 2", "expected ')'")]
    [InlineData("2x", "at character 2, but found 'x'")]
    [InlineData("1,5", "decimal point")]
    [InlineData("1\0+2", "at character 2")]
    [InlineData("1e999", "beyond the range")]
    [InlineData("1e-999", "beyond the range")]
    [InlineData("0/0", "not a number")]
    [InlineData("sqr(2)", "Did you mean 'sqrt'?")]
    [InlineData("log(2, 10)", "log takes one argument")]
    [InlineData("1 < 2 < 3", "only one comparison")]
    [InlineData("f(a=\"b)", "not closed")]
    [InlineData("f(a=1, a=2)", "'a' is given twice")]
    public void Errors_name_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Expression.Number(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("+", "")]
    [InlineData("1^", "")]
    [InlineData("1+", "")]
    [InlineData("abs(", ")")]
    public void Depth_and_length_are_refused_past_their_limits(string open, string close)
    {
        string Nested(int levels) => string.Concat(Enumerable.Repeat(open, levels)) + "1" + string.Concat(Enumerable.Repeat(close, levels));

        Assert.True(double.IsFinite(Expression.Number(Nested(Expression.MostLevels - 1))));
        Assert.Contains("100 operations deep", Assert.Throws<InputException>(() => Expression.Parse(Nested(700))).Message, StringComparison.Ordinal);
        string tooLong = Assert.Throws<InputException>(() => Expression.Parse(Nested(1_000_000))).Message;
        Assert.Contains("the limit is 4000", tooLong, StringComparison.Ordinal);
        Assert.InRange(tooLong.Length, 0, 250);
    }
}
