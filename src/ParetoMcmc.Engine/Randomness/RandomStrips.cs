using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ParetoMcmc.Engine;

/// <summary>Random numbers a strip at a time, from eight generators like that of <see cref="RandomStream"/>, one in each lane.</summary>
internal sealed class RandomStrips
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly Vector512<ulong>[] state = new Vector512<ulong>[4];
    private Strip spareNormals;
    private bool hasSpare;

    public RandomStrips(RandomStream seeds)
    {
        foreach (ref ulong word in MemoryMarshal.Cast<Vector512<ulong>, ulong>(state.AsSpan()))
        {
            word = seeds.NextBits();
        }
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    [MethodImpl(Hot)]
    public void Uniform(ref Strip strip)
    {
        (Vector512<ulong> a, Vector512<ulong> b, Vector512<ulong> c, Vector512<ulong> d) = (state[0], state[1], state[2], state[3]);
        for (int v = 0; v < Strip.Vectors; v++)
        {
            Vector512<ulong> sum = a + d, bits = ((sum << 23) | (sum >> 41)) + a, shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = (d << 45) | (d >> 19);

            // The top 52 bits are the fraction of a number from 1 to 2.
            strip[v] = ((bits >> 12) | Vector512<double>.One.AsUInt64()).AsDouble() - Vector512.Create(1 - (1.0 / (1L << 53)));
        }

        (state[0], state[1], state[2], state[3]) = (a, b, c, d);
    }

    /// <summary>Standard normal, two strips at a time (Box and Muller, 1958).</summary>
    public void Normal(ref Strip strip)
    {
        hasSpare = !hasSpare;
        if (!hasSpare)
        {
            strip = spareNormals;
            return;
        }

        Uniform(ref strip);
        strip.SetLog(strip);
        Uniform(ref spareNormals);
        FromPolar(ref strip, ref spareNormals);
    }

    /// <summary>Chi-square with whole degrees of freedom: each two are -2 log of a uniform, and an odd one is a squared normal.</summary>
    /// <param name="degrees">The degrees at each point.</param>
    /// <param name="most">The largest of them.</param>
    /// <param name="strip">The result.</param>
    [SkipLocalsInit]
    public void ChiSquare(in Strip degrees, int most, ref Strip strip)
    {
        Unsafe.SkipInit(out Strip part);
        strip.Fill(1);
        for (int covered = 2; covered <= most; covered += 2)
        {
            Uniform(ref part);
            part.SetOutside(degrees, covered - 1, double.PositiveInfinity, 1);
            strip.SetProduct(strip, part);
        }

        strip.SetLog(strip);
        Normal(ref part);
        AddOddDegrees(ref strip, part, degrees);
    }

    /// <summary>From the log of a uniform, and a share of a turn. The library's sine takes any angle, and several times as long.</summary>
    [MethodImpl(Hot)]
    private static void FromPolar(ref Strip logs, ref Strip turns)
    {
        for (int v = 0; v < Strip.Vectors; v++)
        {
            // Taylor's series holds to 1e-16 for a quarter of the angle, which is then doubled twice.
            Vector512<double> angle = (turns[v] - Vector512.Create(0.5)) * (Math.PI / 2), square = angle * angle;
            var series = Vector512.Create(-1.0 / 1307674368000);
            series = (series * square) + Vector512.Create(1.0 / 6227020800);
            series = (series * square) - Vector512.Create(1.0 / 39916800);
            series = (series * square) + Vector512.Create(1.0 / 362880);
            series = (series * square) - Vector512.Create(1.0 / 5040);
            series = (series * square) + Vector512.Create(1.0 / 120);
            series = (series * square) - Vector512.Create(1.0 / 6);
            Vector512<double> one = Vector512<double>.One, quarter = angle * ((series * square) + one), quarterSquared = quarter * quarter;
            Vector512<double> sine = 2 * quarter * Vector512.Sqrt(one - quarterSquared), cosine = one - (2 * quarterSquared);
            Vector512<double> radius = Vector512.Sqrt(-2 * logs[v]);
            logs[v] = radius * (2 * sine * cosine);
            turns[v] = radius * (one - (2 * sine * sine));
        }
    }

    [MethodImpl(Hot)]
    private static void AddOddDegrees(ref Strip logs, in Strip normals, in Strip degrees)
    {
        for (int v = 0; v < Strip.Vectors; v++)
        {
            Vector512<double> odd = degrees[v] - (2 * Vector512.Floor(degrees[v] * 0.5));
            logs[v] = (odd * normals[v] * normals[v]) - (2 * logs[v]);
        }
    }
}
