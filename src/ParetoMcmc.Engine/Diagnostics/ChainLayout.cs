namespace ParetoMcmc.Engine;

/// <summary>Where the sequences that a diagnostic compares lie in a column: whole chains, or their halves.</summary>
internal readonly struct ChainLayout(int chains, int drawsPerChain, bool split = true)
{
    public int Chains => chains;

    public int DrawsPerChain => drawsPerChain;

    public int Sequences => split ? 2 * chains : chains;

    /// <summary>The length of each sequence. The halves of an odd chain leave out its middle draw.</summary>
    public int Length => split ? drawsPerChain / 2 : drawsPerChain;

    public int Start(int sequence) =>
        split ? (sequence / 2 * drawsPerChain) + (sequence % 2 * (drawsPerChain - Length)) : sequence * drawsPerChain;

    public bool Omits(int position) => split && drawsPerChain % 2 == 1 && position % drawsPerChain == Length;
}
