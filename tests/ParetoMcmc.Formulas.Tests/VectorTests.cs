namespace ParetoMcmc.Formulas.Tests;

public class VectorTests
{
    [Theory]
    [InlineData("exp(b)")]
    [InlineData("expm1(b)")]
    [InlineData("log(b)")]
    [InlineData("log1p(b)")]
    [InlineData("log(1 - exp(b))")]
    [InlineData("log(1 + exp(b))")]
    [InlineData("log(Phi(b))")]
    [InlineData("tanh(b) + sign(b) + floor(b)")]
    [InlineData("min(b, 1) + (b > 0) + if(b, 1, 2)")]
    public void Every_width_treats_the_ends_of_the_number_line_as_the_interpreter_does(string text)
    {
        Dictionary<string, Node> names = RandomFormulas.Names();
        var backEnds = BackEnds.Of(new LogSpace().Stable(BackEnds.Bind(text, names)), [names["b"]], 0);
        double[] sizes = [double.NaN, 0, 5e-324, 1e-310, 1, 720, 746, 1e300, double.PositiveInfinity];
        foreach (double value in sizes.SelectMany(size => new[] { size, -size }))
        {
            double expected = backEnds[0].Evaluate([value])[0];
            Assert.All(backEnds, each => Assert.True(BackEnds.Agree(expected, each.Evaluate([value])[0], 1e-14, 1e-320), $"{each.Name} at {value}"));
        }
    }

    [Fact]
    public void A_sum_that_is_linear_in_the_data_needs_no_loop()
    {
        Dictionary<string, Node> names = RandomFormulas.Names();
        Node term = new LogSpace().Log(BackEnds.Bind("x^(a - 1) * exp(-x * b * y) / gamma(a)", names));
        var sum = new RowSum(term, [names["a"], names["b"]], [names["x"], names["y"]]);

        Assert.True(sum.Collapses);
        Assert.Equal((2 * Math.Log(6)) - 7 - (2 * Math.Log(2)), sum.Over(2, [[2, 3], [1, 4]]).Value([3, 0.5]), 1e-13);
    }

    [Theory]
    [InlineData(1e14, -2000)]
    [InlineData(-2, double.NegativeInfinity)]
    [InlineData(-1, double.NaN)]
    public void A_product_of_rows_keeps_tiny_logs_and_impossible_rows(double b, double expected)
    {
        Dictionary<string, Node> names = RandomFormulas.Names();
        Node term = BackEnds.Bind("-b * log1p(x / b)", names);
        foreach (int lanes in BackEnds.Widths)
        {
            double actual = new RowSum(term, [names["b"]], [names["x"]], lanes: lanes).Over(1000, [[.. Enumerable.Repeat(2.0, 1000)]]).Value([b]);
            Assert.True(BackEnds.Agree(expected, actual, 1e-12), $"{actual}");
        }
    }

    [Fact]
    public void Plans_of_one_structure_share_their_code()
    {
        static VectorKernel Compile(string text)
        {
            Dictionary<string, Node> names = RandomFormulas.Names();
            return VectorKernel.For(new([new(Port.Column, 0, names["x"])], [new(Port.Sum, 0, BackEnds.Bind(text, names))], 4, rowsInLanes: true));
        }

        Assert.Same(Compile("exp(2 * x)"), Compile("exp(x * 2)"));
        Assert.NotSame(Compile("exp(2 * x)"), Compile("exp(3 * x)"));
    }

    [Theory]
    [InlineData(50_000, false)]
    [InlineData(1000, true)]
    public void A_long_traced_loop_is_evaluated(int steps, bool compiled)
    {
        var graph = new Graph();
        Node rate = graph.Input(), total = graph.One;
        for (int step = 0; step < steps; step++)
        {
            total += total * rate;
        }

        double[] expected = [Math.Pow(1.0001, steps), steps * Math.Pow(1.0001, steps - 1)];
        foreach ((_, Func<double[], double[]> evaluate) in BackEnds.Of(total, [rate], 1).Take(compiled ? 4 : 1))
        {
            Assert.Equal(expected, evaluate([0.0001]), (a, b) => BackEnds.Agree(a, b, 1e-10));
        }
    }

    [Fact]
    public void Evaluation_allocates_nothing()
    {
        Dictionary<string, Node> names = RandomFormulas.Names();
        Node term = BackEnds.Bind("log(a + x) * gamma_q(a, x)", names);
        var scalar = new ScalarFunction(term, [names["a"], names["x"]]);
        RowSum.Bound sum = new RowSum(term, [names["a"]], [names["x"]]).Over(3, [[1, 2, 3]]);
        double[] at = [1.5, 2], gradient = new double[2];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            _ = scalar.Gradient(at, gradient) + sum.Value(at) + sum.Gradient(at, gradient);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }
}
