using static System.FormattableString;

namespace ParetoMcmc.Engine;

internal enum StatisticKind
{
    Mean,
    Sd,
    Quantile,
    ShortestLower,
    ShortestUpper,
    Linex,
}

/// <summary>One number about the posterior of a parameter or derived quantity.</summary>
public sealed class Statistic
{
    private readonly string text;

    private Statistic(StatisticKind kind, string function, string quantity, double argument = double.NaN)
    {
        Kind = kind;
        Quantity = quantity;
        Argument = argument;
        text = double.IsNaN(argument) ? $"{function}({quantity})" : Invariant($"{function}({quantity}, {argument})");
    }

    /// <summary>The name of the parameter or quantity.</summary>
    public string Quantity { get; }

    internal StatisticKind Kind { get; }

    /// <summary>The probability, level or LINEX constant.</summary>
    internal double Argument { get; }

    /// <summary>The posterior mean.</summary>
    public static Statistic Mean(string quantity) => new(StatisticKind.Mean, "mean", quantity);

    /// <summary>The posterior standard deviation.</summary>
    public static Statistic Sd(string quantity) => new(StatisticKind.Sd, "sd", quantity);

    /// <summary>The posterior median.</summary>
    public static Statistic Median(string quantity) => Quantile(quantity, 0.5);

    /// <summary>A posterior quantile, such as an end of an equal-tailed interval.</summary>
    public static Statistic Quantile(string quantity, double probability) => new(StatisticKind.Quantile, "quantile", quantity, Share(probability));

    /// <summary>The lower end of the shortest interval.</summary>
    public static Statistic HpdLower(string quantity, double level) => new(StatisticKind.ShortestLower, "hpd_lower", quantity, Share(level));

    /// <summary>The upper end of the shortest interval.</summary>
    public static Statistic HpdUpper(string quantity, double level) => new(StatisticKind.ShortestUpper, "hpd_upper", quantity, Share(level));

    /// <summary>The LINEX estimate, -ln E[exp(-C x)] / C.</summary>
    public static Statistic Linex(string quantity, double constant) =>
        double.IsFinite(constant) && constant != 0
            ? new(StatisticKind.Linex, "linex", quantity, constant)
            : throw new ArgumentOutOfRangeException(nameof(constant), constant, "The LINEX constant must be finite and not 0.");

    /// <inheritdoc/>
    public override string ToString() => text;

    private static double Share(double value) =>
        value is > 0 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A probability or level must lie between 0 and 1.");
}
