using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A factor L of the posterior's covariance, so that x = L z makes z roughly standard: diagonal, lower triangular, or for NUTS
/// a diagonal times principal axes. Its columns are the slice sampler's axes. Vectors are padded with zeros to whole SIMD registers.
/// </summary>
internal sealed class Geometry
{
    /// <summary>The most dimensions for which a dense factor is learnt unasked.</summary>
    public const int DenseLimit = 64;

    private readonly double[] scales;
    private double[][]? columns;
    private double[] stretched = [];

    public Geometry(IReadOnlyList<double> scales)
    {
        Dimension = scales.Count;
        PaddedDimension = (Dimension + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        this.scales = new double[PaddedDimension];
        for (int i = 0; i < Dimension; i++)
        {
            this.scales[i] = scales[i];
        }
    }

    public int Dimension { get; }

    public int PaddedDimension { get; }

    public bool IsDense => columns is not null;

    /// <summary>The diagonal of a factor that is not dense.</summary>
    public ReadOnlySpan<double> Scales => scales.AsSpan(0, Dimension);

    public PrincipalAxes Axes { get; private set; } = PrincipalAxes.None;

    /// <summary>Becomes a diagonal times principal axes.</summary>
    public void Replace(double[] diagonal, PrincipalAxes axes)
    {
        diagonal.CopyTo(scales, 0);
        (columns, Axes, stretched) = (null, axes, new double[PaddedDimension]);
    }

    /// <summary>An element of L Lᵀ.</summary>
    public double Covariance(int row, int column)
    {
        if (columns is null)
        {
            return scales[row] * scales[column] * Axes.Squared(row, column);
        }

        return columns.Sum(axis => axis[row] * axis[column]);
    }

    /// <summary>result = start + distance * column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepAlong(int axis, double distance, double[] start, double[] result)
    {
        if (columns is null)
        {
            start.AsSpan().CopyTo(result);
            result[axis] += distance * scales[axis];
            return;
        }

        double[] column = columns[axis];
        for (int i = 0; i < Dimension; i++)
        {
            result[i] = start[i] + (distance * column[i]);
        }
    }

    /// <summary>position += size * L direction.</summary>
    public void Displace(double[] position, double size, double[] direction)
    {
        if (columns is null)
        {
            if (Axes.Rank > 0)
            {
                direction.CopyTo(stretched, 0);
                Axes.Stretch(direction = stretched);
            }

            ReadOnlySpan<double> diagonal = scales;
            Span<double> moved = position.AsSpan(0, diagonal.Length), along = direction.AsSpan(0, diagonal.Length);
            for (int i = 0; i < diagonal.Length; i += Vector<double>.Count)
            {
                Spans.Store(Spans.Load(moved, i) + (size * Spans.Load(diagonal, i) * Spans.Load(along, i)), moved, i);
            }

            return;
        }

        for (int j = 0; j < columns.Length; j++)
        {
            Spans.AddScaled(position, size * direction[j], columns[j]);
        }
    }

    /// <summary>whitened = Lᵀ gradient.</summary>
    public void WhitenGradient(double[] gradient, double[] whitened)
    {
        if (columns is null)
        {
            ReadOnlySpan<double> diagonal = scales;
            Span<double> source = gradient.AsSpan(0, diagonal.Length), target = whitened.AsSpan(0, diagonal.Length);
            for (int i = 0; i < diagonal.Length; i += Vector<double>.Count)
            {
                Spans.Store(Spans.Load(diagonal, i) * Spans.Load(source, i), target, i);
            }

            Axes.Stretch(target);
            return;
        }

        for (int j = 0; j < columns.Length; j++)
        {
            whitened[j] = Spans.Dot(columns[j], gradient);
        }
    }

    /// <summary>Undoes <see cref="WhitenGradient"/>, for a factor that is not dense.</summary>
    public void UnwhitenGradient(double[] whitened)
    {
        Axes.Shrink(whitened);
        TensorPrimitives.Divide(whitened, Scales, whitened);
    }

    /// <summary>Replaces a displacement by L⁻¹ times it, for a factor with no principal axes.</summary>
    public void Whiten(double[] displacement)
    {
        for (int j = 0; j < Dimension; j++)
        {
            double along = displacement[j] / (columns?[j][j] ?? scales[j]);
            if (columns is not null)
            {
                Spans.AddScaled(displacement, -along, columns[j]);
            }

            displacement[j] = along;
        }
    }

    /// <summary>Stretches one axis.</summary>
    public void Stretch(int axis, double factor)
    {
        foreach (ref double element in columns is null ? scales.AsSpan(axis, 1) : columns[axis])
        {
            element *= factor;
        }
    }

    /// <summary>Takes on the covariance of the whitened coordinates, given as its Cholesky factor.</summary>
    public void Refine(double[,] factor)
    {
        double[][] refined = new double[Dimension][];
        double[] direction = new double[PaddedDimension];
        for (int j = 0; j < Dimension; j++)
        {
            for (int i = 0; i < Dimension; i++)
            {
                direction[i] = factor[i, j];
            }

            Displace(refined[j] = new double[PaddedDimension], 1, direction);
        }

        columns = refined;
    }

    /// <summary>Drops the correlations when minus the log determinant of their matrix is below a limit.</summary>
    public void DropCorrelationsBelow(double limit)
    {
        if (columns is null)
        {
            return;
        }

        double dependence = 0;
        for (int i = 0; i < Dimension; i++)
        {
            double inflation = 0;
            for (int j = 0; j <= i; j++)
            {
                inflation += Math.Pow(columns[j][i] / columns[i][i], 2);
            }

            scales[i] = columns[i][i] * Math.Sqrt(inflation);
            dependence += Math.Log(inflation);
        }

        columns = dependence < limit ? null : columns;
    }
}
