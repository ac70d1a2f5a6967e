namespace ParetoMcmc.Engine;

/// <summary>Bounds computed from earlier parameters, so that the value and the Jacobian depend on those too.</summary>
internal sealed class DependentTransform(Variable variable, int offset) : Transform(variable, offset)
{
    public override Real Apply(Point point, double[] position, int node)
    {
        (Real lower, Real upper) = Variable.Constraint.BoundsAt(point);
        if (double.IsNaN(lower.Value) || double.IsNaN(upper.Value))
        {
            throw new ModelException($"A bound of '{Variable.Name}' is NaN. A bound may use only the parameters declared before it.");
        }

        var bounds = new Bounds(lower.Value, upper.Value);
        double byWidth = 1 / (upper.Value - lower.Value);
        Real logJacobian = 0;
        for (int i = 0; i < Variable.Size; i++)
        {
            Real coordinate = Coordinate(position, node, i);
            BoundedValue image = bounds.Map(coordinate.Value);
            Set(point, i, Real.WithDerivatives(image.Value, coordinate, image.Slope, lower, image.ByLower, upper, image.ByUpper));
            point.NoteLog(Variable.Slot + i, image.LogValue);
            if (!bounds.Surround(image.Value))
            {
                return double.NegativeInfinity;
            }

            logJacobian += Real.WithDerivatives(image.LogSlope, coordinate, image.LogSlopeDerivative, lower, -byWidth, upper, byWidth);
        }

        return logJacobian;
    }

    public override void Invert(Point point, double[] position)
    {
        (Real lower, Real upper) = Variable.Constraint.BoundsAt(point);
        var bounds = new Bounds(lower.Value, upper.Value);
        for (int i = 0; i < Variable.Size; i++)
        {
            position[Offset + i] = bounds.Invert(point.Values[Variable.Slot + i]);
        }
    }
}
