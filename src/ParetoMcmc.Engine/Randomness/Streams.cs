namespace ParetoMcmc.Engine;

/// <summary>The first key of each random stream made from a run's seed. They are listed together so that none is used twice.</summary>
internal static class Streams
{
    public const long Chain = -1;
    public const long Derived = -2;
    public const long Planning = -3;
    public const long Pilot = -4;
    public const long SupportProbe = 101;
    public const long Bridge = 102;
    public const long ClaimRounds = 103;
    public const long FormulaData = 104;
    public const long Survey = 110;
}
