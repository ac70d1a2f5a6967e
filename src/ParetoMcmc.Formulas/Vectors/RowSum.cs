using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Formulas;

/// <summary>
/// The weighted sum of a formula over rows, in vector code, with its gradient. It holds no data and serves any thread, so a study
/// makes one. Each loop is compiled when it is first run.
/// </summary>
internal sealed class RowSum
{
    // A product has a rounding error of about 1e-16 a row however small its logs are, which a huge coefficient would magnify.
    private const double MostWeightOnProduct = 1e8;

    // Terms this much larger than their sum leave only rounding, which at absurd parameters could pass for a high likelihood.
    private const double MostCancellation = 1e13;

    private const int MostOnStack = 16_384;

    private readonly RowGraph graph;
    private readonly int collapsed;
    private readonly int looped;
    private readonly int logs;
    private readonly Pass value;
    private readonly Pass gradient;
    private readonly LaneFunction beforeInLanes;

    /// <param name="term">What one row adds.</param>
    /// <param name="parameters">The inputs that are the same in every row.</param>
    /// <param name="columns">The inputs that are data.</param>
    /// <param name="varying">The inputs that differ from row to row and from call to call, such as a linear predictor.</param>
    /// <param name="lanes">2, 4 or 8; by default, as many as this processor accelerates.</param>
    public RowSum(Node term, IReadOnlyList<Node> parameters, IReadOnlyList<Node> columns, IReadOnlyList<Node>? varying = null, int? lanes = null)
    {
        Lanes = lanes ?? VectorInstructions.BestLanes;
        graph = new RowGraph([term], parameters, columns, varying ?? []);
        (List<SeparatedTerm> constant, List<SeparatedTerm> mixed) = SeparatedTerms.Of(graph, graph.Formulas[0]);
        (collapsed, looped, logs) = (constant.Count, mixed.Count, mixed.Count(each => SeparatedTerms.IsLog(each.OfRow)));
        List<Node> parts = mixed.ConvertAll(each => each.OfRow), coefficients = [.. mixed.Concat(constant).Select(each => each.Coefficient)];

        // The loop differentiates only as far as the nodes that it is given. The chain rule is finished once, after it.
        List<Node> given = graph.Frontier(parts, Dependence.Parameters);
        Node[] slopes = Derivatives.Gradient(parts, coefficients, [.. given, .. graph.Varying]);
        Node[] sums = graph.Graph.Inputs(looped + collapsed), givenSlopes = graph.Graph.Inputs(given.Count);
        Node[] byParameter = Derivatives.Gradient([.. coefficients, .. given], [.. sums, .. givenSlopes], graph.Parameters);
        Chain = new Interpreter(byParameter, [.. graph.Parameters, .. sums[..looped], .. givenSlopes, .. sums[looped..]]);

        value = new Pass(this, coefficients, parts, []);
        gradient = new Pass(this, coefficients, [.. parts, .. slopes[..given.Count]], slopes[given.Count..]);
        beforeInLanes = new LaneFunction(value.Shared, graph.Parameters, Lanes);
        graph.Close(constant.Select(each => each.OfRow));
    }

    public int Lanes { get; }

    /// <summary>Whether the data enter only through a few sums, so that an evaluation costs the same for any number of rows.</summary>
    public bool Collapses => looped == 0;

    private Interpreter Chain { get; }

    /// <summary>Whether a sum of logs is so much smaller than one of its terms that it cannot be believed.</summary>
    public static bool LeavesOnlyRounding(double term, double sum) => Math.Abs(term) > MostCancellation * (1 + Math.Abs(sum));

    /// <summary>Joins the formula to a number of rows of data, with an array for each column. A row of weight 0 counts for nothing.</summary>
    public Bound Over(int rows, IReadOnlyList<double[]> columns, double[]? weights = null)
    {
        (double[] table, double[] sums) = graph.Prepare(rows, columns, weights);
        return new(this, rows, table, sums, weights is null || !weights.AsSpan(0, rows).ContainsAnyExcept(1));
    }

    /// <summary>The sum with its data. Varying input j of row i is at j × <see cref="Stride"/> + i, and the padding may hold anything.</summary>
    internal sealed class Bound(RowSum sum, int rows, double[] table, double[] dataSums, bool hasUnitWeights)
    {
        public int Rows => rows;

        public int Stride { get; } = RowGraph.StrideOf(rows);

        public int Lanes => sum.Lanes;

        public double Value(ReadOnlySpan<double> parameters, ReadOnlySpan<double> varying = default) =>
            Evaluate(sum.value, parameters, varying, default, stackalloc double[sum.looped]);

