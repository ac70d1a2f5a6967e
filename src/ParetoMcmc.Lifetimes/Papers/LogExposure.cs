using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Σ count · log(time / scale) over the times above the scale: a Pareto sample's time on test, on the log scale.</summary>
internal sealed class LogExposure
{
    private readonly double[] logTimes;
    private readonly long[] unitsFrom;

    /// <summary>The exposure when the scale is each of the times.</summary>
    private readonly double[] exposureFrom;

    public LogExposure(IEnumerable<(double Time, long Count)> rows)
    {
        (double Time, long Count)[] kept = [.. rows.Where(row => row.Count > 0)];
        logTimes = Array.ConvertAll(kept, row => Math.Log(row.Time));
        Array.Sort(logTimes, kept);
        unitsFrom = new long[kept.Length + 1];
        exposureFrom = new double[kept.Length];
        for (int i = kept.Length - 1; i >= 0; i--)
        {
            unitsFrom[i] = unitsFrom[i + 1] + kept[i].Count;
            exposureFrom[i] = i == kept.Length - 1 ? 0 : exposureFrom[i + 1] + (unitsFrom[i + 1] * (logTimes[i + 1] - logTimes[i]));
        }
    }

    public long Units => unitsFrom[0];

    /// <summary>The logs of the rows' times, in increasing order.</summary>
    public ReadOnlySpan<double> LogTimes => logTimes;

    /// <summary>Σ count · log(time).</summary>
    public double SumOfLogs => Units == 0 ? 0 : exposureFrom[0] + (Units * logTimes[0]);

    public Real At(Real logScale)
    {
        int first = FirstFrom(logScale.Value);
        return first == logTimes.Length ? 0 : exposureFrom[first] + (unitsFrom[first] * (logTimes[first] - logScale));
    }

    /// <summary>The units in this row and all later ones.</summary>
    public long UnitsFrom(int row) => unitsFrom[row];

    public long UnitsIn(int row) => unitsFrom[row] - unitsFrom[row + 1];

    /// <summary>The first row at or after a time; the number of rows when there is none.</summary>
    public int FirstFrom(double logTime)
    {
        int low = 0, high = logTimes.Length > 0 && logTime <= logTimes[0] ? 0 : logTimes.Length;
        while (low < high)
        {
            int middle = (low + high) >> 1;
            (low, high) = logTimes[middle] < logTime ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
