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

        return 0;
    }

    public override void Differentiate(ReadOnlySpan<double> adjoints, int node, Span<double> gradient, bool withJacobian)
    {
        ReadOnlySpan<double> own = adjoints.Slice(Variable.Node, Variable.Size);
        for (int i = 0; i < own.Length; i++)
        {
            gradient[Offset + i] = own[i];
        }
    }

    public override void Invert(Point point, double[] position) => Array.Copy(point.Values, Variable.Slot, position, Offset, Variable.Size);

    public override bool TryApply(Strip[] positions, PointBatch points, ref Strip logJacobians)
    {
        for (int i = 0; i < Variable.Size; i++)
        {
            points.Slots[Variable.Slot + i] = positions[Offset + i];
            logJacobians.SetOutside(positions[Offset + i], double.NegativeInfinity, double.PositiveInfinity, double.NegativeInfinity);
        }

        return true;
    }
}
