namespace ParetoMcmc.Formulas;

/// <summary>
/// Makes nodes, each distinct one once (hash consing), and folds what is constant. One thread builds a graph; what is
/// compiled from it serves any number.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<string, int> codes = new(StringComparer.Ordinal);
    private Node?[] buckets = new Node?[64];

    public Node Zero => Constant(0);

    public Node One => Constant(1);

    public Node Undefined => Constant(double.NaN);

    public int Count { get; private set; }

    /// <summary>A new input, which may be any number.</summary>
    public Node Input() => Input(Extent.Real);

    /// <summary>A new input. Results are right only for values within its extent.</summary>
    public Node Input(Extent extent) => new(this, Count++, Op.Input, null, null, null, double.NaN, extent);

    public Node[] Inputs(int count) => Array.ConvertAll(new Node[count], _ => Input());

    public Node Constant(double value) => Intern(Op.Constant, null, null, null, value);

    public Node Text(string text) => Intern(Op.Text, null, null, null, CodeOf(text));

    /// <summary>The number that stands for a text, as the value of an input of <see cref="Extent.Text"/>.</summary>
    public int CodeOf(string text) => codes.TryGetValue(text, out int code) ? code : codes[text] = codes.Count;

    public Node Apply(Op op, Node a, Node? b = null, Node? c = null)
    {
        if (a.IsConstant && b?.IsConstant != false && c?.IsConstant != false)
        {
            return Constant(ScalarMath.Apply(op, a.Value, b?.Value ?? 0, c?.Value ?? 0));
        }

        if (op is Op.Add or Op.Multiply or Op.Equal && (b!.IsConstant || (b.Id < a.Id && !a.IsConstant)))
        {
            (a, b) = (b, a);
        }

        return Identities.Apply(op, a, b!, c!) ?? Intern(op, a, b, c, double.NaN);
    }

    /// <summary>Adds in pairs, which keeps both the graph and the rounding error shallow.</summary>
    public Node Sum(ReadOnlySpan<Node> terms) => terms.Length switch
    {
        0 => Zero,
        1 => terms[0],
        _ => Sum(terms[..(terms.Length / 2)]) + Sum(terms[(terms.Length / 2)..]),
    };

    private static int Hash(Op op, Node? a, Node? b, Node? c, double value)
    {
        const ulong Mixer = 0x9E3779B97F4A7C15;
        ulong bits = BitConverter.DoubleToUInt64Bits(value);
        ulong hash = (bits ^ (bits >> 32) ^ (ulong)op) * Mixer;
        hash = (hash + (uint)(a?.Id ?? 0)) * Mixer;
        hash = (hash + (uint)(b?.Id ?? 0)) * Mixer;
        return (int)(((hash + (uint)(c?.Id ?? 0)) * Mixer) >> 33);
    }

    private Node Intern(Op op, Node? a, Node? b, Node? c, double value)
    {
        if (Count > buckets.Length)
        {
            Grow();
        }

        ref Node? first = ref buckets[Hash(op, a, b, c, value) & (buckets.Length - 1)];
        for (Node? node = first; node is not null; node = node.NextInBucket)
        {
            if (node.Op == op && node.A == a && node.B == b && node.C == c && node.Value.Equals(value))
            {
                return node;
            }
        }

        Extent extent = op switch
        {
            Op.Constant => Extent.Exactly(value),
            Op.Text => Extent.Text,
            Op.Multiply when a == b => Extent.Of(Op.Pow, a!.Extent, Extent.Exactly(2), default),
            _ => Extent.Of(op, a!.Extent, b?.Extent ?? default, c?.Extent ?? default),
        };
        return first = new Node(this, Count++, op, a, b, c, value, extent) { NextInBucket = first };
    }

    private void Grow()
    {
        Node?[] old = buckets;
        buckets = new Node?[old.Length * 4];
        foreach (Node? first in old)
        {
            for (Node? node = first, next; node is not null; node = next)
            {
                next = node.NextInBucket;
                ref Node? bucket = ref buckets[Hash(node.Op, node.A, node.B, node.C, node.Value) & (buckets.Length - 1)];
                (node.NextInBucket, bucket) = (bucket, node);
            }
        }
    }
}
