using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>
/// A posterior in unconstrained coordinates, for searches that go far from its bulk. It counts its evaluations, so that effort never
/// depends on the clock. An innocent model may throw at absurd values, and those count as impossible.
/// </summary>
internal sealed class Terrain(UnconstrainedDensity density, CancellationToken cancellation)
{
    /// <summary>Below this, differences cost no more than the tape, and they also serve a model that has no gradient.</summary>
    private const int FewestDimensionsForTape = 5;
    private const int GradientCost = 3;
    private const double DifferenceStep = 1e-5;

    /// <summary>Heights further than this below a climb's start or target are compressed, so that a steep wall takes few steps.</summary>
    private const double SteepFall = 20;

    /// <summary>A height this far above all earlier ones is tested before it is believed.</summary>
    private const double Surprise = 3;

    /// <summary>So is one that is not negligible, where a parameter is exp(20) times what it is at the highest point.</summary>
    private const double Negligible = 40, Remote = 20;

    /// <summary>A factor of exp(33) leaves a double two digits, and a prior that has fallen by 100 is beaten there only by rounding.</summary>
    private const double BeyondDigits = 33, RuledOut = 100;

    private readonly double[] summit = new double[density.Dimension];
    private readonly bool[] isLog = LogCoordinates(density);
    private double highest = double.NegativeInfinity, priorAtSummit = double.NegativeInfinity;

    public UnconstrainedDensity Density => density;

    public int Dimension => density.Dimension;

    public long Evaluations { get; private set; }

    /// <summary>What a value with its gradient adds to <see cref="Evaluations"/>.</summary>
    public int StepCost => Dimension < FewestDimensionsForTape ? Dimension + 1 : GradientCost + (Dimension * Dimension / 200);

    /// <summary>Whether heights leave out the likelihood.</summary>
    public bool OfPriorAlone { get; set; }

    /// <summary>A function of the state that is added to every height; null for none.</summary>
    public Func<double>? Tilt { get; set; }

    public double Height(double[] position)
    {
        cancellation.ThrowIfCancellationRequested();
        Evaluations++;
        try
        {
            if (!OfPriorAlone)
            {
                double believed = Believed(density.Evaluate(position), position);
                return Tilt is null || double.IsNegativeInfinity(believed) ? believed : believed + Tilt();
            }

            double logJacobian = density.MoveTo(position);
            double height = double.IsFinite(logJacobian) ? logJacobian + density.State.Evaluate(density.State.Model.LogPrior) : double.NaN;
            return double.IsFinite(height) ? height : double.NegativeInfinity;
        }
        catch (Exception cause) when (IsOfModel(cause))
        {
            return double.NegativeInfinity;
        }
    }

    /// <summary>A quantity at the last position; NaN where it cannot be computed.</summary>
    public double ValueOf(Func<State, RandomStream, double> quantity, RandomStream random)
    {
        try
        {
            return quantity(density.State, random);
        }
        catch (Exception cause) when (IsOfModel(cause))
        {
            return double.NaN;
        }
    }

    /// <summary>Moves a position uphill, and returns its height.</summary>
    /// <param name="position">The start, and on return the highest point reached.</param>
    /// <param name="strides">Half the longest step in each coordinate; 0 holds it still.</param>
    /// <param name="level">About the height of the top.</param>
    /// <param name="allowance">The most evaluations to spend.</param>
    /// <param name="hasArrived">Ends the climb early at a point and its height.</param>
    public double Climb(double[] position, double[] strides, double level, long allowance, Func<double[], double, bool>? hasArrived = null)
    {
        double[] origin = (double[])position.Clone(), trial = new double[Dimension];
        double best = double.NegativeInfinity;
        long end = Evaluations + allowance;
        double Compressed(double[] offsets, double[] gradient)
        {
            if (Evaluations >= end)
            {
                return double.NegativeInfinity;
            }

            for (int i = 0; i < trial.Length; i++)
            {
                trial[i] = origin[i] + (offsets[i] * strides[i]);
            }

            double height = Slopes(trial, strides, gradient), fall = level - height;
            if (height > best)
            {
                best = height;
                trial.CopyTo(position, 0);
                end = hasArrived?.Invoke(position, height) == true ? 0 : end;
            }

            for (int i = 0; i < trial.Length; i++)
            {
                double slope = fall > SteepFall ? gradient[i] * (SteepFall / fall) : gradient[i];
                gradient[i] = double.IsFinite(slope) ? slope : 0;
            }

            return fall > SteepFall ? -SteepFall * (1 + Math.Log(fall / SteepFall)) : -fall;
        }

        Bfgs.Maximise(Compressed, new double[Dimension], leastGain: 0.003);
        return best > double.NegativeInfinity ? best : Height(position);
    }

