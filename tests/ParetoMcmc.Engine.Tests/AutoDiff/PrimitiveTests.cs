using System.Reflection;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class PrimitiveTests
{
    private static readonly DataMatrix Matrix = new(new double[,] { { 1, 2, 3 }, { -1, 0, 0.5 }, { 4, -2, 1 }, { 0.1, 0.2, 0.3 }, { 7, 1, -1 } });
    private static readonly double[] Weights = [.. Enumerable.Range(1, 11).Select(i => Math.Sin(i))];

    private static readonly Dictionary<string, (Func<Real, Real, Real> Taped, Func<double, double, double> Plain)> Scalars = new()
    {
        ["add"] = ((a, b) => a + b, (a, b) => a + b),
        ["subtract"] = ((a, b) => a - b, (a, b) => a - b),
        ["negate"] = ((a, b) => -a, (a, b) => -a),
        ["multiply"] = ((a, b) => a * b * a, (a, b) => a * b * a),
        ["divide"] = ((a, b) => a / (b + 3), (a, b) => a / (b + 3)),
        ["exp"] = ((a, b) => Exp(a), (a, b) => Math.Exp(a)),
        ["expm1"] = ((a, b) => Expm1(a), (a, b) => Math.Exp(a) - 1),
        ["log"] = ((a, b) => Log(a + 3), (a, b) => Math.Log(a + 3)),
        ["log1p"] = ((a, b) => Log1p(a / 3), (a, b) => Math.Log(1 + (a / 3))),
        ["log1mexp"] = ((a, b) => Log1mExp(a - 2), (a, b) => Math.Log(1 - Math.Exp(a - 2))),
        ["log1pexp"] = ((a, b) => Log1pExp(a), (a, b) => Math.Log(1 + Math.Exp(a))),
        ["logistic"] = ((a, b) => Logistic(a), (a, b) => 1 / (1 + Math.Exp(-a))),
        ["logsumexp"] = (LogSumExp, (a, b) => Math.Log(Math.Exp(a) + Math.Exp(b))),
        ["square"] = ((a, b) => Square(a), (a, b) => a * a),
        ["sqrt"] = ((a, b) => Sqrt(a + 3), (a, b) => Math.Sqrt(a + 3)),
        ["pow"] = ((a, b) => Pow(a + 3, b) + Pow(a, 3), (a, b) => Math.Pow(a + 3, b) + (a * a * a)),
        ["abs"] = ((a, b) => Abs(a - 1), (a, b) => Math.Abs(a - 1)),
        ["min"] = ((a, b) => Min(a, b + 1), (a, b) => Math.Min(a, b + 1)),
        ["max"] = ((a, b) => Max(a, b + 1), (a, b) => Math.Max(a, b + 1)),
        ["sin"] = ((a, b) => Sin(a), (a, b) => Math.Sin(a)),
        ["cos"] = ((a, b) => Cos(a), (a, b) => Math.Cos(a)),
        ["atan"] = ((a, b) => Atan(a), (a, b) => Math.Atan(a)),
        ["tanh"] = ((a, b) => Tanh(a), (a, b) => Math.Tanh(a)),
        ["loggamma"] = ((a, b) => LogGamma(a + 3), (a, b) => MathNet.Numerics.SpecialFunctions.GammaLn(a + 3)),
        ["log10"] = ((a, b) => Log10(a + 3), (a, b) => Math.Log10(a + 3)),
        ["log1m"] = ((a, b) => Log1m(a / 3), (a, b) => Math.Log(1 - (a / 3))),
        ["loglogistic"] = ((a, b) => LogLogistic(a), (a, b) => -Math.Log(1 + Math.Exp(-a))),
        ["logit"] = ((a, b) => Logit((a + 2) / 4), (a, b) => Math.Log((a + 2) / (2 - a))),
        ["tan"] = ((a, b) => Tan(a), (a, b) => Math.Tan(a)),
        ["asin"] = ((a, b) => Asin(a / 2), (a, b) => Math.Asin(a / 2)),
        ["acos"] = ((a, b) => Acos(a / 2), (a, b) => Math.Acos(a / 2)),
        ["sinh"] = ((a, b) => Sinh(a), (a, b) => Math.Sinh(a)),
        ["cosh"] = ((a, b) => Cosh(a), (a, b) => Math.Cosh(a)),
        ["phi"] = ((a, b) => Phi(a), (a, b) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, a)),
        ["logdiffexp"] = ((a, b) => LogDiffExp(a + 4, b), (a, b) => Math.Log(Math.Exp(a + 4) - Math.Exp(b))),
        ["logmix"] = ((a, b) => LogMix((a + 2) / 4, a, b), (a, b) => Math.Log((((a + 2) * Math.Exp(a)) + ((2 - a) * Math.Exp(b))) / 4)),
        ["logbeta"] = ((a, b) => LogBeta(a + 3, b + 3), (a, b) => MathNet.Numerics.SpecialFunctions.BetaLn(a + 3, b + 3)),
    };

    private static readonly Dictionary<string, (Func<RealVector, RealVector, RealVector> Whole, Func<Real, Real, Real> Each)> Elementwise = new()
    {
        ["add"] = ((a, b) => a + b, (a, b) => a + b),
        ["subtract"] = ((a, b) => a - b, (a, b) => a - b),
        ["negate"] = ((a, b) => -a + b, (a, b) => b - a),
        ["multiply"] = ((a, b) => a * b, (a, b) => a * b),
        ["divide"] = ((a, b) => a / (b + 3), (a, b) => a / (b + 3)),
        ["exp"] = ((a, b) => Exp(a + b), (a, b) => Exp(a + b)),
        ["log"] = ((a, b) => Log(a + b + 3), (a, b) => Log(a + b + 3)),
        ["log1p"] = ((a, b) => Log1p((a + b) / 3), (a, b) => Log1p((a + b) / 3)),
        ["square"] = ((a, b) => Square(a + b), (a, b) => Square(a + b)),
        ["sqrt"] = ((a, b) => Sqrt(a + b + 3), (a, b) => Sqrt(a + b + 3)),
        ["logistic"] = ((a, b) => Logistic(a + b), (a, b) => Logistic(a + b)),
        ["log1pexp"] = ((a, b) => Log1pExp(a + b), (a, b) => Log1pExp(a + b)),
        ["loggamma"] = ((a, b) => LogGamma(a + b + 3), (a, b) => LogGamma(a + b + 3)),
    };

    public static TheoryData<string> ScalarNames => [.. Scalars.Keys];

    public static TheoryData<string> ElementwiseNames => [.. Elementwise.Keys];

    [Theory]
    [MemberData(nameof(ScalarNames))]
    public void A_scalar_primitive_has_the_right_value_and_gradient_at_zero_and_elsewhere(string name)
    {
        (Func<Real, Real, Real> taped, Func<double, double, double> plain) = Scalars[name];
        foreach ((double a, double b) in new[] { (0.0, 0.0), (0.07, 0.0), (1.7, -0.4), (-1.3, 2.1) })
        {
            Assert.Equal(plain(a, b), taped(a, b).Value, 1e-13);
            Gradients.AssertMatchFiniteDifferences(x => taped(x[0], x[1]), a, b);
        }
    }

    [Theory]
    [MemberData(nameof(ElementwiseNames))]
    public void A_vector_primitive_matches_its_scalar_form_with_either_side_repeated(string name)
    {
        (Func<RealVector, RealVector, RealVector> whole, Func<Real, Real, Real> each) = Elementwise[name];
        foreach ((int left, int right) in new[] { (11, 11), (1, 11), (11, 1) })
        {
            foreach (double[] at in Locations(left + right))
            {
                RealVector x = at, result = whole(x[..left], x[left..]);
                Assert.All(Enumerable.Range(0, 11), i => Assert.Equal(each(x[i % left], x[left + (i % right)]).Value, result[i].Value, 1e-13));
                Gradients.AssertMatchFiniteDifferences(inputs => Dot(Weights, whole(inputs[..left], inputs[left..])), at);
            }
        }
    }

    [Fact]
    public void Every_scalar_function_has_a_vector_form_with_the_same_values_and_the_right_gradient()
    {
        MethodInfo[] functions = typeof(RealMath).GetMethods(BindingFlags.Public | BindingFlags.Static);
        MethodInfo[] scalars = Array.FindAll(functions, function => function.GetParameters().All(input => input.ParameterType == typeof(Real)));
        Assert.True(scalars.Length > 30);
        foreach (MethodInfo scalar in scalars)
        {
            int arity = scalar.GetParameters().Length;
            MethodInfo whole = typeof(RealMath).GetMethod(scalar.Name, [.. Enumerable.Repeat(typeof(RealVector), arity)])!;
            double sign = scalar.Name == nameof(Log1mExp) ? -1 : 1;
            double[] at = [.. Enumerable.Range(0, 11 * arity).Select(i => sign * (0.8 - (0.02 * i)))];
            RealVector Whole(RealVector x) =>
                (RealVector)whole.Invoke(null, [.. Enumerable.Range(0, arity).Select(k => (object)x.Slice(11 * k, 11))])!;
            Real Each(int i) => (Real)scalar.Invoke(null, [.. Enumerable.Range(0, arity).Select(k => (object)(Real)at[(11 * k) + i])])!;
            Assert.All(Enumerable.Range(0, 11), i => Assert.Equal(Each(i).Value, Whole(at)[i].Value, 1e-13));
            Gradients.AssertMatchFiniteDifferences(x => Dot(Weights, Whole(x)), at);
        }
    }

    [Fact]
    public void Reductions_products_and_gathers_have_the_right_values_and_gradients()
    {
        (Func<RealVector, Real> Taped, Func<double[], double> Plain)[] cases =
        [
            (x => Square(Sum(x)), x => Math.Pow(x.Sum(), 2)),
            (x => Dot(x[..3], x[2..5]), x => (x[0] * x[2]) + (x[1] * x[3]) + (x[2] * x[4])),
            (x => Dot(x[0], x), x => x[0] * x.Sum()),
            (x => LogSumExp(x + 800), x => 800 + Math.Log(x.Sum(Math.Exp))),
            (x => Exp((Matrix * x[1..4])[2]), x => Math.Exp((4 * x[1]) - (2 * x[2]) + x[3])),
            (x => Sum(Exp(x[[4, 0, 4]])), x => (2 * Math.Exp(x[4])) + Math.Exp(x[0])),
            (x => Product(x[..3] + 1), x => (x[0] + 1) * (x[1] + 1) * (x[2] + 1)),
            (x => Mean(x) + Sd(x[..2] - new[] { 3, 0 }), x => x.Average() + ((3 - x[0] + x[1]) / Math.Sqrt(2))),
            (x => Max(x[..2] + new[] { 3, 0 }) * Min(x[..2] + new[] { 3, 0 }), x => (x[0] + 3) * x[1]),
            (x => Softmax(x + 800)[2], x => Math.Exp(x[2]) / x.Sum(Math.Exp)),
            (x => LogSumExp(x[..3]), x => Math.Log(x[..3].Sum(Math.Exp))),
            (x => Dot(CumulativeSum(x[..3]), x[..3].Reverse()), x => (x[0] * x[2]) + ((x[0] + x[1]) * x[1]) + (x[..3].Sum() * x[0])),
            (x => Sum(Exp(RealVector.Concat(1, x[..2], RealVector.Repeat(x[4], 3)))), x => Math.E + x[..2].Sum(Math.Exp) + (3 * Math.Exp(x[4]))),
            (x => Dot(RealVector.Generate(2, i => x[i] * x[i + 1]), [x[3], 2]), x => (x[0] * x[1] * x[3]) + (2 * x[1] * x[2])),
            (x => Dot(x[..3].ToArray(), new[] { true, false, true }), x => x[0] + x[2]),
            (x => Sum(Square(RealVector.Of(2, x[0] * x[1], x[2]))), x => 4 + Math.Pow(x[0] * x[1], 2) + (x[2] * x[2])),
        ];
        foreach (double[] at in Locations(9))
        {
            foreach ((Func<RealVector, Real> taped, Func<double[], double> plain) in cases)
            {
                Assert.Equal(plain(at), taped(at).Value, 1e-11);
                Gradients.AssertMatchFiniteDifferences(taped, at);
            }
        }
    }

    [Theory]
    [InlineData(1e-17, 1e-17, 1e-17)]
    [InlineData(-3e-9, -3.0000000045e-9, -2.9999999955e-9)]
    [InlineData(0.1, 0.09531017980432487, 0.10517091807564763)]
    public void Log1p_and_expm1_keep_their_relative_accuracy_near_zero(double x, double log1p, double expm1)
    {
        double tolerance = 1e-15 * Math.Abs(x);
        Assert.Equal(log1p, Log1p(x).Value, tolerance);
        Assert.Equal(expm1, Expm1(x).Value, tolerance);
        Assert.All(Log1p(Enumerable.Repeat(x, 19).ToArray()).Values.ToArray(), value => Assert.Equal(log1p, value, tolerance));
    }

    [Fact]
    public void An_unused_result_with_an_infinite_slope_does_not_spoil_the_gradient() =>
        Gradients.AssertMatchFiniteDifferences(x => Max(Sum(Square(x - 2)), Sqrt(Square(x[0])) + Sum(Sqrt(Square(x)))), 0, 0);

    [Fact]
    public void Vectors_of_different_lengths_are_refused() =>
        Assert.Contains(
            "3 and 2", Assert.Throws<ArgumentException>(() => (RealVector)new double[3] + new double[2]).Message, StringComparison.Ordinal);

    private static double[][] Locations(int length) => [new double[length], [.. Enumerable.Range(1, length).Select(i => Math.Cos(3 * i))]];
}
