namespace ParetoMcmc.Engine;

/// <summary>Constant bounds. This is the commonest transform, so it applies the chain rule itself and stays off the tape.</summary>
internal sealed class BoundedTransform(Variable variable, int offset) : Transform(variable, offset)
{
    private readonly Bounds bounds = new(variable.Constraint.Minimum, variable.Constraint.Maximum);
    private readonly (double OfValue, double OfLogJacobian)[] slopes = new (double, double)[variable.Size];

    public override Real Apply(Point point, double[] position, int node)
    {
        double logJacobian = 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            BoundedValue image = bounds.Map(position[Offset + i]);
            point.Values[Variable.Slot + i] = image.Value;
            point.NoteLog(Variable.Slot + i, image.LogValue);
            slopes[i] = (image.Slope, image.LogSlopeDerivative);
            logJacobian += bounds.Surround(image.Value) ? image.LogSlope : double.NegativeInfinity;
        }

        return logJacobian;
    }

    public override void Differentiate(ReadOnlySpan<double> adjoints, int node, Span<double> gradient, bool withJacobian)
    {
        for (int i = 0; i < slopes.Length; i++)
        {
            gradient[Offset + i] = (adjoints[Variable.Node + i] * slopes[i].OfValue) + (withJacobian ? slopes[i].OfLogJacobian : 0);
        }
    }

    public override void Invert(Point point, double[] position)
    {
        for (int i = 0; i < Variable.Size; i++)
        {
            position[Offset + i] = bounds.Invert(point.Values[Variable.Slot + i]);
        }
    }

    public override bool TryApply(Strip[] positions, PointBatch points, ref Strip logJacobians)
    {
        (double lower, double upper) = (Variable.Constraint.Minimum, Variable.Constraint.Maximum);
        for (int i = 0; i < Variable.Size; i++)
        {
            ref Strip coordinates = ref positions[Offset + i], values = ref points.Slots[Variable.Slot + i];
            if (upper == double.PositiveInfinity)
            {
                values.SetExp(coordinates);
                values.SetLinear(1, values, lower);
                logJacobians.SetLinear(1, coordinates, logJacobians);
            }

            for (int point = 0; upper < double.PositiveInfinity && point < points.Count; point++)
            {
                BoundedValue image = bounds.Map(coordinates.Cells[point]);
                values.Cells[point] = image.Value;
                logJacobians.Cells[point] += image.LogSlope;
            }

            logJacobians.SetOutside(values, lower, upper, double.NegativeInfinity);
            if (lower == 0 && upper == double.PositiveInfinity)
            {
                points.NoteLog(Variable.Slot + i, coordinates);
            }
        }

        return true;
    }
}
