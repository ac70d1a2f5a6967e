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
        const int Room = LaneFunction.MostPoints;
        Span<double> at = stackalloc double[(cells + slopes.Length) * Room];
        for (int index = 0; index < declared.All.Count; index++)
        {
            Span<double> own = at[(2 * index * Room)..], logs = own[Room..];
            if (declared.All[index] is { IsDeclared: true } parameter)
            {
                points[parameter.Handle].CopyTo(own);
                points.Log(parameter.Handle).CopyTo(logs);
                continue;
            }

            var state = new State(model);
            for (int point = 0; point < points.Count; point++)
            {
                points.Load(point, state);
                logs[point] = declared.ScaleLevel!.Working(state.Point).Value;
                own[point] = Math.Exp(logs[point]);
            }
        }

        for (int slope = 0; slope < slopes.Length; slope++)
        {
            points[slopes[slope]].CopyTo(at[((cells + slope) * Room)..]);
        }

        likelihood.InLanes(at, cells, values[..points.Count]);

        // The ordinary density decides what an overflow means.
        foreach (ref double value in values)
        {
            value = value < double.PositiveInfinity ? value : double.NaN;
        }
    }
}
