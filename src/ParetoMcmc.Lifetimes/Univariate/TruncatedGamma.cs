using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Draws from the density x^(shape - 1) exp(-rate x) on an interval, however far into a tail that lies.</summary>
internal static class TruncatedGamma
{
    /// <summary>The rate must be positive. The shape may be 0 or less if the interval leaves out 0.</summary>
    public static double Draw(RandomStream random, double shape, double rate, double lower, double upper) =>
        lower == 0 && double.IsPositiveInfinity(upper)
            ? random.Gamma(shape, rate)
            : Math.Clamp(Math.Exp(DrawLog(random, shape, Math.Log(lower * rate), Math.Log(upper * rate))) / rate, lower, upper);

    /// <summary>The log of the variate has a concave log density, so a flat top and two tangents enclose it.</summary>
    private static double DrawLog(RandomStream random, double shape, double lower, double upper)
    {
        double mode = Math.Clamp(Math.Log(Math.Max(shape, 0)), lower, upper), atMode = Math.Exp(mode);
        double reach = 1 / Math.Max(Math.Abs(Slope(0)), Math.Sqrt(atMode));
        double left = Math.Max(lower - mode, -reach), right = Math.Min(upper - mode, Math.Min(reach, Math.Max(1, 1 - mode)));
        double leftMass = left > lower - mode ? Math.Exp(Height(left)) / Slope(left) : 0;
        double rightMass = right < upper - mode ? Math.Exp(Height(right)) / -Slope(right) : 0;
        while (true)
        {
            double offset = random.Uniform(left - leftMass, right + rightMass), envelope = 0;
            if (offset < left || offset > right)
            {
                double edge = offset < left ? left : right, fall = random.Exponential();
                (offset, envelope) = (edge - (fall / Slope(edge)), Height(edge) - fall);
            }

            if (offset >= lower - mode && offset <= upper - mode && Height(offset) > envelope - random.Exponential())
            {
                return mode + offset;
            }
        }

        double Height(double offset) => (shape * offset) - (atMode * Special.Expm1(offset));

        double Slope(double offset) => shape - (atMode * Math.Exp(offset));
    }
}
