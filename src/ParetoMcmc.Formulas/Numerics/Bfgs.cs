namespace ParetoMcmc.Formulas;

/// <summary>Returns a function's value at a position and writes its gradient.</summary>
internal delegate double Objective(double[] position, double[] gradient);

/// <summary>
/// BFGS (Nocedal and Wright, 2006, chapter 6) with a weak Wolfe line search, which also converges to a corner (Lewis and Overton,
/// 2013). Math.NET's minimisers need the strong condition, and throw at corners, at infinite values and on ridges,
/// all of which likelihoods here have.
/// </summary>
internal sealed class Bfgs
{
    private const int MostRestarts = 8;
    private const int MostTrials = 70;
    private const double LongestStep = 2;

    private readonly Objective objective;
    private readonly double[] position;
    private readonly bool[]? held;
    private readonly double[] gradient, candidate, nextGradient, direction, change, image;
    private readonly double[,] inverseHessian;
    private double value;

    private Bfgs(Objective objective, double[] position, bool[]? held)
    {
        (this.objective, this.position, this.held) = (objective, position, held);
        int size = position.Length;
        (gradient, candidate, nextGradient) = (new double[size], new double[size], new double[size]);
        (direction, change, image) = (new double[size], new double[size], new double[size]);
        inverseHessian = new double[size, size];
        value = Evaluate(position, gradient);
    }

    /// <summary>Moves the position to a local maximum, and returns the value there.</summary>
    /// <param name="objective">The function, which may be -infinity. No step changes a coordinate by more than 2, so scale them to suit.</param>
    /// <param name="position">The start, and on return the maximum.</param>
    /// <param name="held">The coordinates that must not move; null for none.</param>
    /// <param name="leastGain">The gain below which steps are not worth taking.</param>
    public static double Maximise(Objective objective, double[] position, bool[]? held = null, double leastGain = 1e-12)
    {
        var search = new Bfgs(objective, position, held);
        double before = double.NegativeInfinity;
        for (int restart = 0; restart < MostRestarts && position.Length > 0 && search.value > before + (1000 * leastGain); restart++)
        {
            before = search.value;
            search.Iterate(leastGain);
        }

        return search.value;
    }

    // Plain loops, since every fit climbs, and compiling vector code would take longer than its whole search.
    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private static double Largest(double[] values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    private void Iterate(double leastGain)
    {
        Array.Clear(inverseHessian);
        for (int i = 0; i < position.Length; i++)
        {
            inverseHessian[i, i] = 1;
        }

        for (int iteration = 0, idle = 0; iteration < 100 + (50 * position.Length) && idle < 2 + position.Length; iteration++)
        {
            Multiply(gradient, direction);
            double before = value, step = LineSearch(0.01 * leastGain);
            if (step == 0)
            {
                return;
            }

            idle = value - before < leastGain + (1e-15 * Math.Abs(value)) ? idle + 1 : 0;
            for (int i = 0; i < position.Length; i++)
            {
                direction[i] *= step;
                change[i] = gradient[i] - nextGradient[i];
            }

            UpdateInverseHessian();

            // A step that gained nothing has still shown the slope beyond a corner, so the next one can follow the ridge.
            if (value > before)
            {
                Freeze(0.1 * leastGain);
                candidate.CopyTo(position, 0);
                nextGradient.CopyTo(gradient, 0);
            }
        }
    }

    /// <summary>
    /// Leaves the candidate at a step that raises the value, or else at the shortest one tried,
    /// and returns that step; 0 if none was of use.
    /// </summary>
    private double LineSearch(double leastGain)
    {
        double slope = Dot(gradient, direction), longest = LongestStep / Largest(direction);
        double enough = 0, reached = double.NegativeInfinity, tooFar = double.PositiveInfinity, step = Math.Min(1, longest);
        for (int trial = 0; trial < MostTrials && step * slope > leastGain; trial++)
        {
            reached = Try(step);
            if (!(reached > value + (1e-4 * step * slope)))
            {
                tooFar = step;
            }
            else if (step < longest && Dot(nextGradient, direction) > 0.9 * slope)
            {
                enough = step;
            }
            else
            {
                value = reached;
                return step;
            }

            double share = enough > 0 ? 0.5 : 0.25;
            step = double.IsFinite(tooFar) ? enough + (share * (tooFar - enough)) : Math.Min(4 * step, longest);
        }

        value = enough > 0 ? Try(enough) : value;
        return enough > 0 || !double.IsFinite(reached) ? enough : tooFar;
    }

    private double Try(double step)
    {
        for (int i = 0; i < position.Length; i++)
        {
            candidate[i] = position[i] + (step * direction[i]);
        }

        return Evaluate(candidate, nextGradient);
    }

    private void UpdateInverseHessian()
    {
        double curvature = Dot(direction, change);
        if (!(curvature > 0))
        {
            return;
        }

        Multiply(change, image);
        double weight = 1 + (Dot(change, image) / curvature);
        for (int i = 0; i < position.Length; i++)
        {
            for (int j = 0; j < position.Length; j++)
            {
                double update = (weight * direction[i] * direction[j]) - (image[i] * direction[j]) - (direction[i] * image[j]);
                inverseHessian[i, j] += update / curvature;
            }
        }
    }

    /// <summary>A coordinate that has gone level would otherwise take up the whole length of every step. A restart frees it.</summary>
    private void Freeze(double leastSlope)
    {
        for (int i = 0; i < position.Length; i++)
        {
            for (int j = 0; j < position.Length && Math.Abs(gradient[i]) + Math.Abs(nextGradient[i]) < leastSlope; j++)
            {
                inverseHessian[i, j] = inverseHessian[j, i] = 0;
            }
        }
    }

    private void Multiply(double[] vector, double[] product)
    {
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = 0;
            for (int j = 0; j < vector.Length; j++)
            {
                product[i] += inverseHessian[i, j] * vector[j];
            }
        }
    }

    private double Evaluate(double[] at, double[] slopes)
    {
        double result = objective(at, slopes);
        for (int i = 0; held is not null && i < held.Length; i++)
        {
            slopes[i] = held[i] ? 0 : slopes[i];
        }

        return result;
    }
}
