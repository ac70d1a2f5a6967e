using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Engine;

/// <summary>
/// One number at each of 64 points, in SIMD registers. The fixed length leaves a loop no checks and no remainder, which for so
/// few numbers are most of what TensorPrimitives does. The methods are optimised at once, since a short run ends before they would be.
/// </summary>
[InlineArray(Vectors)]
internal struct Strip
{
    public const int Length = 64;
    public const int Vectors = Length / 8;

    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private Vector512<double> first;

    [UnscopedRef]
    public Span<double> Cells => MemoryMarshal.CreateSpan(ref Unsafe.As<Vector512<double>, double>(ref first), Length);

    [MethodImpl(Hot)]
    public void Fill(double value)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.Create(value);
        }
    }

    /// <summary>this = factor x + shift.</summary>
    [MethodImpl(Hot)]
    public void SetLinear(double factor, in Strip x, double shift)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.MultiplyAddEstimate(x[v], Vector512.Create(factor), Vector512.Create(shift));
        }
    }

    /// <summary>this = factor x + y.</summary>
    [MethodImpl(Hot)]
    public void SetLinear(double factor, in Strip x, in Strip y)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.MultiplyAddEstimate(x[v], Vector512.Create(factor), y[v]);
        }
    }

    /// <summary>this = shift + Σ factor × term.</summary>
    [MethodImpl(Hot)]
    public void SetCombination(ReadOnlySpan<double> factors, Strip[] terms, double shift)
    {
        for (int v = 0; v < Vectors; v += 4)
        {
            Vector512<double> a = Vector512.Create(shift), b = a, c = a, d = a;
            for (int j = 0; j < factors.Length; j++)
            {
                ref Vector512<double> term = ref terms[j][v];
                var factor = Vector512.Create(factors[j]);
                a = Vector512.MultiplyAddEstimate(factor, term, a);
                b = Vector512.MultiplyAddEstimate(factor, Unsafe.Add(ref term, 1), b);
                c = Vector512.MultiplyAddEstimate(factor, Unsafe.Add(ref term, 2), c);
                d = Vector512.MultiplyAddEstimate(factor, Unsafe.Add(ref term, 3), d);
            }

            (this[v], this[v + 1], this[v + 2], this[v + 3]) = (a, b, c, d);
        }
    }

    [MethodImpl(Hot)]
    public void SetProduct(in Strip x, in Strip y)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = x[v] * y[v];
        }
    }

    /// <summary>this = x y + z.</summary>
    [MethodImpl(Hot)]
    public void SetProduct(in Strip x, in Strip y, in Strip z)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.MultiplyAddEstimate(x[v], y[v], z[v]);
        }
    }

    [MethodImpl(Hot)]
    public void SetQuotient(in Strip x, in Strip y)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = x[v] / y[v];
        }
    }

    [MethodImpl(Hot)]
    public void SetRootOfQuotient(in Strip x, in Strip y)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.Sqrt(x[v] / y[v]);
        }
    }

    /// <summary>this = peak (1 + rate x) to the power -halves / 2, by repeated squaring.</summary>
    [MethodImpl(Hot)]
    public void SetFallingPower(double peak, double rate, in Strip x, int halves)
    {
        for (int v = 0; v < Vectors; v += 2)
        {
            Vector512<double> one = Vector512<double>.One, a = (x[v] * rate) + one, b = (x[v + 1] * rate) + one;
            (Vector512<double> ofA, Vector512<double> ofB) = halves % 2 == 0 ? (one, one) : (Vector512.Sqrt(a), Vector512.Sqrt(b));
            for (int exponent = halves >> 1; exponent > 0; exponent >>= 1, a *= a, b *= b)
            {
                if ((exponent & 1) == 1)
                {
                    ofA *= a;
                    ofB *= b;
                }
            }

            this[v] = Vector512.Create(peak) / ofA;
            this[v + 1] = Vector512.Create(peak) / ofB;
        }
    }

    [MethodImpl(Hot)]
    public void SetExp(in Strip x)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.Exp(x[v]);
        }
    }

    /// <summary>The exponential, but 0 near underflow, where the library would leave vector code for the whole register.</summary>
    [MethodImpl(Hot)]
    public void SetExpOrZero(in Strip x)
    {
        for (int v = 0; v < Vectors; v++)
        {
            Vector512<double> tiny = Vector512.LessThan(x[v], Vector512.Create(-700.0));
            this[v] = Vector512.AndNot(Vector512.Exp(Vector512.AndNot(x[v], tiny)), tiny);
        }
    }

    [MethodImpl(Hot)]
    public void SetLog(in Strip x)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.Log(x[v]);
        }
    }

    /// <summary>Takes on x wherever the keys have a value.</summary>
    [MethodImpl(Hot)]
    public void SetWhere(in Strip keys, double key, in Strip x)
    {
        for (int v = 0; v < Vectors; v++)
        {
            this[v] = Vector512.ConditionalSelect(Vector512.Equals(keys[v], Vector512.Create(key)), x[v], this[v]);
        }
    }

    /// <summary>Takes on a value wherever x is not strictly between two bounds.</summary>
    [MethodImpl(Hot)]
    public void SetOutside(in Strip x, double lower, double upper, double value)
    {
        for (int v = 0; v < Vectors; v++)
        {
            Vector512<double> inside = Vector512.GreaterThan(x[v], Vector512.Create(lower)) & Vector512.LessThan(x[v], Vector512.Create(upper));
            this[v] = Vector512.ConditionalSelect(inside, this[v], Vector512.Create(value));
        }
    }

    /// <summary>The point with the largest number, leaving NaNs aside.</summary>
    public int IndexOfLargest()
    {
        Span<double> cells = Cells;
        int best = 0;
        for (int point = 1; point < cells.Length; point++)
        {
            best = cells[point] > cells[best] || double.IsNaN(cells[best]) ? point : best;
        }

        return best;
    }

    /// <summary>A bit for each point at which this is less than another, and neither is NaN.</summary>
    [MethodImpl(Hot)]
    public readonly ulong Below(in Strip other)
    {
        ulong bits = 0;
        for (int v = 0; v < Vectors; v++)
        {
            bits |= Vector512.LessThan(this[v], other[v]).ExtractMostSignificantBits() << (8 * v);
        }

        return bits;
    }

    [MethodImpl(Hot)]
    public readonly double Dot(in Strip other)
    {
        Vector512<double> sum = default;
        for (int v = 0; v < Vectors; v++)
        {
            sum += this[v] * other[v];
        }

        return Vector512.Sum(sum);
    }

    [MethodImpl(Hot)]
    public readonly double Sum()
    {
        Vector512<double> sum = default;
        for (int v = 0; v < Vectors; v++)
        {
            sum += this[v];
        }

        return Vector512.Sum(sum);
    }
}
