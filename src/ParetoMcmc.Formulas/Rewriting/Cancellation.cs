using Polynomial = System.Collections.Generic.List<ParetoMcmc.Formulas.Form>;

namespace ParetoMcmc.Formulas;

/// <summary>
/// Does on paper the subtractions that would lose their digits in floating point, such as 1 - u / (1 + u), the quotient rule's, or
/// 1 less a mixture. The sum is put over a common denominator and multiplied out, with each exponential written either as itself or
/// as 1 + expm1. A form is kept only if terms have cancelled and what remains vanishes with the exponentials.
/// </summary>
internal sealed class Cancellation(Algebra algebra, SignedLogs logs)
{
    private const int MostMonomials = 200;
    private const int MostExponentials = 5;

    private bool cancelled;

    /// <summary>A better form of a sum of stable terms; null if none is found.</summary>
    public Node? Simplify(Node node)
    {
        Form sum = algebra.Terms(node);
        Polynomial terms = sum.Parts.ConvertAll(term => Times(new(term.Weight, []), algebra.Factors(term.Node)));
        terms.AddRange(sum.Constant == 0 ? [] : [new(sum.Constant, [])]);
        if (terms.Count < 2 || HasOneSign(node.Graph, terms) || terms.Exists(term => !double.IsFinite(term.Constant)))
        {
            return null;
        }

        List<Part> common = CommonFactor(terms);
        terms = terms.ConvertAll(term => term with { Parts = Algebra.Merge(term.Parts, common, -1) });
        cancelled = false;
        Polynomial? plain = Expand(terms, []), best = plain is null ? null : Best(node.Graph, plain, terms.Count);
        return best is null ? null : Algebra.BuildProduct(node.Graph, Times(new(1, common), algebra.Factors(Build(node.Graph, best))));
    }

    private static bool IsExponential(Part factor) => factor.Node.Op is Op.Exp or Op.Expm1;

    private static bool IsFree(Form monomial) => !monomial.Parts.Exists(IsExponential);

    private static Form Times(Form a, Form b) => new(a.Constant * b.Constant, Algebra.Merge(a.Parts, b.Parts, 1));

    private static bool HasOneSign(Graph graph, Polynomial terms)
    {
        int Sign(Form term) => Algebra.BuildProduct(graph, term).Extent.Sign;
        return terms.TrueForAll(term => Sign(term) > 0) || terms.TrueForAll(term => Sign(term) < 0);
    }

    /// <summary>Each factor to the least power that any term has, which is negative for a denominator.</summary>
    private static List<Part> CommonFactor(Polynomial terms)
    {
        List<Part> common = [];
        foreach (Node factor in terms.SelectMany(term => term.Parts).Select(part => part.Node).Distinct())
        {
            double least = double.PositiveInfinity;
            terms.ForEach(term => least = Math.Min(least, term.Parts.Find(part => part.Node == factor)?.Weight ?? 0));
            common = Algebra.Merge(common, [new(factor, least)], 1);
        }

        return common;
    }

    /// <summary>Collects the coefficient of each product of exponentials, so that (1 - w) exp(v) has a known sign again.</summary>
    private static Node Build(Graph graph, Polynomial polynomial)
    {
        Node total = graph.Zero;
        foreach (IGrouping<Node, Form> like in polynomial.GroupBy(
            monomial => Algebra.BuildProduct(graph, new(1, monomial.Parts.FindAll(IsExponential)))))
        {
            Polynomial coefficients =
                [.. like.Select(monomial => monomial with { Parts = monomial.Parts.FindAll(factor => !IsExponential(factor)) })];
            List<Part> common = CommonFactor(coefficients);
            Node coefficient = graph.Zero;
            coefficients.ForEach(term => coefficient += Algebra.BuildProduct(graph, term with { Parts = Algebra.Merge(term.Parts, common, -1) }));
            total += coefficient * Algebra.BuildProduct(graph, new(1, common)) * like.Key;
        }

        return total;
    }

    private Polynomial? Best(Graph graph, Polynomial plain, int typedTerms)
    {
        if (plain.TrueForAll(IsFree))
        {
            return cancelled && (plain.Count <= typedTerms || HasOneSign(graph, plain)) ? plain : null;
        }

        if (!plain.Exists(IsFree))
        {
            return cancelled ? plain : null;
        }

        Polynomial? fallback = cancelled && HasOneSign(graph, plain) ? plain : null;
        List<Node> exponentials = [.. plain.SelectMany(monomial => monomial.Parts).Where(IsExponential).Select(factor => factor.Node).Distinct()];
        for (int subset = 1; exponentials.Count <= MostExponentials && subset < 1 << exponentials.Count; subset++)
        {
            Polynomial? turned = Expand(plain, [.. exponentials.Where((_, index) => ((subset >> index) & 1) == 1)]);
            if (turned?.Exists(IsFree) == false)
            {
                return turned;
            }

            // As in x + 1 - exp(-x).
            fallback ??= turned?.Count < plain.Count ? turned : null;
        }

        return fallback;
    }

    /// <summary>Multiplies out; null if the result is too long.</summary>
    private Polynomial? Expand(Polynomial terms, List<Node> turned)
    {
        Polynomial total = [];
        foreach (Form term in terms)
        {
            Polynomial product = [new(term.Constant, [])];
            foreach (Part factor in term.Parts)
            {
                bool opens = factor.Weight > 0 && (Algebra.IsSum(factor.Node) || turned.Contains(factor.Node));
                Polynomial? parts = opens ? Open(factor.Node) : [new(1, [factor])];
                for (int times = 0; times < (opens ? factor.Weight : 1); times++)
                {
                    if (parts is null || product.Count * parts.Count > MostMonomials)
                    {
                        return null;
                    }

                    product = [.. product.SelectMany(monomial => parts.Select(part => Times(monomial, part)))];
                }
            }

            product.ForEach(monomial => Add(total, monomial));
        }

        return total.Count > MostMonomials ? null : total;
    }

    private Polynomial? Open(Node factor)
    {
        Node opened = factor.Op switch
        {
            Op.Exp => 1 + logs.Expm1(factor.A!),
            Op.Expm1 => factor.A!.Exp() - 1,
            _ => factor,
        };
        Form sum = algebra.Terms(opened);
        Polynomial terms = sum.Parts.ConvertAll(term => Times(new(term.Weight, []), algebra.Factors(term.Node)));
        return Expand(sum.Constant == 0 ? terms : [.. terms, new(sum.Constant, [])], []);
    }

    private void Add(Polynomial total, Form monomial)
    {
        int at = total.FindIndex(other => other.Parts.SequenceEqual(monomial.Parts));
        if (at < 0)
        {
            total.Add(monomial);
        }
        else if (Math.Abs(total[at].Constant + monomial.Constant) <= 4e-16 * Math.Abs(monomial.Constant))
        {
            // Weights such as 0.3 and 0.7 add to 1 only within rounding.
            total.RemoveAt(at);
            cancelled = true;
        }
        else
        {
            total[at] = monomial with { Constant = total[at].Constant + monomial.Constant };
        }
    }
}
