namespace ParetoMcmc.Engine;

/// <summary>
/// The log posterior as a function of some continuous variables' unconstrained coordinates, Jacobian included,
/// with the other variables held at their values in the state. Evaluating it moves the state.
/// </summary>
internal sealed class BlockDensity
{
    private readonly Model model;
    private readonly Point point;
    private readonly Tape tape;
    private readonly Transform[] transforms;

    /// <summary>Variables outside the block whose bounds may move with it.</summary>
    private readonly Variable[] dependents;

    /// <summary>The density of all continuous variables.</summary>
    public BlockDensity(State state)
        : this(state, state.Model.Variables)
    {
    }

    public BlockDensity(State state, IReadOnlyCollection<Variable> block)
    {
        State = state;
        model = state.Model;
        point = state.Point;
        tape = state.Tape;
        Variables = [.. model.Variables.FindAll(variable => variable.IsContinuous && block.Contains(variable))];
        dependents = [.. model.Variables.FindAll(variable => variable.Constraint.Kind == ConstraintKind.Dependent && !block.Contains(variable))];
        transforms = new Transform[Variables.Length];
        for (int i = 0; i < transforms.Length; i++)
        {
            transforms[i] = Transform.For(Variables[i], Dimension);
            Dimension += Variables[i].Dimension;
        }
    }

    public State State { get; }

    /// <summary>The block's variables, in the order of their coordinates.</summary>
    public Variable[] Variables { get; }

    public int Dimension { get; }

    /// <summary>
    /// Whether NaN and +infinity are errors. A search or an unadapted kernel visits absurd values, at which an
    /// innocent density overflows; until this is set, those count as impossible.
    /// </summary>
    public bool Strict { get; set; }

    /// <summary>Sets the state and returns the log density.</summary>
    public double Evaluate(double[] position)
    {
        using Tape.Scope scope = tape.Begin(0);
        return Checked(Compute(position, 0).Value);
    }

    /// <summary>As <see cref="Evaluate(double[])"/>, with the gradient, which is undefined where the density is zero.</summary>
    public double Evaluate(double[] position, Span<double> gradient)
    {
        int firstCoordinate = model.Slots + 1;
        using Tape.Scope scope = tape.Begin(model.Slots + Dimension);
        point.NodeMask = -1;
        Real density;
        try
        {
            density = Compute(position, firstCoordinate);
        }
        finally
        {
            point.NodeMask = 0;
        }

        ReadOnlySpan<double> adjoints = tape.Differentiate(density);
        foreach (Transform transform in transforms)
        {
            transform.Differentiate(adjoints, firstCoordinate, gradient, withJacobian: true);
        }

        return Checked(density.Value);
    }

    /// <summary>Sets the state without evaluating the model, and returns the log-Jacobian.</summary>
    public double MoveTo(double[] position)
    {
        using Tape.Scope scope = tape.Begin(0);
        return ApplyTransforms(position, 0).Value;
    }

    /// <summary>Writes the coordinates of the state's present values. Call it whenever something else has changed the state.</summary>
    public void Read(double[] position)
    {
        using Tape.Scope scope = tape.Begin(0);
        point.ForgetLogs();
        foreach (Transform transform in transforms)
        {
            transform.Invert(point, position);
        }
    }

    private Real Compute(double[] position, int node)
    {
        Real logJacobian = ApplyTransforms(position, node);
        if (!(logJacobian.Value > double.NegativeInfinity))
        {
            return double.NegativeInfinity;
        }

        foreach (Variable dependent in dependents)
        {
            if (!dependent.Constraint.Allows(State.Of(dependent), point))
            {
                return double.NegativeInfinity;
            }
        }

        return logJacobian + model.LogPosterior(point);
    }

    private Real ApplyTransforms(double[] position, int node)
    {
        Real total = 0;
        foreach (Transform transform in transforms)
        {
            Real logJacobian = transform.Apply(point, position, node);
            if (!(logJacobian.Value > double.NegativeInfinity))
            {
                return double.NegativeInfinity;
            }

            total += logJacobian;
        }

        return total;
    }

    private double Checked(double density) => density < double.PositiveInfinity ? density : Undefined(density);

    private double Undefined(double density) => Strict ? throw State.Undefined(density) : double.NegativeInfinity;
}
