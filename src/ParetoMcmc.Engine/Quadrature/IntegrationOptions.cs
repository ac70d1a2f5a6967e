namespace ParetoMcmc.Engine;

/// <summary>How closely to integrate, and when to give up.</summary>
public sealed record IntegrationOptions
{
    /// <summary>The error that a figure may have and still count as accurate: in posterior SDs, and for the log evidence as it stands.</summary>
    public double Accuracy
    {
        get;
        init => field = value is >= 1e-7 and <= 0.1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Accuracy), value, "The accuracy must lie from 1e-7 to 0.1.");
    } = 1e-3;

    /// <summary>About the most evaluations of the posterior for the moments. Quantiles, and each LINEX constant, may take as many again.</summary>
    public long MaxEvaluations
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxEvaluations), value, "It must be positive.");
    } = 12_000_000;
}
