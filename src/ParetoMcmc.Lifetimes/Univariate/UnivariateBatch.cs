using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The likelihood of a model without groups or levels at several points at once, one in each lane of a vector.</summary>
internal sealed class UnivariateBatch(Model model, UnivariateParameters declared, Likelihood likelihood)
{
    private readonly Parameter[] slopes = declared.ScaleRegression?.Working ?? [];
    private readonly int cells = FamilyValues.CellCount(declared.Family);

    public static bool Suits(UnivariateParameters declared) => declared is { ShapeLevel: null, Traits.HasLevels: false };

    public void Evaluate(PointBatch points, Span<double> values)
    {
        int lanes = VectorInstructions.BestLanes;
        Span<double> at = stackalloc double[(cells + slopes.Length) * lanes];
        State? state = declared.ScaleLevel is null ? null : new(model);
        for (int first = 0; first < points.Count; first += lanes)
        {
            for (int index = 0; index < declared.All.Count; index++)
            {
                Span<double> own = at.Slice(2 * index * lanes, lanes), logs = at.Slice(((2 * index) + 1) * lanes, lanes);
                if (declared.All[index] is { IsDeclared: true } parameter)
                {
                    points[parameter.Handle].Slice(first, lanes).CopyTo(own);
                    points.Log(parameter.Handle).Slice(first, lanes).CopyTo(logs);
                    continue;
                }

                for (int lane = 0; lane < lanes; lane++)
                {
                    points.Load(first + lane, state!);
                    logs[lane] = declared.ScaleLevel!.Working(state!.Point).Value;
                    own[lane] = Math.Exp(logs[lane]);
                }
            }

            for (int slope = 0; slope < slopes.Length; slope++)
            {
                points[slopes[slope]].Slice(first, lanes).CopyTo(at[((cells + slope) * lanes)..]);
            }

            likelihood.InLanes(at, cells, values.Slice(first, lanes));
        }

        // The ordinary density decides what an overflow means.
        foreach (ref double value in values)
        {
            value = value < double.PositiveInfinity ? value : double.NaN;
        }
    }
}
