namespace ParetoMcmc.Engine;

/// <summary>A number as its sign and the log of its size, since a density of exp(-900) may meet a value of 1e300.</summary>
internal readonly record struct LogNumber(double Log, double Sign = 1)
{
    public static LogNumber Zero => new(double.NegativeInfinity);

    public static LogNumber operator +(LogNumber left, LogNumber right)
    {
        double unit = Math.Max(left.Log, right.Log);
        return double.IsNegativeInfinity(unit) ? Zero : Of(left.In(unit) + right.In(unit), unit);
    }

    /// <summary>A value times exp(unit).</summary>
    public static LogNumber Of(double value, double unit = 0) => new(unit + Math.Log(Math.Abs(value)), value < 0 ? -1 : 1);

    /// <summary>The number over exp(unit).</summary>
    public double In(double unit) => Log > unit - 700 ? Sign * Math.Exp(Log - unit) : 0;
}
