namespace ParetoMcmc.Formulas;

/// <summary>Takes log1p(xi z) / xi and expm1(b x) / b through their 0 / 0, where the gradient would cancel long before the value fails.</summary>
internal sealed class RemovableZeros(Algebra algebra, SignedLogs logs)
{
    // Beyond this the quotient's derivative has lost at most two digits, and within it the series have converged.
    private const double Reach = 0.01;
    private const int Degree = 9;

    /// <summary>A product of stable factors, with like factors combined.</summary>
    public Node Product(Node node)
    {
        Form product = algebra.Factors(node);
        if (Removable(product) is { } vanishing)
        {
            Node rest = Algebra.BuildProduct(node.Graph, product with { Parts = product.Parts.FindAll(factor => factor.Node != vanishing) });
            return Product(rest * vanishing.A! * Ratio(vanishing));
        }

        // As in (1 + 1 / xi) log1p(xi z).
        foreach (Part factor in product.Parts.FindAll(factor => factor.Weight == 1 && Algebra.IsSum(factor.Node)))
        {
            Form sum = algebra.Terms(factor.Node);
            if (sum.Parts.Exists(term => Removable(algebra.Factors(node / factor.Node * term.Node)) is not null))
            {
                Node rest = Algebra.BuildProduct(node.Graph, algebra.Factors(node / factor.Node));
                return Algebra.BuildSum(node.Graph, new(0, sum.Parts.ConvertAll(term => term with { Node = Product(rest * term.Node) })))
                    + (sum.Constant == 0 ? node.Graph.Zero : sum.Constant * rest);
            }
        }

        return Algebra.BuildProduct(node.Graph, product);
    }

    /// <summary>A factor f(u) that vanishes with u, where u has a factor by which the product is divided.</summary>
    private Node? Removable(Form product) => product.Parts.Find(factor =>
        factor is { Weight: 1, Node: { Op: Op.Log1p or Op.Expm1, A: { } argument } }
        && algebra.Factors(argument).Parts.Exists(
            inner => inner.Weight > 0 && product.Parts.Exists(outer => outer.Node == inner.Node && outer.Weight < 0)))?.Node;

    /// <summary>f(u) / u, which is positive.</summary>
    private Node Ratio(Node function)
    {
        Node u = function.A!, series = u.Graph.One;
        for (int k = Degree; k > 0; k--)
        {
            series = 1 + ((function.Op == Op.Log1p ? -k / (k + 1.0) : 1 / (k + 1.0)) * u * series);
        }

        Node ratio = (u.Abs() < Reach).Select(series, function / u).Abs();
        logs.DeclarePositive(ratio, function.Op == Op.Expm1 ? (u > 40).Select(u - u.Log(), ratio.Log()) : ratio.Log());
        return ratio;
    }
}
