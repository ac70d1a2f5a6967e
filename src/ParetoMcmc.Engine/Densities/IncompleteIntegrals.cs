using ParetoMcmc.Formulas;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The logs of the regularised incomplete gamma and beta functions on the tape, with derivatives by every argument.</summary>
internal static class IncompleteIntegrals
{
    public static Real LogGammaCdf(Real shape, Real x) => LogGammaTail(shape, x, upper: false);

    public static Real LogGammaSurvival(Real shape, Real x) => LogGammaTail(shape, x, upper: true);

    /// <summary>Takes 1 - x as well, so that a caller who knows it precisely loses nothing.</summary>
    public static Real LogBetaCdf(Real a, Real b, Real x, Real complement)
    {
        if (x <= 0 || complement <= 0)
        {
            return x <= 0 ? double.NegativeInfinity : 0;
        }

        return LogBetaCdfOfLogOdds(a, b, Log(x) - Log(complement));
    }

    /// <summary>The same at x = 1 / (1 + exp(-logOdds)), where x or its complement may underflow.</summary>
    public static Real LogBetaCdfOfLogOdds(Real a, Real b, Real logOdds)
    {
        if (double.IsInfinity(logOdds.Value))
        {
            return Math.Min(logOdds.Value, 0);
        }

        ShapeJet log = IncompleteBeta.LogLower(a.Value, b.Value, logOdds.Value);
        double slope = logOdds.NeedsGradient ? IncompleteBeta.SlopeOfLog(a.Value, b.Value, logOdds.Value, log.Value) : 0;
        return Real.WithDerivatives(log.Value, a, log.ByA, b, log.ByB, logOdds, slope);
    }

    private static Real LogGammaTail(Real shape, Real x, bool upper)
    {
        if (x <= 0 || double.IsPositiveInfinity(x.Value))
        {
            return x <= 0 == upper ? 0 : double.NegativeInfinity;
        }

        Real logX = Log(x);
        ShapeJet log = IncompleteGamma.Log(shape.Value, logX.Value, upper);
        double slope = x.NeedsGradient ? IncompleteGamma.SlopeOfLog(shape.Value, logX.Value, log.Value, upper) : 0;
        return Real.WithDerivatives(log.Value, shape, log.ByA, logX, slope);
    }
}
