using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>What the bivariate models ask of their data.</summary>
internal static class PairChecks
{
    /// <summary>Refuses pairs that the model cannot have made, and returns the scale as the data bound it.</summary>
    public static ParameterSpec Check(Problem problem, bool modelsCensoring)
    {
        PaperData.RefuseStructure(problem);
        (double first, int firstRow, long units) = (double.PositiveInfinity, 0, 0);
        for (int i = 0; i < problem.Pairs.Count; i++)
        {
            Pair pair = problem.Pairs[i];
            int row = pair.SourceRow > 0 ? pair.SourceRow : i + 1;
            if (Fault(pair, modelsCensoring) is { } fault)
            {
                throw new InputException(Invariant($"The pair in row {row} {fault}."));
            }

            double earliest = Earliest(pair, modelsCensoring);
            (first, firstRow) = pair.Count > 0 && earliest < first ? (earliest, row) : (first, firstRow);
            units += pair.Count;
        }

        return firstRow > 0
            ? PaperData.Scale(first, modelsCensoring, Invariant($"row {firstRow}"), units)
            : throw new InputException(units == 0
                ? $"The model {problem.Model} needs pairs, in the columns time1, status1, time2 and status2, and the data have none."
                : "There is nothing to learn from: no member of any pair failed.");
    }

    /// <summary>The largest scale that a pair allows.</summary>
    public static double Earliest(in Pair pair, bool modelsCensoring) =>
        Math.Min(pair.Failed1 || modelsCensoring ? pair.Time1 : double.PositiveInfinity,
            pair.Failed2 || modelsCensoring ? pair.Time2 : double.PositiveInfinity);

    private static string? Fault(Pair pair, bool modelsCensoring) =>
        pair.Count < 0 ? Invariant($"has the count {pair.Count}")
        : !(pair.Time1 > 0 && pair.Time2 > 0 && double.IsFinite(pair.Time1 + pair.Time2))
            ? Invariant($"has the times {pair.Time1} and {pair.Time2}, but Pareto lifetimes are positive and finite")
        : modelsCensoring && ((!pair.Failed1 && pair.Time1 < pair.Time2) || (!pair.Failed2 && pair.Time2 < pair.Time1))
            ? Invariant(
                $"has one member censored at {Math.Min(pair.Time1, pair.Time2)} and the other followed to {Math.Max(pair.Time1, pair.Time2)}, ")
                + $"but {BivariateModel.Name} censors both at one time. Use the model {BivariateModel.AnyCensoringName}"
        : null;
}
