namespace ParetoMcmc.Formulas;

/// <summary>Some formulas at several points at once, one in each lane of a vector. It compiles at its first use, and serves any thread.</summary>
internal sealed class LaneFunction
{
    /// <summary>The room that each input and output has for its points.</summary>
    public const int MostPoints = 64;

    private readonly Lazy<VectorKernel> kernel;
    private readonly int inputCount;
    private readonly int outputCount;

    /// <param name="outputs">The nodes to compute.</param>
    /// <param name="inputs">The nodes whose values are given.</param>
    /// <param name="lanes">2, 4 or 8; by default, as many as this processor accelerates.</param>
    public LaneFunction(IReadOnlyList<Node> outputs, IReadOnlyList<Node> inputs, int? lanes = null)
    {
        (Lanes, inputCount, outputCount) = (lanes ?? VectorInstructions.BestLanes, inputs.Count, outputs.Count);
        kernel = new(() => VectorKernel.For(new KernelPlan(
            [.. inputs.Select((input, i) => new Connection(Port.Varying, i, input))],
            [.. outputs.Select((output, i) => new Connection(Port.Store, i, output))],
            Lanes,
            rowsInLanes: true)));
    }

    public int Lanes { get; }

    /// <summary>Input or output i of point p is at i × <see cref="MostPoints"/> + p. The points must fill whole vectors.</summary>
    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> outputs, int points)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(points, MostPoints);
        kernel.Value.Run([], [], inputs[..(inputCount * MostPoints)], outputs[..(outputCount * MostPoints)], 0, points, MostPoints);
    }
}
