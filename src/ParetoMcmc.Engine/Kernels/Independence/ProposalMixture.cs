using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A proposal distribution: components that follow the posterior's bulk, and then a t and a Cauchy over them all. Those two make it
/// a defensive mixture (Hesterberg, 1995), whose weights are bounded wherever the posterior's tails fall exponentially.
/// </summary>
internal sealed class ProposalMixture
{
    public const int Defenders = 2;

    private const int DegreesOfT = 4;
    private const double CauchyScale = 1.5;
    private const double LeastShareOfT = 0.07;
    private const double LeastShareOfCauchy = 0.03;

    /// <summary>Densities are computed in units of the defenders' volume, which keeps them in range at any scale.</summary>
    private readonly double logUnit;

    /// <summary>Each component's term of the density at its own centre.</summary>
    private readonly double[] peaks;

    public ProposalMixture(MixtureComponent part)
        : this([part], [1, 0, 0])
    {
    }

    /// <param name="parts">The components that follow the bulk.</param>
    /// <param name="masses">How much of the posterior each accounts for, and then each defender.</param>
    public ProposalMixture(MixtureComponent[] parts, double[] masses)
    {
        Overall = parts.Length == 1 ? parts[0] : Pooled(parts, masses);
        Components = [.. parts, Overall.Scaled(Overall.Mean, 1, DegreesOfT), Overall.Scaled(Overall.Mean, CauchyScale, 1)];
        logUnit = Overall.LogVolume;

        double total = Spans.Sum(masses), ofParts = Spans.Sum(masses.AsSpan(0, parts.Length));
        double ofT = Math.Clamp(masses[^2] / total, LeastShareOfT, 0.5), ofCauchy = Math.Clamp(masses[^1] / total, LeastShareOfCauchy, 0.4);
        Shares = Array.ConvertAll(masses, mass => mass / ofParts * (1 - ofT - ofCauchy));
        (Shares[^2], Shares[^1]) = (ofT, ofCauchy);
        peaks = new double[Shares.Length];
        for (int k = 0; k < peaks.Length; k++)
        {
            peaks[k] = Shares[k] * Math.Exp(Components[k].LogPeak + logUnit);
        }
    }

    public MixtureComponent[] Components { get; }

    public double[] Shares { get; }

    /// <summary>One component with the centre and the spread of all the parts together.</summary>
    public MixtureComponent Overall { get; }

    /// <summary>How many components follow the bulk.</summary>
    public int Parts => Components.Length - Defenders;

    public int Dimension => Overall.Dimension;

    /// <summary>Draws a strip of points, and notes which component gave each.</summary>
    [SkipLocalsInit]
    public void Draw(RandomStrips random, Strip[] positions, ref Strip sources, Strip[] scratch)
    {
        Unsafe.SkipInit(out Strip degrees);
        Unsafe.SkipInit(out Strip radii);
        Unsafe.SkipInit(out Strip work);
        random.Uniform(ref work);
        sources.Fill(0);
        degrees.Fill(Components[0].Degrees);
        (double earlier, int most) = (0, Components[0].Degrees);
        for (int k = 1; k < Components.Length; k++)
        {
            (earlier, most) = (earlier + Shares[k - 1], Math.Max(most, Components[k].Degrees));
            sources.SetOutside(work, -1, earlier, k);
            degrees.SetOutside(work, -1, earlier, Components[k].Degrees);
        }

        random.ChiSquare(degrees, most, ref radii);
        radii.SetRootOfQuotient(degrees, radii);
        for (int i = 0; i < Dimension; i++)
        {
            random.Normal(ref scratch[i]);
            scratch[i].SetProduct(scratch[i], radii);
            Components[0].Place(i, scratch, ref positions[i]);
            for (int k = 1; k < Components.Length; k++)
            {
                Components[k].Place(i, scratch, ref work);
                positions[i].SetWhere(sources, k, work);
            }
        }
    }

    /// <summary>One component's term of the density, in the mixture's own units. Components must be asked in order.</summary>
    /// <param name="component">The component.</param>
    /// <param name="positions">The points.</param>
    /// <param name="standard">For a part, their standard coordinates in it.</param>
    /// <param name="squares">Their squared distances, which a component takes over from the last if it has the same shape.</param>
    /// <param name="term">The result.</param>
    public void Term(int component, Strip[] positions, Strip[] standard, ref Strip squares, ref Strip term)
    {
        MixtureComponent own = Components[component];
        if (component < Parts || (component == Parts && Parts > 1))
        {
            own.Standardise(positions, standard, ref squares);
        }

        double widening = component > Parts ? CauchyScale * CauchyScale : 1;
        term.SetFallingPower(peaks[component], 1 / (widening * own.Degrees), squares, own.Degrees + Dimension);
    }

    [SkipLocalsInit]
    public void LogDensity(Strip[] positions, Strip[] scratch, ref Strip logDensity)
    {
        Unsafe.SkipInit(out Strip term);
        Unsafe.SkipInit(out Strip squares);
        logDensity.Fill(1e-300);
        for (int k = 0; k < Components.Length; k++)
        {
            Term(k, positions, scratch, ref squares, ref term);
            logDensity.SetLinear(1, term, logDensity);
        }

        logDensity.SetLog(logDensity);
        logDensity.SetLinear(1, logDensity, -logUnit);
    }

    private static MixtureComponent Pooled(MixtureComponent[] parts, double[] masses)
    {
        int dimension = parts[0].Dimension;
        double total = Spans.Sum(masses.AsSpan(0, parts.Length));
        double[] mean = new double[dimension], ones = new double[dimension];
        Array.Fill(ones, 1);
        for (int k = 0; k < parts.Length; k++)
        {
            Spans.AddScaled(mean, masses[k] / total, parts[k].Mean);
        }

        double[,] covariance = new double[dimension, dimension];
        for (int k = 0; k < parts.Length; k++)
        {
            MixtureComponent part = parts[k];
            for (int i = 0; i < dimension; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double moment = (part.Mean[i] - mean[i]) * (part.Mean[j] - mean[j]);
                    for (int axis = 0; axis <= j; axis++)
                    {
                        moment += part.Factor(i, axis) * part.Factor(j, axis);
                    }

                    covariance[i, j] += masses[k] / total * moment;
                }
            }
        }

        return SmallCholesky.Factor(covariance) is { } factor
            ? MixtureComponent.Diagonal(mean, ones, parts[0].Degrees).Refined(new double[dimension], factor)
            : parts[0];
    }
}
