using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The compiled sums of a typed family: one for each kind of row, with or without truncation and covariates, made when first needed.
/// </summary>
internal sealed class TypedSums(TypedFamily family)
{
    private readonly Dictionary<int, RowSum> sums = [];

    private FamilyFormulas Formulas => family.Formulas;

    public Likelihood LikelihoodOf(LikelihoodRows rows)
    {
        List<Likelihood> parts = [];
        List<PlacedRow> rest = [];
        List<PlacedRow>?[] byKind = new List<PlacedRow>?[8];
        foreach (PlacedRow placed in Formulas.HasFixedSupport ? WithEntriesApart(rows.Placed) : rows.Placed)
        {
            Observation row = placed.Row;
            if (Formulas.Survival is not null && IsInside(row))
            {
                // A unit that failed early still outlived its entry, so that is the lower end of an interval.
                Censoring kind = row is { Kind: Censoring.Left, Entry: not 0 } ? Censoring.Interval : row.Kind;
                (byKind[(2 * (int)kind) + (row.Entry == 0 ? 0 : 1)] ??= []).Add(placed);
            }
            else if (Formulas.Survival is null && row.Kind == Censoring.Exact && IsInside(row))
            {
                // What needs an integral goes row by row, where equal rows merge.
                (byKind[0] ??= []).Add(placed);
                if (Formulas.LogDensity is null)
                {
                    rest.Add(placed with { Row = row with { Upper = double.PositiveInfinity } });
                }
                else if (row.Entry != 0)
                {
                    rest.Add(placed with { Row = Observation.Outlived(row.Entry, -row.Count) });
                }
            }
            else
            {
                rest.Add(placed);
            }
        }

        for (int key = 0; key < byKind.Length; key++)
        {
            if (byKind[key] is { } like)
            {
                parts.Add(Compiled(key, new(rows.Setting, rows.HasCovariates || family.Columns.Count > 0 ? like : PlacedRow.Merged(like))));
            }
        }

        return rest.Count == 0 && parts.Count > 0
            ? parts.Aggregate((first, second) => first + second)
            : parts.Aggregate(Likelihood.RowByRow(new(rows.Setting, rest)), (first, second) => first + second);
    }

    /// <summary>Each entry becomes a survivor of negative count, so that equal entries merge, and the sums can be seen to cancel.</summary>
    private static IEnumerable<PlacedRow> WithEntriesApart(IEnumerable<PlacedRow> rows)
    {
        foreach (PlacedRow placed in rows)
        {
            Observation row = placed.Row;
            bool isParted = row.Entry != 0 && row.Lower > row.Entry;
            yield return isParted ? placed.Untruncated : placed;
            if (isParted)
            {
                yield return placed with { Row = Observation.Outlived(row.Entry, -row.Count) };
            }
        }
    }

    /// <summary>The formulas hold only strictly inside the support. Where that moves, the compiled code tests it.</summary>
    private bool IsInside(Observation row)
    {
        bool Holds(double x) => x > Formulas.Lowest.Extent.Lower && x < Formulas.Highest.Extent.Upper;
        return (row.Kind == Censoring.Left || Holds(row.Lower))
            && (row.Kind == Censoring.Right || Holds(row.Upper))
            && (row.Entry == 0 || (Holds(row.Entry) && (row.Kind != Censoring.Right || row.Lower > row.Entry)));
    }

    private CompiledLikelihood Compiled(int key, LikelihoodRows rows)
    {
        int? scale = rows.HasCovariates ? family.Form.Scale : null;
        RowSum? sum;
        lock (Formulas.Model.Graph)
        {
            int place = scale is null ? key : ~key;
            if (!sums.TryGetValue(place, out sum))
            {
                sums[place] = sum = Sum((Censoring)(key / 2), key % 2 == 1, scale);
            }
        }

        Observation[] all = [.. rows];
        double[][] columns =
        [
            Array.ConvertAll(all, row => row is { Kind: Censoring.Left } ? row.Entry : row.Lower),
            Array.ConvertAll(all, row => row.Upper),
            Array.ConvertAll(all, row => row.Entry),
            .. Enumerable.Range(0, family.Columns.Count).Select(rows.Column),
        ];
        double[] counts = Array.ConvertAll(all, row => (double)row.Count);
        return new(sum.Over(all.Length, columns, counts), CompiledLikelihood.ValueCells(family.Parameters.Count))
        {
            Varying = scale is { } index ? (index, rows.ScaleCovariates()!) : null,
        };
    }

    private RowSum Sum(Censoring kind, bool isTruncated, int? scale)
    {
        Graph graph = Formulas.Model.Graph;
        Node lower = graph.Input(Formulas.X.Extent), upper = graph.Input(Formulas.X.Extent), entry = graph.Input(Formulas.X.Extent);
        Node never = graph.Constant(double.NegativeInfinity);
        Node At(Node? form, Node x, Node below, Node above, Op outside = Op.LessOrEqual)
        {
            Node inside = form!.Substitute(Formulas.X, x);
            inside = Formulas.Highest.IsConstant ? inside : Formulas.Highest.Apply(outside, x).Select(above, inside);
            return Formulas.Lowest.IsConstant ? inside : x.Apply(outside, Formulas.Lowest).Select(below, inside);
        }

        Node Survival(Node x) => At(Formulas.LogSurvival, x, graph.Zero, never);
        Node Cdf(Node x) => At(Formulas.LogCdf, x, never, graph.Zero);
        Node term = kind switch
        {
            Censoring.Exact => At(Formulas.LogDensity ?? Formulas.LogIntegrand, lower, never, never, Op.Less),
            Censoring.Right => Survival(lower),
            Censoring.Left => Cdf(upper),

            // Vector code takes both sides of a choice. An incomplete gamma function is dear, and its log keeps its digits near 0.
            _ when Formulas.LogSurvival!.Op == Op.LogGammaUpper => IntervalTerm.Difference(Survival(lower), Survival(upper)),
            _ => IntervalTerm.Of(Survival, Cdf, lower, upper),
        };
        term = isTruncated ? term - Survival(entry) : term;

        Node[] varying = scale is null ? [] : [graph.Input()];
        term = scale is { } index ? term.Substitute(Formulas.Model.Parameters[index], varying[0].Exp()) : term;
        return new(term, Formulas.Model.Parameters, [lower, upper, entry, .. Formulas.Model.Columns], varying);
    }
}
