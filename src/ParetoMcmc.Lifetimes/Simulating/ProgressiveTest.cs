using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A test that withdraws some of its survivors, chosen at random, at each failure.</summary>
internal static class ProgressiveTest
{
    /// <param name="lifetimes">Every unit's lifetime, the outliers' first.</param>
    /// <param name="outliers">How many are outliers; null to leave the kind of the withdrawn units unrecorded.</param>
    /// <param name="removals">How many leave at each failure.</param>
    /// <param name="random">The stream.</param>
    public static Sample Run(double[] lifetimes, int? outliers, int[] removals, RandomStream random)
    {
        int[] byLifetime = [.. Enumerable.Range(0, lifetimes.Length)], byChance = [.. byLifetime];
        Array.Sort([.. lifetimes], byLifetime);
        for (int i = 1; i < byChance.Length; i++)
        {
            long other = random.Index(i + 1);
            (byChance[i], byChance[other]) = (byChance[other], byChance[i]);
        }

        // The survivors are always in a uniformly random order, so the next ones in it are a random choice.
        bool[] gone = new bool[lifetimes.Length];
        int nextToFail = 0, nextToLeave = 0;
        var record = new Removal[removals.Length];
        for (int i = 0; i < record.Length; i++)
        {
            double time = Recording.Checked(lifetimes[Take(byLifetime, ref nextToFail)]);
            int removedOutliers = 0;
            for (int leaving = 0; leaving < removals[i]; leaving++)
            {
                removedOutliers += Take(byChance, ref nextToLeave) < outliers ? 1 : 0;
            }

            record[i] = new Removal(time, removals[i], outliers is null ? null : removedOutliers);
        }

        return Sample.Progressive(record, index => index + 1, [], isOnRealLine: true);

        int Take(int[] order, ref int next)
        {
            while (gone[order[next]])
            {
                next++;
            }

            gone[order[next]] = true;
            return order[next];
        }
    }
}
