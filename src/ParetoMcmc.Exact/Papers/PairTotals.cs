using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Exact;

/// <summary>
/// The likelihood of Marshall-Olkin pairs at a known scale. Shocks 0 and 1 end one member each, and shock 2 ends both.
/// A member that failed while the other was known to be running had its own shock; otherwise it had its own or the common one.
/// </summary>
internal sealed class PairTotals
{
    public PairTotals(IReadOnlyList<Pair> pairs, double scale)
    {
        for (int i = 0; i < pairs.Count; i++)
        {
            if (pairs[i].Count > 0)
            {
                Count(pairs[i], pairs[i].SourceRow > 0 ? pairs[i].SourceRow : i + 1, scale);
            }
        }
    }

    /// <summary>For each shock, the failures that were certainly due to it.</summary>
    public double[] Certain { get; } = new double[3];

    /// <summary>For each member, its failures that were due to either its own shock or the common one.</summary>
    public double[] Ambiguous { get; } = new double[2];

    /// <summary>For each shock, the sum of ln(time / scale) while it was known not to have struck.</summary>
    public double[] Exposure { get; } = new double[3];

    /// <summary>The log of the product of 1 / time over distinct failure times.</summary>
    public double LogJacobian { get; private set; }

    /// <summary>The pairs whose censoring time was seen.</summary>
    public double Censored { get; private set; }

    /// <summary>The time above the scale for which the pairs were watched.</summary>
    public double Watched { get; private set; }

    /// <summary>The first row that one censoring time for the whole pair, at or above the scale, cannot explain.</summary>
    public int? IrregularRow { get; private set; }

    private void Count(Pair pair, int row, double scale)
    {
        (double first, bool firstFailed, double second, bool secondFailed, long count, _) = pair;
        if ((firstFailed && first < scale) || (secondFailed && second < scale) || !(first >= 0 && second >= 0 && double.IsFinite(first + second)))
        {
            throw new InputException(Invariant($"In row {row}, the times {first} and {second} are not possible with a scale of {scale}."));
        }

        double last = Math.Max(first, second);
        if ((!firstFailed && first < last) || (!secondFailed && second < last) || last < scale)
        {
            IrregularRow ??= row;
        }

        Censored += firstFailed && secondFailed ? 0 : count;
        Watched += count * (last - scale);
        Exposure[0] += count * Math.Max(Math.Log(first / scale), 0);
        Exposure[1] += count * Math.Max(Math.Log(second / scale), 0);
        Exposure[2] += count * Math.Max(Math.Log(last / scale), 0);
        if (firstFailed && secondFailed && first == second)
        {
            Certain[2] += count;
            LogJacobian -= count * Math.Log(first);
            return;
        }

        CountFailures(0, firstFailed ? count : 0, first, second);
        CountFailures(1, secondFailed ? count : 0, second, first);
    }

    private void CountFailures(int member, long count, double time, double otherTime)
    {
        (time <= otherTime ? Certain : Ambiguous)[member] += count;
        LogJacobian -= LogMath.Times(count, Math.Log(time));
    }
}
