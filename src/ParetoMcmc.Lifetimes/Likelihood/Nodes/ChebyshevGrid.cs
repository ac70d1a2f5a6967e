namespace ParetoMcmc.Lifetimes;

/// <summary>Chebyshev nodes on [-1, 1], from the highest down (Trefethen, 2013, chapter 3).</summary>
internal sealed class ChebyshevGrid
{
    /// <param name="order">How many nodes.</param>
    /// <param name="withEnds">Whether 1 and -1 are among them.</param>
    public ChebyshevGrid(int order, bool withEnds)
    {
        (Nodes, Cardinal) = (new double[order], new double[order, order]);
        double Halved(int index) => index == 0 || (withEnds && index == order - 1) ? 0.5 : 1;
        for (int i = 0; i < order; i++)
        {
            double angle = Math.PI * (withEnds ? (double)i / (order - 1) : (i + 0.5) / order);
            Nodes[i] = Math.Cos(angle);
            for (int k = 0; k < order; k++)
            {
                Cardinal[i, k] = Halved(k) * Math.Cos(k * angle) * (withEnds ? 2 * Halved(i) / (order - 1) : 2.0 / order);
            }
        }
    }

    public double[] Nodes { get; }

    /// <summary>Row i holds the coefficients of the polynomial that is 1 at node i and 0 at the others.</summary>
    public double[,] Cardinal { get; }
}
