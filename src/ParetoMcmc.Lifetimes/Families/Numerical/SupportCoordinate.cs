using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A map of the whole line onto a support, on which the distance to each end is logarithmic.</summary>
internal readonly record struct SupportCoordinate(double Lowest, double Highest)
{
    /// <summary>Beyond this the map overflows or reaches its end.</summary>
    public const double Farthest = 709;

    public double ValueAt(double coordinate) => (double.IsFinite(Lowest), double.IsFinite(Highest)) switch
    {
        (true, false) => Lowest + Math.Exp(coordinate),
        (false, true) => Highest - Math.Exp(-coordinate),
        (false, false) => Math.Sinh(coordinate),
        _ when coordinate > 0 => Highest - ((Highest - Lowest) * Special.Logistic(-coordinate)),
        _ => Lowest + ((Highest - Lowest) * Special.Logistic(coordinate)),
    };
}
