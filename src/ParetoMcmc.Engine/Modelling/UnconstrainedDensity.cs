namespace ParetoMcmc.Engine;

/// <summary>
/// A model as a function of some continuous parameters' unconstrained coordinates, with the other parameters held at their
/// values in the state. It is what a kernel, an optimiser or a quadrature rule sees. Evaluating it moves the state, so each
/// thread needs its own. NaN and +infinity count as -infinity, except after a chain's warm-up, when they are errors.
/// </summary>
public sealed class UnconstrainedDensity
{
    private const int EvaluationsBetweenChecks = 256;

    private readonly Model model;
    private readonly Point point;
    private readonly Tape tape;
    private readonly Transform[] transforms;

    /// <summary>Variables outside the block whose bounds may move with it.</summary>
    private readonly Variable[] dependents;
    private long tracedEvaluations;

    /// <summary>The density of all of a model's continuous parameters, on a state of its own.</summary>
    public UnconstrainedDensity(Model model)
        : this(new State(model))
    {
    }

    /// <summary>The density of all continuous parameters.</summary>
    public UnconstrainedDensity(State state)
        : this(state, state.Model.Declared)
    {
    }

    /// <summary>The density of the continuous parameters in a block, given the rest.</summary>
    public UnconstrainedDensity(State state, IReadOnlyCollection<Variable> block)
    {
        State = state;
        model = state.Model;
        point = state.Point;
        tape = state.Tape;
        Variables = [.. model.Declared.FindAll(variable => variable.IsContinuous && block.Contains(variable))];
        dependents = [.. model.Declared.FindAll(variable => variable.Constraint.Kind == ConstraintKind.Dependent && !block.Contains(variable))];
        transforms = new Transform[Variables.Count];
        for (int i = 0; i < transforms.Length; i++)
        {
            transforms[i] = Transform.For(Variables[i], Dimension);
            Dimension += Variables[i].Dimension;
        }
    }

    /// <summary>The values at the last position.</summary>
    public State State { get; }

    /// <summary>The block's variables, in the order of their coordinates.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The number of coordinates. A position may be longer, and the rest of it is ignored.</summary>
    public int Dimension { get; }

    /// <summary>
    /// Whether NaN and +infinity are errors. A search or an unadapted kernel visits absurd values, at which an
    /// innocent density overflows; until this is set, those count as impossible.
    /// </summary>
    internal bool Strict { get; set; }

    /// <summary>What stands in for the model's functions when a gradient is wanted; null for nothing.</summary>
    internal GradientFunction? Traced { get; set; }

    /// <summary>Sets the state and returns the log posterior of the coordinates, Jacobian included.</summary>
    public double Evaluate(double[] position)
    {
        using Tape.Scope scope = tape.Begin(0);
        return Checked(Compute(position, 0, posterior: true).Value);
    }

    /// <summary>As <see cref="Evaluate(double[])"/>, with the gradient, which is undefined where the density is zero.</summary>
    public double Evaluate(double[] position, Span<double> gradient) => Differentiate(position, gradient, posterior: true);

    /// <summary>Sets the state and returns the log-likelihood alone. It has no Jacobian, so its maximum is that of the parameters.</summary>
    public double LogLikelihood(double[] position)
    {
        using Tape.Scope scope = tape.Begin(0);
        return Checked(Compute(position, 0, posterior: false).Value);
    }

    /// <summary>As <see cref="LogLikelihood(double[])"/>, with the gradient, which is undefined where the likelihood is zero.</summary>
    public double LogLikelihood(double[] position, Span<double> gradient) => Differentiate(position, gradient, posterior: false);

    /// <summary>
    /// Sets every parameter of the state to a random point of positive density, near the model's starting values if it can,
    /// and returns the position.
    /// </summary>
    /// <exception cref="ModelException">No such point was found.</exception>
    public double[] Start(RandomStream random, CancellationToken cancellation = default)
    {
        _ = new StartingPoint(State, random, cancellation);
        double[] position = new double[Dimension];
        Read(position);
        return position;
    }

    /// <summary>
    /// Moves a position of positive density uphill until it is plausible, stopping well short of the mode, and returns
    /// the rough posterior spread of each coordinate there.
    /// </summary>
    public double[] ApproachBulk(double[] position, CancellationToken cancellation = default) =>
        position.Length == Dimension
            ? new CoordinateSearch(this, position, cancellation).Run()
            : throw new ArgumentException("The position must have one number for each coordinate.", nameof(position));

    /// <summary>Sets the state without evaluating the model, and returns the log-Jacobian: -infinity where a value rounds onto a bound.</summary>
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

    /// <summary>As <see cref="Evaluate(double[])"/>, but NaN and +infinity are returned as they are.</summary>
    internal double EvaluateUnchecked(double[] position)
    {
        using Tape.Scope scope = tape.Begin(0);
        return Compute(position, 0, posterior: true).Value;
    }

    /// <summary>The work of an evaluation at the state.</summary>
    internal TapeWork MeasureWork()
    {
        double[] position = new double[Dimension];
        Read(position);
        Evaluate(position, new double[Dimension]);
        return tape.Steps;
    }

    /// <summary>As <see cref="MoveTo"/> for a batch; false if some transform has no vector form.</summary>
    internal bool TryMoveTo(Strip[] positions, PointBatch points, ref Strip logJacobians)
    {
        logJacobians.Fill(0);
        foreach (Transform transform in transforms)
        {
            if (!transform.TryApply(positions, points, ref logJacobians))
            {
                return false;
            }
        }

        return true;
    }

    private double Differentiate(double[] position, Span<double> gradient, bool posterior)
    {
        int firstCoordinate = model.Slots + 1;
        using Tape.Scope scope = tape.Begin(model.Slots + Dimension);
        point.NodeMask = -1;
        Real density;
        try
        {
            density = Compute(position, firstCoordinate, posterior);
        }
        finally
        {
            point.NodeMask = 0;
        }

        ReadOnlySpan<double> adjoints = tape.Differentiate(density);
        foreach (Transform transform in transforms)
        {
            transform.Differentiate(adjoints, firstCoordinate, gradient, withJacobian: posterior);
        }

        return Checked(density.Value);
    }

    private Real Compute(double[] position, int node, bool posterior)
    {
        Real logJacobian = ApplyTransforms(position, node);
        if (!(logJacobian.Value > double.NegativeInfinity))
        {
            return double.NegativeInfinity;
        }

        foreach (Variable dependent in dependents)
        {
            if (!dependent.Constraint.Allows(dependent, point))
            {
                return double.NegativeInfinity;
            }
        }

        if (Traced is not null && posterior && node != 0 && TracedPosterior(Traced) is { } traced)
        {
            return logJacobian + traced;
        }

        return tape.Conclude(posterior ? logJacobian + model.LogPosterior(point) : model.LogLikelihood?.Invoke(point) ?? 0);
    }

    /// <summary>Null when the model's own functions must be called.</summary>
    private Real? TracedPosterior(GradientFunction traced)
    {
        RealVector gradient = Tape.Allocate(model.Slots);
        double value = traced(point.Values, gradient.Buffer);
        if (double.IsNaN(value))
        {
            return null;
        }

        if (Strict && tracedEvaluations++ % EvaluationsBetweenChecks == 0 && !Shortcuts.Agree(model.LogPosterior(point).Value, value))
        {
            throw new ShortcutException();
        }

        return Real.WithGradient(value, new RealVector(point.Values, 0, model.Slots, point.Mask & Tags.All), gradient);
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
