using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>
/// One group of equal terms in the published likelihood's sum over which failures were outliers. Its kernel is
/// exp(LogCount - shape (Rate + ScalePower ln(bound / scale) - FactorPower ln outlier_factor)); the paper calls these B4, B3 and B6.
/// </summary>
internal readonly record struct OutlierTerm(double LogCount, double Rate, double ScalePower, double FactorPower);

/// <summary>Groups the subsets of failures. Failures with the same effect on a term are interchangeable, so only their number matters.</summary>
internal static class OutlierTerms
{
    public const int Limit = 50_000;

    /// <summary>The groups of all subsets of <paramref name="outliers"/> failures, or null when there are more than <see cref="Limit"/>.</summary>
    public static OutlierTerm[]? Of(IReadOnlyList<Removal> removals, int outliers, ConjugatePrior prior, double bound)
    {
        var none = new OutlierTerm(0, prior.RateAt(bound), prior.ScalePower, 0);
        Dictionary<OutlierTerm, int> effects = [];
        foreach ((double time, long removed, long? removedOutliers) in removals)
        {
            double exposure = Math.Log(time / bound), outlying = removedOutliers ?? 0, ordinary = removed - outlying;
            none = Combine(none, new OutlierTerm(0, exposure, 1, 0), ordinary + 1, 0);

            // At an outlier's failure the paper counts the removed outliers in place of the removed ordinary units.
            var effect = new OutlierTerm(0, (outlying - ordinary) * exposure, outlying - ordinary, outlying + 1);
            effects[effect] = effects.GetValueOrDefault(effect) + 1;
        }

        // Choosing the smaller side keeps the partial choices few when most failures are outliers.
        int sign = 2 * outliers > removals.Count ? -1 : 1;
        if (sign < 0)
        {
            none = effects.Aggregate(none, (term, effect) => Combine(term, effect.Key, effect.Value, 0));
        }

        return Choose([.. effects], none, sign < 0 ? removals.Count - outliers : outliers, sign);
    }

    private static OutlierTerm[]? Choose(KeyValuePair<OutlierTerm, int>[] effects, OutlierTerm start, int wanted, int sign)
    {
        int[] remaining = new int[effects.Length + 1];
        for (int i = effects.Length - 1; i >= 0; i--)
        {
            remaining[i] = remaining[i + 1] + effects[i].Value;
        }

        // Every partial choice on the stack can be completed, so its size also counts towards the limit.
        List<OutlierTerm> terms = [];
        Stack<(OutlierTerm Term, int Next, int Wanted)> partial = new([(start, 0, wanted)]);
        while (partial.TryPop(out (OutlierTerm Term, int Next, int Wanted) choice))
        {
            if (choice.Wanted == 0)
            {
                terms.Add(choice.Term);
                continue;
            }

            (OutlierTerm effect, int size) = effects[choice.Next];
            for (int taken = Math.Max(0, choice.Wanted - remaining[choice.Next + 1]); taken <= Math.Min(size, choice.Wanted); taken++)
            {
                partial.Push((Combine(choice.Term, effect, sign * taken, LogMath.Choose(size, taken)), choice.Next + 1, choice.Wanted - taken));
            }

            if (terms.Count + partial.Count > Limit)
            {
                return null;
            }
        }

        return [.. terms];
    }

    private static OutlierTerm Combine(OutlierTerm term, OutlierTerm effect, double times, double logCount) => new(
        term.LogCount + logCount, term.Rate + (times * effect.Rate), term.ScalePower + (times * effect.ScalePower),
        term.FactorPower + (times * effect.FactorPower));
}
