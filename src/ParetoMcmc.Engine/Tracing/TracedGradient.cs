using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>Writes the gradient by a state's values, and returns the log posterior; NaN where the tape must decide.</summary>
internal delegate double GradientFunction(double[] values, Span<double> gradient);

/// <summary>
/// A traced density with its gradient, at one point at a time. Its loops run in vector code. What they share, and the terms that
/// are in none, make up the head, which is interpreted before the loops and differentiated after them.
/// </summary>
internal sealed class TracedGradient
{
    private const int FewestRows = 16;
    private const int MostLoops = 12;

    /// <summary>The interpreter is no faster than the tape, so most of the work must be in the loops.</summary>
    private const double LargestShareOfHead = 0.15;

    // The values are the state's, then the head's: the loose terms, and what the loops read.
    private readonly int slots;
    private readonly RowLoop[] loops;
    private readonly Interpreter forward;
    private readonly Interpreter backward;

    private TracedGradient(Node[] inputs, Node loose, List<RowGroup> groups)
    {
        slots = inputs.Length;
        List<Node> head = [loose];
        Dictionary<Node, int> places = inputs.ToDictionary(input => input, input => input.Id);
        loops = [.. groups.Select(group => group.Compile(node =>
        {
            if (places.TryAdd(node, slots + head.Count))
            {
                head.Add(node);
            }

            return places[node];
        }))];

        Node[] adjoints = loose.Graph.Inputs(head.Count - 1);
        forward = new(head, inputs);
        backward = new(Derivatives.Gradient([loose, .. head[1..]], [loose.Graph.One, .. adjoints], inputs), [.. inputs, .. adjoints]);
    }

    /// <summary>Its rough cost, in the units of <see cref="Tape.Work"/>.</summary>
    public double Work { get; private init; }

    /// <summary>Null when too little of the density is a sum over rows.</summary>
    public static TracedGradient? Try(Node[] inputs, Node logPosterior)
    {
        var summands = new Summands(logPosterior);
        List<Node> order = Traversal.Ordered([logPosterior]);
        List<RowGroup> groups = RowGroup.Of(summands.Terms, order);
        List<RowGroup> looped = [.. groups.TakeWhile(group => group.Terms.Count >= FewestRows).Take(MostLoops)];
        Node[] terms = [.. groups.Skip(looped.Count).SelectMany(group => group.Terms).Select(each => each.Weight * each.Term)];
        Node loose = logPosterior.Graph.Sum(terms) + summands.Constant;
        IEnumerable<Node> read = looped.SelectMany(group => group.Leaves).SelectMany(row => row);
        int headSize = Traversal.Ordered([loose, .. read]).Count(node => node.A is not null);
        bool gains = looped.Count > 0 && headSize <= LargestShareOfHead * order.Count;
        return gains ? new(inputs, loose, looped) { Work = order.Count } : null;
    }

    /// <summary>A function for one thread.</summary>
    public GradientFunction Start()
    {
        double[] known = new double[slots + forward.OutputCount], adjoints = new double[known.Length];
        double[] scratch = new double[loops.Max(loop => loop.ScratchLength)];
        return (values, gradient) =>
        {
            values.CopyTo(known, 0);
            forward.EvaluateAll(values, known.AsSpan(slots));
            Array.Clear(adjoints);
            double total = known[slots];
            foreach (RowLoop loop in loops)
            {
                total += loop.Evaluate(known, adjoints, scratch);
            }

            adjoints.AsSpan(slots + 1).CopyTo(known.AsSpan(slots));
            backward.EvaluateAll(known, gradient);
            Spans.AddScaled(gradient, 1, adjoints);
            return double.IsFinite(total + Spans.Sum(gradient)) ? total : double.NaN;
        };
    }
}
