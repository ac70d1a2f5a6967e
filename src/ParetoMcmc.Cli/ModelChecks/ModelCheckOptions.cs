using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary><c>--predictive-check</c> and <c>--thresholds</c>.</summary>
internal sealed class ModelCheckOptions
{
    private const int MostThresholds = 100;

    private readonly Option<bool> predictive = NewOption.Flag("--predictive-check", "Compare the data with replicates from the fitted model; --out always does");

    /// <summary>Empty for automatic ones.</summary>
    private readonly Option<double[]?> thresholds = NewOption.Parsed(
        "--thresholds", "auto|U,U,...", "Also estimate the tail above each of these thresholds", $"auto, or 2 to {MostThresholds} different numbers from 0 up such as 5,10,20", ParseThresholds);

    public ModelCheckOptions(Command command) => command.AddAll(predictive, thresholds);

    /// <summary>The threshold table, if it was asked for. Call it before the main run, so that a refusal comes at once.</summary>
    public List<IResultSection> Thresholds(Invocation call, Problem problem, double level, Func<Model, Summary> sample)
    {
        if (!call.Has(thresholds))
        {
            return [];
        }

        var table = new ThresholdTable(problem);
        List<ThresholdRow> rows = [.. (call.Get(thresholds) is [_, ..] listed ? listed : table.AutomaticThresholds()).Select(threshold => table.At(threshold, sample))];
        return rows.Exists(row => row.Tail is not null)
            ? [new ThresholdSection(table.Parameter, level, rows)]
            : throw new InputException($"The model cannot be fitted above any of the --thresholds. {rows.FirstOrDefault()?.Problem}");
    }

    /// <summary>The predictive check, if it was asked for or a report needs it.</summary>
    public List<IResultSection> Predictive(Invocation call, LifetimeModel built, Fit fit, bool converged, bool forReport)
    {
        try
        {
            string? doubt = converged ? null : "The chains have not converged, so the figures of the predictive check cannot be relied on.";
            return call.Get(predictive) || forReport ? [new PredictiveSection(PredictiveCheck.Of(built, fit, call.Cancellation), doubt)] : [];
        }
        catch (InputException obstacle)
        {
            return [new PredictiveSection([], obstacle.Message)];
        }
    }

    private static double[]? ParseThresholds(string text)
    {
        double[] values = [.. text.Split(',').Select(word => NewOption.ParseNumber(word) ?? -1).Distinct().Order()];
        return text == "auto" ? [] : values is [>= 0, _, ..] && values.Length <= MostThresholds ? values : null;
    }
}
