namespace ParetoMcmc.Engine;

/// <summary>A one-to-one map from unconstrained coordinates to one variable's values.</summary>
/// <param name="variable">The variable that it sets.</param>
/// <param name="offset">Where the variable's coordinates begin in a position.</param>
internal abstract class Transform(Variable variable, int offset)
{
    protected Variable Variable { get; } = variable;

    protected int Offset { get; } = offset;

    public static Transform For(Variable variable, int offset) => variable.Constraint switch
    {
        { Structure: { } structure } => new StructuredTransform(variable, offset, structure),
        { Kind: ConstraintKind.Dependent } => new DependentTransform(variable, offset),
        { Minimum: double.NegativeInfinity, Maximum: double.PositiveInfinity } => new IdentityTransform(variable, offset),
        _ => new BoundedTransform(variable, offset),
    };

    /// <summary>Sets the values and returns the log-Jacobian, or -infinity when a value rounds onto a bound.</summary>
    /// <param name="point">Where the values go.</param>
    /// <param name="position">The coordinates of the whole block.</param>
    /// <param name="node">The tape node of the position's first coordinate; 0 when no gradient is recorded.</param>
    public abstract Real Apply(Point point, double[] position, int node);

    /// <summary>
    /// Writes the gradient by the variable's coordinates, once the tape has been swept. <paramref name="withJacobian"/> says
    /// whether the swept result included the log-Jacobian, whose slope a transform may have kept off the tape.
    /// </summary>
    public virtual void Differentiate(ReadOnlySpan<double> adjoints, int node, Span<double> gradient, bool withJacobian) =>
        adjoints.Slice(node + Offset, Variable.Dimension).CopyTo(gradient[Offset..]);

    /// <summary>Sets the values in a batch and adds to its log-Jacobians; false where there is no vector form.</summary>
    public virtual bool TryApply(Strip[] positions, PointBatch points, ref Strip logJacobians) => false;

    /// <summary>Writes the coordinates of the variable's present values.</summary>
    public abstract void Invert(Point point, double[] position);

    protected Real Coordinate(double[] position, int node, int index) => new(position[Offset + index], node == 0 ? 0 : node + Offset + index);

    protected void Set(Point point, int index, Real value)
    {
        point.Values[Variable.Slot + index] = value.Value;
        if (value.Node != 0)
        {
            Tape.Active.Link(Variable.Node + index, value.Node, 1);
        }
    }
}
