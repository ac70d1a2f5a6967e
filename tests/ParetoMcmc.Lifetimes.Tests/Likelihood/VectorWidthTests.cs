using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Each width against the scalar formulas. A width that the processor lacks runs in software.</summary>
public class VectorWidthTests
{
    private static readonly VectorWidth[] Widths = [VectorWidth.Bits128, VectorWidth.Bits256, VectorWidth.Bits512];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(31, 1)]
    [InlineData(33, 3)]
    [InlineData(1500, 2)]
    [InlineData(1500, 60)]
    [InlineData(700, 230)]
    public void The_lomax_holds_at_any_size_spread_and_scale(int rows, double spread)
    {
        var random = new RandomStream(TestSeed.Value);
        var sample = new Sample(Enumerable.Range(0, rows).Select(row =>
        {
            double time = row == 5 ? 0 : Math.Exp(spread * random.Uniform(-3, 3));
            return new Observation(
                time, row % 4 == 3 ? double.PositiveInfinity : time, row % 9 == 8 ? 1 + random.Index(1L << 30) : 1, row % 5 == 1 ? time / 3 : 0);
        }));
        for (int exponent = -300; exponent <= 300; exponent += Math.Abs(exponent) <= 20 && exponent != 20 ? 1 : 20)
        {
            // A huge shape with a huge scale is the exponential limit, where 1 + x / scale rounds to 1.
            Compare(new(LomaxFamily.Instance), sample, 1.7, Math.Pow(10, exponent));
            Compare(new(LomaxFamily.Instance), sample, Math.Pow(10, Math.Clamp(exponent, -100, 100)), Math.Pow(10, exponent));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-14)]
    [InlineData(-1e-9)]
    [InlineData(0.00099)]
    [InlineData(0.00101)]
    [InlineData(-0.00101)]
    [InlineData(-0.09)]
    [InlineData(-0.0999999)]
    [InlineData(3)]
    public void The_generalized_pareto_holds_through_zero_and_up_to_its_end(double xi) =>
        Compare(
            new(GeneralizedParetoFamily.Instance), new(Enumerable.Range(1, 900).Select(row => Observation.Failed(Math.Min(10, row / 20.0)))), xi, 1);

    [Theory]
    [InlineData("lomax")]
    [InlineData("burr")]
    [InlineData("log-logistic")]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("exponential")]
    public void Regressions_hold_far_into_both_tails(string name)
    {
        var random = new RandomStream(TestSeed.Value);
        Family family = FamilyNamed(name);
        Sample sample = Simulate(
            101, _ => Member(name, 1.4, 1, 2), random, new Covariate("x", [.. Enumerable.Range(0, 101).Select(_ => random.Normal())]));
        foreach (double scale in new[] { 1e-100, 1e-8, 0.3, 1, 40, 1e9, 1e250 })
        {
            Compare(new(family, new Design(sample, ["x"])), sample, 1.4, scale);
        }
    }

    private static void Compare(LikelihoodSetting setting, Sample sample, double shape, double scale)
    {
        PlacedRow[] rows = [.. new ModelledRows(sample, setting.Family, null).Occupied];
        double[] expected = ValueAndGradient(setting.Family, Likelihood.RowByRow(new(setting, rows)), shape, scale);
        foreach (VectorWidth width in Widths)
        {
            Likelihood fast = setting.Family.LikelihoodOf(new(setting with { Width = width }, rows));
            Assert.IsNotType<RowByRowLikelihood>(fast);
            double[] actual = ValueAndGradient(setting.Family, fast, shape, scale);
            for (int i = 0; i < expected.Length; i++)
            {
                Assert.True(
                    Math.Abs(actual[i] - expected[i]) <= (i == 0 ? 1e-11 : 1e-8) * (Math.Abs(expected[i]) + sample.Units),
                    $"{width}, shape {shape}, scale {scale}, element {i}: {actual[i]} for {expected[i]}");
            }
        }
    }

    /// <summary>The value, then its derivatives by the shape (relative, if that is large or small), log scale, extra and slope.</summary>
    private static double[] ValueAndGradient(Family family, Likelihood likelihood, double shape, double scale)
    {
        var tape = new Tape();
        using Tape.Scope scope = tape.Begin(4);
        Real logScale = new(Math.Log(scale), 2), shapeReal = new(shape, 1);
        Real extra = new(2, 3);
        Real[] cells = [shapeReal, RealMath.Log(shapeReal), Real.WithDerivative(scale, logScale, scale), logScale, extra, RealMath.Log(extra)];
        var values = new FamilyValues(family.Parameters.Count == 1 ? cells.AsSpan(2, 2) : cells.AsSpan(0, 2 * family.Parameters.Count));
        Real result = likelihood.At(values, new(new Real(0.4, 4), default));
        double[] all = [result.Value, .. tape.Differentiate(result)[1..5]];
        all[1] *= Math.Abs(shape) is > 1e3 or (> 0 and < 1e-15) ? shape : 1;
        return all;
    }
}
