using MathNet.Numerics.Distributions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>
/// How far the default priors move each reported figure. To first order, the shift that a density causes is the posterior
/// covariance of its log with the figure (Kallioinen, Paananen, Bürkner and Vehtari, 2024), taken here in normal scores.
/// </summary>
internal static class DefaultPriorPull
{
    private const int MostDraws = 2000;
    private const double NotableShift = 0.5;

    /// <summary>A sentence that names the figures moved by half a posterior SD or more; null if there are none.</summary>
    /// <param name="fit">The draws.</param>
    /// <param name="names">The columns that are reported.</param>
    /// <param name="logPrior">The log of the default priors at a draw.</param>
    public static string? Caveat(Fit fit, IEnumerable<string> names, Func<int, double> logPrior)
    {
        int count = Math.Min(fit.Count, MostDraws);
        int[] kept = new int[count];
        double[] logs = new double[count], scores = new double[count];
        for (int i = 0; i < count; i++)
        {
            kept[i] = (int)((long)i * fit.Count / count);
            logs[i] = logPrior(kept[i]);
        }

        double centre = logs.Average(), variance = logs.Average(log => (log - centre) * (log - centre));

        // No covariance with a standard score can exceed the standard deviation.
        if (!(variance > NotableShift * NotableShift))
        {
            return null;
        }

        for (int i = 0; i < count; i++)
        {
            scores[i] = Normal.InvCDF(0, 1, (i + 0.5) / count);
        }

        List<(string Name, double Shift)> moved = [];
        foreach (string name in names)
        {
            double[] values = Array.ConvertAll(kept, draw => fit.Draws[name][draw]), byRank = [.. logs];
            Array.Sort(values, byRank);
            double shift = 0;
            for (int first = 0, end; first < count; first = end)
            {
                end = Array.FindIndex(values, first, value => value != values[first]) is var next and > 0 ? next : count;
                shift += scores[first..end].Average() * byRank[first..end].Sum(log => log - centre) / count;
            }

            // Two Monte Carlo errors are allowed, so that noise alone seldom speaks.
            double error = Math.Sqrt(2 * variance / count);
            moved.AddRange(Math.Abs(shift) - (2 * error) > NotableShift ? [(name, Math.Abs(shift))] : []);
        }

        return moved.Count == 0
            ? null
            : Invariant($"The default priors move {Wording.List([.. moved.Select(each => each.Name)])} by ")
                + Invariant(
                    $"{(moved.Count > 1 ? "up to" : "about")} {moved.Max(each => each.Shift):F1} posterior SDs: give priors that you believe.");
    }
}
