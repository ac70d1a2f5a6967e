namespace ParetoMcmc.Engine;

/// <summary>Evenly spaced draws of each chain, for work whose cost grows with the data.</summary>
internal sealed class Thinning(Draws draws, int wanted)
{
    public int Chains => draws.Chains;

    public int DrawsPerChain { get; } = Math.Clamp((wanted + draws.Chains - 1) / draws.Chains, 1, draws.DrawsPerChain);

    public int Count => Chains * DrawsPerChain;

    /// <summary>The place among all draws of one that is kept.</summary>
    public int this[int kept] =>
        (kept / DrawsPerChain * draws.DrawsPerChain) + (int)((long)(kept % DrawsPerChain) * draws.DrawsPerChain / DrawsPerChain);
}
