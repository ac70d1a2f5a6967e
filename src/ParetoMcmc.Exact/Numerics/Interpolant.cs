namespace ParetoMcmc.Exact;

/// <summary>
/// Makes a costly log density cheap, to about nine decimal places. It fits Chebyshev series on panels that
/// double in width away from a centre, each when it is first used.
/// </summary>
internal sealed class Interpolant(Func<double, double> function, double centre, double radius)
{
    private const int Order = 20, Rings = 64;

    private readonly Panel?[] panels = new Panel?[(2 * Rings) + 1];

    public double At(double point)
    {
        double distance = Math.Abs(point - centre) / radius;
        int ring = Math.ILogB(1 + distance), side = point < centre ? -1 : 1;
        if (ring > Rings)
        {
            return function(point);
        }

        Panel panel = panels[Rings + (side * ring)] ??= ring == 0
            ? new Panel(function, centre, radius, 0)
            : new Panel(function, centre + (side * radius * (Math.ScaleB(1.5, ring) - 1)), Math.ScaleB(radius, ring - 1), 0);
        return panel.At(point);
    }

    private sealed class Panel
    {
        private readonly Func<double, double> function;
        private readonly double centre, radius;
        private readonly int depth;
        private readonly double[] coefficients = new double[Order];
        private readonly bool fits, finite;
        private Panel? left, right;

        public Panel(Func<double, double> function, double centre, double radius, int depth)
        {
            (this.function, this.centre, this.radius, this.depth) = (function, centre, radius, depth);
            double smallest = double.PositiveInfinity;
            for (int node = 0; node < Order; node++)
            {
                double place = Math.Cos(Math.PI * (node + 0.5) / Order), value = function(centre + (radius * place));
                smallest = Math.Min(smallest, Math.Abs(value));
                double previous = place, polynomial = 1;
                for (int degree = 0; degree < Order; degree++)
                {
                    coefficients[degree] += 2.0 / Order * value * polynomial;
                    (previous, polynomial) = (polynomial, (2 * place * polynomial) - previous);
                }
            }

            finite = double.IsFinite(coefficients[0]);
            double remainder = Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]);
            fits = finite && remainder <= Math.ScaleB(1e-9 + (1e-11 * smallest), depth);
        }

        public double At(double point)
        {
            if (!fits)
            {
                return depth >= (finite ? 20 : 5) ? function(point)
                    : point < centre ? (left ??= new Panel(function, centre - (radius / 2), radius / 2, depth + 1)).At(point)
                    : (right ??= new Panel(function, centre + (radius / 2), radius / 2, depth + 1)).At(point);
            }

            double place = (point - centre) / radius, next = 0, current = 0;
            for (int degree = Order - 1; degree > 0; degree--)
            {
                (next, current) = (current, coefficients[degree] + (2 * place * current) - next);
            }

            return (coefficients[0] / 2) + (place * current) - next;
        }
    }
}
