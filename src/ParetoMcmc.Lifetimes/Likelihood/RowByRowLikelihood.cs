using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The likelihood of any family and any rows, one call of the family for each distinct row.</summary>
internal sealed class RowByRowLikelihood : Likelihood
{
    private readonly Family family;
    private readonly (TimedRow Row, double Count)[] rows;
    private readonly DataMatrix? scaleCovariates;
    private readonly DataMatrix? shapeCovariates;

    public RowByRowLikelihood(LikelihoodSetting setting, IEnumerable<PlacedRow> placed)
    {
        family = setting.Family;
        if (setting is { ScaleDesign: null, ShapeDesign: null })
        {
            Dictionary<Observation, long> counts = [];
            foreach ((Observation row, _) in placed)
            {
                Observation key = row with { Count = 1 };
                counts[key] = counts.GetValueOrDefault(key) + row.Count;
            }

            rows = [.. counts.Where(each => each.Value != 0).Select(each => (new TimedRow(each.Key), (double)each.Value))];
            return;
        }

        rows = [.. placed.Select(each => (new TimedRow(each.Row), (double)each.Row.Count))];
        int[] indices = [.. placed.Select(each => each.Index)];
        (scaleCovariates, shapeCovariates) = (setting.ScaleDesign?.Matrix(indices), setting.ShapeDesign?.Matrix(indices));
    }

    public override Real At(in FamilyValues values, in Slopes slopes)
    {
        RealVector scaleEffects = scaleCovariates is null ? default : scaleCovariates * slopes.Scale;
        RealVector shapeEffects = shapeCovariates is null ? default : shapeCovariates * slopes.Shape;
        FamilyValues own = values;
        Real sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            if (scaleCovariates is not null)
            {
                own = own.WithLogScale(values.LogScale + scaleEffects[i]);
            }

            if (shapeCovariates is not null)
            {
                own = own.WithLogShape(values.LogShape + shapeEffects[i]);
            }

            sum += rows[i].Count * family.LogLikelihood(rows[i].Row, own);
        }

        return sum;
    }
}
