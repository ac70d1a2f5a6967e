namespace ParetoMcmc.Formulas;

/// <summary>The derivative of each operation by each of its operands.</summary>
internal static class Partials
{
    /// <summary>The partial derivative; null where it is 0.</summary>
    /// <param name="node">The operation, which is not one that chooses between operands.</param>
    /// <param name="operand">0, 1 or 2.</param>
    /// <param name="farTails">Whether to switch to asymptotic series where a ratio of two tiny numbers would lose its digits.</param>
    public static Node? Of(Node node, int operand, bool farTails)
    {
        Graph graph = node.Graph;
        Node a = node.A!, b = node.B!, c = node.C!;
        return (node.Op, operand) switch
        {
            (Op.Add, _) or (Op.Subtract, 0) => graph.One,
            (Op.Subtract or Op.Negate, _) => graph.Constant(-1),
            (Op.Multiply or Op.Gate, _) => operand == 0 ? b : a,
            (Op.Divide, 0) => 1 / b,
            (Op.Divide, _) => farTails ? -(node * (1 / b)) : -(node / b),
            (Op.Pow, 0) => b * a.Pow(b - 1),
            (Op.Pow, _) => farTails ? node.Gate(a.Log()) : node * a.Log(),
            (Op.Sqrt, _) => 0.5 / node,
            (Op.Abs, _) => a.Apply(Op.Sign),
            (Op.Exp, _) => node,
            (Op.Expm1, _) => a.Exp(),
            (Op.Log, _) => 1 / a,
            (Op.Log10, _) => 1 / (Math.Log(10) * a),
            (Op.Log1p, _) => 1 / (1 + a),
            (Op.Log1mExp, _) => a.Exp() / a.Expm1(),
            (Op.Log1pExp, _) => farTails ? Logistic(a) : (-(-a).Log1pExp()).Exp(),
            (Op.Sin, _) => a.Apply(Op.Cos),
            (Op.Cos, _) => -a.Apply(Op.Sin),
            (Op.Atan, _) => 1 / (1 + a.Pow(2)),
            (Op.Tanh, _) => 4 * (-(2 * a).Log1pExp() - (-2 * a).Log1pExp()).Exp(),
            (Op.Asinh, _) => 1 / (1 + a.Pow(2)).Sqrt(),
            (Op.LogGamma, _) => a.Polygamma(0),
            (Op.Polygamma, 0) => a.Polygamma(b.Value + 1),
            (Op.LogPhi, _) => LogPhiSlope(a, node, farTails),
            (Op.NormalQuantileOfLog, _) => 1 / LogPhiSlope(node, a, farTails),
            (Op.Erf, _) => 2 / Math.Sqrt(Math.PI) * (-a.Pow(2)).Exp(),
            (Op.LogGammaLower, 0) => a.Apply(Op.LogGammaLowerByShape, b),
            (Op.LogGammaUpper, 0) => a.Apply(Op.LogGammaUpperByShape, b),
            (Op.LogGammaLower or Op.LogGammaUpper, _) => LogGammaSlope(node, a, b, farTails),
            (Op.LogBetaLower, 0) => a.Apply(Op.LogBetaLowerByA, b, c),
            (Op.LogBetaLower, 1) => a.Apply(Op.LogBetaLowerByB, b, c),
            (Op.LogBetaLower, _) => (-(a * (-c).Log1pExp()) - (b * c.Log1pExp()) - a.LogBeta(b) - node).Exp(),
            (Op.LogGammaLowerByShape or Op.LogGammaUpperByShape or Op.LogBetaLowerByA or Op.LogBetaLowerByB, _) => Difference(node, operand),
            (Op.Sign or Op.Floor or Op.Less or Op.LessOrEqual or Op.Equal or Op.Polygamma, _) => null,
            _ => throw new ArgumentException($"{node.Op} has no derivative.", nameof(node)),
        };
    }

    /// <summary>With the exponential that <see cref="Op.Log1pExp"/> itself needs.</summary>
    private static Node Logistic(Node t)
    {
        Node small = (-t.Abs()).Exp();
        return (t < 0).Select(small, t.Graph.One) / (1 + small);
    }

    /// <summary>φ(z) / Φ(z). The series is the reciprocal of DLMF 7.12.1.</summary>
    private static Node LogPhiSlope(Node z, Node logPhi, bool farTails)
    {
        Node ratio = (z.LogNormalDensity() - logPhi).Exp();
        Node inverse = 1 / z, square = inverse * inverse;
        return farTails ? (z < -100).Select((inverse * ((square * (2 - (10 * square))) - 1)) - z, ratio) : ratio;
    }

    /// <summary>By log x. The series is the start of the continued fraction DLMF 8.9.2.</summary>
    private static Node LogGammaSlope(Node node, Node shape, Node logX, bool farTails)
    {
        Node x = logX.Exp(), ratio = ((shape * logX) - x - shape.LogGamma() - node).Exp();
        if (node.Op == Op.LogGammaLower)
        {
            return ratio;
        }

        return -(farTails ? (x > 1e4 * (shape + 1)).Select(x + 1 - shape + ((shape - 1) / (x + 3 - shape)), ratio) : ratio);
    }

    /// <summary>Second derivatives by the shapes have no short formula, so they are central differences, good to about 1e-9.</summary>
    private static Node Difference(Node node, int operand)
    {
        Node?[] operands = [node.A, node.B, node.C];
        Node centre = operands[operand]!;
        Node step = operand == (node.C is null ? 1 : 2) ? node.Graph.Constant(1e-5) : 1e-5 * centre;
        Node At(Node moved)
        {
            operands[operand] = moved;
            return operands[0]!.Apply(node.Op, operands[1], operands[2]);
        }

        return (At(centre + step) - At(centre - step)) / (2 * step);
    }
}
