using MathNet.Numerics;

namespace ParetoMcmc.Validation;

/// <summary>One comparison with the truth. A statistical one has a <see cref="Gap"/>, which is judged once all checks are counted.</summary>
internal sealed record Check
{
    private Check(string what, string detail) => (What, Detail) = (what, detail);

    public string What { get; }

    public string Detail { get; }

    /// <summary>The distance from the truth in standard errors; null for a check without Monte Carlo error.</summary>
    public double? Gap { get; private init; }

    private bool Holds { get; init; } = true;

    /// <summary>An estimate whose error is normal. A missing estimate or standard error is a miss.</summary>
    public static Check Estimate(string what, double actual, double expected, double standardError) =>
        Standardised(what, actual == expected ? 0 : double.IsFinite(standardError) ? (actual - expected) / standardError : double.NaN,
            Versus(actual, expected));

    /// <summary>A statistic that is standard normal when all is well.</summary>
    public static Check Standardised(string what, double gap, string detail) =>
        new(what, detail) { Gap = double.IsNaN(gap) ? double.PositiveInfinity : Math.Abs(gap) };

    /// <summary>A test with a p-value, shown as the normal gap that is as surprising.</summary>
    public static Check PValue(string what, double chance) => Standardised(what, GapOf(chance), $"p = {Numbers.Format(chance, 2)}");

    /// <summary>A computed value that must lie within a fixed distance of the truth.</summary>
    public static Check Within(string what, double actual, double expected, double tolerance) =>
        That(what, actual == expected || Math.Abs(actual - expected) <= tolerance, Versus(actual, expected));

    /// <summary>A plain requirement. The detail is shown when it fails.</summary>
    public static Check That(string what, bool holds, string detail) => new(what, detail) { Holds = holds };

    /// <summary>The gap that a normal variable passes, in either direction, with this chance.</summary>
    public static double GapOf(double chance) => double.IsNaN(chance) ? chance : Math.Sqrt(2) * SpecialFunctions.ErfcInv(Math.Clamp(chance, 0, 1));

    public bool Passes(double largestGap) => Holds && !(Gap > largestGap);

    public static string Versus(double actual, double expected) => $"{Numbers.Format(actual, 7)} against {Numbers.Format(expected, 7)}";
}
