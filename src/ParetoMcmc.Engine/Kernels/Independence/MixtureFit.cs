namespace ParetoMcmc.Engine;

/// <summary>Fits a proposal to weighted draws by EM (Cappé, Douc, Guillin, Marin and Robert, 2008).</summary>
internal static class MixtureFit
{
    private const double NewShare = 0.15;
    private const double NewScale = 0.7;
    private const double LeastShare = 0.004;

    /// <summary>The mixture with one more part, put where it fell furthest short (Raftery and Bao, 2010).</summary>
    public static ProposalMixture Extend(ProposalMixture mixture, double[] centre) => new(
        [.. mixture.Components[..mixture.Parts], mixture.Overall.Scaled(centre, NewScale, mixture.Components[0].Degrees)],
        [.. mixture.Shares[..mixture.Parts], NewShare, .. mixture.Shares[mixture.Parts..]]);

    /// <summary>One step of EM, in which each part's present shape counts for some draws.</summary>
    public static ProposalMixture Step(ProposalMixture mixture, List<WeightedSample> samples, double priorDraws)
    {
        int count = mixture.Components.Length;
        var moments = new Moments[count];
        for (int k = 0; k < count; k++)
        {
            moments[k] = new Moments(mixture.Dimension, mixture.Components[k].Degrees);
        }

        Strip[] terms = new Strip[count];
        Strip scale = default, squares = default;
        foreach (WeightedSample sample in samples)
        {
            for (int strip = 0; strip < sample.Positions.Length; strip++)
            {
                scale.Fill(1e-300);
                for (int k = 0; k < count; k++)
                {
                    mixture.Term(k, sample.Positions[strip], moments[k].Standard, ref squares, ref terms[k]);
                    scale.SetLinear(1, terms[k], scale);
                }

                scale.SetQuotient(sample.Weights[strip], scale);
                for (int k = 0; k < count; k++)
                {
                    terms[k].SetProduct(terms[k], scale);
                    moments[k].Add(ref terms[k], onlyMass: k >= mixture.Parts);
                }
            }
        }

        double total = moments.Sum(each => each.Mass);
        int[] kept = [.. Enumerable.Range(0, mixture.Parts).Where(k => moments[k].Mass > LeastShare * total)];
        return kept.Length == 0 ? mixture : new(
            Array.ConvertAll(kept, k => moments[k].Refine(mixture.Components[k], priorDraws)),
            [.. Array.ConvertAll(kept, k => moments[k].Mass), moments[^2].Mass, moments[^1].Mass]);
    }

    /// <summary>Weighted sums in a component's standard coordinates, where they keep their precision at any correlation.</summary>
    private sealed class Moments(int dimension, int degrees)
    {
        private readonly double[] sums = new double[dimension];
        private readonly double[,] products = new double[dimension, dimension];
        private double precision;
        private Strip weighted;

        public Strip[] Standard { get; } = new Strip[dimension];

        public double Mass { get; private set; }

        public void Add(ref Strip weights, bool onlyMass)
        {
            Mass += weights.Sum();
            if (onlyMass)
            {
                return;
            }

            // A t is a normal of unknown precision, whose mean at a distance r is (ν + d) / (ν + r²).
            weighted.Fill(degrees);
            for (int i = 0; i < dimension; i++)
            {
                weighted.SetProduct(Standard[i], Standard[i], weighted);
            }

            weights.SetQuotient(weights, weighted);
            weights.SetLinear(degrees + dimension, weights, 0);
            precision += weights.Sum();
            for (int i = 0; i < dimension; i++)
            {
                weighted.SetProduct(weights, Standard[i]);
                sums[i] += weighted.Sum();
                for (int j = 0; j <= i; j++)
                {
                    products[i, j] += weighted.Dot(Standard[j]);
                }
            }
        }

        public MixtureComponent Refine(MixtureComponent component, double priorDraws)
        {
            // A mean needs far fewer draws than a covariance does.
            double[] shift = Array.ConvertAll(sums, sum => sum / (precision + Math.Min(priorDraws, 2)));
            for (int i = 0; i < dimension; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    double scatter = products[i, j] - (shift[i] * sums[j]) - (sums[i] * shift[j]) + (precision * shift[i] * shift[j]);
                    products[i, j] = (scatter + (i == j ? priorDraws : 0)) / (precision + priorDraws);
                }
            }

            return SmallCholesky.Factor(products) is { } factor ? component.Refined(shift, factor) : component;
        }
    }
}
