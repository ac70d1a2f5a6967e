namespace ParetoMcmc.Engine;

/// <summary>A weighted mixture of multivariate t distributions, whose tails are heavier than those of nearly any posterior.</summary>
internal sealed class StudentMixture(Ellipsoid[] parts, double[] weights)
{
    private readonly double total = Spans.Sum(weights);

    /// <summary>The log density of one part, less a constant that all parts share.</summary>
    public static double LogDensity(Ellipsoid part, double[] point)
    {
        double freedom = Freedom(part);
        return -part.LogVolume - ((freedom + part.Centre.Length) / 2 * Math.Log(1 + (part.SquaredDistance(point) / freedom)));
    }

    public static void Draw(Ellipsoid part, RandomStream random, double[] point) =>
        part.Draw(random, 1 / Math.Sqrt(random.Gamma(Freedom(part) / 2, Freedom(part) / 2)), point);

    /// <summary>The log density, less a constant.</summary>
    public double LogDensity(double[] point)
    {
        double highest = double.NegativeInfinity, sum = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            double term = LogDensity(parts[i], point);
            if (term > highest)
            {
                (sum, highest) = ((sum * Math.Exp(highest - term)) + weights[i], term);
            }
            else if (term > highest - 40)
            {
                sum += weights[i] * Math.Exp(term - highest);
            }
        }

        return highest + Math.Log(sum);
    }

    public void Draw(RandomStream random, double[] point)
    {
        int part = 0;
        for (double rest = total * random.Uniform(); part < parts.Length - 1 && (rest -= weights[part]) > 0;)
        {
            part++;
        }

        Draw(parts[part], random, point);
    }

    // In many dimensions, few degrees of freedom would put most points at radii where the posterior has nothing.
    private static double Freedom(Ellipsoid part) => 3 + part.Centre.Length;
}