        /// <summary>Returns the value, and overwrites the gradient and the derivatives by each row's varying inputs.</summary>
        [SkipLocalsInit]
        public double Gradient(
            ReadOnlySpan<double> parameters, Span<double> gradient, ReadOnlySpan<double> varying = default, Span<double> byVarying = default)
        {
            int count = sum.graph.Parameters.Length;
            Span<double> known = stackalloc double[sum.Chain.InputCount];
            double value =
                Evaluate(sum.gradient, parameters, varying, byVarying[..(sum.graph.Varying.Length * Stride)], known[count..^sum.collapsed]);
            parameters[..count].CopyTo(known);
            dataSums.CopyTo(known[^sum.collapsed..]);
            sum.Chain.EvaluateAll(known, gradient);
            return value;
        }

        /// <summary>
        /// The values at points that fill whole vectors. Parameter i of point p is at i × <see cref="LaneFunction.MostPoints"/> + p.
        /// </summary>
        [SkipLocalsInit]
        public void InLanes(ReadOnlySpan<double> parameters, Span<double> values)
        {
            const int Room = LaneFunction.MostPoints;
            if (sum.graph.Varying.Length > 0)
            {
                throw new InvalidOperationException("A sum with varying inputs has no room for several points.");
            }

            int sharedCells = sum.value.Shared.Count * Room, cells = sharedCells + (sum.looped * Room);
            Span<double> memory = cells <= MostOnStack ? stackalloc double[cells] : new double[cells];
            Span<double> shared = memory[..sharedCells], totals = memory[sharedCells..];
            totals.Clear();
            sum.beforeInLanes.Evaluate(parameters, shared, values.Length);
            for (int first = 0; first < values.Length && sum.looped > 0; first += Lanes)
            {
                bool multiplies = true;
                for (int log = 0; log < sum.logs; log++)
                {
                    multiplies &= MayMultiply(shared.Slice((log * Room) + first, Lanes));
                }

                (multiplies ? sum.value.Multiplying : sum.value.Adding).AddInLanes(shared[first..], table, rows, totals[first..]);
            }

            CombineInLanes(shared, totals, values);
        }

        [SkipLocalsInit]
        private double Evaluate(Pass pass, ReadOnlySpan<double> parameters, ReadOnlySpan<double> varying, Span<double> stores, Span<double> totals)
        {
            Span<double> shared = stackalloc double[pass.Shared.Count];
            pass.Before.EvaluateAll(parameters, shared);
            SumLoop loop = MayMultiply(shared[..sum.logs]) ? pass.Multiplying : pass.Adding;
            loop.Run(shared, table, rows, varying[..(sum.graph.Varying.Length * Stride)], stores, totals);
            return Combine(shared, totals);
        }

        private bool MayMultiply(ReadOnlySpan<double> coefficientsOfLogs)
        {
            bool multiplies = hasUnitWeights;
            foreach (double coefficient in coefficientsOfLogs)
            {
                multiplies &= Math.Abs(coefficient) * rows < MostWeightOnProduct;
            }

            return multiplies;
        }

        private double Combine(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> totals)
        {
            double value = 0, size = 0;
            for (int i = 0; i < sum.looped + sum.collapsed && rows > 0; i++)
            {
                double term = coefficients[i] * (i < sum.looped ? totals[i] : dataSums[i - sum.looped]);
                value += term;
                size += Math.Abs(term);
            }

            return LeavesOnlyRounding(size, value) ? double.NaN : value;
        }

        /// <summary>As <see cref="Combine"/>, in vectors of 128 bits since those are compiled ahead of time.</summary>
        private void CombineInLanes(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> totals, Span<double> values)
        {
            int looped = sum.looped, terms = rows > 0 ? looped + sum.collapsed : 0;
            for (int point = 0; point < values.Length; point += 2)
            {
                Vector128<double> value = default, size = default;
                for (int i = 0, at = point; i < terms; i++, at += LaneFunction.MostPoints)
                {
                    Vector128<double> total = i < looped ? Vector128.Create(totals.Slice(at, 2)) : Vector128.Create(dataSums[i - looped]);
                    Vector128<double> term = Vector128.Create(coefficients.Slice(at, 2)) * total;
                    value += term;
                    size += Vector128.Abs(term);
                }

                // A comparison's mask is a NaN.
                (value | Vector128.GreaterThan(size, MostCancellation * (Vector128<double>.One + Vector128.Abs(value)))).CopyTo(values[point..]);
            }
        }
    }

    /// <summary>What is computed from the parameters, the coefficients first, and the loop that follows.</summary>
    private sealed class Pass
    {
        public Pass(RowSum sum, List<Node> coefficients, List<Node> summed, Node[] stored)
        {
            Shared = [.. coefficients, .. sum.graph.Frontier([.. summed, .. stored], Dependence.Parameters).Except(coefficients)];
            Before = new Interpreter(Shared, sum.graph.Parameters);
            Adding = new SumLoop(sum.graph, Shared, summed, 0, stored, sum.Lanes);
            Multiplying = sum.logs == 0 ? Adding : new SumLoop(sum.graph, Shared, summed, sum.logs, stored, sum.Lanes);
        }

        public List<Node> Shared { get; }

        public Interpreter Before { get; }

        public SumLoop Adding { get; }

        public SumLoop Multiplying { get; }
    }
}
