using System.Numerics.Tensors;

namespace ParetoMcmc.Engine;

/// <summary>
/// Limited-memory BFGS (Liu and Nocedal, 1989), cut short once its steps gain little. Math.NET's throws where a density
/// is zero, and keeps nothing of a search that it does not finish.
/// </summary>
/// <param name="density">What to climb.</param>
/// <param name="variances">A first guess at the inverse curvature of each coordinate; 0 for one that is held still.</param>
internal sealed class QuasiNewtonAscent(UnconstrainedDensity density, double[] variances)
{
    private const int Memory = 6;
    private const int MostSteps = 100;
    private const int MostHalvings = 40;
    private const int Patience = 4;

    private readonly List<(double[] Move, double[] Response, double Curvature)> history = [];

    /// <summary>Moves a position uphill until several steps in a row each gain less than some amount.</summary>
    public void Run(double[] position, double leastGain, CancellationToken cancellation)
    {
        double[] gradient = new double[position.Length], next = new double[position.Length], nextGradient = new double[position.Length];
        double height = density.Evaluate(position, gradient);
        for (int step = 0, idle = 0; step < MostSteps && idle < Patience; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] move = Direction(gradient);
            double reached = double.NaN;
            for (int halvings = 0; !(reached > height + (1e-4 * Spans.Dot(move, gradient))); halvings++)
            {
                if (halvings == MostHalvings || !(Spans.Dot(move, gradient) > 1e-6))
                {
                    return;
                }

                TensorPrimitives.Multiply(move, halvings == 0 ? 1 : 0.25, move);
                TensorPrimitives.Add(position, move, next);
                reached = density.Evaluate(next, nextGradient);
            }

            Remember(move, [.. gradient.Zip(nextGradient, (before, after) => before - after)]);
            idle = reached - height < leastGain ? idle + 1 : 0;
            (height, gradient, nextGradient) = (reached, nextGradient, gradient);
            next.CopyTo(position, 0);
        }
    }

    private void Remember(double[] move, double[] response)
    {
        if (Spans.Dot(move, response) is > 0 and < double.PositiveInfinity and var curvature)
        {
            history.Add((move, response, curvature));
            history.RemoveRange(0, Math.Max(0, history.Count - Memory));
        }
    }

    /// <summary>The two-loop recursion.</summary>
    private double[] Direction(double[] gradient)
    {
        double[] direction = [.. gradient], weights = new double[history.Count];
        for (int k = history.Count - 1; k >= 0; k--)
        {
            weights[k] = Spans.Dot(history[k].Move, direction) / history[k].Curvature;
            Spans.AddScaled(direction, -weights[k], history[k].Response);
        }

        TensorPrimitives.Multiply(direction, variances, direction);
        for (int k = 0; k < history.Count; k++)
        {
            Spans.AddScaled(direction, weights[k] - (Spans.Dot(history[k].Response, direction) / history[k].Curvature), history[k].Move);
        }

        return direction;
    }
}
