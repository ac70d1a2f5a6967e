using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes.Tests;

public class NarrowPeakTests
{
    [Theory]
    [InlineData("dnorm(z) / w", "Phi(z)")]
    [InlineData("dnorm(log(x / c) * c / w) * c / (w * x)", "Phi(log(x / c) * c / w)")]
    [InlineData("exp(-z) / (1 + exp(-z))^2 / w", "1 / (1 + exp(-z))")]
    [InlineData("1 / (1 + z^2) / w", "(atan(z) + atan(c / w))")]
    [InlineData("c / w / x * (x / c)^(c / w) * exp(-(x / c)^(c / w))", "(1 - exp(-(x / c)^(c / w)))")]
    [InlineData("(1 - tanh(z)^2) / w", "(1 + tanh(z))")]
    [InlineData("(tanh(z + 2) - tanh(z - 2)) / w", "if(z < -30, 0, if(z > 30, 8, 4 + log(cosh(z + 2) / cosh(z - 2))))")]
    [InlineData("(erf(z + 1) - erf(z - 1)) / w", "4 * Phi(z)")]
    [InlineData("max(0, 1 - z^2) / w", "if(z < -1, 0, if(z > 1, 4 / 3, 2 / 3 + z - z^3 / 3))")]
    [InlineData("(Phi(z + 2) - Phi(z - 2)) / w", "if(z > 30, 4, (z + 2) * Phi(z + 2) + dnorm(z + 2) - (z - 2) * Phi(z - 2) - dnorm(z - 2))")]
    public void A_burst_of_any_width_and_place_adds_its_whole_hazard(string burst, string integral)
    {
        // No row is near the burst, so only the integral's total matters.
        var random = new RandomStream(TestSeed.Value);
        Sample sample = new([Observation.Outlived(900), Observation.Outlived(3000), new(50, 700)]);
        LifetimeModel Built(string form, string formula)
        {
            formula = formula.Replace("z", "((x - c) / w)", StringComparison.Ordinal);
            TypedModel model = Typing.Model($"parameters = 'b, c in (100, 600), w in (0, 2)'; {form} = '{formula}'");
            return LifetimeModel.Build(new() { Family = model, Sample = sample }, Purpose.Likelihood);
        }

        LifetimeModel numerical = Built("hazard", $"0.001 + b * {burst}"), closed = Built("cumulative_hazard", $"0.001 * x + b * {integral}");
        for (int trial = 0; trial < 100; trial++)
        {
            double[] at = [-1, random.Normal(), random.Uniform(-7, 2)];
            (double expected, double actual) = (Typing.LikelihoodAt(closed, at)[0], Typing.LikelihoodAt(numerical, at)[0]);
            Assert.True(Math.Abs(expected - actual) < 1e-6, Invariant($"{actual} for {expected} at {at[1]}, {at[2]}"));
        }
    }

    [Fact]
    public void A_far_narrow_part_of_a_density_on_the_whole_line_is_found()
    {
        var sample = Sample.OnRealLine([Observation.Failed(-7182), Observation.Outlived(5)]);
        TypedModel model = Typing.Model(
            "parameters = 'm in (100, 10000)'; support = '-inf, inf'; density = '0.4 * dnorm(x + 7182) + 0.6 * dnorm((x - m) / 0.05) / 0.05'");
        LifetimeModel built = LifetimeModel.Build(new() { Family = model, Sample = sample }, Purpose.Likelihood);
        var random = new RandomStream(TestSeed.Value);
        for (int trial = 0; trial < 100; trial++)
        {
            Assert.Equal(Math.Log(0.4 * 0.6 / Math.Sqrt(2 * Math.PI)), Typing.LikelihoodAt(built, [2 * random.Normal()])[0], 1e-6);
        }
    }

    [Fact]
    public void A_narrow_season_counts_in_every_year()
    {
        Sample sample = new([Observation.Outlived(7.5), Observation.Failed(0.1)]);
        TypedModel seasonal = Typing.Model("parameters = 'a'; hazard = 'a + exp(-1e5 * sin(pi * (x - 0.3))^2)'");
        double each = Math.Sqrt(1 / (1e5 * Math.PI)) * (1 + (1 / 4e5));
        double value = Typing.LikelihoodAt(LifetimeModel.Build(new() { Family = seasonal, Sample = sample }, Purpose.Likelihood), [-2])[0];
        Assert.Equal(-2 - (7.6 * Math.Exp(-2)) - (8 * each), value, 1e-7);
    }
}
