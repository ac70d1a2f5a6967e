namespace ParetoMcmc.Lifetimes;

/// <summary>The limit of a log density at 0, read from the power of x with which the density starts.</summary>
internal static class DensityLimit
{
    public static double AtZero(Family family, FamilyValues values)
    {
        double near = family.LogDensity(1e-200, values).Value, nearer = family.LogDensity(1e-250, values).Value;
        if (Math.Abs(nearer - near) < 1e-9)
        {
            return nearer;
        }

        return nearer > near ? double.PositiveInfinity : double.NegativeInfinity;
    }
}
