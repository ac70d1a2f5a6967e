using static System.FormattableString;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The multivariate normal and Student t, which depend on each row of residuals through its Mahalanobis distance.</summary>
internal static class Elliptical
{
    public static RealVector Normal(RealMatrix residuals, RealMatrix factor, string density) =>
        (-0.5 * SquaredDistances(residuals, factor, density)) - (LogDeterminantOf(factor) + (factor.Rows * Special.HalfLogTwoPi));

    public static RealVector StudentT(RealMatrix residuals, Real degrees, RealMatrix factor, string density)
    {
        RealVector squares = SquaredDistances(residuals, factor, density);
        if (Domain.NotPositive(out Real refusal, degrees))
        {
            EvaluationNotes.Explaining?.AddFault(density, refusal.Value, null, $"degrees = {degrees}", "positive degrees");
            return RealVector.Repeat(refusal, residuals.Rows);
        }

        int size = factor.Rows;
        Real logPeak = Elementwise.Apply<Binary.LogRisingRatio>(0.5 * degrees, 0.5 * size) - (size * Special.HalfLogTwoPi) - LogDeterminantOf(factor);
        return logPeak - (0.5 * (degrees + size) * Log1p(squares / degrees));
    }

    /// <summary>The log determinant of a triangular matrix.</summary>
    public static Real LogDeterminantOf(RealMatrix factor) => Sum(Log(factor.Diagonal()));

    /// <summary>A centre for each row of x, from a vector or a single number.</summary>
    public static RealMatrix EachRow(RealVector centre, RealMatrix x)
    {
        centre = centre.Length == 1 ? RealVector.Repeat(centre[0], x.Columns) : centre;
        return x.Rows == 1 ? RealMatrix.OfRow(centre) : RealMatrix.RepeatRow(centre, x.Rows);
    }

    public static RealVector DrawNormal(RandomStream random, RealMatrix factor)
    {
        Triangular.RequireLower(factor, "Draw");
        return factor * Densities.Normal.Of(0, 1).Draw(random, factor.Rows);
    }

    private static RealVector SquaredDistances(RealMatrix residuals, RealMatrix factor, string density)
    {
        if (EvaluationNotes.Explaining is { } notes && residuals.Elements.Values.IndexOf(double.NaN) is >= 0 and var at)
        {
            notes.AddFault(
                Invariant($"{density} has NaN in x or its centre, at element [{at % residuals.Columns}] of row [{at / residuals.Columns}]."));
        }

        return ColumnSums(Square(Triangular.Solve(factor, residuals.Transpose(), transposed: false, density)));
    }
}
