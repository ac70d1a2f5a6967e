using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Engine;

/// <summary>
/// Learns a scale for each coordinate and a few principal axes from a window of warm-up, in time and memory that grow linearly
/// with the dimension. Where the scales are right, a scaled draw plus its gradient is 0 except along the axes that need
/// stretching, so the leading principal components of that sum are where most of the <see cref="FisherMetric"/>'s divergence lies.
/// </summary>
/// <param name="dimension">The number of coordinates.</param>
/// <param name="gradientWork">The rough cost of a gradient, in operations on one element of a vector.</param>
internal sealed class LowRankWindow(int dimension, Func<double> gradientWork)
{
    private const int MostDraws = 320;
    private const int FirstSubspace = 16;
    private const int LargestSubspace = 64;
    private const int Rounds = 3;

    // The rest of a leapfrog step costs about as much as this many axes.
    private const double StepCost = 6;

    // NUTS takes no more steps for a direction that is within this factor of the bulk.
    private const double LeastStretch = 2;

    private List<(double[] Draw, double[] Gradient)> kept = [];
    private int seen;
    private int stride = 1;
    private int subspace = FirstSubspace;

    /// <summary>Keeps an evenly thinned sample of the window.</summary>
    public void Add(double[] position, double[] whitenedGradient, Geometry geometry)
    {
        if (seen++ % stride != 0)
        {
            return;
        }

        double[] gradient = whitenedGradient[..dimension];
        geometry.UnwhitenGradient(gradient);
        kept.Add((position[..dimension], gradient));
        if (kept.Count == MostDraws)
        {
            kept = [.. kept.Where((_, i) => i % 2 == 0)];
            stride *= 2;
        }
    }

    /// <summary>Gives the geometry what the window shows, and starts a new window.</summary>
    public void Conclude(Geometry geometry)
    {
        double[][] draws = Centred([.. kept.Select(each => each.Draw)]), gradients = Centred([.. kept.Select(each => each.Gradient)]);
        double[] scales = [.. Enumerable.Repeat(1.0, dimension)];
        Rescale(draws, gradients, geometry.Scales.ToArray(), scales);

        // The axes distort each coordinate's own variance, so the scales are learnt again in the light of them.
        PrincipalAxes axes = geometry.Axes;
        for (int round = 0; round < Rounds && (round == 0 || axes.Rank > 0); round++)
        {
            double[] factors = Balance(draws, gradients, axes);
            Rescale(draws, gradients, factors, scales);
            (axes, double bulk) = FindAxes(draws, gradients);
            Array.Fill(factors, bulk);
            Rescale(draws, gradients, factors, scales);
        }

        geometry.Replace(scales, axes);
        kept.Clear();
        (seen, stride) = (0, 1);
    }

    private static void Rescale(double[][] draws, double[][] gradients, double[] factors, double[] scales)
    {
        TensorPrimitives.Multiply(scales, factors, scales);
        Array.ForEach(draws, draw => TensorPrimitives.Divide(draw, factors, draw));
        Array.ForEach(gradients, gradient => TensorPrimitives.Multiply(gradient, factors, gradient));
    }

    /// <summary>The covariance of centred rows' components along a basis, and their variance in all other directions together.</summary>
    private static (double[,] Within, double Outside) Covariance(double[][] rows, double[][] basis)
    {
        var covariance = new RunningCovariance(basis.Length, dense: true);
        double outside = 0;
        foreach (double[] row in rows)
        {
            double[] components = Components(row, basis), rest = [.. row];
            covariance.Add(components);
            for (int k = 0; k < basis.Length; k++)
            {
                Spans.AddScaled(rest, -components[k], basis[k]);
            }

            outside += Spans.Dot(rest, rest) / rows.Length;
        }

        return (covariance.Covariance(priorDraws: 1e-6), outside);
    }

    private static double[] Components(double[] vector, double[][] basis) => Array.ConvertAll(basis, direction => Spans.Dot(vector, direction));

    /// <summary>Gram-Schmidt, twice over for accuracy. It drops a vector that adds nothing to those before it.</summary>
    private static double[][] Orthonormal(IEnumerable<double[]> vectors)
    {
        List<double[]> basis = [];
        foreach (double[] vector in vectors)
        {
            double before = TensorPrimitives.Norm<double>(vector);
            for (int pass = 0; pass < 2; pass++)
            {
                basis.ForEach(direction => Spans.AddScaled(vector, -Spans.Dot(vector, direction), direction));
            }

            double length = TensorPrimitives.Norm<double>(vector);
            if (length > 1e-12 * before)
            {
                TensorPrimitives.Divide(vector, length, vector);
                basis.Add(vector);
            }
        }

        return [.. basis];
    }

