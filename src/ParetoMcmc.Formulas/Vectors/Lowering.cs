namespace ParetoMcmc.Formulas;

/// <summary>
/// Writes each function in the instructions that a vector unit has. Doing so in the graph gives every width one definition, and
/// lets a value and its derivative share their exponentials. What is left, such as the incomplete gamma, is computed lane by lane.
/// </summary>
/// <param name="hasExponentInstructions">Whether scaling and splitting off the exponent handle zero, infinity and subnormals themselves.</param>
internal sealed class Lowering(bool hasExponentInstructions)
{
    /// <summary>Adding and subtracting 1.5 × 2^52 rounds to a whole number.</summary>
    public const double Shifter = 6755399441055744;

    // log 2 in two parts, the first with enough trailing zeros for its multiples to be exact (Cody and Waite, 1980).
    private const double LogTwoHigh = 0.6931471803691238;
    private const double LogTwoLow = 1.9082149292705877e-10;

    private const double Subnormal = 1e-300;
    private const int SubnormalShift = 100;

    /// <summary>(expm1(r) - r) / r² for |r| up to log(2) / 2: a Chebyshev fit.</summary>
    private static ReadOnlySpan<double> ExpCoefficients =>
    [
        0.5, 0.1666666666666667, 0.04166666666666667, 0.008333333333326136, 0.001388888888888375, 0.00019841269874815834,
        2.480158732554432e-05, 2.7557255406285044e-06, 2.7557273647451087e-07, 2.5105214474751413e-08, 2.0914685161418067e-09,
    ];

    /// <summary>(2 atanh(s) / s - 2) / s² in powers of s², for |s| up to 3 - 2√2: a Chebyshev fit.</summary>
    private static ReadOnlySpan<double> LogCoefficients =>
    [
        0.666666666666667, 0.3999999999989945, 0.28571428626001427, 0.22222211130560726, 0.18182889433757515, 0.15331711346672997,
        0.14616576421644387,
    ];

    public Node Lower(Op op, Node a, Node? b, Node? c) => op switch
    {
        Op.Gate => a.EqualTo(a.Graph.Zero).Select(a.Graph.Zero, a * b!),
        Op.Sign => (a > 0).Select(a.Graph.One, (a < 0).Select(-a.Graph.One, a)),
        Op.Pow when b!.IsConstant && double.IsInteger(b.Value) && Math.Abs(b.Value) <= 64 => WholePower(a, (int)b.Value),
        Op.Pow => Power(a, b!),
        Op.Exp => Exp(a),
        Op.Expm1 => Expm1(a),
        Op.Log => Log(a),
        Op.Log10 => Log(a) / Math.Log(10),
        Op.Log1p => Log(1 + a, a),
        Op.Log1mExp => Log((a > -ScalarMath.LogTwo).Select(-Expm1(a), 1 - Exp(a)), -Exp(a)),
        Op.Log1pExp => (a < 0).Select(a.Graph.Zero, a) + Lower(Op.Log1p, Exp(-a.Abs()), null, null),
        Op.Tanh => Lower(Op.Sign, a, null, null) * (-Expm1(-2 * a.Abs()) / (2 + Expm1(-2 * a.Abs()))),
        Op.LogPhi => LogPhi(a),
        Op.LogGamma => LogGamma(a),
        Op.Polygamma when b!.Is(0) => Digamma(a),
        Op.Exponent => Exponent(a),
        Op.Mantissa => Mantissa(a),
        _ => a.Apply(op, b, c),
    };

    private static Node Fma(Node a, Node b, Node c) => a.Apply(Op.MultiplyAdd, b, c);

    private static Node Fma(Node a, double b, Node c) => Fma(a, a.Graph.Constant(b), c);

    private static Node Nearest(Node x, double times) => Fma(x, times, x.Graph.Constant(Shifter)) - Shifter;

    /// <summary>Two Horner chains, which the processor overlaps.</summary>
    private static Node Polynomial(Node x, ReadOnlySpan<double> coefficients)
    {
        Node square = x * x;
        Node?[] chains = [null, null];
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            Node coefficient = x.Graph.Constant(coefficients[k]);
            chains[k % 2] = chains[k % 2] is { } chain ? Fma(chain, square, coefficient) : coefficient;
        }

