using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.IntegralTransforms;

namespace ParetoMcmc.Engine;

/// <summary>
/// R-hat and the effective sample size of one column (Vehtari, Gelman, Simpson, Carpenter and Bürkner, 2021).
/// Both are NaN for a constant column or for sequences of fewer than three draws.
/// </summary>
internal sealed class Mixing
{
    /// <summary>Lags are summed one by one, as a chain that mixes needs few; from here on a Fourier transform is cheaper.</summary>
    private const int MostDirectLags = 2048;

    private readonly double[] centred;
    private readonly ChainLayout layout;

    /// <summary>The mean of the sequences' variances.</summary>
    private readonly double within;

    /// <summary>The estimate of the posterior variance that adds the spread between sequences.</summary>
    private readonly double pooled;

    private double[]? allProducts;

    /// <summary>Centres each sequence of <paramref name="values"/> in place.</summary>
    public Mixing(double[] values, ChainLayout layout)
    {
        centred = values;
        this.layout = layout;
        int length = layout.Length;
        if (length < 3)
        {
            within = pooled = double.NaN;
            return;
        }

        // Taking out one of the values first makes a constant column exactly zero.
        double origin = values[0];
        double[] means = new double[layout.Sequences];
        for (int index = 0; index < means.Length; index++)
        {
            Span<double> sequence = Sequence(index);
            double mean = DrawSums.Mean(sequence);
            mean = sequence[0] == sequence[^1] && IsConstant(sequence) ? sequence[0] : mean;
            means[index] = mean - origin;
            foreach (ref double value in sequence)
            {
                value -= mean;
            }
        }

        double variance = Autocovariance(0);
        within = variance * length / (length - 1);
        pooled = variance + (means.Length > 1 ? DrawSums.Variance(means) : 0);
    }

    public double Rhat => Math.Sqrt(pooled / within);

    public static bool IsConstant(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (value != values[0])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The initial monotone sequence (Geyer, 1992): sums of two autocorrelations, while positive, and never rising.</summary>
    public double EffectiveSize()
    {
        if (!(pooled > 0))
        {
            return double.NaN;
        }

        double even = 1, pair = 1 + Autocorrelation(1), ceiling = double.PositiveInfinity, sum = 0;
        int lag = 0;
        while (lag < layout.Length - 5 && pair > 0)
        {
            sum += ceiling = Math.Min(pair, ceiling);
            lag += 2;
            even = Autocorrelation(lag);
            pair = even + Autocorrelation(lag + 1);
        }

        // The last even lag steadies the estimate for antithetic chains, and the floor caps what they can claim.
        double lastEven = even > 0 || pair >= 0 ? even : 0;
        double time = lag == 0 ? 2 : (2 * sum) - 1 + lastEven;
        double draws = (double)layout.Sequences * layout.Length;
        return draws / Math.Max(time, 1 / Math.Log10(draws));
    }

    private Span<double> Sequence(int index) => centred.AsSpan(layout.Start(index), layout.Length);

    private double Autocorrelation(int lag) => 1 - ((within - Autocovariance(lag)) / pooled);

    private double Autocovariance(int lag)
    {
        double sum = 0;
        if (lag >= MostDirectLags)
        {
            sum = (allProducts ??= ProductsAtEveryLag())[lag];
        }
        else
        {
            for (int index = 0; index < layout.Sequences; index++)
            {
                sum += DrawSums.LaggedProducts(Sequence(index), lag);
            }
        }

        return sum / layout.Length / layout.Sequences;
    }

    // Inlining it would load Math.NET in runs that never get here.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double[] ProductsAtEveryLag()
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * layout.Length));
        Complex[] spectrum = new Complex[size], power = new Complex[size];
        for (int index = 0; index < layout.Sequences; index++)
        {
            Span<double> sequence = Sequence(index);
            for (int i = 0; i < size; i++)
            {
                spectrum[i] = i < sequence.Length ? sequence[i] : 0;
            }

            Fourier.Forward(spectrum, FourierOptions.Matlab);
            for (int i = 0; i < size; i++)
            {
                power[i] += spectrum[i] * Complex.Conjugate(spectrum[i]);
            }
        }

        Fourier.Inverse(power, FourierOptions.Matlab);
        return Array.ConvertAll(power[..layout.Length], product => product.Real);
    }
}
