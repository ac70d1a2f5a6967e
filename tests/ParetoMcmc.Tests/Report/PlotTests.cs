using ParetoMcmc.Engine;

namespace ParetoMcmc.Tests;

public class PlotTests
{
    [Theory]
    [InlineData(0, 1, false, "0 0.2 0.4 0.6 0.8 1.0")]
    [InlineData(-2500, 1000, false, "−2,000 −1,000 0 1,000")]
    [InlineData(0.99991, 1, false, "0.99992 0.99994 0.99996 0.99998 1.00000")]
    [InlineData(0, 3e-9, false, "0 10⁻⁹ 2×10⁻⁹ 3×10⁻⁹")]
    [InlineData(9, 120, true, "10 20 50 100")]
    [InlineData(1e-3, 1e12, true, "10⁻³ 10⁰ 10³ 10⁶ 10⁹ 10¹²")]
    public void Axes_are_marked_at_round_numbers(double from, double to, bool isLog, string labels) =>
        Assert.Equal(labels, string.Join(' ', new Axis("", from, to, isLog).Ticks(300, _ => 50).Select(tick => tick.Text)));

    [Fact]
    public void Any_range_gets_distinct_marks_inside_it()
    {
        var random = new RandomStream(TestSeed.Value);
        for (int i = 0; i < 2000; i++)
        {
            double from = Math.Pow(10, random.Uniform(-320, 308)) * (i % 3 == 0 ? -1 : 1);
            var axis = new Axis("", from, from + (Math.Abs(from) * Math.Pow(10, random.Uniform(-17, 30))), isLog: i % 3 == 1);
            IReadOnlyList<(double Value, string Text)> ticks = axis.Ticks(300, _ => 20);
            Assert.True(ticks.Count > 0, $"No marks from {axis.From} to {axis.To}.");
            Assert.Distinct(ticks.Select(tick => tick.Text));
            Assert.All(ticks, tick => Assert.InRange(axis.Share(tick.Value), -0.001, 1.001));
        }
    }

    [Fact]
    public void A_line_of_a_million_points_is_small()
    {
        var plot = new Plot("", new("x", 0, 1), new("y", 0, 1), PlotSize.Large);

        plot.Line(Enumerable.Range(0, 1_000_000).Select(i => (i / 1e6, 1 - (i / 1e6))), Pen.Guide);

        Assert.InRange(plot.ToSvg().ToString().Length, 1000, 25_000);
    }

    [Fact]
    public void Ranks_show_a_chain_that_sits_low_and_are_even_under_ties()
    {
        double[] low = [.. Enumerable.Range(0, 100).Select(i => (double)i)], tied = [.. Enumerable.Range(0, 100).Select(i => i < 37 ? 0.0 : 1)];

        Assert.Equal([.. Enumerable.Repeat(2.0, 10), .. new double[10]], ChainFigures.RankRatios([.. low, .. low.Select(value => value + 100)], low));
        Assert.All(ChainFigures.RankRatios([.. tied.Concat(tied).Order()], tied), ratio => Assert.Equal(1, ratio, 1e-12));
    }
}
