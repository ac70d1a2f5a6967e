using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>The exponential for one bound and the logistic for two. The bounds may depend on earlier parameters.</summary>
internal sealed class BoundedTransform(Variable variable, int offset) : Transform(variable, offset)
{
    private readonly Bounds constant = new(variable.Constraint.Minimum, variable.Constraint.Maximum);
    private readonly bool dependent = variable.Constraint.Kind == ConstraintKind.Dependent;

    public override Real Apply(Point point, double[] position, int node)
    {
        if (dependent || node != 0)
        {
            return ApplyOnTape(point, position, node);
        }

        double logJacobian = 0;
        for (int i = 0; i < Variable.Size; i++)
        {
            Image image = constant.Map(position[Offset + i]);
            point.Values[Variable.Slot + i] = image.Value;
            point.KnownLogs[Variable.Slot + i] = image.LogValue;
            logJacobian += constant.Surround(image.Value) ? image.LogSlope : double.NegativeInfinity;
        }

        return logJacobian;
    }

    public override void Invert(Point point, double[] position)
    {
        (Real lower, Real upper) = Variable.Constraint.BoundsAt(point);
        for (int i = 0; i < Variable.Size; i++)
        {
            double value = point.Values[Variable.Slot + i];
            position[Offset + i] = (double.IsFinite(lower.Value), double.IsFinite(upper.Value)) switch
            {
                (true, true) => LogGap(value, lower.Value) - LogGap(upper.Value, value),
                (true, false) => LogGap(value, lower.Value),
                (false, true) => LogGap(upper.Value, value),
                _ => value,
            };
        }
    }

    private Real ApplyOnTape(Point point, double[] position, int node)
    {
        (Real lower, Real upper) = Variable.Constraint.BoundsAt(point);
        if (double.IsNaN(lower.Value) || double.IsNaN(upper.Value))
        {
            throw new ModelException($"A bound of '{Variable.Name}' is NaN. A bound may use only the parameters declared before it.");
        }

        Bounds bounds = dependent ? new(lower.Value, upper.Value) : constant;
        double byWidth = 1 / (upper.Value - lower.Value);
        Real logJacobian = 0;
        for (int i = 0; i < Variable.Size; i++)
        {
            Real coordinate = Coordinate(position, node, i);
            Image image = bounds.Map(coordinate.Value);
            Real value = Real.WithDerivative(image.Value, coordinate, image.Slope);
            Real logSlope = Real.WithDerivative(image.LogSlope, coordinate, image.LogSlopeDerivative);
            if (dependent)
            {
                value += Real.WithDerivatives(0, lower, image.ByLower, upper, image.ByUpper);
                logSlope += Real.WithDerivatives(0, lower, -byWidth, upper, byWidth);
            }

            Set(point, i, value);
            point.KnownLogs[Variable.Slot + i] = image.LogValue;
            if (!bounds.Surround(image.Value))
            {
                return double.NegativeInfinity;
            }

            logJacobian = i == 0 ? logSlope : logJacobian + logSlope;
        }

        return logJacobian;
    }

    /// <summary>A value, its log where that comes free (else NaN), and its derivatives by the coordinate and the bounds.</summary>
    private readonly record struct Image(double Value, double LogValue, double Slope, double LogSlope, double LogSlopeDerivative, double ByLower, double ByUpper);

    private readonly struct Bounds(double lower, double upper)
    {
        private readonly double logWidth = Math.Log(upper - lower);

        public bool Surround(double value) => value > lower && value < upper;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Image Map(double coordinate)
        {
            if (upper == double.PositiveInfinity)
            {
                double gap = Math.Exp(coordinate);
                return lower == double.NegativeInfinity
                    ? new(coordinate, double.NaN, 1, 0, 0, 0, 0)
                    : new(lower + gap, lower == 0 ? coordinate : double.NaN, gap, coordinate, 1, 1, 0);
            }

            if (lower == double.NegativeInfinity)
            {
                double gap = Math.Exp(coordinate);
                return new(upper - gap, double.NaN, -gap, coordinate, 1, 0, 1);
            }

            // Measuring from the nearer bound keeps the precision there.
            double distance = Math.Abs(coordinate), odds = Math.Exp(-distance), logFar = -Math.Log(1 + odds);
            double far = 1 / (1 + odds), near = odds * far, width = upper - lower;
            double slope = width * near * far, logSlope = logWidth - distance + (2 * logFar);
            double logValue = lower == 0 ? logWidth + logFar : double.NaN;
            return coordinate > 0
                ? new(upper - (width * near), logValue, slope, logSlope, near - far, near, far)
                : new(lower + (width * near), logValue - distance, slope, logSlope, far - near, far, near);
        }
    }
}
