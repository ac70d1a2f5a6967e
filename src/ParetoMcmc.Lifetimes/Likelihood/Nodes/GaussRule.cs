using System.Buffers;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Weighted points in [-1, 1] that stand for many more. The Gauss rule of n nodes gives every polynomial of degree below 2n
/// the same weighted sum as the points from which it was made (Golub and Meurant, 2010, chapters 5 and 6).
/// </summary>
internal sealed record GaussRule(double[] Nodes, double[] Weights)
{
    /// <summary>The Gauss rule of some points with weights of at least 0. It has fewer nodes where the points need no more.</summary>
    public static GaussRule Of(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, int order)
    {
        double[] diagonal = new double[order], beside = new double[order];
        double mass = 0;
        foreach (double weight in weights)
        {
            mass += weight;
        }

        if (!(mass > 0))
        {
            return new([], []);
        }

        int size = Recur(points, weights, mass, diagonal, beside);
        double[] nodes = diagonal[..size], shares = Diagonalise(nodes, beside[..size]);
        for (int i = 0; i < size; i++)
        {
            nodes[i] = Math.Clamp(nodes[i], -1, 1);
            shares[i] *= shares[i] * mass;
        }

        Array.Sort(nodes, shares);
        return new(nodes, shares);
    }

    public GaussRule Reduced(int order) => Nodes.Length <= order ? this : Of(Nodes, Weights, order);

    /// <summary>
    /// The Lobatto rule, which has a node at each end and is exact below degree 2n - 2. A polynomial is a line through its values
    /// at the ends plus (1 - t²) q(t), so the inner nodes are the Gauss rule of the weights times 1 - t², and the ends take the rest.
    /// </summary>
    public GaussRule WithEnds(int order)
    {
        double[] damped = new double[Nodes.Length];
        double left = 0, right = 0;
        for (int i = 0; i < damped.Length; i++)
        {
            damped[i] = Weights[i] * (1 - Nodes[i]) * (1 + Nodes[i]);
            left += Weights[i] * (1 - Nodes[i]) / 2;
            right += Weights[i] * (1 + Nodes[i]) / 2;
        }

        (double[] nodes, double[] weights) = Of(Nodes, damped, order - 2);
        for (int i = 0; i < nodes.Length; i++)
        {
            weights[i] = Math.Abs(nodes[i]) < 1 ? weights[i] / ((1 - nodes[i]) * (1 + nodes[i])) : 0;
            left -= weights[i] * (1 - nodes[i]) / 2;
            right -= weights[i] * (1 + nodes[i]) / 2;
        }

        return new([-1, .. nodes, 1], [left, .. weights, right]);
    }

    /// <summary>Stieltjes' procedure: the three-term recurrence of the points' orthonormal polynomials. It returns how many there are.</summary>
    private static int Recur(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, double mass, double[] diagonal, double[] beside)
    {
        double[] buffer = ArrayPool<double>.Shared.Rent(2 * points.Length);
        Span<double> earlier = buffer.AsSpan(0, points.Length), latest = buffer.AsSpan(points.Length, points.Length);
        earlier.Clear();
        latest.Fill(1);
        double norm = Math.Sqrt(mass), link = 0;
        int size = 0;
        do
        {
            double centre = 0, squares = 0, inverse = 1 / norm;
            for (int i = 0; i < points.Length; i++)
            {
                double value = latest[i] *= inverse;
                centre += weights[i] * value * ((points[i] * value) - (link * earlier[i]));
            }

            for (int i = 0; i < points.Length; i++)
            {
                double next = ((points[i] - centre) * latest[i]) - (link * earlier[i]);
                earlier[i] = latest[i];
                latest[i] = next;
                squares += weights[i] * next * next;
            }

            diagonal[size] = centre;
            beside[size++] = link = norm = Math.Sqrt(squares);
        }
        while (size < Math.Min(diagonal.Length, points.Length) && link > 1e-10);

        ArrayPool<double>.Shared.Return(buffer);
        return size;
    }

    /// <summary>
    /// Turns a symmetric tridiagonal matrix's diagonal into its eigenvalues by implicit QL steps, and returns the first element of
    /// each eigenvector (Golub and Welsch, 1969). Math.NET would find whole eigenvectors, at n times the cost.
    /// </summary>
    private static double[] Diagonalise(double[] diagonal, double[] beside)
    {
        const int MostSteps = 60;
        double[] first = new double[diagonal.Length];
        first[0] = 1;
        for (int top = 0; top < diagonal.Length; top++)
        {
            for (int step = 0; step < MostSteps; step++)
            {
                int bottom = top;
                while (bottom < diagonal.Length - 1 && Math.Abs(beside[bottom]) > 1e-17)
                {
                    bottom++;
                }

                if (bottom == top)
                {
                    break;
                }

                Chase(diagonal, beside, first, top, bottom);
            }
        }

        return first;
    }

    /// <summary>One step with Wilkinson's shift, as plane rotations from the bottom of a block to its top.</summary>
    private static void Chase(double[] diagonal, double[] beside, double[] first, int top, int bottom)
    {
        double half = (diagonal[top + 1] - diagonal[top]) / (2 * beside[top]);
        double lead = diagonal[bottom] - diagonal[top] + (beside[top] / (half + Math.CopySign(Math.Sqrt((half * half) + 1), half)));
        double sine = 1, cosine = 1, moved = 0;
        for (int i = bottom - 1; i >= top; i--)
        {
            double bulge = sine * beside[i], kept = cosine * beside[i], length = Math.Sqrt((bulge * bulge) + (lead * lead));
            beside[i + 1] = length;
            (sine, cosine) = length > 0 ? (bulge / length, lead / length) : (0, 1);
            double below = diagonal[i + 1] - moved, turn = ((diagonal[i] - below) * sine) + (2 * cosine * kept);
            moved = sine * turn;
            diagonal[i + 1] = below + moved;
            lead = (cosine * turn) - kept;
            (first[i], first[i + 1]) = ((cosine * first[i]) - (sine * first[i + 1]), (sine * first[i]) + (cosine * first[i + 1]));
        }

        diagonal[top] -= moved;
        beside[top] = lead;
        beside[bottom] = 0;
    }
}
