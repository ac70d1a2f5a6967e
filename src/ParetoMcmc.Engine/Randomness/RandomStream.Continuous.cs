using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

public sealed partial class RandomStream
{
    // Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(-x²/2).
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.004928673233974655;

    private static readonly double[] LayerWidths = TabulateLayers();

    /// <summary>Standard normal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal()
    {
        ulong bits = NextBits();
        int layer = (int)(bits & (Layers - 1));
        double x = ((long)bits >> 11) * (1.0 / (1L << 52)) * LayerWidths[layer];
        return Math.Abs(x) < LayerWidths[layer + 1] ? x : NormalAtEdge(layer, x);
    }

    /// <summary>Normal with a mean and a standard deviation.</summary>
    public double Normal(double mean, double sd) => mean + (sd * Normal());

    /// <summary>Gamma with a shape and a rate.</summary>
    public double Gamma(double shape, double rate = 1)
    {
        if (!(shape > 0 && rate > 0 && double.IsFinite(shape)))
        {
            RefuseGamma(shape, rate);
        }

        return (shape < 1 ? Math.Exp(LogGamma(shape)) : GammaOfShapeAtLeastOne(shape)) / rate;
    }

    /// <summary>Beta with two shapes.</summary>
    public double Beta(double a, double b)
    {
        if (a < 1 || b < 1)
        {
            return Special.Logistic(LogGamma(a) - LogGamma(b));
        }

        double part = Gamma(a);
        return part / (part + Gamma(b));
    }

    /// <summary>The log of a gamma variate of rate 1, which for a small shape would itself underflow.</summary>
    public double LogGamma(double shape) =>
        shape is > 0 and < 1 ? Math.Log(GammaOfShapeAtLeastOne(shape + 1)) - (Exponential() / shape) : Math.Log(Gamma(shape));

    private static void RefuseGamma(double shape, double rate) =>
        throw new ArgumentOutOfRangeException(
            nameof(shape), FormattableString.Invariant($"A gamma needs a positive shape and rate, not {shape} and {rate}."));

    private static double Bell(double x) => Math.Exp(-0.5 * x * x);

    private static double[] TabulateLayers()
    {
        double[] widths = new double[Layers + 1];
        widths[0] = LayerArea / Bell(TailStart);
        widths[1] = TailStart;
        for (int i = 2; i < Layers; i++)
        {
            widths[i] = Math.Sqrt(-2 * Math.Log((LayerArea / widths[i - 1]) + Bell(widths[i - 1])));
        }

        return widths;
    }

    private double NormalAtEdge(int layer, double x)
    {
        if (layer > 0)
        {
            return Uniform(Bell(LayerWidths[layer]), Bell(LayerWidths[layer + 1])) < Bell(x) ? x : Normal();
        }

        double excess;
        do
        {
            excess = Exponential() / TailStart;
        }
        while (2 * Exponential() < excess * excess);
        return Math.CopySign(TailStart + excess, x);
    }

    // Marsaglia and Tsang's cubed normal.
    private double GammaOfShapeAtLeastOne(double shape)
    {
        double centre = shape - (1.0 / 3), spread = 1 / Math.Sqrt(9 * centre);
        while (true)
        {
            double normal = Normal(), root = 1 + (spread * normal);
            if (root <= 0)
            {
                continue;
            }

            // The series of the log shows the chance of rejection to be at most normal⁴ / (108 centre min(1, root)), which spares most logs.
            double cube = root * root * root, square = normal * normal, uniform = Uniform();
            if (square * square < (1 - uniform) * 108 * centre * double.MinNative(1, root)
                || Math.Log(uniform) < (0.5 * square) + (centre * (1 - cube + Math.Log(cube))))
            {
                return centre * cube;
            }
        }
    }
}
