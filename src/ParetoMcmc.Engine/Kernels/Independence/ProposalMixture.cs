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
    }

    public MixtureComponent[] Components { get; }

    public double[] Shares { get; }

    /// <summary>One component with the centre and the spread of all the parts together.</summary>
    public MixtureComponent Overall { get; }

    /// <summary>How many components follow the bulk.</summary>
    public int Parts => Components.Length - Defenders;

    public int Dimension => Overall.Dimension;

    /// <summary>Draws a strip of points, and notes which component gave each.</summary>
    public void Draw(RandomStream random, Strip[] positions, ref Strip sources, Strip[] scratch)
    {
        Strip radii = default, placed = default;
        Span<double> source = sources.Cells, radius = radii.Cells;
        for (int point = 0; point < Strip.Length; point++)
        {
            int chosen = 0;
            for (double rest = random.Uniform(); chosen < Shares.Length - 1 && (rest -= Shares[chosen]) > 0;)
            {
                chosen++;
            }

            int degrees = Components[chosen].Degrees;
            (source[point], radius[point]) = (chosen, Math.Sqrt(degrees / ChiSquare(degrees, random)));
        }

        for (int i = 0; i < Dimension; i++)
        {
            foreach (ref double normal in scratch[i].Cells)
            {
                normal = random.Normal();
            }

            scratch[i].SetProduct(scratch[i], radii);
            Components[0].Place(i, scratch, ref positions[i]);
            for (int k = 1; k < Components.Length; k++)
            {
                Components[k].Place(i, scratch, ref placed);
                positions[i].SetWhere(sources, k, placed);
            }
        }
    }

    /// <summary>One component's term of the density, in the mixture's own units, and the points' standard coordinates in it.</summary>
    public void Term(int component, Strip[] positions, Strip[] standard, ref Strip term) =>
        Components[component].Density(positions, Math.Log(Shares[component]) + logUnit, standard, ref term);

    public void LogDensity(Strip[] positions, Strip[] scratch, ref Strip logDensity)
    {
        Strip term = default;
        logDensity.Fill(1e-300);
        for (int k = 0; k < Components.Length; k++)
        {
            Term(k, positions, scratch, ref term);
            logDensity.SetLinear(1, term, logDensity);
        }

        logDensity.SetLog(logDensity);
        logDensity.SetLinear(1, logDensity, -logUnit);
    }

    private static double ChiSquare(int degrees, RandomStream random) =>
        degrees == 1 ? Math.Pow(random.Normal(), 2) : random.Gamma(0.5 * degrees, 0.5);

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
