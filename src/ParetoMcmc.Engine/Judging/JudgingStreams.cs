namespace ParetoMcmc.Engine;

/// <summary>The first keys of the random streams that judge a fit, apart from those that made it.</summary>
internal static class JudgingStreams
{
    public const long SupportProbe = 101;
    public const long Bridge = 102;
    public const long ClaimRounds = 103;
    public const long FormulaData = 104;
}
