namespace ParetoMcmc.Formulas;

/// <summary>
/// Rewrites formulas as papers print them into the forms that keep their digits far into both tails. The result equals the
/// formula wherever that is defined. A power whose exponent is not known to be whole needs a base that is not negative.
/// </summary>
/// <remarks>
/// Powers become exponentials, 1 - exp(v) becomes -expm1(v), and differences that cancel on paper are cancelled. A log is then taken
/// apart by <see cref="SignedLogs"/>. Rewriting recurses, so it is for typed formulas and not for traced loops.
/// </remarks>
internal sealed class LogSpace
{
    private readonly Algebra algebra = new();
    private readonly Dictionary<Node, Node> rewritten = [];
    private readonly SignedLogs logs;
    private readonly Cancellation cancellation;
    private readonly RemovableZeros zeros;

    public LogSpace()
    {
        logs = new(algebra);
        cancellation = new(algebra, logs);
        zeros = new(algebra, logs);
    }

    /// <summary>The log of a formula, finite where the formula itself would underflow or overflow, and NaN where it is negative.</summary>
    public Node Log(Node formula) => LogOf(Stable(formula), nearOne: false);

    /// <summary>The formula itself.</summary>
    public Node Stable(Node formula)
    {
        if (!rewritten.TryGetValue(formula, out Node? stable))
        {
            rewritten[formula] = stable = Rewrite(formula);
        }

        return stable;
    }

    private Node Rewrite(Node node)
    {
        Node a = node.A!, b = node.B!;
        return node.Op switch
        {
            Op.Constant or Op.Text or Op.Input => node,

            // A tie must fall as it was typed.
            Op.Less or Op.LessOrEqual or Op.Equal or Op.Floor => node,
            Op.Add or Op.Subtract => Sum(Algebra.BuildSum(node.Graph, WithStableParts(algebra.Terms(node)))),
            _ when Algebra.IsProduct(node) => zeros.Product(Algebra.BuildProduct(node.Graph, WithStableParts(algebra.Factors(node)))),
            Op.Pow => Power(Stable(a), Stable(b)),
            Op.Log => LogOf(Stable(a), nearOne: true),
            Op.Log10 => Stable(a.Log()) / Math.Log(10),
            Op.Log1p => LogOf(Sum(1 + Stable(a)), nearOne: true),
            Op.Expm1 => logs.Expm1(Stable(a)),
            Op.Log1mExp => logs.Complement(Stable(a)),
            _ => Stable(a).Apply(node.Op, node.B is null ? null : Stable(b), node.C is null ? null : Stable(node.C)),
        };
    }

    private Form WithStableParts(Form form) => form with { Parts = form.Parts.ConvertAll(part => part with { Node = Stable(part.Node) }) };

    private Node Power(Node root, Node exponent)
    {
        if (exponent.Extent.IsWhole && root.Extent.Lower < 0)
        {
            return root.Pow(exponent);
        }

        Node Scaled(Node log) => logs.IsChoice(log) ? log.A!.Select(Scaled(log.B!), Scaled(log.C!)) : zeros.Product(exponent * log);
        Node log = LogOf(root, nearOne: true);

        // A count or a status is often 0, and 0^0 is 1.
        return (exponent.Extent.IsWhole ? exponent.Gate(log) : Scaled(log)).Exp();
    }

    /// <summary>A sum of stable terms.</summary>
    private Node Sum(Node node)
    {
        Graph graph = node.Graph;
        Form sum = algebra.Terms(node);
        if (sum.Constant != 0 && sum.Parts.Find(part => part.Node.Op == Op.Erf) is { Node: var erf })
        {
            return Sum(node.Substitute(erf, (2 * (Math.Sqrt(2) * erf.A!).LogPhi().Exp()) - 1));
        }

        if (sum is not { Constant: not 0, Parts: [{ Node: var term, Weight: var weight }] })
        {
            return cancellation.Simplify(node) ?? Algebra.BuildSum(graph, sum);
        }

        if (logs.AsChoice(term) is { } choice)
        {
            return choice.A!.Select(Sum(sum.Constant + (weight * choice.B!)), Sum(sum.Constant + (weight * choice.C!)));
        }

        // The sum is constant × (1 - share).
        Node share = -weight / sum.Constant * term;
        List<Part> factors = algebra.Factors(share).Parts;
        if (!factors.TrueForAll(factor => factor.Node.Op == Op.Exp) && cancellation.Simplify(node) is { } simpler)
        {
            return simpler;
        }

        bool nearsOne = share.Extent is { Lower: >= 0, Upper: > 0.5 }
            && factors.Exists(factor => Algebra.IsSum(factor.Node) || logs.HasTail(factor.Node));
        return nearsOne ? -sum.Constant * logs.Expm1(LogOf(share, nearOne: true)) : Algebra.BuildSum(graph, sum);
    }

    /// <summary>The log of a stable node. A quotient such as u / (1 + u) is 1 less something small, which a difference of logs would lose.</summary>
    /// <param name="node">The node.</param>
    /// <param name="nearOne">Whether to spend a second log on the relative accuracy of a result near 0.</param>
    private Node LogOf(Node node, bool nearOne)
    {
        if (logs.AsChoice(node) is { } choice)
        {
            return choice.A!.Select(LogOf(choice.B!, nearOne), LogOf(choice.C!, nearOne));
        }

        Form product = algebra.Factors(node);
        if (!product.Parts.Exists(factor => Algebra.IsSum(factor.Node))
            || (product is { Constant: 1, Parts: [var only] } && algebra.Terms(only.Node).Constant == 1))
        {
            return logs.Of(node).OfPositive;
        }

        Node others = Algebra.BuildProduct(node.Graph, product with { Parts = product.Parts.FindAll(factor => factor.Node.Op != Op.Exp) });
        return LogOfQuotient(node, nearOne)
            ?? (others != node && LogOfQuotient(others, nearOne) is { } log ? log + logs.Of(node / others).OfPositive : logs.Of(node).OfPositive);
    }

    private Node? LogOfQuotient(Node quotient, bool nearOne)
    {
        Node? excess = cancellation.Simplify(quotient - 1);
        if (excess?.Extent.Lower >= 0)
        {
            return logs.Of(1 + excess).OfPositive;
        }

        if (cancellation.Simplify((1 / quotient) - 1) is { Extent.Lower: >= 0 } odds && !algebra.Factors(odds).Parts.Exists(IsSumBelow))
        {
            return -logs.Of(1 + odds).OfPositive;
        }

        return nearOne && excess is not null ? (excess.Abs() < 0.5).Select(excess.Log1p(), logs.Of(quotient).OfPositive) : null;

        static bool IsSumBelow(Part factor) => factor.Weight < 0 && Algebra.IsSum(factor.Node);
    }
}
