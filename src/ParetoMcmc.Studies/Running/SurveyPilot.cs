using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>
/// Decides whether the replicates must look beyond their chains, which would cost more than their short runs do. The first few data sets
/// are fitted with a survey, and every shard fits the same ones, so all decide alike.
/// </summary>
internal static class SurveyPilot
{
    private const int DataSets = 4;

    /// <param name="fit">Fits a replicate with a survey, by its number; null where nothing is sampled.</param>
    public static bool FindsNeed(Func<long, Fit?> fit) => Enumerable.Range(0, DataSets).Any(replicate =>
    {
        try
        {
            return fit(replicate)?.Survey?.WasNeeded == true;
        }
        catch (Exception cause) when (Outcome.IsFailure(cause))
        {
            // The replicate itself will report the failure.
            return false;
        }
    });
}
