using System.Runtime.CompilerServices;

namespace ParetoMcmc.Formulas;

/// <summary>Computes some nodes from the values of some inputs. It compiles nothing, allocates nothing as it runs, and serves any thread.</summary>
internal sealed class Interpreter
{
    private const int MostOnStack = 1024;

    [ThreadStatic]
    private static double[]? spare;

    private readonly double[] constants;
    private readonly Step[] steps;
    private readonly int[] results;

    /// <param name="outputs">The nodes to compute.</param>
    /// <param name="inputs">The nodes whose values are given, in order. They are usually inputs of the graph, but may be any nodes.</param>
    public Interpreter(IReadOnlyList<Node> outputs, IReadOnlyList<Node> inputs)
    {
        InputCount = inputs.Count;
        Dictionary<Node, int> slots = [];
        for (int i = 0; i < inputs.Count; i++)
        {
            slots[inputs[i]] = i;
        }

        List<Node> order = Traversal.Ordered(outputs, slots.ContainsKey);
        order.RemoveAll(slots.ContainsKey);
        List<Node> known = order.FindAll(node => node.IsConstant), computed = order.FindAll(node => !node.IsConstant);
        constants = new double[known.Count];
        for (int i = 0; i < constants.Length; i++)
        {
            (constants[i], slots[known[i]]) = (known[i].Value, InputCount + i);
        }

        steps = new Step[computed.Count];
        for (int i = 0; i < steps.Length; i++)
        {
            Node node = computed[i];
            Node a = node.A ?? throw new ArgumentException("A formula uses an input that is not listed.", nameof(inputs));
            steps[i] = new(node.Op, slots[a], slots[node.B ?? a], slots[node.C ?? a]);
            slots[node] = InputCount + constants.Length + i;
        }

        results = new int[outputs.Count];
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = slots[outputs[i]];
        }
    }

    public int InputCount { get; }

    public int OutputCount => results.Length;

    /// <summary>Returns the first output, and writes those after it.</summary>
    [SkipLocalsInit]
    public double Evaluate(ReadOnlySpan<double> inputs, Span<double> others = default)
    {
        int size = InputCount + constants.Length + steps.Length;
        Span<double> slots = size <= MostOnStack ? stackalloc double[size] : Spare(size);
        Run(inputs, slots);
        for (int i = 1; i < results.Length; i++)
        {
            others[i - 1] = slots[results[i]];
        }

        return slots[results[0]];
    }

    /// <summary>Writes every output.</summary>
    public void EvaluateAll(ReadOnlySpan<double> inputs, Span<double> outputs)
    {
        if (results.Length > 0)
        {
            outputs[0] = Evaluate(inputs, outputs[1..]);
        }
    }

    private static double[] Spare(int size) => spare?.Length >= size ? spare : spare = new double[size];

    private void Run(ReadOnlySpan<double> inputs, Span<double> slots)
    {
        inputs[..InputCount].CopyTo(slots);
        constants.CopyTo(slots[InputCount..]);
        int next = InputCount + constants.Length;
        foreach (Step step in steps)
        {
            double a = slots[step.A], b = slots[step.B];
            slots[next++] = step.Op switch
            {
                Op.Add => a + b,
                Op.Subtract => a - b,
                Op.Multiply => a * b,
                Op.Divide => a / b,
                Op.Negate => -a,
                Op.Gate when a != 0 => a * b,
                _ => ScalarMath.Apply(step.Op, a, b, slots[step.C]),
            };
        }
    }

    private readonly record struct Step(Op Op, int A, int B, int C);
}
