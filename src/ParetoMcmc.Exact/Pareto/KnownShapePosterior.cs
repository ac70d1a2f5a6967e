namespace ParetoMcmc.Exact;

/// <summary>The posterior when only the scale is free, below a bound.</summary>
internal sealed class KnownShapePosterior(double shape, GapLaw gap, double bound) : IParetoPosterior
{
    private readonly double logShape = Math.Log(shape);

    /// <summary>The log of the integral of the gap's kernel.</summary>
    public double LogIntegral { get; } = gap.LogBeyond(0, shape);

    private double LogTypicalGap => Math.Log(gap.Typical(shape));

    public Marginal Survival(double time)
    {
        double atBound = shape * Math.Log(time / bound), highest = Math.Exp(-Math.Max(atBound, 0)), skipped = Math.Max(-atBound, 0);
        return highest == 0
            ? Marginal.Certain(0)
            : new(new Piece(Coordinate.Below(highest), point => LogDensity(point, skipped), LogTypicalGap, gap.Spread))
            {
                Remainder = atBound < 0 ? 1 : null,
            };
    }

    public Marginal Hazard(double time) => time >= bound ? Marginal.Certain(shape / time) : new()
    {
        KnownAtoms = [new(shape / time, Math.Exp(gap.LogBeyond(shape * Math.Log(bound / time), shape) - LogIntegral))],
        Remainder = 0,
    };

    /// <summary>At a hazard of 0 this is the scale.</summary>
    public Marginal TimeAt(double hazard) => new(new Piece(
        Coordinate.Below(bound * Math.Exp(hazard / shape)), point => LogDensity(point + logShape, 0), LogTypicalGap - logShape, gap.Spread));

    public Marginal NewUnit() => new(
        new Piece(Coordinate.Below(bound), point => gap.LogNewUnit(point, logShape, above: false) - LogIntegral, LogTypicalGap - logShape),
        new Piece(Coordinate.Above(bound), point => gap.LogNewUnit(point, logShape, above: true) - LogIntegral, -logShape))
    {
        TailIndex = shape,
        TailRate = 0,
    };

    public Marginal Prediction(double time, OrderStatistic failure) =>
        new(new Piece(Coordinate.Above(time), point => failure.LogDensity(point + logShape), failure.Centre - logShape, failure.Spread))
        {
            TailIndex = shape * failure.Running,
            TailRate = 0,
        };

    // The log density of the log of the gap's excess over a value.
    private double LogDensity(double logExcess, double skipped) => logExcess + gap.LogKernel(skipped + Math.Exp(logExcess), shape) - LogIntegral;
}
