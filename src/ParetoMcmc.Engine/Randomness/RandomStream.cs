using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A reproducible stream of random numbers (xoshiro256++; Blackman and Vigna, 2021), for one thread. <see cref="Random"/> does not serve:
/// once seeded it falls back to a slow generator with 31 bits of seed, and it has no independent streams.
/// </summary>
public sealed partial class RandomStream
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong first;
    private ulong second;
    private ulong third;
    private ulong fourth;

    /// <summary>The stream of a seed and a path of keys, such as a cell and a replicate. Each path gives an independent stream.</summary>
    public RandomStream(long seed, params ReadOnlySpan<long> keys)
    {
        first = Hash(1, seed, keys);
        second = Hash(2, seed, keys);
        third = Hash(3, seed, keys);
        fourth = Hash(4, seed, keys);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform between two ends.</summary>
    public double Uniform(double lower, double upper) => lower + ((upper - lower) * Uniform());

    /// <summary>A uniform whole number from 0 to <paramref name="count"/> - 1.</summary>
    public long Index(long count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return (long)Math.BigMul(NextBits(), (ulong)count, out _);
    }

    /// <summary>A seed for another stream or run.</summary>
    public long NextSeed() => (long)NextBits();

    /// <summary>True with the given probability.</summary>
    public bool Bernoulli(double probability) => Uniform() < probability;

    /// <summary>Exponential with rate 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential() => -Math.Log(Uniform());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong NextBits()
    {
        ulong a = first, b = second, c = third ^ a, d = fourth;
        ulong result = BitOperations.RotateLeft(a + d, 23) + a;
        d ^= b;
        first = a ^ d;
        second = b ^ c;
        third = c ^ (b << 17);
        fourth = BitOperations.RotateLeft(d, 45);
        return result;
    }

    // Each word of the state hashes the whole path, so two paths collide only if all 256 bits do.
    private static ulong Hash(ulong word, long seed, ReadOnlySpan<long> keys)
    {
        ulong hash = Mix(Mix(word * GoldenRatio) ^ (ulong)seed);
        foreach (long key in keys)
        {
            hash = Mix(Mix(hash + GoldenRatio) ^ (ulong)key);
        }

        return hash;
    }

    // The finaliser of SplitMix64.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
