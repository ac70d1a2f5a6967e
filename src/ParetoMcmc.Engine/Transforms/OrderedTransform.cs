namespace ParetoMcmc.Engine;

/// <summary>The first element, then the logs of the gaps.</summary>
internal sealed class OrderedTransform(Variable variable, int offset) : Transform(variable, offset)
{
    public override Real Apply(Point point, double[] position, int node)
    {
        Real value = Coordinate(position, node, 0), logJacobian = 0;
        Set(point, 0, value);
        for (int i = 1; i < Variable.Size; i++)
        {
            Real logGap = Coordinate(position, node, i), next = value + RealMath.Exp(logGap);
            Set(point, i, next);
            logJacobian += next > value ? logGap : double.NegativeInfinity;
            value = next;
        }

        return double.IsFinite(value.Value) ? logJacobian : double.NegativeInfinity;
    }

    public override void Invert(Point point, double[] position)
    {
        ReadOnlySpan<double> values = point.Values.AsSpan(Variable.Slot, Variable.Size);
        position[Offset] = values[0];
        for (int i = 1; i < values.Length; i++)
        {
            position[Offset + i] = Bounds.LogGap(values[i], values[i - 1]);
        }
    }
}
