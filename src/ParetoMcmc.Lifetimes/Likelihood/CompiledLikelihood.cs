using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A compiled sum over rows as a likelihood. Its parameters are some of the family's cells, and then any slopes.</summary>
/// <param name="sum">The sum with its data.</param>
/// <param name="read">The cells of <see cref="FamilyValues"/> that it takes.</param>
internal sealed class CompiledLikelihood(RowSum.Bound sum, int[] read) : Likelihood
{
    /// <summary>How many slopes of the log scale it takes as parameters, with their covariates among its columns.</summary>
    public int FusedSlopes { get; init; }

    /// <summary>For a sum whose varying input is each row's log scale: the scale's place, and the covariates.</summary>
    public (int Scale, DataMatrix Covariates)? Varying { get; init; }

    internal override double Cost => 40 + (2 * sum.Rows);

    internal override bool HasLanes => Varying is null;

    /// <summary>The cells of a sum that takes each parameter's value, and no log.</summary>
    public static int[] ValueCells(int parameters) => [.. Enumerable.Range(0, parameters).Select(index => 2 * index)];

    public override Real At(FamilyValues values, in Slopes slopes)
    {
        Span<double> at = stackalloc double[read.Length + FusedSlopes];
        bool needsGradient = slopes.Scale.NeedsGradient;
        for (int i = 0; i < read.Length; i++)
        {
            at[i] = values.Cells[read[i]].Value;
            needsGradient |= values.Cells[read[i]].NeedsGradient;
        }

        if (FusedSlopes > 0)
        {
            slopes.Scale.Values.CopyTo(at[read.Length..]);
        }

        if (Varying is not var (scale, covariates))
        {
            return needsGradient ? WithGradient(at, values, slopes, default, default) : Defined(sum.Value(at));
        }

        RealVector logScales = values.Log(scale) + (covariates * slopes.Scale);
        RealVector.Scratch(sum.Stride, out Span<double> padded);
        logScales.Values.CopyTo(padded);
        if (!needsGradient && !logScales.NeedsGradient)
        {
            return Defined(sum.Value(at, padded));
        }

        RealVector byLogScale = RealVector.Scratch(sum.Stride, out Span<double> cells);
        return WithGradient(at, values, slopes, padded, cells) + Real.WithGradient(0, logScales, byLogScale.Slice(0, sum.Rows));
    }

    internal override void InLanes(ReadOnlySpan<double> points, int cells, Span<double> values)
    {
        if (Varying is not null)
        {
            base.InLanes(points, cells, values);
            return;
        }

        const int Room = LaneFunction.MostPoints;
        Span<double> at = stackalloc double[(read.Length + FusedSlopes) * Room];
        for (int i = 0; i < read.Length; i++)
        {
            points.Slice(read[i] * Room, values.Length).CopyTo(at[(i * Room)..]);
        }

        points.Slice(cells * Room, FusedSlopes * Room).CopyTo(at[(read.Length * Room)..]);
        sum.InLanes(at, values);
    }

    private static double Defined(double log) => double.IsNaN(log) ? double.NegativeInfinity : log;

    private Real WithGradient(ReadOnlySpan<double> at, FamilyValues values, in Slopes slopes, ReadOnlySpan<double> varying, Span<double> byVarying)
    {
        RealVector whole = RealVector.Scratch(at.Length, out Span<double> gradient);
        double value = Defined(sum.Gradient(at, gradient, varying, byVarying));
        Real result = FusedSlopes == 0 ? value : Real.WithGradient(value, slopes.Scale, whole.Slice(read.Length, FusedSlopes));
        for (int i = 0; i < read.Length; i++)
        {
            result = Real.WithDerivatives(value, result, 1, values.Cells[read[i]], gradient[i]);
        }

        return result;
    }
}
