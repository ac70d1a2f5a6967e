namespace ParetoMcmc.Formulas.Tests;

public class PropertyTests
{
    [Fact]
    public void Both_kinds_of_derivative_match_differences()
    {
        var formulas = new RandomFormulas(1);
        for (int trial = 0; trial < 400; trial++)
        {
            Dictionary<string, Node> names = RandomFormulas.Names();
            string text = formulas.Next(3);
            Node formula = BackEnds.Bind(text, names);
            Node[] inputs = [.. names.Values];
            var function = new ScalarFunction(formula, inputs);
            double[] at = formulas.Point(), reverse = new double[4], forward = new double[4];
            double value = function.Gradient(at, reverse);
            new Interpreter([.. inputs.Select(input => formula.Derivative(input))], inputs).EvaluateAll(at, forward);
            for (int i = 0; i < 4; i++)
            {
                double Moved(double step) => function.Value([.. at.Select((each, k) => k == i ? each + step : each)]);
                double left = (value - Moved(-1e-6)) / 1e-6, right = (Moved(1e-6) - value) / 1e-6;

                // The two sides differ by the curvature, or by a kink between them.
                Assert.True(BackEnds.Agree((left + right) / 2, reverse[i], 1e-5, Math.Abs(left - right) + (1e-5 * (1 + Math.Abs(value)))), text);
                Assert.True(BackEnds.Agree(reverse[i], forward[i], 1e-7, 1e-7), text);
            }
        }
    }

    [Fact]
    public void Rewriting_keeps_the_value_the_log_and_the_known_extent()
    {
        var formulas = new RandomFormulas(2);
        for (int trial = 0; trial < 1000; trial++)
        {
            Dictionary<string, Node> names = RandomFormulas.Names();
            string text = formulas.Next(3);
            Node formula = BackEnds.Bind(text, names), slope = formula.Derivative(names["x"]);
            var logs = new LogSpace();
            foreach (Node node in new[] { formula, 1 - formula, slope })
            {
                double[] at = formulas.Point(), values = new double[3];
                new Interpreter([node, logs.Stable(node), logs.Log(node)], [.. names.Values]).EvaluateAll(at, values);
                string story = $"{text} at {string.Join(", ", at)}: {string.Join(", ", values)}";
                Assert.True(BackEnds.Agree(values[0], values[1], 1e-8, 1e-8), story);
                Assert.True(
                    Math.Abs(values[0]) < 1e-7 || BackEnds.Agree(values[0] < 0 ? double.NaN : values[0], Math.Exp(values[2]), 1e-8, 1e-8), story);
                Assert.InRange(values[0], node.Extent.Lower - 1e-12, node.Extent.Upper + 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void Each_width_matches_the_interpreter(int lanes)
    {
        var formulas = new RandomFormulas(lanes + 10);
        for (int trial = 0; trial < 50; trial++)
        {
            Dictionary<string, Node> names = RandomFormulas.Names();
            string text = $"{formulas.Next(3)} + ({formulas.Next(1)}) * log(1 + x / a)";
            Node term = trial % 2 == 0 ? BackEnds.Bind(text, names) : new LogSpace().Stable(BackEnds.Bind(text, names));
            Node[] inputs = [.. names.Values];
            int rows = trial % 10 == 0 ? 1100 : formulas.Count(20);
            double[] Column(Func<double> draw) => [.. Enumerable.Range(0, rows).Select(_ => draw())];
            double[] at = formulas.Point()[..2], x = Column(formulas.Positive), y = Column(formulas.Real);
            double[]? weights = trial % 3 == 0 ? Column(formulas.Real) : null;

            var scalar = new ScalarFunction(term, inputs);
            double[][] expected = [.. Enumerable.Range(0, rows).Select(row => new double[5])];
            for (int row = 0; row < rows; row++)
            {
                expected[row][4] = scalar.Gradient([.. at, x[row], y[row]], expected[row]);
            }

            void Check(double actual, int index, int? only = null)
            {
                double[] parts =
                    [.. Enumerable.Range(0, rows).Where(row => row == (only ?? row)).Select(row => (weights?[row] ?? 1) * expected[row][index])];
                Assert.True(
                    BackEnds.Agree(parts.Sum(), actual, 0, 1e-8 * parts.Sum(part => 1 + Math.Abs(part))), $"{text}: {actual} for {parts.Sum()}");
            }

            double[] gradient = new double[2], inLanes = new double[LaneFunction.MostPoints];
            RowSum.Bound sum = new RowSum(term, inputs[..2], inputs[2..], lanes: lanes).Over(rows, [x, y], weights);
            Check(sum.Value(at), 4);
            Check(sum.Gradient(at, gradient), 4);
            Check(gradient[0], 0);
            Check(gradient[1], 1);
            sum.InLanes([.. at.SelectMany(value => Enumerable.Repeat(0.9, inLanes.Length - 1).Append(value))], inLanes);
            Check(inLanes[^1], 4);
            Assert.Equal(sum.Value([0.9, 0.9]), inLanes[0], 1e-8 * rows * (1 + Math.Abs(inLanes[0])));

            double[] varying = [.. y, .. Enumerable.Repeat(double.NaN, sum.Stride - rows)], perRow = new double[sum.Stride];
            Check(new RowSum(term, inputs[..2], [inputs[2]], [inputs[3]], lanes).Over(rows, [x], weights).Gradient(at, gradient, varying, perRow), 4);
            Check(gradient[0], 0);
            Check(perRow[rows - 1], 3, rows - 1);
            new RowValues([term], inputs[..2], [inputs[2]], [inputs[3]], lanes).Over(rows, [x]).Evaluate(at, perRow, varying);
            Check((weights?[rows - 1] ?? 1) * perRow[rows - 1], 4, rows - 1);
        }
    }
}
