namespace ParetoMcmc.Exact;

/// <summary>
/// The posterior when shape and scale are both free, as in Amin. With gap = shape ln(bound / scale), the cumulative hazard
/// at t is gap + shape ln(t / bound) where that is positive, so each density is an integral along a line in (shape, gap).
/// </summary>
internal sealed class TwoParameterPosterior(ShapeLaw shape, GapLaw gap, double bound) : IParetoPosterior
{
    private readonly double typicalGap = gap.Typical(Math.Exp(shape.Centre));

    private double Spread => Math.Max(shape.Spread, gap.Spread);

    public Marginal Scale()
    {
        double start = Math.Log(typicalGap) - shape.Centre;
        if (gap.Early > 0)
        {
            return new(Piece.Costly(Coordinate.Below(bound), point => point + AlongRisingLine(0, point, 1), start, Spread));
        }

        // Without left censoring, ln(bound / scale) is a Lomax variable.
        double shift = Math.Log(gap.Units / shape.Rate);
        return new(new Piece(
            Coordinate.Below(bound), point => Math.Log(shape.Power) + point + shift - ((shape.Power + 1) * LogMath.Add(0, point + shift)), start));
    }

    public Marginal Survival(double time)
    {
        double exposure = Math.Log(time / bound), logSlope = Math.Log(Math.Abs(exposure));
        return exposure > 0
            ? new(Piece.Costly(
                Coordinate.Below(1), point => point + AlongFallingLine(point, logSlope,
                    0), LogMath.Add(Math.Log(typicalGap), shape.Centre + logSlope), Spread))
            : new(Piece.Costly(Coordinate.Below(1), point => point + AlongRisingLine(Math.Exp(point), logSlope, 0), Math.Log(typicalGap), Spread))
            {
                Remainder = exposure < 0 ? 1 : null,
            };
    }

    public Marginal Hazard(double time)
    {
        if (time >= bound)
        {
            return shape.Times(1 / time);
        }

        double shortfall = Math.Log(bound / time);
        return new(new Piece(
            Coordinate.Log(1 / time), point => shape.LogKernel(point) + gap.LogBeyond(shortfall * Math.Exp(point),
                Math.Exp(point)), shape.Centre, shape.Spread))
        {
            Remainder = 0,
            TailRate = (shape.Rate + (gap.Units * shortfall)) * time,
        };
    }

    public Marginal TimeAt(double hazard) => Marginal.WithoutMoments(
        Piece.Costly(
            Coordinate.Below(bound), point => point + AlongRisingLine(hazard, point,
                1), Math.Log(Math.Max(typicalGap - hazard, typicalGap * gap.Spread)) - shape.Centre),
        Piece.Costly(
            Coordinate.Above(bound), point => point + AlongFallingLine(Math.Log(hazard), point,
                1), Math.Log(Math.Max(hazard - typicalGap, hazard / 4)) - shape.Centre));

    public Marginal NewUnit() => Marginal.WithoutMoments(
        Piece.Costly(Coordinate.Below(bound), point => LogNewUnit(point, above: false), Math.Log(typicalGap) - shape.Centre),
        Piece.Costly(Coordinate.Above(bound), point => LogNewUnit(point, above: true), -shape.Centre));

    public Marginal Prediction(double time, OrderStatistic failure) => shape.Prediction(time, failure);

    private double LogNewUnit(double point, bool above) =>
        Integral.LogOf(logShape => shape.LogKernel(logShape) + gap.LogNewUnit(point, logShape, above), StartFor(point), shape.Spread);

    // The log of the integral of shape^power times the joint density, along gap = intercept + slope shape.
    private double AlongRisingLine(double intercept, double logSlope, int power) => Integral.LogOf(
        logShape => (power * logShape) + shape.LogKernel(logShape) + gap.LogKernel(intercept + Math.Exp(logSlope + logShape), Math.Exp(logShape)),
        StartFor(logSlope),
        shape.Spread);

    // The same along gap = intercept - slope shape, in the log odds of the shape's part of the intercept.
    private double AlongFallingLine(double logIntercept, double logSlope, int power)
    {
        double logPart = Math.Min(shape.Centre + logSlope, logIntercept);
        double logRest = Math.Max(LogMath.Difference(logIntercept, logPart), Math.Min(Math.Log(typicalGap), logIntercept));
        return Integral.LogOf(
            logOdds =>
            {
                double logGapShare = LogMath.Logistic(-logOdds), logShape = logIntercept - logSlope + logOdds + logGapShare;
                return (power * logShape) + logGapShare + shape.LogKernel(logShape)
                    + gap.LogKernel(Math.Exp(logIntercept + logGapShare), Math.Exp(logShape));
            },
            logPart - logRest,
            Spread);
    }

    // A steep line pulls the likeliest shape down.
    private double StartFor(double logSlope) =>
        shape.Centre - LogMath.Add(0, Math.Log(gap.Units / (shape.Power + gap.Early + 1)) + logSlope + shape.Centre);
}
