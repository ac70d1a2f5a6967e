using System.Numerics.Tensors;

namespace ParetoMcmc.Lifetimes;

/// <summary>Returns a function's value at a position and writes its gradient.</summary>
internal delegate double Objective(double[] position, double[] gradient);

/// <summary>
/// BFGS with a weak Wolfe line search, which also converges to a corner (Lewis and Overton 2013). Math.NET's minimisers
/// need the strong condition, and throw at corners, at infinite values and on ridges, all of which likelihoods here have.
/// </summary>
internal sealed class Ascent
{
    private const int MostRestarts = 8;
    private const int MostTrials = 70;
    private const double LongestStep = 2;

    private readonly Objective objective;
    private readonly double[] position;
    private readonly bool[]? held;
    private readonly double[] gradient, candidate, nextGradient, direction, change, image;
    private readonly double[,] inverse;
    private double height;

    private Ascent(Objective objective, double[] position, bool[]? held)
    {
        (this.objective, this.position, this.held) = (objective, position, held);
        int size = position.Length;
        (gradient, candidate, nextGradient) = (new double[size], new double[size], new double[size]);
        (direction, change, image) = (new double[size], new double[size], new double[size]);
        inverse = new double[size, size];
        height = Evaluate(position, gradient);
    }

    /// <summary>Moves the position uphill as far as it goes, and returns the height there.</summary>
    public static double Run(Objective objective, double[] position, bool[]? held = null, double leastGain = 1e-12)
    {
        var ascent = new Ascent(objective, position, held);
        double before = double.NegativeInfinity;
        for (int restart = 0; restart < MostRestarts && position.Length > 0 && ascent.height > before + (1000 * leastGain); restart++)
        {
            before = ascent.height;
            ascent.Climb(leastGain);
        }

        return ascent.height;
    }

    private void Climb(double leastGain)
    {
        Array.Clear(inverse);
        for (int i = 0; i < position.Length; i++)
        {
            inverse[i, i] = 1;
        }

        for (int iteration = 0, idle = 0; iteration < 100 + (50 * position.Length) && idle < 2 + position.Length; iteration++)
        {
            Multiply(gradient, direction);
            double before = height, step = Search(0.01 * leastGain);
            if (step == 0)
            {
                return;
            }

            idle = height - before < leastGain + (1e-15 * Math.Abs(height)) ? idle + 1 : 0;
            TensorPrimitives.Multiply(direction, step, direction);
            TensorPrimitives.Subtract(gradient, nextGradient, change);
            Learn();

            // A step that gained nothing has still shown the slope beyond a corner, so the next one can follow the crest.
            if (height > before)
            {
                Freeze(0.1 * leastGain);
                candidate.CopyTo(position, 0);
                nextGradient.CopyTo(gradient, 0);
            }
        }
    }

    /// <summary>Leaves the candidate at a step that gains height, or else at the shortest one tried, and returns that step; 0 if none was of use.</summary>
    private double Search(double leastGain)
    {
        double slope = TensorPrimitives.Dot(gradient, direction), longest = LongestStep / Math.Abs(TensorPrimitives.MaxMagnitude(direction));
        double enough = 0, reached = double.NegativeInfinity, tooFar = double.PositiveInfinity, step = Math.Min(1, longest);
        for (int trial = 0; trial < MostTrials && step * slope > leastGain; trial++)
        {
            reached = Try(step);
            if (!(reached > height + (1e-4 * step * slope)))
            {
                tooFar = step;
            }
            else if (step < longest && TensorPrimitives.Dot(nextGradient, direction) > 0.9 * slope)
            {
                enough = step;
            }
            else
            {
                height = reached;
                return step;
            }

            step = double.IsFinite(tooFar) ? enough + ((enough > 0 ? 0.5 : 0.25) * (tooFar - enough)) : Math.Min(4 * step, longest);
        }

        height = enough > 0 ? Try(enough) : height;
        return enough > 0 || !double.IsFinite(reached) ? enough : tooFar;
    }

    private double Try(double step)
    {
        TensorPrimitives.MultiplyAdd(direction, step, position, candidate);
        return Evaluate(candidate, nextGradient);
    }

    private void Learn()
    {
        double curvature = TensorPrimitives.Dot(direction, change);
        if (!(curvature > 0))
        {
            return;
        }

        Multiply(change, image);
        double weight = 1 + (TensorPrimitives.Dot(change, image) / curvature);
        for (int i = 0; i < position.Length; i++)
        {
            for (int j = 0; j < position.Length; j++)
            {
                inverse[i, j] += ((weight * direction[i] * direction[j]) - (image[i] * direction[j]) - (direction[i] * image[j])) / curvature;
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
                inverse[i, j] = inverse[j, i] = 0;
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
                product[i] += inverse[i, j] * vector[j];
            }
        }
    }

    private double Evaluate(double[] at, double[] slopes)
    {
        double value = objective(at, slopes);
        for (int i = 0; held is not null && i < held.Length; i++)
        {
            slopes[i] = held[i] ? 0 : slopes[i];
        }

        return value;
    }
}
