namespace ParetoMcmc.Formulas;

/// <summary>What is known of a value before it is computed: its type, and closed bounds that hold wherever it is defined.</summary>
internal readonly record struct Extent(double Lower, double Upper)
{
    public static Extent Real => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Extent Positive => new(0, double.PositiveInfinity);

    public static Extent Unit => new(0, 1);

    /// <summary>1 for true and 0 for false.</summary>
    public static Extent Truth => Unit with { IsWhole = true };

    /// <summary>A code from <see cref="Graph.CodeOf"/>.</summary>
    public static Extent Text => Real with { IsText = true };

    public bool IsWhole { get; init; }

    public bool IsText { get; init; }

    /// <summary>Whether it can be NaN, overflow aside: as a missing value, or outside a function's domain.</summary>
    public bool MayBeUndefined { get; init; }

    /// <summary>1 if it is never negative, else -1 if it is never positive, else 0.</summary>
    public int Sign => (Lower >= 0, Upper <= 0) switch
    {
        (true, _) => 1,
        (_, true) => -1,
        _ => 0,
    };

    public static Extent Exactly(double value) =>
        double.IsNaN(value) ? Real with { MayBeUndefined = true } : new(value, value) { IsWhole = double.IsInteger(value) };

    /// <summary>Interval arithmetic.</summary>
    public static Extent Of(Op op, Extent a, Extent b, Extent c)
    {
        Extent bounds = Bounds(op, a, b, c);
        bool whole = op switch
        {
            Op.Add or Op.Subtract or Op.Multiply or Op.Gate or Op.Min or Op.Max => a.IsWhole && b.IsWhole,
            Op.Negate or Op.Abs => a.IsWhole,
            Op.Select => b.IsWhole && c.IsWhole,
            Op.Sign or Op.Floor or Op.Less or Op.LessOrEqual or Op.Equal => true,
            _ => false,
        };
        bool undefined = op is not (Op.Less or Op.LessOrEqual or Op.Equal)
            && (a.MayBeUndefined || b.MayBeUndefined || c.MayBeUndefined || MayLeaveDomain(op, a, b));
        double lower = double.IsNaN(bounds.Lower) ? double.NegativeInfinity : bounds.Lower;
        return new(lower, double.IsNaN(bounds.Upper) ? double.PositiveInfinity : bounds.Upper) { IsWhole = whole, MayBeUndefined = undefined };
    }

    private static bool MayLeaveDomain(Op op, Extent a, Extent b) => op switch
    {
        Op.Divide => a.Sign == 0 && b.Sign == 0,
        Op.Pow => a.Lower < 0 && !b.IsWhole,
        Op.Sqrt or Op.Log or Op.Log10 or Op.LogGamma or Op.Polygamma or Op.LogGammaLower or Op.LogGammaUpper => a.Lower < 0,
        Op.LogBetaLower => a.Lower < 0 || b.Lower < 0,
        Op.Log1p => a.Lower < -1,
        Op.Log1mExp or Op.NormalQuantileOfLog => a.Upper > 0,
        _ => false,
    };

    private static Extent Bounds(Op op, Extent a, Extent b, Extent c) => op switch
    {
        Op.Add => new(a.Lower + b.Lower, a.Upper + b.Upper),
        Op.Subtract => new(a.Lower - b.Upper, a.Upper - b.Lower),
        Op.Multiply or Op.Gate => Product(a, b),
        Op.Divide => Product(a, Reciprocal(b)),
        Op.Negate => new(-a.Upper, -a.Lower),
        Op.Pow => Power(a, b),
        Op.Abs => Magnitude(a),
        Op.Min => new(Math.Min(a.Lower, b.Lower), Math.Min(a.Upper, b.Upper)),
        Op.Max => new(Math.Max(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper)),
        Op.Less or Op.LessOrEqual or Op.Equal => Unit,
        Op.Select => new(Math.Min(b.Lower, c.Lower), Math.Max(b.Upper, c.Upper)),
        Op.Sqrt or Op.Log or Op.Log10 => Rising(op, Math.Max(a.Lower, 0), a.Upper),
        Op.Log1p => Rising(op, Math.Max(a.Lower, -1), a.Upper),
        Op.Exp or Op.Expm1 or Op.Log1pExp or Op.Sign or Op.Floor or Op.Atan or Op.Tanh or Op.Asinh => Rising(op, a.Lower, a.Upper),
        Op.Erf => new(a.Lower >= 0 ? 0 : -1, a.Upper <= 0 ? 0 : 1),
        Op.Sin or Op.Cos => new(-1, 1),
        Op.Log1mExp or Op.LogPhi or Op.LogGammaLower or Op.LogGammaUpper or Op.LogBetaLower => new(double.NegativeInfinity, 0),
        _ => Real,
    };

    private static Extent Rising(Op op, double from, double to) => new(ScalarMath.Apply(op, from, 0, 0), ScalarMath.Apply(op, to, 0, 0));

    private static Extent Magnitude(Extent a) => new(Math.Max(0, Math.Max(a.Lower, -a.Upper)), Math.Max(-a.Lower, a.Upper));

    private static Extent Reciprocal(Extent a) => a.Sign switch
    {
        1 => new(1 / Math.Abs(a.Upper), 1 / Math.Abs(a.Lower)),
        -1 => new(-1 / Math.Abs(a.Upper), -1 / Math.Abs(a.Lower)),
        _ => Real,
    };

    private static Extent Product(Extent a, Extent b)
    {
        // An infinite bound is a limit that no value reaches, so 0 times it is 0.
        static double Times(double x, double y) => x == 0 || y == 0 ? 0 : x * y;
        double p = Times(a.Lower, b.Lower), q = Times(a.Lower, b.Upper), r = Times(a.Upper, b.Lower), s = Times(a.Upper, b.Upper);
        return new(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
    }

    private static Extent Power(Extent a, Extent b)
    {
        if (a.Lower < 0 && b.IsWhole)
        {
            return b.Lower == b.Upper && double.IsEvenInteger(b.Lower) ? Power(Magnitude(a), b) : Real;
        }

        Extent log = Product(Bounds(Op.Log, a, default, default), b);
        return Rising(Op.Exp, log.Lower, log.Upper);
    }
}
