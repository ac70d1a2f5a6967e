namespace ParetoMcmc.Engine;

/// <summary>What a summary holds beyond its usual figures.</summary>
public sealed record SummaryOptions
{
    /// <summary>The posterior mass of each interval.</summary>
    public double Level
    {
        get;
        init => field = value is > 0 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Level), value, "The level must lie between 0 and 1.");
    } = 0.95;

    /// <summary>The constant C of the LINEX estimate, -ln E[exp(-C x)] / C; null for none.</summary>
    public double? Linex
    {
        get;
        init => field = value is not { } constant || (double.IsFinite(constant) && constant != 0)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Linex), value, "The LINEX constant must be finite and not 0.");
    }
}
