using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Formulas.Tests;

public class BindingTests
{
    [Theory]
    [InlineData("if(age = 40, 1, 2)", 1)]
    [InlineData("age != 40 or not age < 30 and sex == 'F'", 1)]
    [InlineData("sex != \"F\" || !(age >= 40)", 0)]
    [InlineData("(age > 3) * `body mass`", 70)]
    [InlineData("shape[line] + e^0", 3)]
    [InlineData("if(missing > 0, 1, 2)", double.NaN)]
    [InlineData("if(log(-age) > 0, 1, 2)", double.NaN)]
    [InlineData("age < 0 and missing > 0", 0)]
    public void Conditions_and_names_have_their_meanings(string text, double expected) => Assert.Equal(expected, Evaluate(text));

    [Theory]
    [InlineData("2age", "at character 2, but found 'a'; a product needs its '*'")]
    [InlineData("age (1 + age)", "at character 1: 'age' is not a function. For a product write 'age * (...)'")]
    [InlineData("(1 + age)(2)", "a product needs its '*'")]
    [InlineData("1 + agesex", "at character 5: 'agesex' is not a number or a known name. For a product write 'age * sex'")]
    [InlineData("1 + aeg", "Did you mean 'age'?")]
    [InlineData("exp{-age}", "round brackets")]
    [InlineData("[1 + age]^2", "round brackets")]
    [InlineData("age²", "write a power with '^'")]
    [InlineData("\\frac{1}{age}", "LaTeX")]
    [InlineData("|age|", "abs(x)")]
    [InlineData("2 * sex", "at character 5: sex is text")]
    [InlineData("sex == 1", "compares text with a number")]
    [InlineData("1 - gamma(2, age)", "at character 5: gamma takes one argument; the incomplete functions are")]
    [InlineData("gammainc(2, age)", "programs disagree")]
    public void A_slip_is_refused_with_its_place(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Evaluate(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Every_listed_function_can_be_called() => Assert.All(Arithmetic.Functions, name =>
        Assert.Contains(
            ["0.5", "0.5, 0.5", "0.5, 0.5, 0.5"], arguments => Record.Exception(() => Expression.Number($"{name}({arguments})")) is null));

    private static double Evaluate(string text)
    {
        var graph = new Graph();
        Dictionary<string, Node> names = new()
        {
            ["age"] = graph.Input(),
            ["sex"] = graph.Input(Extent.Text),
            ["body mass"] = graph.Input(),
            ["shape[line]"] = graph.Input(),
            ["missing"] = graph.Input(Extent.Real with { MayBeUndefined = true }),
        };
        return new Interpreter([BackEnds.Bind(text, names)], [.. names.Values]).Evaluate([40, graph.CodeOf("F"), 70, 2, double.NaN]);
    }
}
