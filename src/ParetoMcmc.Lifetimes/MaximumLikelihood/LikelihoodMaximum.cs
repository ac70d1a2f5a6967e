using MathNet.Numerics.LinearAlgebra;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The maximum of a likelihood, the ways in which it is not a smooth peak, and the curvature of the rest.</summary>
internal sealed class LikelihoodMaximum
{
    private const double Negligible = 1e-6;
    private const double NoticeableFall = 0.5;
    private const double SpikeWidth = 1e-8;
    private const int MostRounds = 12;
    private const int MostWalkSteps = 60;

    /// <summary>A coordinate with a larger variance than this is tested for a ridge. Most coordinates are logs.</summary>
    private const double SuspectVariance = 4;

    private readonly LikelihoodSurface surface;
    private readonly double[] start = [];
    private readonly bool mayStep;
    private bool[] held = [];

    public LikelihoodMaximum(LikelihoodSurface surface, IReadOnlyList<double[]> starts, bool mayStep = false)
    {
        (this.surface, Starts, this.mayStep) = (surface, starts, mayStep);
        bool wasPole = false;
        foreach ((int attempt, double[] from) in starts.Index())
        {
            double[] position = [.. from];
            double value = Bfgs.Maximise(surface.LogLikelihood, position);

            // As is usual for a fitted threshold, any true peak is preferred to a pole; so it is to a mixture's spike.
            bool isPole = surface.PoleAt(position) is not null || IsSpike(position);
            if (attempt == 0 || (isPole == wasPole ? value > LogLikelihood + Negligible : wasPole && double.IsFinite(value)))
            {
                (start, Position, LogLikelihood, wasPole) = (from, position, value, isPole);
            }
        }

        for (int round = 0; round < MostRounds && !Classify(); round++)
        {
            LogLikelihood = Bfgs.Maximise(surface.LogLikelihood, Position);
        }
    }

    public double[] Position { get; private set; } = [];

    public IReadOnlyList<double[]> Starts { get; }

    public double LogLikelihood { get; private set; }

    /// <summary>Whether the search came to rest.</summary>
    public bool Settled { get; private set; }

    /// <summary>Whether the likelihood drops by a finite step beside the maximum, as a change point's does at each failure.</summary>
    public bool IsOnStep { get; private set; }

    public List<Irregularity> Irregularities { get; } = [];

    /// <summary>For each coordinate, roughly how far it moves alone before the likelihood has fallen noticeably; at most 1.</summary>
    public double[] Spreads { get; private set; } = [];

    /// <summary>The coordinates along which it is a smooth peak.</summary>
    public int[] Regular { get; private set; } = [];

    /// <summary>The inverse of the observed information of the regular coordinates; null when there are none.</summary>
    public Matrix<double>? Covariance { get; private set; }

    /// <summary>Whether a climb has closed in on one row, as a part of any mixture can, where the likelihood has no bound.</summary>
    public bool IsSpike(double[] position)
    {
        if (!mayStep)
        {
            return false;
        }

        double floor = surface.LogLikelihood(position) - 2;
        bool Falls(int coordinate, double step) => !(surface.LogLikelihood(LikelihoodSurface.Shifted(position, coordinate, step)) > floor);
        return double.IsFinite(floor) && Enumerable.Range(0, position.Length).Any(i => Falls(i, SpikeWidth) && Falls(i, -SpikeWidth));
    }

    public double[] Moved(int coordinate, double distance) => LikelihoodSurface.Shifted(Position, coordinate, distance);

    /// <summary>Classifies every coordinate. It returns false on finding a higher likelihood, to which it has then moved.</summary>
    private bool Classify()
    {
        Irregularities.Clear();
        IsOnStep = false;
        held = new bool[Position.Length];
        Spreads = [.. Enumerable.Range(0, held.Length).Select(Spread)];
        double[][] curvature = [.. Enumerable.Range(0, held.Length).Select(InformationRow)];
        for (int i = 0; i < held.Length; i++)
        {
            if (Math.Min(Math.Abs(Fall(i, 1)), Math.Abs(Fall(i, -1))) < Negligible)
            {
                if (!CheckForRidge(i, refit: false))
                {
                    return false;
                }
            }
            else if (!(curvature[i][i] * Spreads[i] * Spreads[i] < 100) || Jumps(i))
            {
                IsOnStep |= Jumps(i);
                double inward = Fall(i, Spreads[i]) < double.PositiveInfinity ? Spreads[i] : -Spreads[i];
                Hold(new(i, IrregularityKind.Corner, Moved(i, inward), Position));
            }
        }

        for (int count = -1; count != Irregularities.Count;)
        {
            count = Irregularities.Count;
            if (Invert(curvature) is { } suspect && !CheckForRidge(suspect, refit: true))
            {
                return false;
            }
        }

        Settled = Regular.Length == 0 || (Covariance is not null && RefineByNewton());
        return true;
    }

    private double Fall(int coordinate, double distance) => LogLikelihood - surface.LogLikelihood(Moved(coordinate, distance));

    /// <summary>The slopes either side of a step may be alike, so only the values show it.</summary>
    private bool Jumps(int coordinate)
    {
        double Worse(double share) => Math.Max(Fall(coordinate, share * Spreads[coordinate]), Fall(coordinate, -share * Spreads[coordinate]));

        // Tied times make a step of any height, but unlike a steep slope it is no higher further on.
        return mayStep && Worse(1e-6) is > 0.01 and var near && (near < 20 || Worse(2e-6) < 1.1 * near);
    }

    private double Spread(int coordinate)
    {
        double spread = 1;
        while (spread > 1e-13 && Math.Min(Fall(coordinate, spread), Fall(coordinate, -spread)) > 2)
        {
            spread /= 2;
        }

        return spread;
    }

