using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A formula of parameters, quantities and predictions. A prediction that it names twice is one and the same draw.</summary>
internal static class FormulaQuantity
{
    /// <param name="formula">The formula, or an event, which is 1 where it holds.</param>
    /// <param name="resolve">What a name or a call that is not arithmetic stands for.</param>
    /// <param name="isKnown">Whether a name is the model's, and so hides a constant such as <c>e</c>.</param>
    public static ModelQuantity Of(Expression formula, Func<Expression, ModelQuantity> resolve, Predicate<string> isKnown)
    {
        var graph = new Graph();
        OrderedDictionary<string, (Node Input, ModelQuantity Part)> named = new(StringComparer.Ordinal);
        Node root = graph.Bind(formula, Input);
        ModelQuantity[] parts = [.. named.Values.Select(each => each.Part)];
        Node[] inputs = [.. named.Values.Select(each => each.Input)];
        var function = new Interpreter([new LogSpace().Stable(root)], inputs);
        Extent range = root.Extent;
        Growth growth = range switch
        {
            { Lower: >= 0, Upper: <= 1 } => new Growth.OfProbability(),
            { Lower: > double.NegativeInfinity, Upper: < double.PositiveInfinity } => new Growth.Capped(),
            _ => new Growth.Unknown(),
        };
        if (Array.TrueForAll(parts, part => part.Value is not null))
        {
            Func<State, double> Reader(Interpreter of) => state => Evaluate(of, state, 0, static (part, state, _) => part.Value!(state));
            Func<State, double>? steps = StepsOf(root) is { } pattern ? Reader(new([pattern], inputs)) : null;
            return new(Reader(function), growth) { Range = range, Parts = parts, Steps = steps };
        }

        return new((state, random) => Evaluate(function, state, random, static (part, state, random) => part.Draw(state, random)), growth)
        {
            Range = range,
            Parts = parts,
            Exceeded = (state, level) => Evaluate(function, state, level, static (part, state, level) => part.ExceededAt(state, level)),
        };

        Node? Input(Expression node)
        {
            bool isPart = node switch
            {
                NameNode name => isKnown(name.Name) || !Arithmetic.IsConstant(name.Name),
                CallNode call => !Arithmetic.IsFunction(call.Name),
                _ => false,
            };
            if (!isPart)
            {
                return null;
            }

            string key = string.Concat(node.Text.Split(' '));
            if (!named.TryGetValue(key, out (Node Input, ModelQuantity Part) known))
            {
                ModelQuantity part = resolve(node);
                named[key] = known = (graph.Input(part.Range), part);
            }

            return known.Input;
        }

        double Evaluate<T>(Interpreter formulaOfParts, State state, T extra, Func<ModelQuantity, State, T, double> valueOf)
        {
            Span<double> values = stackalloc double[parts.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = valueOf(parts[i], state, extra);
            }

            return formulaOfParts.Evaluate(values);
        }
    }

    /// <summary>A sum with a step at each comparison, and at each fold that can put two close together; null for fewer than two.</summary>
    private static Node? StepsOf(Node root)
    {
        List<Node> all = Traversal.Ordered([root]);
        Node[] sides = [.. all.Select(node => node.Op switch
        {
            Op.Less or Op.LessOrEqual => node,
            Op.Min or Op.Max => node.A! < node.B!,
            Op.Abs => node.A! < 0,
            Op.Pow when node.B!.IsConstant && double.IsEvenInteger(node.B.Value) => node.A! < 0,
            Op.Multiply when node.A == node.B => node.A! < 0,
            _ => null,
        }).OfType<Node>().Where(side => !side.IsConstant).Distinct()];

        // Unequal weights keep two steps from cancelling.
        return sides.Length > 1 && all.Exists(node => node.Op is Op.Less or Op.LessOrEqual)
            ? root.Graph.Sum([.. sides.Select((side, i) => Math.Sqrt(1 + (3 * i)) * side)])
            : null;
    }
}