    private static bool[] LogCoordinates(UnconstrainedDensity density)
    {
        bool[] isLog = new bool[density.Dimension];
        int coordinate = 0;
        foreach (Variable variable in density.Variables)
        {
            for (int i = 0; i < variable.Dimension; i++)
            {
                isLog[coordinate++] = variable.Constraint is not ({ IsLinear: true }
                    or { Kind: ConstraintKind.Bounded, Minimum: double.NegativeInfinity, Maximum: double.PositiveInfinity });
            }
        }

        return isLog;
    }

    private static bool IsOfModel(Exception cause) => cause is not (OperationCanceledException or OutOfMemoryException);

    /// <summary>
    /// At absurd values a density's terms may cancel to rounding error, which can be vast and of either sign. That shows as noise
    /// between points a few digits apart, where a true density is straight.
    /// </summary>
    private double Believed(double height, double[] position)
    {
        bool isRecord = height > highest + Surprise;
        if (!isRecord && !(height > highest - Negligible && IsFartherThan(Remote, position)))
        {
            return height;
        }

        // A small term that a large one has swallowed leaves a wrong height that is perfectly smooth.
        double prior = density.MoveTo(position) + density.State.Evaluate(density.State.Model.LogPrior);
        if (prior < priorAtSummit - RuledOut && IsFartherThan(BeyondDigits, position))
        {
            return double.NegativeInfinity;
        }

        // Rounding error takes few values, so three points may agree by chance. One false record would spoil all that follows.
        int tests = isRecord && double.IsFinite(highest) && IsFartherThan(Remote, position) ? 24 : 2;
        bool isNoise = height > 1e13;
        for (int test = 0; test < tests && !isNoise; test++)
        {
            isNoise = Bends(position, height, 1e-10 * Math.Pow(1e-3, test / (tests - 1.0)));
        }

        density.MoveTo(position);
        if (isRecord && !isNoise)
        {
            (highest, priorAtSummit) = (height, prior);
            position.CopyTo(summit, 0);
        }

        return isNoise ? double.NegativeInfinity : height;
    }

    private bool IsFartherThan(double distance, double[] position)
    {
        for (int i = 0; i < summit.Length; i++)
        {
            if (isLog[i] && Math.Abs(position[i] - summit[i]) > distance)
            {
                return true;
            }
        }

        return false;
    }

    private bool Bends(double[] position, double height, double relativeStep)
    {
        double[] beside = new double[Dimension];
        double bend = -2 * height;
        for (int side = -1; side <= 1; side += 2)
        {
            for (int i = 0; i < beside.Length; i++)
            {
                beside[i] = position[i] * (1 + (side * relativeStep * (1 + (i % 3))));
            }

            bend += density.Evaluate(beside);
        }

        Evaluations += 2;

        // Nothing is known yet of a first point, and it may well lie against a wall.
        return double.IsFinite(bend) ? Math.Abs(bend) > 0.1 + (1e-9 * Math.Abs(height)) : double.IsFinite(highest);
    }

    /// <summary>The height, and its slopes in units of the strides.</summary>
    private double Slopes(double[] position, double[] strides, double[] slopes)
    {
        if (Dimension >= FewestDimensionsForTape && !OfPriorAlone && Tilt is null)
        {
            return SlopesByTape(position, strides, slopes);
        }

        double height = Height(position);
        for (int i = 0; i < slopes.Length && height > double.NegativeInfinity; i++)
        {
            double centre = position[i];
            position[i] += DifferenceStep * strides[i];
            slopes[i] = strides[i] == 0 ? 0 : (Height(position) - height) / DifferenceStep;
            position[i] = centre;
        }

        return height;
    }

    private double SlopesByTape(double[] position, double[] strides, double[] slopes)
    {
        cancellation.ThrowIfCancellationRequested();
        Evaluations += StepCost;
        try
        {
            double height = density.Evaluate(position, slopes);
            for (int i = 0; i < slopes.Length; i++)
            {
                slopes[i] *= strides[i];
            }

            return Believed(height, position);
        }
        catch (Exception cause) when (IsOfModel(cause))
        {
            return double.NegativeInfinity;
        }
    }
}