    private double[][] Centred(double[][] rows)
    {
        double[] mean = new double[dimension], origin = [.. rows[0]];
        Array.ForEach(rows, row => Spans.AddScaled(row, -1, origin));
        Array.ForEach(rows, row => Spans.AddScaled(mean, 1.0 / rows.Length, row));
        Array.ForEach(rows, row => Spans.AddScaled(row, -1, mean));
        return rows;
    }

    /// <summary>The factor by which each scale is off, once the axes have been allowed for.</summary>
    private double[] Balance(double[][] draws, double[][] gradients, PrincipalAxes axes)
    {
        double[] ofDraws = new double[dimension], ofGradients = new double[dimension], work = new double[dimension];
        for (int n = 0; n < draws.Length; n++)
        {
            draws[n].CopyTo(work, 0);
            axes.Shrink(work);
            Spans.AddProduct(ofDraws, work, work);
            gradients[n].CopyTo(work, 0);
            axes.Stretch(work);
            Spans.AddProduct(ofGradients, work, work);
        }

        return [.. ofDraws.Zip(ofGradients, (draw, gradient) => FisherMetric.Scale(draw / draws.Length, gradient / draws.Length))];
    }

    /// <summary>The axes that repay their cost, and the scale of the bulk, against which their stretches are measured.</summary>
    private (PrincipalAxes Axes, double Bulk) FindAxes(double[][] draws, double[][] gradients)
    {
        double[][] basis = LeadingSubspace([.. draws.Zip(gradients, (draw, gradient) => Combination([draw, gradient], [1, 1]))]);
        (double[,] ofDraws, double drawsOutside) = Covariance(draws, basis);
        (double[,] ofGradients, double gradientsOutside) = Covariance(gradients, basis);
        if (basis.Length == 0 || FisherMetric.Covariance(ofDraws, ofGradients) is not { } covariance || !double.IsFinite(covariance.FrobeniusNorm()))
        {
            return (PrincipalAxes.None, 1);
        }

        // One very narrow direction can make every coordinate look narrow, and then all the others look wide.
        double bulk = basis.Length < dimension ? FisherMetric.Scale(drawsOutside, gradientsOutside) : 1;
        var eigen = covariance.Evd(Symmetricity.Symmetric);
        double[] stretches = [.. eigen.EigenValues.Select(variance => Math.Sqrt(variance.Real) / bulk)];
        if (!Array.TrueForAll(stretches, double.IsNormal))
        {
            return (PrincipalAxes.None, 1);
        }

        subspace = Math.Clamp(2 * stretches.Count(stretch => stretch is > LeastStretch or < 1 / LeastStretch), FirstSubspace, LargestSubspace);
        int[] chosen = Worthwhile(stretches);
        double[][] directions = [.. chosen.Select(k => Combination(basis, [.. eigen.EigenVectors.Column(k)]))];
        return (new(directions, [.. chosen.Select(k => stretches[k])]), chosen.Length > 0 ? bulk : 1);
    }

    /// <summary>
    /// Which of some increasing stretches to keep. A trajectory's steps number about the widest stretch that is left over the
    /// narrowest, and each step costs a gradient and two products with every axis that is kept.
    /// </summary>
    private int[] Worthwhile(double[] stretches)
    {
        double fixedCost = StepCost + (gradientWork() / dimension);
        int count = stretches.Length;
        double Cost((int Narrow, int Wide) taken)
        {
            // A subspace that the sum did not fill leaves only the bulk once all its axes are taken.
            (double narrowest, double widest) = taken.Narrow + taken.Wide < count ? (stretches[taken.Narrow], stretches[^(taken.Wide + 1)]) : (1, 1);
            return (fixedCost + taken.Narrow + taken.Wide) * Math.Max(widest, LeastStretch) / Math.Min(narrowest, 1 / LeastStretch);
        }

        int choices = count < FirstSubspace ? count + 1 : count;
        (int narrow, int wide) = Enumerable.Range(0, choices).SelectMany(n => Enumerable.Range(0, choices - n), (n, w) => (n, w)).MinBy(Cost);
        return [.. Enumerable.Range(0, narrow), .. Enumerable.Range(count - wide, wide)];
    }

    /// <summary>Nearly the span of the leading principal components, by subspace iteration from some of the rows themselves.</summary>
    private double[][] LeadingSubspace(double[][] rows)
    {
        int size = Math.Min(Math.Min(subspace, rows.Length / 2), dimension);
        double[][] basis = Orthonormal(Enumerable.Range(0, size).Select(k => rows[k * rows.Length / size].ToArray()));
        for (int iteration = 0; iteration < 2; iteration++)
        {
            basis = Orthonormal(Array.ConvertAll(basis, direction => Combination(rows, Components(direction, rows))));
        }

        return basis;
    }

    private double[] Combination(double[][] vectors, double[] weights)
    {
        double[] sum = new double[dimension];
        for (int k = 0; k < vectors.Length; k++)
        {
            Spans.AddScaled(sum, weights[k], vectors[k]);
        }

        return sum;
    }
}
