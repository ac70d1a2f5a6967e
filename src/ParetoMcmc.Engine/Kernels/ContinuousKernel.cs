namespace ParetoMcmc.Engine;

/// <summary>A kernel that moves in a block's unconstrained coordinates, along a geometry learnt in warm-up.</summary>
internal abstract class ContinuousKernel : BlockKernel
{
    private readonly bool alone;
    private bool current;

    /// <param name="density">The block's density.</param>
    /// <param name="geometry">The first guess at the posterior's spread.</param>
    /// <param name="alone">Whether no other kernel changes the state, so that the last density value still holds.</param>
    protected ContinuousKernel(UnconstrainedDensity density, Geometry geometry, bool alone)
    {
        Density = density;
        Geometry = geometry;
        Position = new double[geometry.PaddedDimension];
        this.alone = alone;
    }

    protected UnconstrainedDensity Density { get; }

    protected Geometry Geometry { get; }

    protected double[] Position { get; }

    protected double LogDensity { get; set; }

    public sealed override void Step(RandomStream random)
    {
        if (!current)
        {
            Density.Read(Position);
            LogDensity = EvaluateStart();
            current = LogDensity > double.NegativeInfinity
                ? alone
                : throw new ModelException($"The log posterior is -infinity or NaN at {Density.State}, where another block's step left the chain. Check the full conditionals.");
        }

        Move(random);
    }

    public override void EndWarmup() => Density.Strict = true;

    protected virtual double EvaluateStart() => Density.Evaluate(Position);

    /// <summary>Updates <see cref="Position"/> and <see cref="LogDensity"/>, and leaves the state there.</summary>
    protected abstract void Move(RandomStream random);
}