        return Fma(chains[1]!, x, chains[0]!);
    }

    private static Node WholePower(Node x, int power) => power switch
    {
        < 0 => 1 / WholePower(x, -power),
        0 => x.Graph.One,
        _ => WholePower(x * x, power / 2) * (power % 2 == 1 ? x : x.Graph.One),
    };

    /// <summary>exp(x) = 2^whole (1 + fraction).</summary>
    private static (Node Whole, Node Fraction) Reduce(Node x)
    {
        x = (x < -750).Select(x.Graph.Constant(-750), (x > 710).Select(x.Graph.Constant(710), x));
        Node whole = Nearest(x, 1 / ScalarMath.LogTwo), r = Fma(whole, -LogTwoLow, Fma(whole, -LogTwoHigh, x));
        return (whole, Fma(r * r, Polynomial(r, ExpCoefficients), r));
    }

    /// <summary>Stirling's series at x + 8 needs no branch. The product and its derivative bring it back to x.</summary>
    private static (Node Shifted, Node Product, Node Slope) Shift(Node x)
    {
        Node small = x < 8, product = x, slope = x.Graph.One;
        for (int k = 1; k < 8; k++)
        {
            (product, slope) = (product * (x + k), Fma(slope, x + k, product));
        }

        Node shifted = (x < 0).Select(x.Graph.Undefined, small.Select(x + 8, x));
        return (shifted, small.Select(product, x.Graph.One), small.Select(slope, x.Graph.Zero));
    }

    private static Node Asymptotic(Node inverse, Func<int, double> divisor)
    {
        double[] coefficients = GammaFunctions.Bernoulli.ToArray();
        for (int k = 0; k < coefficients.Length; k++)
        {
            coefficients[k] /= divisor((2 * k) + 2);
        }

        return Polynomial(inverse * inverse, coefficients);
    }

    private Node Scale(Node x, Node whole)
    {
        Node half = Nearest(whole, 0.5);
        return hasExponentInstructions ? x.Apply(Op.Scale, whole) : x.Apply(Op.Scale, half).Apply(Op.Scale, whole - half);
    }

    private Node Exponent(Node x)
    {
        if (hasExponentInstructions)
        {
            return x.Apply(Op.Exponent);
        }

        Node exponent = Normal(x).Apply(Op.Exponent) - (x < Subnormal).Select(x.Graph.Constant(SubnormalShift), x.Graph.Zero);
        return x.EqualTo(x.Graph.Zero).Select(x.Graph.Constant(double.NegativeInfinity), (x < double.PositiveInfinity).Select(exponent, x));
    }

    private Node Mantissa(Node x) => hasExponentInstructions ? x.Apply(Op.Mantissa) : (x < 0).Select(x.Graph.Undefined, Normal(x).Apply(Op.Mantissa));

    private static Node Normal(Node x) => (x < Subnormal).Select(x * Math.ScaleB(1, SubnormalShift), x);

    private Node Exp(Node x)
    {
        (Node whole, Node fraction) = Reduce(x);
        return Scale(1 + fraction, whole);
    }

    /// <summary>A negative number has a power only if the exponent is whole, and then a negative one if it is odd.</summary>
    private Node Power(Node x, Node y)
    {
        Node magnitude = Exp(Lower(Op.Gate, y, Log(x.Abs()), null)), odd = y - (2 * (0.5 * y).Apply(Op.Floor));
        Node signed = odd.EqualTo(x.Graph.Zero).Select(magnitude, odd.EqualTo(x.Graph.One).Select(-magnitude, x.Graph.Undefined));
        return (x < 0).Select(signed, magnitude);
    }

    private Node Expm1(Node x)
    {
        (Node whole, Node fraction) = Reduce(x);
        Node power = Scale(x.Graph.One, whole);
        return (x > 40).Select(Exp(x), Fma(power, fraction, power - 1));
    }

    /// <summary>log(y), by log(1 + f) = 2 atanh(f / (2 + f)). Near 1 it takes f from the excess y - 1, if the caller knows that better.</summary>
    private Node Log(Node y, Node? excess = null)
    {
        Node mantissa = Mantissa(y), high = mantissa > Math.Sqrt(2);
        Node exponent = high.Select(Exponent(y) + 1, Exponent(y)), f = high.Select(0.5 * mantissa, mantissa) - 1;
        f = excess is null ? f : (excess.Abs() < 0.29).Select(excess, f);
        Node s = f / (2 + f), square = s * s;

        // 2 s = f - s f, so that the leading term is exact.
        return Fma(exponent, ScalarMath.LogTwo, Fma(s, Fma(square, Polynomial(square, LogCoefficients), -f), f));
    }

    private Node LogPhi(Node z)
    {
        Node t = NormalIntegral.Pivot / (NormalIntegral.Pivot + z.Abs()), exponent = -0.5 * z * z, left = z < 0;
        Node scaled = t * Polynomial(Fma(t, 2, -z.Graph.One), NormalIntegral.TailCoefficients), tail = scaled * Exp(exponent);
        return Log(left.Select(scaled, 1 - tail), left.Select(z.Graph.One, -tail)) + left.Select(exponent, z.Graph.Zero);
    }

    private Node LogGamma(Node x)
    {
        (Node shifted, Node product, _) = Shift(x);
        Node inverse = 1 / shifted, series = inverse * Asymptotic(inverse, n => n * (n - 1));
        return Fma(shifted - 0.5, Log(shifted) - 1, series + (NormalIntegral.HalfLogTwoPi - 0.5)) - Log(product);
    }

    private Node Digamma(Node x)
    {
        (Node shifted, Node product, Node slope) = Shift(x);
        Node inverse = 1 / shifted;
        return Log(shifted) - (inverse * Fma(inverse, Asymptotic(inverse, n => n), x.Graph.Constant(0.5))) - (slope / product);
    }
}
