using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ParetoMcmc.Cli.Tests;

/// <summary>Bayes estimates against those of a gamma posterior, worked by hand.</summary>
public class LossTests
{
    private const double Shape = 13;
    private const string Data = "1.1\n1.2\n1.5\n", Fit = "fit - --fix scale=1 --prior 'shape ~ gamma(10, 2)' --json ";

    private static readonly double Exposure = Math.Log(1.1 * 1.2 * 1.5), Rate = 2 + Exposure;

    public static TheoryData<string, double> Estimates => new()
    {
        { "entropy(1)", (Shape - 1) / Rate },
        { "entropy(-0.5)", Math.Pow(SpecialFunctions.Gamma(Shape + 0.5) / SpecialFunctions.Gamma(Shape), 2) / Rate },
        { "precautionary", Math.Sqrt(Shape * (Shape + 1)) / Rate },
        { "weighted(2)", (Shape - 2) / Rate },
        { "balanced(0.3)", (0.3 * 3 / Exposure) + (0.7 * Shape / Rate) },
        { "linex(1.0)", Shape * Math.Log(1 + (1 / Rate)) },
        { "(estimate / truth - 1)^2", (Shape - 2) / Rate },
        { "log(estimate / truth)^2", Math.Exp(SpecialFunctions.DiGamma(Shape)) / Rate },
        { "if(estimate < truth, 9 * (truth - estimate), estimate - truth)", Gamma.InvCDF(Shape, Rate, 0.9) },
        { "(estimate - truth - 20)^2 + (estimate - mle)^2", (20 + (Shape / Rate) + (3 / Exposure)) / 2 },
    };

    [Theory]
    [MemberData(nameof(Estimates))]
    public void The_closed_form_and_the_draws_give_each_loss_s_estimate(string loss, double expected)
    {
        JsonElement shape = Quantity(Tool.Line($"{Fit}--loss '{loss}' --seed {TestSeed.Value}", Data).Succeeds(), "shape");
        double error = shape.GetProperty("mcse_estimates").GetProperty(loss).GetDouble();
        Assert.Equal(expected, shape.GetProperty("exact").GetProperty("estimates").GetProperty(loss).GetDouble(), 2e-5);
        Assert.Equal(expected, shape.GetProperty("estimates").GetProperty(loss).GetDouble(), 5 * error);
        Assert.InRange(error / shape.GetProperty("mcse_mean").GetDouble(), 0.3, 4);
    }

    [Theory]
    [InlineData("shape", "entropy(13)", "")]
    [InlineData("shape", "exp(3 * (truth - estimate)) + 3 * estimate", "")]
    [InlineData("new_unit", "precautionary", "")]
    [InlineData("new_unit", "(estimate - truth)^2", "")]
    [InlineData("new_unit", "(estimate - truth)^2", "--model lomax")]
    [InlineData("shape", "truth * estimate", "")]
    [InlineData("gap", "entropy(1)", "--quantity 'gap = shape - 5'")]
    public void An_estimate_that_does_not_exist_says_so(string quantity, string loss, string more)
    {
        JsonElement found = Quantity(Tool.Line($"{Fit}--quantity new_unit --loss '{loss}' {more}", Data), quantity);
        Assert.Equal(JsonValueKind.Null, found.GetProperty("estimates").GetProperty(loss).ValueKind);
        Assert.Contains("does not exist", found.GetProperty("estimate_notes").GetProperty(loss).GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Draws_alone_withhold_an_estimate_that_a_missing_moment_decides()
    {
        // Under this prior, which has no closed form here, the posterior starts like shape^3.
        ToolResult result =
            Tool.Line($"fit - --fix scale=1 --prior 'shape ~ half_cauchy(5)' --loss 'entropy(8)' --seed {TestSeed.Value} --json", Data);
        Assert.Equal(JsonValueKind.Null, Quantity(result, "shape").GetProperty("estimates").GetProperty("entropy(8)").ValueKind);
        Assert.Contains("may not exist", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("entropy(0)", "other than 0")]
    [InlineData("precautionery", "precautionary")]
    [InlineData("balanced(2)", "from 0 to 1")]
    [InlineData("estimate^2", "both estimate and truth")]
    [InlineData("(estimate - trut)^2", "truth")]
    public void A_bad_loss_is_refused(string loss, string cause) => Tool.Line($"{Fit}--loss '{loss}'", Data).IsRefused(cause);

    [Theory]
    [InlineData("fit", "--loss precautionary", "precautionary")]
    [InlineData("mle", "--bootstrap 39", "AIC")]
    public void A_single_fit_prints_as_latex(string command, string more, string column)
    {
        string latex = Tool.Line($"{command} - --fix scale=1 --format latex {more}", Data).Succeeds().Output;
        Assert.StartsWith(@"\begin{tabular}", latex, StringComparison.Ordinal);
        Assert.Contains(latex.Split('\n'), line => line.Contains(column, StringComparison.Ordinal) && line.EndsWith(@"\\", StringComparison.Ordinal));
    }

    private static JsonElement Quantity(ToolResult result, string name) => result.Json.GetProperty("quantities").GetProperty(name);
}
