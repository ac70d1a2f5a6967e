using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Looks for the peaks of a likelihood of whose shape nothing is known, such as a mixture's or a change point's. Any parameter may be
/// a pure number, a time, a rate or a log time, so random points try each as each, and the highest of those points are climbed.
/// </summary>
internal sealed class PeakSearch
{
    public const int MostDimensions = 12;

    private const int MostPoints = 2000, MostClimbs = 30, MostTimes = 200, MostSweeps = 4, SweptPeaks = 3;
    private const int ManyPeaks = 3, EnoughReturns = 8, MostRounds = 50, RowsOfFurtherRounds = 100_000;
    private const double LeastGain = 1e-6;

    /// <summary>A climb that changes the log of a parameter by this much has found a spike on one row, or a limit, and no peak.</summary>
    private const double Runaway = 10;

    private readonly LikelihoodSurface surface;
    private readonly double[] guess;
    private readonly RandomStream random = new(0);

    /// <summary>For each coordinate and each kind of parameter, the values that the data suggest.</summary>
    private readonly double[][][] suggested;

    /// <summary>For each coordinate, in order, its values just either side of each time, where a likelihood with steps has its edges.</summary>
    private readonly Lazy<double[]>[] edges;

    private PeakSearch(LikelihoodSurface surface, Sample sample, double[] guess)
    {
        (this.surface, this.guess) = (surface, guess);
        double[] all = [.. sample.Rows.Select(row => row.Kind == Censoring.Left ? row.Upper : row.Lower).Distinct().Order()];

        // Rows with a likelihood of their own have one nominal time, which would only draw every search to the same place.
        double[] times = all.Length > 1 ? [.. Thinned(all, MostTimes)] : [];
        double[] numbers = [.. Enumerable.Range(0, MostTimes).Select(_ => Math.Exp(random.Normal()))];
        double[][] kinds = [numbers, times, [.. times.Select(time => 1 / time)], [.. times.Select(time => Math.Log(time))]];
        double[] Beside() => [.. all.SelectMany(time => new[] { time * (1 - 1e-10), time * (1 + 1e-10) })];
        suggested = [.. guess.Select((_, i) => kinds.Select(kind => surface.Coordinates(i, guess, kind)).Where(kind => kind.Length > 0).ToArray())];
        edges = [.. guess.Select((_, i) => new Lazy<double[]>(() => [.. surface.Coordinates(i, guess, Beside()).Order()]))];
    }

    /// <summary>The peaks that were found, highest first. The same problem always gives the same ones.</summary>
    public static Result Run(LikelihoodSurface surface, Sample sample, double[] guess)
    {
        var search = new PeakSearch(surface, sample, guess);
        List<Peak> peaks = [.. search.ClimbBest()];
        peaks.AddRange(search.Climb(guess) is { } fromGuess ? [fromGuess] : []);

        // Among many smooth peaks, as a frequency has, the search goes on until it keeps returning to the highest.
        bool isRugged = peaks.Where(search.IsSmooth).DistinctBy(peak => Math.Round(peak.Height, 2)).Count() >= ManyPeaks;
        int rounds = Math.Clamp(RowsOfFurtherRounds / (sample.Rows.Count * guess.Length * guess.Length), 1, MostRounds);
        for (int round = 0; isRugged && round < rounds && (round < MostRounds / 5 || ReturnsToTop(peaks) < EnoughReturns); round++)
        {
            peaks.AddRange(search.ClimbBest());
        }

        bool isSure = !isRugged || ReturnsToTop(peaks) > 1;
        peaks = [.. peaks.OrderByDescending(peak => peak.Height)];
        Peak[] swept = [.. peaks.DistinctBy(peak => Math.Round(peak.Height, 2)).Take(SweptPeaks).Select(search.SweepEdges)];
        return new([.. peaks.Concat(swept).OrderByDescending(peak => peak.Height)], isSure);
    }

    private static int ReturnsToTop(List<Peak> peaks)
    {
        double top = peaks.Max(peak => peak.Height);
        return peaks.Count(peak => peak.Height > top - 0.01);
    }

    private static IEnumerable<double> Thinned(double[] values, int most) => values.Where((_, i) => i % ((values.Length / most) + 1) == 0);

    private Peak At(double[] position) => new(position, surface.LogLikelihood(position));

    private IEnumerable<Peak> ClimbBest()
    {
        int square = guess.Length * guess.Length;
        return Enumerable.Range(0, Math.Min(MostPoints, 60 * square)).Select(_ => At(RandomPoint()))
            .Where(point => double.IsFinite(point.Height)).OrderByDescending(point => point.Height).Take(Math.Clamp(square + 1, 5, MostClimbs))
            .Select(point => Climb(point.Position)).OfType<Peak>();
    }

    private bool IsSmooth(Peak peak)
    {
        double[] gradient = new double[guess.Length];
        surface.LogLikelihood(peak.Position, gradient);
        return Array.TrueForAll(gradient, slope => Math.Abs(slope) < 0.05);
    }

    private double[] RandomPoint()
    {
        double[] point = new double[guess.Length];
        for (int i = 0; i < point.Length; i++)
        {
            double[]? kind = suggested[i].ElementAtOrDefault((int)random.Index(suggested[i].Length + 1));
            point[i] = kind is null ? guess[i] + (1.5 * random.Normal()) : kind[random.Index(kind.Length)];
        }

        return point;
    }

    private Peak? Climb(double[] from, bool[]? held = null)
    {
        double[] position = [.. from];
        double height = Bfgs.Maximise(surface.LogLikelihood, position, held, LeastGain);
        bool ranAway = Enumerable.Range(0, from.Length).Any(i => Math.Abs(position[i] - from[i]) > Runaway && surface.IsLog(position, i));
        return double.IsFinite(height) && !ranAway ? new(position, height) : null;
    }

    /// <summary>No gradient leads over a step, so where a climb has stopped on a slope, that coordinate is tried at every time.</summary>
    private Peak SweepEdges(Peak peak)
    {
        bool isSmooth = IsSmooth(peak);
        for (int sweep = 0; sweep < MostSweeps && !isSmooth; sweep++)
        {
            double before = peak.Height;
            for (int i = 0; i < guess.Length; i++)
            {
                peak = BestEdge(peak, i) is { } higher && higher.Height > peak.Height ? higher : peak;
            }

            isSmooth = peak.Height < before + LeastGain;
        }

        return peak;
    }

    private Peak? BestEdge(Peak peak, int coordinate)
    {
        bool[] held = [.. guess.Select((_, i) => i == coordinate)];
        double[] all = edges[coordinate].Value;
        int nearest = Math.Abs(Array.BinarySearch(all, peak.Position[coordinate]));
        return Thinned(all, MostTimes).Union(all.Skip(nearest - (2 * MostTimes)).Take(4 * MostTimes)).Append(peak.Position[coordinate])
            .Select(edge => At([.. peak.Position.Select((value, i) => held[i] ? edge : value)]))
            .Where(point => double.IsFinite(point.Height)).OrderByDescending(point => point.Height).Take(SweptPeaks)
            .Select(point => Climb(point.Position, held)).OfType<Peak>().MaxBy(climbed => climbed.Height);
    }

    /// <summary>The peaks, highest first, and whether they are few or the highest was reached more than once.</summary>
    public sealed record Result(List<Peak> Peaks, bool IsSure)
    {
        public static Result None => new([], true);
    }

    /// <summary>A position, and the log-likelihood there.</summary>
    public sealed record Peak(double[] Position, double Height);
}
