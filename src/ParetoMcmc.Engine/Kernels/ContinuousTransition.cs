namespace ParetoMcmc.Engine;

/// <summary>A transition in a block's unconstrained coordinates. It keeps the position and the state in step, whatever other kernels do.</summary>
public abstract class ContinuousTransition : Transition
{
    private readonly bool alone;
    private bool current;

    /// <summary>A transition on the context's density.</summary>
    protected ContinuousTransition(KernelContext context)
        : this(context, context.Density.Dimension)
    {
    }

    /// <summary>A transition whose position is padded with zeros to a length, such as that of whole SIMD registers.</summary>
    protected ContinuousTransition(KernelContext context, int paddedDimension)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(paddedDimension, context.Density.Dimension);
        Context = context;
        Density = context.Density;
        Position = new double[paddedDimension];
        alone = context.IsAlone;
    }

    /// <summary>The coordinates of the chain's present point.</summary>
    public double[] Position { get; }

    /// <summary>What the kernel was given of the chain.</summary>
    protected KernelContext Context { get; }

    /// <summary>The density to sample.</summary>
    protected UnconstrainedDensity Density { get; }

    /// <summary>The log density at <see cref="Position"/>.</summary>
    protected double LogDensity { get; set; }

    /// <summary>Whether each move's last evaluation is at the position that it keeps, so that the state need not be set again.</summary>
    protected bool EndsAtLastEvaluation { get; init; }

    /// <inheritdoc/>
    public sealed override StepOutcome Step(RandomStream random, Span<double> statistics)
    {
        if (!current)
        {
            Density.Read(Position);
            LogDensity = EvaluateStart();
            current = LogDensity > double.NegativeInfinity ? alone : throw Impossible();
        }

        StepOutcome outcome = Move(random, statistics);
        if (!EndsAtLastEvaluation)
        {
            Density.MoveTo(Position);
        }

        return outcome;
    }

    /// <summary>Takes up a <see cref="Position"/> that a kernel which wraps this one has set, and returns the log density there.</summary>
    internal double Resume()
    {
        current = true;
        return LogDensity = EvaluateStart();
    }

    /// <summary>The log density at a position that something else has set. Override it to keep the gradient too.</summary>
    protected virtual double EvaluateStart() => Density.Evaluate(Position);

    /// <summary>Updates <see cref="Position"/> and <see cref="LogDensity"/>, and writes the kernel's statistics.</summary>
    protected abstract StepOutcome Move(RandomStream random, Span<double> statistics);

    private ModelException Impossible() =>
        new($"The log posterior is -infinity or NaN at {Density.State}, where another block's step left the chain. Check the full conditionals.");
}
