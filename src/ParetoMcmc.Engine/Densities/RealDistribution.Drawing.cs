namespace ParetoMcmc.Engine.Densities;

public readonly partial struct RealDistribution
{
    private const int MostRejections = 30;

    /// <summary>A random value for each element, within any truncation and before any censoring. It has no gradient.</summary>
    /// <param name="random">The stream to draw from.</param>
    /// <param name="count">How many values to draw where every argument is a single number.</param>
    public RealVector Draw(RandomStream random, int count = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        RealVector draws = Tape.Allocate(LengthWith(count));
        for (int i = 0; i < draws.Length; i++)
        {
            draws.Buffer[i] = DrawOne(random, i);
        }

        return draws;
    }

    private double DrawOne(RandomStream random, int i)
    {
        double lower = Lower.RepeatedOr(i, double.NegativeInfinity).Value, upper = Upper.RepeatedOr(i, double.PositiveInfinity).Value;
        if (double.IsNaN(At(Law.LogDensity, i, 1).Value))
        {
            return double.NaN;
        }

        for (int attempt = 0; attempt < MostRejections; attempt++)
        {
            double draw = Law.Draw(random, a.Repeated(i).Value, b.RepeatedOr(i, 0).Value, c.RepeatedOr(i, 0).Value);
            if (draw >= lower && draw <= upper)
            {
                return draw;
            }
        }

        return Invert(i, random.Uniform(), Math.Max(lower, -1e300), Math.Min(upper, 1e300));
    }

    /// <summary>A quantile of a truncation that rejection seldom hits, by bisection on the inverse hyperbolic sine of the value.</summary>
    private double Invert(int i, double share, double lower, double upper)
    {
        double target = Math.Log(share) + LogMass(i, double.NegativeInfinity, double.PositiveInfinity).Value;
        if (!double.IsFinite(target))
        {
            return double.NaN;
        }

        const int Halvings = 200;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = Math.Sinh(0.5 * (Math.Asinh(lower) + Math.Asinh(upper)));
            if (!(middle > lower && middle < upper))
            {
                break;
            }

            (lower, upper) = LogMass(i, double.NegativeInfinity, middle) < target ? (middle, upper) : (lower, middle);
        }

        return Law.IsDiscrete ? Math.Round(upper) : upper;
    }
}
