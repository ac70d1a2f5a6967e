namespace ParetoMcmc.Formulas.Tests;

/// <summary>
/// Random formulas in a positive a, a real b, a positive column x and a real column y, of moderate size so that rounding stays small.
/// </summary>
internal sealed class RandomFormulas(int stream)
{
    private static readonly string[] Leaves = ["a", "b", "x", "y", "a", "b", "x", "y", "1", "2", "0.7"];

    private static readonly string[] Shapes =
    [
        "# + #", "# - #", "# * #", "# + #", "# - #", "# * #", "# / (1 + #^2)", "# / a", "# / x", "-#", "1 - #", "exp(-abs(#))",
        "1 - exp(-a * x)", "log(a * x)",
        "log(1 + #^2)", "log(1 + exp(#))", "(a + x)^tanh(#)", "(x / a)^b", "1 - (1 + x / a)^-a", "sqrt(x + #^2)", "Phi(#)",
        "1 - Phi(#)", "log(Phi(#))",
        "lgamma(a + #^2)", "if(# < y + 0.013, #, #)", "if(y > 0, log(y * a), #)", "min(#, # + 0.017)", "max(#, 0.31)", "atan(#)",
        "sin(#)", "#^3", "expm1(tanh(#))",
        "gamma_q(a, x + #^2)", "beta_p(a, x, logistic(#))", "erf(#)", "log(a + x * Phi(#))", "(1 + b * x / 9)^(-1 / b)",
    ];

    private readonly Random random = new(unchecked(((int)TestSeed.Value * 7919) + stream));

    public static Dictionary<string, Node> Names()
    {
        var graph = new Graph();
        return new() { ["a"] = graph.Input(Extent.Positive), ["b"] = graph.Input(), ["x"] = graph.Input(Extent.Positive), ["y"] = graph.Input() };
    }

    public string Next(int depth) => depth == 0
        ? Leaves[random.Next(Leaves.Length)]
        : Shapes[random.Next(Shapes.Length)].Split('#').Aggregate((before, after) => $"{before}({Next(random.Next(depth / 2, depth))}){after}");

    public double Positive() => 0.4 + (1.6 * random.NextDouble());

    public double Real() => (3 * random.NextDouble()) - 1.5;

    public double[] Point() => [Positive(), Real(), Positive(), Real()];

    public int Count(int most) => random.Next(1, most + 1);
}
