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
    private readonly double[][] columns;

    public RowByRowLikelihood(LikelihoodRows given)
    {
        family = given.Setting.Family;
        scaleCovariates = given.ScaleCovariates();
        shapeCovariates = given.ShapeCovariates();
        columns = new double[family.Columns.Count][];
        for (int column = 0; column < columns.Length; column++)
        {
            columns[column] = given.Column(column);
        }

        if (given.HasCovariates || columns.Length > 0)
        {
            rows = [.. given.Placed.Select(each => (new TimedRow(each.Row), (double)each.Row.Count))];
            return;
        }

        Dictionary<Observation, long> counts = [];
        foreach ((Observation row, _) in given.Placed)
        {
            Observation key = row with { Count = 1 };
            counts[key] = counts.GetValueOrDefault(key) + row.Count;
        }

        rows = [.. counts.Where(each => each.Value != 0).Select(each => (new TimedRow(each.Key), (double)each.Value))];
    }

    internal override double Cost => 30 * rows.Length;

    public override Real At(FamilyValues values, in Slopes slopes)
    {
        RealVector scaleEffects = scaleCovariates is null ? default : scaleCovariates * slopes.Scale;
        RealVector shapeEffects = shapeCovariates is null ? default : shapeCovariates * slopes.Shape;
        int scale = family.Form.Scale ?? 0, shape = family.Form.Shape ?? 0;
        Span<Real> own = stackalloc Real[values.Cells.Length];
        values.Cells.CopyTo(own);
        Real sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            if (scaleCovariates is not null)
            {
                FamilyValues.SetLog(own, scale, values.Log(scale) + scaleEffects[i]);
            }

            if (shapeCovariates is not null)
            {
                FamilyValues.SetLog(own, shape, values.Log(shape) + shapeEffects[i]);
            }

            for (int column = 0; column < columns.Length; column++)
            {
                FamilyValues.SetColumn(own, column, columns[column][i]);
            }

            sum += rows[i].Count * family.LogLikelihood(rows[i].Row, new(own));
        }

        return sum;
    }
}
