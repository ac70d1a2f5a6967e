using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>
/// The regularised incomplete gamma and beta functions in log space, with derivatives by every argument.
/// Math.NET has neither the logs, which far tails need, nor the derivatives by the shapes.
/// </summary>
internal static class IncompleteIntegrals
{
    private const int MostTerms = 1_000_000;

    public static Real LogGammaCdf(Real shape, Real x)
    {
        if (x <= 0)
        {
            return double.NegativeInfinity;
        }

        return x > shape + 1
            ? Domain.Complement(LogGammaSurvival(shape, x))
            : (shape * Log(x)) - x - LogGamma(shape + 1) + GammaSeries(Jet.First(shape), Jet.Third(x)).Log(shape, 0, x);
    }

    public static Real LogGammaSurvival(Real shape, Real x)
    {
        if (double.IsPositiveInfinity(x.Value))
        {
            return double.NegativeInfinity;
        }

        return x > shape + 1
            ? (shape * Log(x)) - x - LogGamma(shape) - GammaFraction(Jet.First(shape), Jet.Third(x)).Log(shape, 0, x)
            : Domain.Complement(LogGammaCdf(shape, x));
    }

    /// <summary>Takes 1 - x as well, so that a caller who knows it precisely loses nothing.</summary>
    public static Real LogBetaCdf(Real a, Real b, Real x, Real complement)
    {
        if (x <= 0 || complement <= 0)
        {
            return x <= 0 ? double.NegativeInfinity : 0;
        }

        return LogBetaCdf(a, b, new Share(x, Log(x)), new Share(complement, Log(complement)));
    }

    /// <summary>The same at x = 1 / (1 + exp(-logOdds)), where x or its complement may underflow.</summary>
    public static Real LogBetaCdfOfLogOdds(Real a, Real b, Real logOdds)
    {
        if (double.IsInfinity(logOdds.Value))
        {
            return Math.Min(logOdds.Value, 0);
        }

        return LogBetaCdf(a, b, new Share(Logistic(logOdds), LogLogistic(logOdds)), new Share(Logistic(-logOdds), LogLogistic(-logOdds)));
    }

    private static Real LogBetaCdf(Real a, Real b, Share x, Share complement) => x.Value > (a.Value + 1) / (a.Value + b.Value + 2)
        ? Log1mExp(LogBetaLeftTail(b, a, complement, x))
        : LogBetaLeftTail(a, b, x, complement);

    private static Real LogBetaLeftTail(Real a, Real b, Share x, Share complement) =>
        (a * x.Log) + (b * complement.Log) - Log(a) - LogBeta(a, b)
            - BetaFraction(Jet.First(a), Jet.Second(b), Jet.Third(x.Value)).Log(a, b, x.Value);

    // 1 + x/(a+1) + x²/((a+1)(a+2)) + ...
    private static Jet GammaSeries(Jet shape, Jet x)
    {
        Jet term = 1, sum = 1;
        for (int n = 1; n < MostTerms; n++)
        {
            term *= x / (shape + n);
            sum += term;
            if (!(term.Value > 1e-19 * sum.Value))
            {
                return sum;
            }
        }

        return double.NaN;
    }

    // x+1-a + 1(a-1)/(x+3-a + 2(a-2)/(x+5-a + ...))
    private static Jet GammaFraction(Jet shape, Jet x)
    {
        var fraction = new ContinuedFraction(x + 1 - shape);
        for (int n = 1; n < MostTerms; n++)
        {
            if (fraction.Extend(n * (shape - n), x + ((2 * n) + 1) - shape))
            {
                return fraction.Value;
            }
        }

        return double.NaN;
    }

    // DLMF 8.17.22 and 8.17.23.
    private static Jet BetaFraction(Jet a, Jet b, Jet x)
    {
        var fraction = new ContinuedFraction(1);
        for (int m = 0; m < MostTerms; m++)
        {
            Jet centre = a + ((2 * m) + 1);
            bool odd = fraction.Extend(-1 * (a + m) * (a + b + m) * x / ((a + (2 * m)) * centre), 1);
            if (fraction.Extend((m + 1) * (b - (m + 1)) * x / (centre * (centre + 1)), 1) && odd)
            {
                return fraction.Value;
            }
        }

        return double.NaN;
    }

    private readonly record struct Share(Real Value, Real Log);

    /// <summary>Lentz's method. It waits for the derivatives too: at a whole shape the value ends early and they do not.</summary>
    private struct ContinuedFraction(Jet start)
    {
        private Jet upper = start;
        private Jet lower = 0;

        public Jet Value { get; private set; } = start;

        public bool Extend(Jet numerator, Jet denominator)
        {
            lower = 1 / (denominator + (numerator * lower));
            upper = denominator + (numerator / upper);
            Jet factor = upper * lower;
            Value *= factor;
            return !(Math.Abs(factor.Value - 1) > 1e-15) && !(factor.Slope * Value.Value > 1e-12 * (Value.Value + Value.Slope));
        }
    }

    /// <summary>A value with its derivatives by three inputs, carried forwards so that long iterations stay off the tape.</summary>
    private readonly record struct Jet(double Value, double ByFirst = 0, double BySecond = 0, double ByThird = 0)
    {
        public double Slope => Math.Abs(ByFirst) + Math.Abs(BySecond) + Math.Abs(ByThird);

        public static implicit operator Jet(double value) => new(value);

        public static Jet operator +(Jet left, Jet right) => Combine(left.Value + right.Value, left, 1, right, 1);

        public static Jet operator -(Jet left, Jet right) => Combine(left.Value - right.Value, left, 1, right, -1);

        public static Jet operator *(Jet left, Jet right) => Combine(left.Value * right.Value, left, right.Value, right, left.Value);

        public static Jet operator /(Jet left, Jet right) =>
            Combine(left.Value / right.Value, left, 1 / right.Value, right, -left.Value / right.Value / right.Value);

        public static Jet First(Real input) => new(input.Value, ByFirst: 1);

        public static Jet Second(Real input) => new(input.Value, BySecond: 1);

        public static Jet Third(Real input) => new(input.Value, ByThird: 1);

        public Real Log(Real first, Real second, Real third) =>
            Real.WithDerivatives(Math.Log(Value), first, ByFirst / Value, second, BySecond / Value, third, ByThird / Value);

        private static Jet Combine(double value, Jet left, double byLeft, Jet right, double byRight) => new(
            value,
            (byLeft * left.ByFirst) + (byRight * right.ByFirst),
            (byLeft * left.BySecond) + (byRight * right.BySecond),
            (byLeft * left.ByThird) + (byRight * right.ByThird));
    }
}
