namespace ParetoMcmc.Engine;

/// <summary>
/// Finds units that alone bound the posterior, as the smallest failure bounds a Pareto scale. Without such a unit the
/// posterior reaches where no draw has been, so reweighting the draws is biased, and its Pareto k does not show it.
/// </summary>
internal static class SupportProbe
{
    private const int Rays = 60;
    private const int Halvings = 14;

    /// <summary>How far a ray goes, in differences between two draws.</summary>
    private const double Reach = 3;

    /// <summary>Walks outwards from draws, ignoring the constraints, and notes each row that is alone in becoming impossible.</summary>
    public static List<int> BoundingRows(Fit fit, PointwiseLikelihood pointwise, CancellationToken cancellation)
    {
        var random = new RandomStream(fit.Options.Seed, Streams.SupportProbe);
        State start = new(fit.Model), other = new(fit.Model), probe = new(fit.Model);
        double[] rows = new double[pointwise.Rows];
        Dictionary<int, int> hits = [];

        // How many units are impossible at a distance along the ray, and the last such row.
        (long Units, int Row) Impossible(double distance)
        {
            foreach (Variable variable in fit.Model.Declared)
            {
                for (int slot = variable.Slot; slot < variable.Slot + variable.Size; slot++)
                {
                    probe.Values[slot] = start.Values[slot] + (variable.IsContinuous ? distance * (start.Values[slot] - other.Values[slot]) : 0);
                }
            }

            return ImpossibleAt(probe, pointwise, rows);
        }

        for (int ray = 0; ray < Rays; ray++)
        {
            cancellation.ThrowIfCancellationRequested();
            fit.Load((int)random.Index(fit.Count), start);
            fit.Load((int)random.Index(fit.Count), other);
            double inside = 0, outside = Reach;
            (long Units, int Row) edge = Impossible(outside);
            for (int halving = 0; halving < Halvings && edge.Units > 1; halving++)
            {
                double middle = (inside + outside) / 2;
                (long Units, int Row) here = Impossible(middle);
                (inside, outside, edge) = here.Units == 0 ? (middle, outside, edge) : (inside, middle, here);
            }

            if (edge.Units == 1)
            {
                hits[edge.Row] = hits.GetValueOrDefault(edge.Row) + 1;
            }
        }

        return [.. hits.Keys.OrderByDescending(row => hits[row])];
    }

    /// <summary>Values that make no sense to the model count as impossible for every unit.</summary>
    private static (long Units, int Row) ImpossibleAt(State state, PointwiseLikelihood pointwise, double[] rows)
    {
        try
        {
            pointwise.Evaluate(state, rows);
        }
        catch (Exception cause) when (cause is ArgumentException or ArithmeticException or ModelException)
        {
            return (long.MaxValue, -1);
        }

        (long Units, int Row) impossible = (0, -1);
        for (int row = 0; row < rows.Length; row++)
        {
            if (!double.IsFinite(rows[row]) && pointwise.CountOf(row) > 0)
            {
                impossible = (impossible.Units + pointwise.CountOf(row), row);
            }
        }

        return impossible;
    }
}
