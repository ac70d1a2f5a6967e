namespace ParetoMcmc.Formulas.Tests;

internal static class BackEnds
{
    public static int[] Widths { get; } = [2, 4, 8];

    /// <summary>The value and then the gradient, by the interpreter and by each width of vector.</summary>
    public static List<(string Name, Func<double[], double[]> Evaluate)> Of(Node formula, Node[] inputs, int differentiated)
    {
        var scalar = new ScalarFunction(formula, inputs, differentiated);
        double[] Interpreted(double[] at)
        {
            double[] results = new double[1 + differentiated];
            results[0] = scalar.Gradient(at, results.AsSpan(1));
            return results;
        }

        Node[] outputs = [formula, .. formula.Gradient(inputs[..differentiated])];
        return
        [
            ("interpreter", Interpreted),
            .. Widths.Select(lanes => ($"{lanes} lanes", InLastLane(new LaneFunction(outputs, inputs, lanes), outputs.Length))),
        ];
    }

    public static Node Bind(string text, IReadOnlyDictionary<string, Node> names) =>
        names.Values.First().Graph.Bind(
            Expression.Parse(text), part => part is NameNode name ? names.GetValueOrDefault(name.Name) : null, names.Keys);

    public static bool Agree(double expected, double actual, double relative, double absolute = 0) =>
        expected.Equals(actual) || Math.Abs(expected - actual) <= (relative * Math.Abs(expected)) + absolute && double.IsFinite(expected);

    private static Func<double[], double[]> InLastLane(LaneFunction function, int outputs) => at =>
    {
        const int Points = LaneFunction.MostPoints;
        double[] results = new double[outputs * Points];
        function.Evaluate([.. at.SelectMany(value => Enumerable.Repeat(value, Points).Select((own, i) => i == 7 ? own : 0.5))], results, 8);
        return [.. results.Chunk(Points).Select(points => points[7])];
    };
}
