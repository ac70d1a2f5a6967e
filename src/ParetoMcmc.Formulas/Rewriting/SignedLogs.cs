namespace ParetoMcmc.Formulas;

/// <summary>Takes the log of a stable node apart, so that no exponential in it is computed only to have its log taken.</summary>
internal sealed class SignedLogs(Algebra algebra)
{
    // Below exp(-40), log1p(d) and expm1(d) are d to the last digit.
    private const double Negligible = -40;

    private readonly Dictionary<Node, SignedLog> known = [];
    private readonly Dictionary<Node, Node> opposites = [];
    private readonly Dictionary<Node, bool> tails = [];

    public SignedLog Of(Node node)
    {
        if (!known.TryGetValue(node, out SignedLog? log))
        {
            log = Derive(node);
            known[node] = log = log.Sign.IsConstant || node.Extent.Sign == 0 ? log : SignedLog.From(node.Extent.Sign, log.OfMagnitude);
        }

        return log;
    }

    public void DeclarePositive(Node node, Node log) => known[node] = SignedLog.From(1, log);

    /// <summary>From the log of a probability to the log of its complement.</summary>
    public Node Complement(Node log)
    {
        if (Opposite(log) is { } opposite)
        {
            return opposite;
        }

        Node complement = HasTail(log) ? (log > -Math.Exp(Negligible)).Select(Of(log).OfNegative, log.Log1mExp()) : log.Log1mExp();
        if (complement is { Op: Op.Select })
        {
            opposites[complement] = log;
        }

        return complement;
    }

    public Node Expm1(Node log) => Opposite(log) is { } opposite ? -opposite.Exp() : log.Expm1();

    /// <summary>Whether a node can be exponentially small or large.</summary>
    public bool HasTail(Node node)
    {
        if (!tails.TryGetValue(node, out bool has))
        {
            tails[node] = has = node.Op switch
            {
                Op.Exp or Op.Expm1 or Op.Log1pExp => true,
                Op.Log or Op.LogGamma => false,
                _ when Opposite(node) is not null => true,
                Op.Select => HasTail(node.B!) || HasTail(node.C!),
                _ => (node.A is { } a && HasTail(a)) || (node.B is { } b && HasTail(b)),
            };
        }

        return has;
    }

    /// <summary>Whether a node chooses between two formulas, and is not just two ways to compute one.</summary>
    public bool IsChoice(Node node) => node.Op == Op.Select && !opposites.ContainsKey(node);

    /// <summary>The node as a choice; null if it is none. A NaN goes to the branch that keeps it.</summary>
    public Node? AsChoice(Node node)
    {
        if (node.Op is not (Op.Min or Op.Max))
        {
            return IsChoice(node) ? node : null;
        }

        (Node kept, Node other) = node.B!.Extent.MayBeUndefined || node.A!.IsConstant ? (node.B, node.A!) : (node.A, node.B);
        Node choice = (node.Op == Op.Min ? other < kept : other > kept).Select(other, kept);
        return IsChoice(choice) ? choice : null;
    }

    /// <summary>The log of the complement, where a node is the log of a probability that has its own formula for that.</summary>
    private Node? Opposite(Node log) => log.Op switch
    {
        Op.Log1mExp => log.A,
        Op.LogPhi => (-log.A!).LogPhi(),
        Op.LogGammaLower => log.A!.Apply(Op.LogGammaUpper, log.B),
        Op.LogGammaUpper => log.A!.Apply(Op.LogGammaLower, log.B),
        Op.LogBetaLower => log.B!.Apply(Op.LogBetaLower, log.A, -log.C!),
        Op.Negate when log.A!.Op == Op.Log1pExp => -(-log.A.A!).Log1pExp(),
        _ => opposites.GetValueOrDefault(log),
    };

    private SignedLog Derive(Node node)
    {
        Node a = node.A!;
        return node.Op switch
        {
            _ when Algebra.IsProduct(node) => OfProduct(node.Graph, algebra.Factors(node)),
            _ when Opposite(node) is { } opposite => SignedLog.From(-1, (opposite < Negligible).Select(opposite, (-node).Log())),
            _ when AsChoice(node) is { } choice => OfChoice(choice.A!, Of(choice.B!), Of(choice.C!)),
            Op.Add or Op.Subtract => OfSum(node),
            Op.Exp => SignedLog.From(1, a),
            Op.Sqrt => SignedLog.From(1, 0.5 * Of(a).OfPositive),
            Op.Abs => SignedLog.From(1, Of(a).OfMagnitude),
            Op.Pow => SignedLog.From(Of(a).Sign.Pow(node.B!), node.B!.Gate(Of(a).OfMagnitude)),
            Op.Expm1 => OfExpm1(a),
            Op.Log1pExp => SignedLog.From(1, (a < Negligible).Select(a, node.Log())),
            Op.Log1p when HasTail(a) && Of(a) is var small =>
                SignedLog.From(small.Sign, (small.OfMagnitude < Negligible).Select(small.OfMagnitude, node.Abs().Log())),
            _ => SignedLog.Plain(node),
        };
    }

