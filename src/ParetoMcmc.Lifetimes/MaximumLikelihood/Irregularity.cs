namespace ParetoMcmc.Lifetimes;

/// <summary>How a likelihood fails to be a smooth peak along one coordinate.</summary>
internal enum IrregularityKind
{
    /// <summary>It rises until a parameter meets a bound that is not 0, such as the first failure for a Pareto scale.</summary>
    Edge,

    /// <summary>It rises as parameters tend to 0 or to infinity.</summary>
    Limit,

    /// <summary>It does not change at all.</summary>
    Flat,

    /// <summary>Its slope jumps at the maximum.</summary>
    Corner,
}

/// <summary>A coordinate along which the maximum is not a smooth peak.</summary>
/// <param name="Coordinate">Its index.</param>
/// <param name="Kind">What is wrong with it.</param>
/// <param name="Inward">A position to which it leads where the likelihood has fallen noticeably, if it ever does.</param>
/// <param name="Outward">A position on the other side, where the likelihood is no lower.</param>
internal sealed record Irregularity(int Coordinate, IrregularityKind Kind, double[] Inward, double[] Outward);
