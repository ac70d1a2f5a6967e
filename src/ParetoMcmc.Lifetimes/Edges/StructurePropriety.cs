using ParetoMcmc.Descriptions;
using static System.FormattableString;
using static ParetoMcmc.Lifetimes.EdgeWords;

namespace ParetoMcmc.Lifetimes;

/// <summary>The ways in which slopes and groups make a posterior improper.</summary>
internal sealed class StructurePropriety(UnivariateParameters declared, ModelledRows rows)
{
    /// <summary>The message for the first fault, if there is one.</summary>
    public string? Fault(PriorRange shape) =>
        SlopeFault(declared.ScaleRegression) ?? SlopeFault(declared.ShapeRegression)
            ?? (declared.Groups is { } groups ? GroupFault(groups, shape) : null);

    /// <summary>Flat priors on slopes are safe if the untruncated failures alone determine them.</summary>
    private string? SlopeFault(Regression? regression) =>
        regression?.Slopes.FirstOrDefault(slope => slope.Prior is { IsProper: false }) is { } flat
        && regression.Design.FirstDependent([.. rows.Occupied
            .Where(each => each.Row is { Kind: Censoring.Exact or Censoring.Interval } row && row.Lower > row.Entry
                && (row.Entry == 0 || regression == declared.ShapeRegression))
            .Select(each => each.Index)]) is { } column
            ? Unproved(flat, $"the untruncated failures alone do not determine the effect of '{column.Label}'")
            : null;

    private string? GroupFault(GroupEffects groups, PriorRange shape)
    {
        (string Label, SampleFacts Facts)[] parts =
            [.. rows.Occupied.GroupBy(each => groups.Levels.OfRow[each.Index])
            .Select(part => (groups.Levels.Labels[part.Key], new SampleFacts(part)))];
        int informed = parts.Count(part => part.Facts.Enclosed > 1 && part.Facts.LongestExposed > part.Facts.SmallestUpper);
        if (!new PriorRange(groups.Spread).HoldsAtInfinity(Math.Min(0, 1 - informed)))
        {
            return Unproved(groups.Spread, Invariant($"only {informed} groups have distinct failures, too few to bound it"));
        }

        // The centre's log has heavier tails than any group's, so only a prior that is no worse than flat on that scale is safe.
        if (!shape.IsProper && (informed == 0 || (!declared.Family.Form.HasSignedShape && (shape.LowPower < 0 || shape.HighPower > 0))))
        {
            return Unproved(shape.Parameter, "the groups' shapes can lie far from their centre");
        }

        if (declared.Family.Form.Xi is not null && Array.Find(parts, part => shape.Low.At <= TailIndexEdges.WorstXi(part.Facts)).Label is { } highest)
        {
            return $"The posterior is improper: the largest failures of the group '{highest}' tie, where a density with xi below -1 is infinite. "
                + "Keep xi above that, as in 'xi ~ normal(0, 1) on (-1, inf)'.";
        }

        return double.IsPositiveInfinity(groups.Spread.Upper) && Array.Find(parts, part => Collapses(part.Facts)).Label is { } tied
            ? $"The posterior may be improper: all failures of the group '{tied}' have the same value and none of its units outlived it, so the "
                + "likelihood grows without bound as "
                + "that group narrows. If they were rounded, give them as intervals; or bound the pooling, as in 'group_sd ~ uniform(0, 1)'."
            : null;
    }

    /// <summary>Whether a group can narrow to a point, gaining at least two powers of its shape, which outweigh a half-normal group_sd.</summary>
    private bool Collapses(SampleFacts group) =>
        declared.Family.Form is { HasWeibullLimit: false, Xi: null } && declared.ScaleLevel is null
        && group.Exact > (declared.Scale!.IsFixed ? 1 : 2) && group.LongestExposed <= group.SmallestUpper
        && group.SmallestUpper >= declared.Scale.Lower && group.SmallestUpper <= declared.Scale.Upper;
}
