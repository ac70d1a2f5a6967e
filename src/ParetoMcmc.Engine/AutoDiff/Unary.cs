using MathNet.Numerics;
using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>The value and the slope of each elementary function of one number.</summary>
internal static class Unary
{
    public readonly struct Exp : IUnary
    {
        public static Node Traced(Node x) => x.Exp();

        public static double Value(double x) => Math.Exp(x);

        public static double Slope(double x, double value) => value;
    }

    public readonly struct Log : IUnary
    {
        public static Node Traced(Node x) => x.Log();

        public static double Value(double x) => Math.Log(x);

        public static double Slope(double x, double value) => 1 / x;

        public static bool TryLanes(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes) => Lanes.Log(x, values, slopes);
    }

    public readonly struct Log1p : IUnary
    {
        public static Node Traced(Node x) => x.Log1p();

        public static double Value(double x) => Special.Log1p(x);

        public static double Slope(double x, double value) => 1 / (1 + x);

        public static bool TryLanes(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes) => Lanes.Log1p(x, values, slopes);
    }

    public readonly struct Logistic : IUnary
    {
        public static Node Traced(Node x) => 1 / (1 + (-x).Exp());

        public static double Value(double x) => Special.Logistic(x);

        public static double Slope(double x, double value) => value * Special.Logistic(-x);

        public static bool TryLanes(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes) => Lanes.Logistic(x, values, slopes);
    }

    public readonly struct Expm1 : IUnary
    {
        public static Node Traced(Node x) => x.Expm1();

        public static double Value(double x) => Special.Expm1(x);

        public static double Slope(double x, double value) => Math.Exp(x);
    }

    public readonly struct Log1mExp : IUnary
    {
        public static Node Traced(Node x) => x.Log1mExp();

        public static double Value(double x) => Special.Log1mExp(x);

        public static double Slope(double x, double value) => -1 / Special.Expm1(-x);
    }

    public readonly struct Log1pExp : IUnary
    {
        public static Node Traced(Node x) => x.Log1pExp();

        public static double Value(double x) => Special.Log1pExp(x);

        public static double Slope(double x, double value) => Special.Logistic(x);

        public static bool TryLanes(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes) => Lanes.Log1pExp(x, values, slopes);
    }

    public readonly struct Sqrt : IUnary
    {
        public static Node Traced(Node x) => x.Sqrt();

        public static double Value(double x) => Math.Sqrt(x);

        public static double Slope(double x, double value) => 0.5 / value;

        public static bool TryLanes(ReadOnlySpan<double> x, Span<double> values, Span<double> slopes) => Lanes.Sqrt(x, values, slopes);
    }

    public readonly struct Abs : IUnary
    {
        public static Node Traced(Node x) => x.Abs();

        public static double Value(double x) => Math.Abs(x);

        public static double Slope(double x, double value) => x == 0 ? 0 : Math.CopySign(1, x);
    }

    public readonly struct Sin : IUnary
    {
        public static Node Traced(Node x) => x.Apply(Op.Sin);

        public static double Value(double x) => Math.Sin(x);

        public static double Slope(double x, double value) => Math.Cos(x);
    }

    public readonly struct Cos : IUnary
    {
        public static Node Traced(Node x) => x.Apply(Op.Cos);

        public static double Value(double x) => Math.Cos(x);

        public static double Slope(double x, double value) => -Math.Sin(x);
    }

    public readonly struct Tan : IUnary
    {
        public static double Value(double x) => Math.Tan(x);

        public static double Slope(double x, double value) => 1 + (value * value);
    }

    public readonly struct Asin : IUnary
    {
        public static double Value(double x) => Math.Asin(x);

        public static double Slope(double x, double value) => 1 / Math.Sqrt((1 - x) * (1 + x));
    }

    public readonly struct Acos : IUnary
    {
        public static double Value(double x) => Math.Acos(x);

        public static double Slope(double x, double value) => -1 / Math.Sqrt((1 - x) * (1 + x));
    }

    public readonly struct Atan : IUnary
    {
        public static Node Traced(Node x) => x.Apply(Op.Atan);

        public static double Value(double x) => Math.Atan(x);

        public static double Slope(double x, double value) => 1 / (1 + (x * x));
    }

    public readonly struct Sinh : IUnary
    {
        public static double Value(double x) => Math.Sinh(x);

        public static double Slope(double x, double value) => Math.Cosh(x);
    }

    public readonly struct Cosh : IUnary
    {
        public static double Value(double x) => Math.Cosh(x);

        public static double Slope(double x, double value) => Math.Sinh(x);
    }

    public readonly struct Tanh : IUnary
    {
        public static Node Traced(Node x) => x.Apply(Op.Tanh);

        public static double Value(double x) => Math.Tanh(x);

        public static double Slope(double x, double value) => 1 - (value * value);
    }

    public readonly struct Phi : IUnary
    {
        public static Node Traced(Node x) => x.LogPhi().Exp();

        public static double Value(double x) => 0.5 * SpecialFunctions.Erfc(-x / Math.Sqrt(2));

        public static double Slope(double x, double value) => Math.Exp((-0.5 * x * x) - Special.HalfLogTwoPi);
    }

    public readonly struct LogPhi : IUnary
    {
        public static Node Traced(Node x) => x.LogPhi();

        public static double Value(double x) => NormalIntegral.LogCdf(x);

        // Far out the ratio of two tiny numbers loses its digits, and the reciprocal of Mills' series has them all.
        public static double Slope(double x, double value) =>
            x < -100 ? -x - ((1 - ((2 - (10 / (x * x))) / (x * x))) / x) : Math.Exp((-0.5 * x * x) - Special.HalfLogTwoPi - value);
    }

    public readonly struct LogGamma : IUnary
    {
        public static Node Traced(Node x) => x.LogGamma();

        public static double Value(double x) => x > 0 ? SpecialFunctions.GammaLn(x) : -Math.Log(x);

        public static double Slope(double x, double value) => SpecialFunctions.DiGamma(x);
    }
}
