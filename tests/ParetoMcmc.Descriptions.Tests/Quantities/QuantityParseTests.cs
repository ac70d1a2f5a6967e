namespace ParetoMcmc.Descriptions.Tests;

public class QuantityParseTests
{
    [Fact]
    public void Covariate_values_stay_text()
    {
        Quantity quantity = Quantity.Parse("survival(2*6, x1=-0.5, plant = North (old), air temp=20, 'a,b'=\"007, x\")");

        Assert.Equal("survival", quantity.Name);
        Assert.Equal([12], quantity.Arguments);
        Assert.Equal(
            new Dictionary<string, string> { ["x1"] = "-0.5", ["plant"] = "North (old)", ["air temp"] = "20", ["a,b"] = "007, x" }, quantity.At);
    }

    [Theory]
    [InlineData("reliability( 12 )", "survival")]
    [InlineData("mean_life()", "mean_life")]
    [InlineData("P(shape ≤ 1)", "probability")]
    [InlineData("probability(outliers == 2)", "probability")]
    [InlineData("layer_cost(10, inf)", "layer_cost")]
    [InlineData("joint_survival(2, 3)", "joint_survival")]
    public void The_key_is_the_text_as_typed(string text, string name)
    {
        Quantity quantity = Quantity.Parse(text);
        Assert.Equal((text, name), (quantity.Text, quantity.Name));
    }

    [Theory]
    [InlineData("survival", "write survival(T)")]
    [InlineData("survival(-1)", "not negative")]
    [InlineData("survivor(3)", "with no arguments")]
    [InlineData("quantile(95)", "between 0 and 1")]
    [InlineData("b_life(100)", "between 0 and 100")]
    [InlineData("failure(2.5)", "a rank")]
    [InlineData("layer_cost(100, 50)", "not its width")]
    [InlineData("expected_failures(0)", "above 0")]
    [InlineData("survival(x1=1, 12)", "before named ones")]
    [InlineData("shape <= 1", "probability(shape <= 1)")]
    [InlineData("probability(shape)", "needs one comparison")]
    [InlineData("probability", "needs one comparison")]
    [InlineData("1 - exp(2)", "is not a quantity")]
    [InlineData("shape = 2", "probability(shape == 2)")]
    public void Errors_name_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Quantity.Parse(text)).Message, StringComparison.Ordinal);
}
