using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>
/// The random streams of a cell's replicates. A cell is known by its description and not by its place,
/// so it gives the same numbers alone as in any grid.
/// </summary>
internal sealed class ReplicateStreams(long seed, string cell)
{
    private readonly long key = BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(cell)));

    public RandomStream ForData(long replicate) => new(seed, key, replicate, 0);

    /// <summary>Every estimator gets this stream afresh, so adding one changes no other's results.</summary>
    public RandomStream ForEstimator(long replicate) => new(seed, key, replicate, 1);
}