    /// <summary>One row of the observed information, by differences of the exact gradient.</summary>
    private double[] InformationRow(int coordinate)
    {
        double step = 1e-4 * Spreads[coordinate];
        double[] below = new double[held.Length], above = new double[held.Length];
        bool finite = double.IsFinite(surface.LogLikelihood(Moved(coordinate, -step), below) + surface.LogLikelihood(Moved(coordinate, step), above));
        return [.. below.Zip(above, (low, high) => finite ? (low - high) / (2 * step) : double.NaN)];
    }

    /// <summary>Sets the covariance, and returns a coordinate that may lie on a ridge.</summary>
    private int? Invert(double[][] curvature)
    {
        Regular = [.. Enumerable.Range(0, held.Length).Where(i => !held[i])];
        Covariance = null;
        if (Regular.Length == 0 || Regular.Any(i => Regular.Any(j => !(Math.Abs(curvature[i][j]) < 1e100))))
        {
            return null;
        }

        // In units of the spreads the matrix is well scaled, so its eigenvalues can be trusted.
        var spreads = Matrix<double>.Build.DenseDiagonal(Regular.Length, Regular.Length, i => Spreads[Regular[i]]);
        var information = Matrix<double>.Build.Dense(
            Regular.Length, Regular.Length, (i, j) => 0.5 * (curvature[Regular[i]][Regular[j]] + curvature[Regular[j]][Regular[i]]));
        var eigen = (spreads * information * spreads).Evd(Symmetricity.Symmetric);
        Matrix<double> axes = spreads * eigen.EigenVectors;
        var variances = Matrix<double>.Build.DenseDiagonal(Regular.Length, Regular.Length, i => 1 / Math.Max(eigen.D[i, i], 1e-20));
        Matrix<double> covariance = axes * variances * axes.Transpose();
        Covariance = eigen.D[0, 0] > 1e-9 ? covariance : null;
        int widest = covariance.Diagonal().MaximumIndex();
        return Covariance is null || covariance[widest, widest] > SuspectVariance ? Regular[widest] : null;
    }

    /// <summary>
    /// Walks both ways along a coordinate, and holds it if either way never falls.
    /// It returns false on finding a higher likelihood.
    /// </summary>
    private bool CheckForRidge(int coordinate, bool refit)
    {
        double before = LogLikelihood;
        Walk down = WalkAlong(coordinate, -1, refit), up = WalkAlong(coordinate, 1, refit);
        if (LogLikelihood > before + Negligible)
        {
            return false;
        }

        // Far enough out, rounding makes even a level ridge fall, so the side that falls sooner is the inward one.
        (Walk inward, Walk outward) = up.StepsToFall <= down.StepsToFall ? (up, down) : (down, up);
        if (outward.Level is null)
        {
            return true;
        }

        // A rising ridge also ends up level, but only after it has led the search far from its start.
        if (inward.Level is not null && (inward.StepsToFall == int.MaxValue || (refit && Math.Abs(Position[coordinate] - start[coordinate]) < 3)))
        {
            Hold(new(coordinate, IrregularityKind.Flat, inward.Level, outward.Level));
            return true;
        }

        IrregularityKind kind = surface.IsAgainstBound(Position, coordinate) ? IrregularityKind.Edge : IrregularityKind.Limit;
        Hold(new(coordinate, kind, inward.End, outward.Level));
        if (kind != IrregularityKind.Edge && !refit)
        {
            Bfgs.Maximise(surface.LogLikelihood, inward.End, held);
        }

        return true;
    }

    private Walk WalkAlong(int coordinate, int direction, bool refit)
    {
        bool[] still = [.. held];
        still[coordinate] = true;
        double[] position = [.. Position], last = [.. Position];
        double[]? level = last;
        double fall = 0;
        int step = 0;
        double Travelled() => Math.Abs(Position[coordinate] - start[coordinate]);
        for (; step < MostWalkSteps + Travelled() && step < 20 * MostWalkSteps && fall < NoticeableFall; step++)
        {
            position[coordinate] += direction;
            double value = refit ? Bfgs.Maximise(surface.LogLikelihood, position, still) : surface.LogLikelihood(position);
            if (double.IsNegativeInfinity(value))
            {
                break;
            }

            (last, fall) = ([.. position], LogLikelihood - value);
            if (step <= 1)
            {
                level = fall < 10 * Negligible ? last : null;
            }

            if (fall < -Negligible)
            {
                (Position, LogLikelihood) = ([.. position], value);
            }
        }

        return new(last, fall > 100 * Negligible ? step : int.MaxValue, level);
    }

    private void Hold(Irregularity irregularity)
    {
        held[irregularity.Coordinate] = true;
        Irregularities.Add(irregularity);
    }

    /// <summary>Newton's steps, which find the maximum by the gradient when values no longer differ. It returns whether they were tiny.</summary>
    private bool RefineByNewton()
    {
        double[] gradient = new double[held.Length];
        LogLikelihood = Bfgs.Maximise(surface.LogLikelihood, Position, held);
        surface.LogLikelihood(Position, gradient);
        var slope = Vector<double>.Build.Dense(Regular.Length, i => gradient[Regular[i]]);
        Vector<double> step = Covariance! * slope;
        double[] polished = [.. Position];
        for (int i = 0; i < Regular.Length; i++)
        {
            polished[Regular[i]] += step[i];
        }

        if (surface.LogLikelihood(polished) is var value && value > LogLikelihood - (0.01 * Negligible))
        {
            (Position, LogLikelihood) = (polished, value);
        }

        return step * slope < Negligible;
    }

    /// <summary>Where a walk ended, how soon it fell, and where it was after two steps if it had not fallen by then.</summary>
    private readonly record struct Walk(double[] End, int StepsToFall, double[]? Level);
}
