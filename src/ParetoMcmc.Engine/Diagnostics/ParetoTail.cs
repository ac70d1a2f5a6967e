using System.Runtime.Intrinsics;

namespace ParetoMcmc.Engine;

/// <summary>
/// A generalized Pareto distribution fitted to a sample's largest values (Zhang and Stephens, 2009), with its shape
/// drawn a little towards 0.5 (Vehtari, Simpson, Gelman, Yao and Gabry, 2024). Moments of order 1 / shape and above do not exist.
/// </summary>
internal readonly record struct ParetoTail(double Shape, double Scale)
{
    /// <summary>Above this shape, an average's standard error means little.</summary>
    public const double InfiniteVariance = 0.5;

    /// <summary>Above this shape, no practical number of draws gives a reliable average.</summary>
    public const double Unreliable = 0.7;

    private const int FewestDistinctValues = 20;

    /// <summary>How many of the largest draws make the tail.</summary>
    public static int Length(int draws, double efficiency = 1) => (int)Math.Ceiling(Math.Min(0.2 * draws, 3 * Math.Sqrt(draws / efficiency)));

    /// <summary>Fits the excesses over a threshold, in increasing order. The shape is infinite when no fit exists.</summary>
    public static ParetoTail Fit(ReadOnlySpan<double> excesses)
    {
        int count = excesses.Length;
        double quartile = excesses[(int)((count / 4.0) + 0.5) - 1];
        int points = 30 + (int)Math.Sqrt(count);
        double highest = double.NegativeInfinity, weights = 0, weighted = 0;
        for (int point = 0; point < points; point++)
        {
            double rate = (1 / excesses[^1]) + ((1 - Math.Sqrt(points / (point + 0.5))) / 3 / quartile);
            double shapeHere = MeanLog(rate, excesses), profile = count * (Math.Log(-rate / shapeHere) - shapeHere - 1);
            double top = Math.Max(highest, profile), fade = Math.Exp(highest - top), weight = Math.Exp(profile - top);
            weights = (weights * fade) + weight;
            weighted = (weighted * fade) + (weight * rate);
            highest = top;
        }

        double meanRate = weighted / weights, shape = MeanLog(meanRate, excesses);
        return new(double.IsNaN(shape) ? double.PositiveInfinity : ((shape * count) + 5) / (count + 10), -shape / meanRate);
    }

    /// <summary>
    /// The shape of one tail of sorted draws, after an increasing map of them. It is NaN where atoms or whole numbers
    /// leave too few distinct values to tell.
    /// </summary>
    /// <param name="sorted">The draws in increasing order.</param>
    /// <param name="upper">Whether to take the upper tail.</param>
    /// <param name="map">Takes a draw, negated for the lower tail.</param>
    public static double ShapeOf(double[] sorted, bool upper, Func<double, double>? map = null)
    {
        int length = Math.Min(Length(sorted.Length), sorted.Length - 1), count = 0, distinct = 0;
        double[] excesses = new double[length];
        double threshold = 0, previous = 0;
        for (int depth = length; depth >= 0; depth--)
        {
            double draw = upper ? sorted[^(depth + 1)] : -sorted[depth], value = map is null ? draw : map(draw);
            if (depth == length)
            {
                threshold = value;
            }
            else if (value > threshold)
            {
                excesses[count++] = value - threshold;
                distinct += value > previous ? 1 : 0;
            }

            previous = value;
        }

        return distinct < FewestDistinctValues ? double.NaN : Fit(excesses.AsSpan(0, count)).Shape;
    }

    /// <summary>The excess whose chance of being exceeded has the given log.</summary>
    public double Excess(double logSurvival) => Scale * Special.Expm1(-Shape * logSurvival) / Shape;

    /// <summary>The mean of log(1 - rate * excess). Terms are multiplied first, since logs would be nearly all the cost.</summary>
    private static double MeanLog(double rate, ReadOnlySpan<double> excesses)
    {
        // The last term is the furthest from 1, so it tells how many can be multiplied within the range of a double.
        int run = Math.Max(1, 1000 / (Math.Abs(Math.Clamp(Math.ILogB(1 - (rate * excesses[^1])), -2000, 2000)) + 1));
        double sum = 0;
        for (int from = 0; from < excesses.Length; from += run)
        {
            ReadOnlySpan<double> part = excesses.Slice(from, Math.Min(run, excesses.Length - from));
            Vector128<double> one = Vector128<double>.One, rates = Vector128.Create(rate), first = one, second = one;
            for (; part.Length >= 4; part = part[4..])
            {
                first *= one - (rates * Vector128.Create(part));
                second *= one - (rates * Vector128.Create(part[2..]));
            }

            double product = first[0] * first[1] * second[0] * second[1];
            foreach (double excess in part)
            {
                product *= 1 - (rate * excess);
            }

            sum += Math.Log(product);
        }

        return sum / excesses.Length;
    }
}
