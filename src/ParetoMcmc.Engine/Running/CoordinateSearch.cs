namespace ParetoMcmc.Engine;

/// <summary>
/// Walks uphill, a coordinate at a time, until the point is plausible, and measures each coordinate's scale on the way.
/// It is a pattern search (Hooke and Jeeves, 1961).
/// It stops well short of the mode: chains must stay apart for R-hat to mean anything, and a hierarchical
/// model's mode lies in a neck that is hard to leave.
/// </summary>
internal sealed class CoordinateSearch(UnconstrainedDensity density, double[] position, CancellationToken cancellation)
{
    private const int MostSweeps = 60;
    private const int MostProbes = 4000;
    private const double WorthwhileGain = 2;
    private const double Growth = 3;
    private const int MostSearchedSingly = 200;

    // A step whose fall in log density lies between these is of the order of the coordinate's spread.
    private const double SmallFall = 0.1;
    private const double LargeFall = 4;

    private double logDensity = density.Evaluate(position);

    public double[] Run()
    {
        double[] scales = new double[position.Length], travelled = new double[position.Length];
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = 1;
        }

        int[] joint = JointCoordinates();
        JointSearch? together = joint.Length > 0 ? new(density, position, joint, cancellation) : null;
        together = together?.HasGradient() == true ? together : null;
        int[] single = [.. Enumerable.Range(0, position.Length).Except(together is null ? [] : joint)];
        double before = double.NegativeInfinity;
        for (int sweep = 0; sweep < MostSweeps && logDensity > before; sweep++)
        {
            before = logDensity;
            logDensity = together?.Sweep(scales) ?? logDensity;
            foreach (int i in single)
            {
                cancellation.ThrowIfCancellationRequested();
                double start = position[i];
                scales[i] = Explore(i, scales[i]);
                travelled[i] = position[i] - start;
            }

            if (logDensity > before)
            {
                FollowRidge(travelled);
            }
        }

        density.MoveTo(position);
        return scales;
    }

    /// <summary>In a large model, the coordinates of all but the shortest variables, which are usually what the rest depend on.</summary>
    private int[] JointCoordinates() => position.Length <= MostSearchedSingly
        ? []
        : [.. density.Variables.SelectMany(variable => Enumerable.Repeat(variable.Dimension, variable.Dimension)).Index()
            .OrderBy(each => each.Item).Where((each, rank) => rank >= MostSearchedSingly || each.Item > MostSearchedSingly / 4)
            .Select(each => each.Index)];

    private double Explore(int coordinate, double step)
    {
        bool shrinking = false;
        for (int probe = 0; probe < MostProbes && step is > 1e-300 and < 1e300; probe++)
        {
            double start = position[coordinate];
            double above = LogDensityAt(coordinate, start + step), below = LogDensityAt(coordinate, start - step), best = Math.Max(above, below);
            if (best > logDensity + WorthwhileGain)
            {
                position[coordinate] = above > below ? start + step : start - step;
                (logDensity, shrinking) = (best, false);
                step *= 2;
                continue;
            }

            // Beside an edge of the support, only the side within it tells of the scale.
            position[coordinate] = start;
            double fall = double.IsFinite(above + below) ? logDensity - (0.5 * (above + below)) : logDensity - best;
            if (fall > LargeFall)
            {
                shrinking = true;
                step /= Growth;
            }
            else if (Math.Abs(fall) < SmallFall && !shrinking)
            {
                step *= Growth;
            }
            else
            {
                return fall > SmallFall ? step / Math.Sqrt(2 * fall) : step;
            }
        }

        return Math.Clamp(step, 1e-290, 1e290);
    }

    private double LogDensityAt(int coordinate, double value)
    {
        position[coordinate] = value;
        return density.Evaluate(position);
    }

    /// <summary>Repeats a sweep's whole move, doubling it while that pays.</summary>
    private void FollowRidge(double[] travelled)
    {
        double[] candidate = new double[position.Length];
        for (double size = 1; ; size *= 2)
        {
            position.CopyTo(candidate, 0);
            Spans.AddScaled(candidate, size, travelled);
            double reached = density.Evaluate(candidate);
            if (!(reached > logDensity + WorthwhileGain))
            {
                return;
            }

            logDensity = reached;
            candidate.CopyTo(position, 0);
        }
    }
}
