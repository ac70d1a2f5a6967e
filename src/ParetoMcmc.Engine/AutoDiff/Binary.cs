using MathNet.Numerics;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>The value and the slopes of each elementary function of two numbers.</summary>
internal static class Binary
{
    public readonly struct Pow : IBinary
    {
        public static Node Traced(Node a, Node b) => b.Is(2) ? a * a : a.Pow(b);

        public static double Value(double a, double b) => Math.Pow(a, b);

        public static double ByFirst(double a, double b, double value) => b == 0 ? 0 : b * Math.Pow(a, b - 1);

        public static double BySecond(double a, double b, double value) => value == 0 ? 0 : value * Math.Log(a);
    }

    public readonly struct LogSumExp : IBinary
    {
        public static Node Traced(Node a, Node b) => a.Max(b) + (-(a - b).Abs()).Log1pExp();

        public static double Value(double a, double b) => Special.LogSumExp(a, b);

        public static double ByFirst(double a, double b, double value) => double.IsInfinity(value) ? 0 : Math.Exp(a - value);

        public static double BySecond(double a, double b, double value) => ByFirst(b, a, value);

        public static bool TryLanes(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> values, Span<double> byA, Span<double> byB) =>
            Lanes.LogSumExp(a, b, values, byA, byB);
    }

    public readonly struct LogDiffExp : IBinary
    {
        public static Node Traced(Node a, Node b) => a + (b - a).Log1mExp();

        public static double Value(double a, double b) => double.IsNegativeInfinity(b) ? a : a + Special.Log1mExp(b - a);

        public static double ByFirst(double a, double b, double value) => LogSumExp.ByFirst(a, b, value);

        public static double BySecond(double a, double b, double value) => -LogSumExp.ByFirst(b, a, value);
    }

    public readonly struct Min : IBinary
    {
        public static Node Traced(Node a, Node b) => a.Min(b);

        public static double Value(double a, double b) => Math.Min(a, b);

        public static double ByFirst(double a, double b, double value) => a <= b ? 1 : 0;

        public static double BySecond(double a, double b, double value) => a <= b ? 0 : 1;
    }

    public readonly struct Max : IBinary
    {
        public static Node Traced(Node a, Node b) => a.Max(b);

        public static double Value(double a, double b) => Math.Max(a, b);

        public static double ByFirst(double a, double b, double value) => a >= b ? 1 : 0;

        public static double BySecond(double a, double b, double value) => a >= b ? 0 : 1;
    }

    /// <summary>log(Γ(a + b) / (Γ(a) aᵇ)), which tends to 0 as a grows, where a difference of log gammas would lose every digit.</summary>
    public readonly struct LogRisingRatio : IBinary
    {
        private const double StirlingFrom = 100;

        public static double Value(double a, double b) => a < StirlingFrom
            ? Unary.LogGamma.Value(a + b) - Unary.LogGamma.Value(a) - (b * Math.Log(a))
            : ((a + b - 0.5) * Special.Log1p(b / a)) - b + Remainder(1 / (a + b)) - Remainder(1 / a);

        public static double ByFirst(double a, double b, double value) => a < StirlingFrom
            ? SpecialFunctions.DiGamma(a + b) - SpecialFunctions.DiGamma(a) - (b / a)
            : Special.Log1p(b / a) - (b / a * (1 - (0.5 / (a + b)))) + RemainderSlope(1 / (a + b)) - RemainderSlope(1 / a);

        public static double BySecond(double a, double b, double value) => SpecialFunctions.DiGamma(a + b) - Math.Log(a);

        // The tail of Stirling's series for log Γ(z), and its derivative by z, in r = 1 / z (DLMF 5.11.1).
        private static double Remainder(double r) => r * ((1.0 / 12) - (r * r * ((1.0 / 360) - (r * r / 1260))));

        private static double RemainderSlope(double r) => -r * r * ((1.0 / 12) - (r * r * ((1.0 / 120) - (r * r / 252))));
    }
}
