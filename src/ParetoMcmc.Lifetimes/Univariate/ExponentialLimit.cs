using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A family such as the Lomax tends to an exponential as its hazard multiple and its scale grow together.</summary>
internal static class ExponentialLimit
{
    private const int MostIterations = 500;

    /// <summary>Whether the likelihood falls on leaving the best exponential for a heavier tail.</summary>
    public static bool FitsBest(Family family, ModelledRows rows, SampleFacts facts)
    {
        // Only a hazard that falls at first leaves the exponential in the direction that is tested here.
        var standard = Distribution.Of(family, [.. family.Parameters.Select(_ => 1.0)]);
        if (!(standard.Hazard(2e-4) < standard.Hazard(1e-4) * (1 - 1e-6)))
        {
            return false;
        }

        // Times are in units of the largest, so that squares cannot overflow.
        double unit = facts.LargestLower, exposure = 0, squares = 0, failureTimes = 0;
        Dictionary<(double Lower, double Width), double> windows = [];
        foreach ((Observation row, _) in rows.Occupied)
        {
            (double lower, double entry) = (row.Lower / unit, row.Entry / unit);
            exposure += row.Count * (lower - entry);
            squares += row.Count * (lower - entry) * (lower + entry);
            failureTimes += row.Kind == Censoring.Exact ? row.Count * lower : 0;
            if (row.Kind is Censoring.Left or Censoring.Interval)
            {
                (double, double) key = (lower, (row.Upper - row.Lower) / unit);
                windows[key] = windows.GetValueOrDefault(key) + row.Count;
            }
        }

        // Expectation-maximisation: each window's units are placed at their mean time within it.
        double mean = exposure / facts.Failed, previous = 0;
        for (int i = 0; i < MostIterations && Math.Abs(mean - previous) > 1e-10 * mean; i++)
        {
            previous = mean;
            mean = (exposure + windows.Sum(
                window => window.Value * (previous - (window.Key.Width / Special.Expm1(window.Key.Width / previous))))) / facts.Failed;
        }

        // The derivative of the generalized Pareto's log survival by xi, at 0, is (x / mean)² / 2.
        squares -= windows.Sum(
            window => window.Value * window.Key.Width * ((2 * window.Key.Lower) + window.Key.Width) / Special.Expm1(window.Key.Width / mean));
        return squares / (2 * mean) <= failureTimes;
    }

    /// <summary>
    /// Whether a likelihood-ratio test rejects a tail index of 4. Censoring can hide a heavy tail from data that lean the other way.
    /// </summary>
    public static bool RulesOutHeavyTail(UnivariateParameters declared, Model model, SampleFacts facts)
    {
        const double HeavyIndex = 4, LightIndex = 1e5, HalfChiSquare = 1.92;
        var state = new State(model);
        foreach (Variable other in model.Variables.Where(each => !each.IsFixed))
        {
            // Any further parameter, such as a removal probability, adds the same to both profiles.
            state.Of(other).Fill(0.5);
        }

        double Profile(double index)
        {
            double At(double logScale)
            {
                state[declared.Shape!] = index;
                state[declared.Scale!] = index * Math.Exp(logScale);
                return state.Evaluate(model.LogLikelihood);
            }

            // A golden-section search, since the log-likelihood has one peak in the log scale.
            const double Golden = 0.381966;
            double low = facts.LogMoments.Mean - 15, high = facts.LogMoments.Mean + 25;
            while (high - low > 1e-4)
            {
                double left = low + (Golden * (high - low)), right = high - (Golden * (high - low));
                (low, high) = At(left) > At(right) ? (low, right) : (left, high);
            }

            return At(low);
        }

        return Profile(LightIndex) - Profile(HeavyIndex) > HalfChiSquare;
    }
}