    private static SignedLog OfChoice(Node condition, SignedLog then, SignedLog otherwise) => new(
        condition.Select(then.Sign, otherwise.Sign),
        condition.Select(then.OfMagnitude, otherwise.OfMagnitude),
        condition.Select(then.OfPositive, otherwise.OfPositive),
        condition.Select(then.OfNegative, otherwise.OfNegative));

    private SignedLog OfExpm1(Node exponent)
    {
        Node above = exponent + Complement(-exponent), below = Complement(exponent);
        Node sign = Of(exponent).Sign;
        return new(sign, (sign > 0).Select(above, below), above, below);
    }

    private SignedLog OfProduct(Graph graph, Form product)
    {
        Node sign = graph.Constant(product.Constant < 0 ? -1 : 1), log = graph.Constant(Math.Log(Math.Abs(product.Constant)));
        Part? unsigned = product.Parts.FindAll(factor => double.IsOddInteger(factor.Weight) && !Of(factor.Node).Sign.IsConstant) is [var one]
            ? one
            : null;
        foreach (Part factor in product.Parts.FindAll(factor => factor != unsigned))
        {
            sign *= double.IsOddInteger(factor.Weight) ? Of(factor.Node).Sign : graph.One;
            log += factor.Weight * Of(factor.Node).OfMagnitude;
        }

        if (unsigned is null)
        {
            return SignedLog.From(sign, algebra.Collect(log));
        }

        // The one factor of unknown sign says by its own NaN where the product has the wrong sign.
        SignedLog last = sign.Value < 0 ? Of(unsigned.Node).Negated() : Of(unsigned.Node);
        return last.Map(own => algebra.Collect(log + (unsigned.Weight * own)));
    }

    private SignedLog OfSum(Node node)
    {
        Graph graph = node.Graph;
        Form sum = algebra.Terms(node);
        if (sum.Parts.Count + (sum.Constant == 0 ? 0 : 1) < 2)
        {
            return Of(Algebra.BuildSum(graph, sum));
        }

        if (sum.Constant != 0)
        {
            Node rest = Algebra.BuildSum(graph, new(0, sum.Parts.ConvertAll(term => term with { Weight = term.Weight / sum.Constant })));
            SignedLog relative = rest.Extent.Lower >= 0 && HasTail(rest)
                ? SignedLog.From(1, Of(rest).OfMagnitude.Log1pExp())
                : OfOnePlus(rest, Math.Abs(sum.Constant) == 1 || rest.Extent.Lower >= 0, node / sum.Constant);
            return (sum.Constant < 0 ? relative.Negated() : relative).Map(log => log + Math.Log(Math.Abs(sum.Constant)));
        }

        List<Node> terms = sum.Parts.ConvertAll(term => term.Weight * term.Node);
        if (terms.TrueForAll(HasTail) && terms is [var first, var second] && (Of(first).Sign * Of(second).Sign).Is(-1))
        {
            SignedLog difference = OfDifference(Of(first).OfMagnitude, Of(second).OfMagnitude);
            return Of(first).Sign.Is(1) ? difference : difference.Negated();
        }

        bool scaled = terms.TrueForAll(HasTail) || (node.Extent.Sign != 0 && terms.Exists(HasTail));
        return scaled ? OfScaledSum(graph, terms) : SignedLog.Plain(node);
    }

    /// <summary>exp(a) - exp(b), which holds where they are close.</summary>
    private SignedLog OfDifference(Node a, Node b)
    {
        Node gap = algebra.Collect(a - b), above = a + (-gap).Log1mExp(), below = b + gap.Log1mExp();
        return new(SignedLog.SignOf(gap), (gap > 0).Select(above, below), above, below);
    }

    private static SignedLog OfOnePlus(Node rest, bool isExact, Node whole)
    {
        if (!isExact)
        {
            return SignedLog.Plain(whole);
        }

        return rest.Extent.Lower >= -1 ? SignedLog.From(1, rest.Log1p()) : SignedLog.Plain(whole) with { OfPositive = rest.Log1p() };
    }

    /// <summary>Log-sum-exp. Factors without tails stay outside the exponentials, so a weight may pass through 0.</summary>
    private SignedLog OfScaledSum(Graph graph, List<Node> terms)
    {
        List<Node> weights = [], exponents = [];
        foreach (Form product in terms.Select(algebra.Factors))
        {
            SignedLog tail = OfProduct(graph, new(1, product.Parts.FindAll(factor => HasTail(factor.Node))));
            weights.Add(tail.Sign * Algebra.BuildProduct(graph, product with { Parts = product.Parts.FindAll(factor => !HasTail(factor.Node)) }));
            exponents.Add(tail.OfMagnitude);
        }

        // The floor keeps a sum of zeros from being -inf less -inf.
        Node largest = exponents.Aggregate(graph.Constant(double.MinValue), (most, exponent) => exponent.Max(most));
        Node total = graph.Sum([.. weights.Select((weight, i) => weight * (exponents[i] - largest).Exp())]);
        return SignedLog.Plain(total).Map(log => largest + log);
    }
}
