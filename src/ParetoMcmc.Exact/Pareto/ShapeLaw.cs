namespace ParetoMcmc.Exact;

/// <summary>The posterior of a shape or rate: the gamma kernel x^(power - 1) exp(-rate x), perhaps times a bounded weight.</summary>
internal sealed class ShapeLaw
{
    private readonly Func<double, double>? logWeight;

    // The kernel is measured from near its mode, so that nothing large cancels.
    private readonly double pivot, logPivot, logConstant;

    public ShapeLaw(double power, double rate, Func<double, double>? logWeight = null)
    {
        (Power, Rate, this.logWeight) = (power, rate, logWeight);
        pivot = logWeight is null ? power : Math.Max(power, 1);
        logPivot = Math.Log(pivot / rate);
        (Centre, Spread) = (logPivot, 1 / Math.Sqrt(Math.Max(pivot, 1)));
        if (logWeight is null)
        {
            logConstant = LogMath.GammaPeak(power);
        }
        else
        {
            Integral whole = Integral.Around(LogDensity, Centre, Spread);
            (logConstant, Centre, Spread) = (-whole.LogMass, whole.Mode.At, whole.Mode.Width);
        }
    }

    public double Power { get; }

    public double Rate { get; }

    /// <summary>A typical log of the shape.</summary>
    public double Centre { get; }

    /// <summary>The rough spread of the log of the shape.</summary>
    public double Spread { get; }

    /// <summary>The log of the integral of the kernel times the weight.</summary>
    public double LogIntegral => (Power * logPivot) - pivot - logConstant;

    /// <summary><see cref="LogDensity"/> without the weight.</summary>
    public double LogKernel(double logShape) => logConstant + (Power * (logShape - logPivot)) - (pivot * LogMath.Expm1(logShape - logPivot));

    /// <summary>The log density of the log of the shape.</summary>
    public double LogDensity(double logShape) => LogKernel(logShape) + (logWeight?.Invoke(Math.Exp(logShape)) ?? 0);

    /// <summary>The distribution of the shape times a factor.</summary>
    public Marginal Times(double factor) =>
        new(Mapped(Coordinate.Log(factor), LogDensity, Centre))
        { TailRate = Rate / factor, Gamma = logWeight is null ? (Power, Rate / factor) : null };

    /// <summary>The distribution of exp(-exposure shape): a survival probability, when the scale is known.</summary>
    public Marginal Survival(double exposure)
    {
        double shift = Math.Log(exposure);
        return exposure <= 0 ? Marginal.Certain(1) : new(Mapped(Coordinate.Below(1), point => LogDensity(point - shift), Centre + shift));
    }

    /// <summary>The distribution of scale times exp(hazard / shape): the time at which a cumulative hazard is reached.</summary>
    public Marginal TimeAt(double scale, double hazard)
    {
        double shift = Math.Log(hazard);
        return Marginal.WithoutMoments(Mapped(Coordinate.Above(scale), point => LogDensity(shift - point), shift - Centre));
    }

    /// <summary>The predictive distribution of a failure among units that are all running at a time above the scale.</summary>
    public Marginal Prediction(double time, OrderStatistic failure) => Marginal.WithoutMoments(Piece.Costly(
        Coordinate.Above(time),
        point => Integral.LogOf(
            logShape => LogDensity(logShape) + failure.LogDensity(logShape + point), Math.Min(Centre, failure.Centre - point + 3), Spread),
        failure.Centre - Centre,
        Math.Max(Spread, failure.Spread)));

    private Piece Mapped(Coordinate coordinate, Func<double, double> logDensity, double start) => new(coordinate, logDensity, start, Spread);
}
