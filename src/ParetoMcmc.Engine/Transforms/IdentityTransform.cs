namespace ParetoMcmc.Engine;

/// <summary>An unbounded variable is its own coordinates.</summary>
internal sealed class IdentityTransform(Variable variable, int offset) : Transform(variable, offset)
{
    public override Real Apply(Point point, double[] position, int node)
    {
        ReadOnlySpan<double> coordinates = position.AsSpan(Offset, Variable.Size);
        Span<double> values = point.Values.AsSpan(Variable.Slot, coordinates.Length);
        for (int i = 0; i < coordinates.Length; i++)
        {
            if (!double.IsFinite(values[i] = coordinates[i]))
            {
                return double.NegativeInfinity;
            }
        }

        if (node != 0 && values.Length == 1)
        {
            Tape.Active.Link(Variable.Node, node + Offset, 1);
        }
        else if (node != 0)
        {
            Tape.Active.Link(Variable.Node, values.Length, new RealVector(position, Offset, values.Length, node + Offset), VectorArithmetic.One);
        }

        return 0;
    }

    public override void Invert(Point point, double[] position) => Array.Copy(point.Values, Variable.Slot, position, Offset, Variable.Size);
}
