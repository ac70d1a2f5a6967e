namespace ParetoMcmc.Engine;

/// <summary>
/// Does for many coordinates at once, from a few gradients, what <see cref="CoordinateSearch"/> does for one, so that finding
/// a start does not cost the square of a large model's dimension.
/// </summary>
internal sealed class JointSearch(UnconstrainedDensity density, double[] position, int[] coordinates, CancellationToken cancellation)
{
    private const int MostSignSteps = 300;
    private const int Patience = 12;
    private const int Probes = 4;
    private const int MostRounds = 30;

    // The position came from the chain's own stream, so this one differs between chains and repeats with the seed.
    private readonly RandomStream random = new(BitConverter.DoubleToInt64Bits(position[coordinates[0]]));
    private readonly double[] gradient = new double[position.Length];
    private readonly double[] nearby = new double[position.Length];
    private readonly double[] nearbyGradient = new double[position.Length];

    /// <summary>Twice what the log density of a typical point falls short of the mode's.</summary>
    private double WorthwhileGain => coordinates.Length;

    /// <summary>Whether the density has a gradient by these coordinates to go by.</summary>
    public bool HasGradient()
    {
        density.Evaluate(position, gradient);
        return coordinates.Count(i => double.IsNormal(gradient[i])) > coordinates.Length / 2;
    }

    /// <summary>
    /// Updates the coordinates' scales, moves them if they are implausible, and returns the log density reached. They go to a
    /// random point about their conditional mode, since at the mode itself a hierarchy's spread would seem to be 0.
    /// </summary>
    public double Sweep(double[] scales)
    {
        double height = density.Evaluate(position);
        double[] mode = FollowSigns(scales), variances = new double[position.Length];
        Equilibrate(mode, scales);
        Array.ForEach(coordinates, i => variances[i] = scales[i] * scales[i]);
        new QuasiNewtonAscent(density, variances).Run(mode, 0.01 * WorthwhileGain, cancellation);
        for (double spread = 1; spread > 1e-3; spread /= 4)
        {
            mode.CopyTo(nearby, 0);
            Array.ForEach(coordinates, i => nearby[i] += spread * scales[i] * random.Normal());
            double reached = density.Evaluate(nearby);
            if (reached > height + WorthwhileGain)
            {
                nearby.CopyTo(position, 0);
                return reached;
            }
        }

        return height;
    }

    /// <summary>
    /// The best point of a walk in which each coordinate has its own step, and heeds only its slope's sign. So neither its units
    /// nor an exponential wall matter. This is Rprop (Riedmiller and Braun, 1993).
    /// </summary>
    private double[] FollowSigns(double[] scales)
    {
        double[] best = [.. position], here = [.. position], steps = new double[position.Length];
        double highest = density.Evaluate(here, gradient);
        Array.ForEach(coordinates, i => steps[i] = Math.CopySign(0.5 * scales[i], gradient[i]));
        for (int step = 0, idle = 0; step < MostSignSteps && idle < Patience; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            here.CopyTo(nearby, 0);
            Spans.AddScaled(nearby, 1, steps);
            double reached = density.Evaluate(nearby, gradient);
            idle = reached > highest + (0.01 * WorthwhileGain) ? 0 : idle + 1;
            if (!(reached > double.NegativeInfinity))
            {
                Array.ForEach(coordinates, i => steps[i] /= 4);
                continue;
            }

            nearby.CopyTo(here, 0);
            Array.ForEach(coordinates, i => steps[i] *= steps[i] * gradient[i] > 0 ? 1.5 : -0.4);
            if (reached > highest)
            {
                highest = reached;
                here.CopyTo(best, 0);
            }
        }

        return best;
    }

    /// <summary>
    /// Brings each row of the scaled Hessian near to length 1, which is matrix-free equilibration (Bradley and Murray, 2011).
    /// A scale that overshoots changes by less from then on, so that it settles even where the curvature is far from constant.
    /// </summary>
    private void Equilibrate(double[] centre, double[] scales)
    {
        density.Evaluate(centre, gradient);
        double[] limits = [.. centre.Select(_ => Math.Log(10))], changes = new double[centre.Length];
        bool farOff = true;
        for (int round = 0; round < MostRounds && farOff; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] squares = SquaredResponses(centre, scales);
            farOff = false;
            foreach (int i in coordinates)
            {
                double wanted = squares[i] == 0 ? 0 : -0.25 * Math.Log(squares[i]);
                limits[i] *= wanted * changes[i] < 0 ? 0.5 : 1;
                changes[i] = Math.Clamp(wanted, -limits[i], limits[i]);
                scales[i] = Math.Clamp(scales[i] * Math.Exp(changes[i]), 1e-100, 1e100);
                farOff |= Math.Abs(changes[i]) > 0.5;
            }
        }
    }

    /// <summary>The mean square of how each scaled slope responds to steps of random sign, each taken both ways.</summary>
    private double[] SquaredResponses(double[] centre, double[] scales)
    {
        double[] squares = new double[centre.Length], steps = new double[centre.Length];
        for (int probe = 0; probe < Probes; probe++)
        {
            bool fresh = probe % 2 == 0;
            Array.ForEach(coordinates, i => steps[i] = fresh ? Math.CopySign(scales[i], random.Uniform(-1, 1)) : -steps[i]);
            centre.CopyTo(nearby, 0);
            Spans.AddScaled(nearby, 1, steps);
            bool possible = density.Evaluate(nearby, nearbyGradient) > double.NegativeInfinity;
            foreach (int i in coordinates)
            {
                double response = (nearbyGradient[i] - gradient[i]) * scales[i];
                squares[i] += possible && !double.IsNaN(response) ? response * response / Probes : double.PositiveInfinity;
            }
        }

        return squares;
    }
}
