using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Extension.Tests;

/// <summary>Problems in few words.</summary>
internal static class Cases
{
    /// <summary>Every kind of row.</summary>
    public const string Mixed = "0.4 0.9 1.3 1.7 2.2 2.9 3.8 5.1 7.7 12 31 0..1*2 2..4*3 6+*4 3.3@1 9+@2 15@4";

    public static Family CopyOf(string name, bool declared = true) => name switch
    {
        "weibull" => new WeibullCopy(declared),
        "lomax" => new LomaxCopy(declared),
        _ => new LognormalCopy(declared),
    };

    /// <summary><c>3</c> failed, <c>3+</c> outlived, <c>1..3</c> between, then <c>@entry</c> and <c>*count</c>.</summary>
    public static Sample Rows(string text) => new(text.Split(' ').Select(word =>
    {
        string[] counted = word.Split('*'), entered = counted[0].Split('@'), ends = entered[0].TrimEnd('+').Split("..");
        double upper = entered[0].EndsWith('+') ? double.PositiveInfinity : Number(ends[^1]);
        return new Observation(
            Number(ends[0]), upper, counted.Length > 1 ? (long)Number(counted[1]) : 1, entered.Length > 1 ? Number(entered[1]) : 0);
    }));

    /// <summary>Priors and quantities are parted by semicolons. The lognormal's sigma is written as shape.</summary>
    public static Problem Pose(string name, string rows, string priors = "", string quantities = "") => new()
    {
        Model = name,
        Sample = Rows(rows),
        Priors = [.. Parts(name == "lognormal" ? priors.Replace("shape", "sigma", StringComparison.Ordinal) : priors).Select(Prior.Parse)],
        Quantities = [.. Parts(quantities).Select(Quantity.Parse)],
    };

    private static string[] Parts(string text) => text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
