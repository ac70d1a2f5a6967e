using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Normal effects of groups on the log shape, with standard deviation <c>group_sd</c>. A centred form has a funnel
/// where groups are small, and a non-centred one where they are large. So each group's working value z is scaled by
/// its rough posterior spread: log shape = level + sd × shrinkage × (z - mean z), with shrinkage = 1 / √(1 + failures × sd²),
/// and the centre of the population is level - sd × mean z. This is an exact change of variables.
/// </summary>
internal sealed class GroupEffects
{
    // A group with this many failures has half the weight of a huge one in the mean of z.
    private const double HalfWeightFailures = 10;

    private readonly FamilyForm form;
    private readonly VectorParameter working;
    private readonly double[] failures;
    private readonly double[] weights;

    public GroupEffects(Declarations declarations, ModelledRows rows, string column, FamilyForm form)
    {
        this.form = form;
        Levels = new(rows.Sample, column);
        int count = Levels.Labels.Length;
        if (count is < 2 or > ColumnLevels.Most)
        {
            throw new InputException(
                Invariant($"Pooling needs from 2 to {ColumnLevels.Most} groups, and the modelled rows have {count} in '{column}'."));
        }

        failures = new double[count];
        foreach ((Observation row, int index) in rows.Occupied)
        {
            failures[Levels.OfRow[index]] += row.Kind == Censoring.Right ? 0 : row.Count;
        }

        double[] shares = Array.ConvertAll(failures, failed => (failed + 0.01) / (failed + HalfWeightFailures));
        double total = shares.Sum();
        weights = Array.ConvertAll(shares, share => share / total);
        Spread = declarations.Parameters.Declare(new("group_sd", "normal(0, 1)") { Start = 0.3, MayBeFixedAtLower = true });
        working = declarations.Model.Vector("working group effects", count, start: new double[count]);
        working.Hidden = true;
    }

    public ColumnLevels Levels { get; }

    public ModelParameter Spread { get; }

    public Real MeanWorking(Point point) => Dot(weights, point[working]);

    /// <summary>The level less the centre of the population.</summary>
    public Real Shift(Point point) => point[Spread] * MeanWorking(point);

    /// <summary>A group's log shape, or its signed shape itself. Group -1 stands for the centre of the population.</summary>
    public Real LinkedShape(Point point, Real level, int group, Real meanWorking)
    {
        Real spread = point[Spread];
        if (group < 0)
        {
            return level - (spread * meanWorking);
        }

        Real linked = level + (spread * (point[working][group] - meanWorking) / Stretch(spread, group));
        return form.HasSignedShape ? form.Pooled(linked, level - (spread * meanWorking)) : linked;
    }

    /// <summary>The normal density of the effects, times the Jacobian of the working values.</summary>
    public Real LogDensity(Point point)
    {
        Real mean = MeanWorking(point), sum = -failures.Length * Special.HalfLogTwoPi, meanStretch = 0;
        for (int group = 0; group < failures.Length; group++)
        {
            Real stretch = Stretch(point[Spread], group);
            sum -= (0.5 * Square(mean + ((point[working][group] - mean) / stretch))) + Log(stretch);
            meanStretch += weights[group] * stretch;
        }

        return sum + Log(meanStretch) is { Value: < double.PositiveInfinity } density ? density : double.NegativeInfinity;
    }

    private Real Stretch(Real spread, int group) => Sqrt(1 + (failures[group] * Square(spread)));
}
