using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The joint prior of a shape and a scale, written as a gamma kernel in the shape, times 1 / scale below the cap,
/// times the coupling (scale / Cap)^(Lambda shape). The parameters' own <see cref="ModelParameter.Prior"/> are the first two.
/// </summary>
internal sealed class PowerGamma
{
    private readonly double nu;
    private readonly double rate;
    private readonly double logCap;

    public PowerGamma(Prior source)
    {
        IReadOnlyList<double> arguments = source.Factors[0].Arguments;
        (Source, nu, Lambda, Cap) = (source, arguments[0], arguments[1], arguments[3]);
        logCap = Lambda == 0 ? 0 : Math.Log(Cap);
        rate = Math.Log(arguments[2]) - (Lambda * logCap);
    }

    public Prior Source { get; }

    public double Lambda { get; }

    public double Cap { get; }

    public ModelParameter Shape { get; private set; } = null!;

    public ModelParameter Scale { get; private set; } = null!;

    public bool IsProper => nu > 0 && Lambda > 0;

    public double LogConstant => IsProper ? ShapeLogConstant + Math.Log(Lambda) : 0;

    private double ShapeLogConstant => (nu * Math.Log(rate)) - RealMath.LogGamma(nu).Value;

    /// <summary>The factor that belongs to one of the two parameters.</summary>
    public PriorDensity PartFor(ParameterSpec spec)
    {
        if (Source.Parameters[1] != "scale" || spec.Lower != 0 || !double.IsPositiveInfinity(spec.Upper))
        {
            throw new InputException($"In '{Source}', power_gamma needs a shape that may be any positive number and then the scale, as in 'shape, "
                + "scale ~ power_gamma(...)'.");
        }

        return spec.Name == "scale"
            ? PriorDensity.PartOfJoint(Source, new(0, 0), Cap, IsProper)
            : PriorDensity.PartOfJoint(Source, new(nu + 1, rate), double.PositiveInfinity, IsProper);
    }

    public void Attach(ModelParameter shape, ModelParameter scale) => (Shape, Scale) = (shape, scale);

    public Real LogCoupling(Point point)
    {
        Real shape = point[Shape.Handle], logScale = point.Log(Scale.Handle);
        double byShape = Lambda * (logScale.Value - logCap);
        return Real.WithDerivatives(byShape * shape.Value, shape, byShape, logScale, Lambda * shape.Value);
    }

    public (double Shape, double Scale) Draw(RandomStream random)
    {
        double shape = random.Gamma(nu, rate);
        return (shape, Cap * Math.Exp(-random.Exponential() / (Lambda * shape)));
    }

    /// <summary>The marginal density of one of the two parameters.</summary>
    public double MarginalDensity(ModelParameter parameter, double x) =>
        x <= 0 ? 0
        : parameter == Shape ? Math.Exp(ShapeLogConstant + ((nu - 1) * Math.Log(x)) - (rate * x))
        : x > Cap ? 0
        : Lambda * nu / (rate * x) * Math.Pow(1 + (Lambda * Math.Log(Cap / x) / rate), -nu - 1);
}
