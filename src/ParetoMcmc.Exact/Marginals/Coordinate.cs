namespace ParetoMcmc.Exact;

/// <summary>A monotone map from the whole line to a quantity's range. On the line, every log density here is smooth.</summary>
internal abstract class Coordinate(double lowest, double highest, bool increasing)
{
    public double Lowest { get; } = lowest;

    public double Highest { get; } = highest;

    public bool Increasing { get; } = increasing;

    /// <summary>The value is factor times exp(z).</summary>
    public static Coordinate Log(double factor) => new LogCoordinate(factor);

    /// <summary>The value is anchor times exp(exp(z)).</summary>
    public static Coordinate Above(double anchor) => new LogLogCoordinate(anchor, 1);

    /// <summary>The value is anchor times exp(-exp(z)).</summary>
    public static Coordinate Below(double anchor) => new LogLogCoordinate(anchor, -1);

    /// <summary>The value's share of the way from one end to the other has log odds z.</summary>
    public static Coordinate Between(double lowest, double highest) => new LogitCoordinate(lowest, highest);

    public abstract double Value(double point);

    /// <summary>The log of the value, which stays finite when the value overflows.</summary>
    public abstract double LogValue(double point);

    /// <summary>The log of the absolute derivative of the value.</summary>
    public abstract double LogSlope(double point);

    /// <summary>The point of a value; infinite at and beyond the ends of the range.</summary>
    public double PointOf(double value) =>
        value > Lowest && value < Highest ? Invert(value) : (value <= Lowest) == Increasing ? double.NegativeInfinity : double.PositiveInfinity;

    protected abstract double Invert(double value);

    private sealed class LogCoordinate(double factor) : Coordinate(0, double.PositiveInfinity, true)
    {
        public override double Value(double point) => factor * Math.Exp(point);

        public override double LogValue(double point) => Math.Log(factor) + point;

        public override double LogSlope(double point) => LogValue(point);

        protected override double Invert(double value) => Math.Log(value) - Math.Log(factor);
    }

    private sealed class LogLogCoordinate(double anchor, int sign)
        : Coordinate(sign > 0 ? anchor : 0, sign > 0 ? double.PositiveInfinity : anchor, sign > 0)
    {
        private double Anchor => Increasing ? Lowest : Highest;

        private int Sign => Increasing ? 1 : -1;

        public override double Value(double point) => Anchor * Math.Exp(Sign * Math.Exp(point));

        public override double LogValue(double point) => Math.Log(Anchor) + (Sign * Math.Exp(point));

        public override double LogSlope(double point) => LogValue(point) + point;

        protected override double Invert(double value) =>
            Math.Log(Math.Abs(Math.Abs(value - Anchor) < Anchor / 2 ? LogMath.Log1p((value - Anchor) / Anchor) : Math.Log(value) - Math.Log(Anchor)));
    }

    private sealed class LogitCoordinate(double lowest, double highest) : Coordinate(lowest, highest, true)
    {
        public override double Value(double point) => Lowest + ((Highest - Lowest) / (1 + Math.Exp(-point)));

        public override double LogValue(double point) => LogMath.Add(Math.Log(Lowest), Math.Log(Highest - Lowest) + LogMath.Logistic(point));

        public override double LogSlope(double point) => Math.Log(Highest - Lowest) + LogMath.Logistic(point) + LogMath.Logistic(-point);

        protected override double Invert(double value) => Math.Log(value - Lowest) - Math.Log(Highest - value);
    }
}
