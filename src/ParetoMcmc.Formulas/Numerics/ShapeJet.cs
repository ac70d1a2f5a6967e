namespace ParetoMcmc.Formulas;

/// <summary>A value with its derivatives by two shapes, carried forwards through a series or a continued fraction.</summary>
internal readonly record struct ShapeJet(double Value, double ByA = 0, double ByB = 0)
{
    public static ShapeJet Undefined => new(double.NaN, double.NaN, double.NaN);

    public static implicit operator ShapeJet(double value) => new(value);

    public static ShapeJet operator +(ShapeJet p, ShapeJet q) => new(p.Value + q.Value, p.ByA + q.ByA, p.ByB + q.ByB);

    public static ShapeJet operator -(ShapeJet p, ShapeJet q) => new(p.Value - q.Value, p.ByA - q.ByA, p.ByB - q.ByB);

    public static ShapeJet operator *(ShapeJet p, ShapeJet q) =>
        new(p.Value * q.Value, (p.ByA * q.Value) + (p.Value * q.ByA), (p.ByB * q.Value) + (p.Value * q.ByB));

    public static ShapeJet operator /(ShapeJet p, ShapeJet q)
    {
        double inverse = 1 / q.Value, ratio = p.Value * inverse;
        return new(ratio, (p.ByA - (ratio * q.ByA)) * inverse, (p.ByB - (ratio * q.ByB)) * inverse);
    }

    public ShapeJet Log() => Through(Math.Log(Value), 1 / Value);

    public ShapeJet LogGamma() => Through(GammaFunctions.LogGamma(Value), GammaFunctions.Digamma(Value));

    /// <summary>From the log of a probability to the log of its complement.</summary>
    public ShapeJet Complement() => Value < -745 ? 0 : Through(ScalarMath.Log1mExp(Value), -1 / ScalarMath.Expm1(-Value));

    private ShapeJet Through(double value, double slope) => new(value, slope * ByA, slope * ByB);
}

/// <summary>The log of a continued fraction, by the method of Lentz (1976).</summary>
internal struct LentzFraction(ShapeJet start)
{
    public const int MostTerms = 200_000;

    private ShapeJet numerators = start;
    private ShapeJet denominators = 0;
    private ShapeJet product = start;

    public readonly ShapeJet Log => product.Log();

    /// <summary>Adds a level, and says whether more are needed. At a whole shape the value ends early, and its derivatives do not.</summary>
    public bool Continues(ShapeJet numerator, ShapeJet denominator)
    {
        numerators = denominator + (numerator / numerators);
        denominators = 1 / (denominator + (numerator * denominators));
        ShapeJet change = numerators * denominators;
        product *= change;
        return Math.Abs(change.Value - 1) > 1e-15 || Math.Abs(change.ByA) + Math.Abs(change.ByB) > 1e-13;
    }
}
