namespace ParetoMcmc;

/// <summary>How far a finding supports the results.</summary>
internal enum Standing
{
    Good,
    Caution,
    Bad,
    Neutral,
}

/// <summary>One finding: a few words, then the sentences behind them.</summary>
internal sealed record Finding(Standing Standing, string Lead, string Detail = "")
{
    /// <summary>The first sentence leads.</summary>
    public static Finding Of(Standing standing, string sentences) =>
        sentences.Split(". ", 2) is [var first, var rest] ? new(standing, first + ".", rest) : new(standing, sentences);

    public static Finding Warning(string text) => new(Standing.Caution, "Warning.", text);
}
