using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Decides from the diagnostics whether a run has converged, and says why not. The limits are those of Vehtari and others (2021).</summary>
internal static class Convergence
{
    private const double LargestRhat = 1.01;
    private const double FewestEffectiveDraws = 400;

    /// <summary>With fewer draws in a chain, its halves are too short for any autocorrelation to be estimated.</summary>
    private const int FewestDrawsPerChain = 12;

    public static List<string> Warnings(Draws draws, QuantitySummary[] quantities, Model? model)
    {
        if (draws.DrawsPerChain < FewestDrawsPerChain)
        {
            return [Invariant($"With {draws.DrawsPerChain} draws in each chain, there are too few to tell whether the chains have converged. ")
                + "Use more draws."];
        }

        List<string> undefined = [], stuck = [], apart = [], scarce = [], warnings = [];
        QuantitySummary? worst = null;
        foreach (QuantitySummary quantity in quantities)
        {
            double size = double.MinNumber(quantity.EssBulk, quantity.EssTail);
            if (quantity.IsUndefined)
            {
                undefined.Add(quantity.Name);
            }
            else if (quantity.IsConstant)
            {
                if (model?.ParameterNames(continuousOnly: true).Contains(quantity.Name) == true)
                {
                    stuck.Add($"{quantity.Name} (every chain)");
                }
            }
            else if (StuckChain(draws, quantity.Name) is >= 0 and int chain)
            {
                stuck.Add(Invariant($"{quantity.Name} (chain {chain + 1})"));
            }
            else if (quantity.Rhat > LargestRhat)
            {
                apart.Add(Invariant($"{quantity.Name} (R-hat {quantity.Rhat:F3})"));
                worst = worst?.Rhat >= quantity.Rhat ? worst : quantity;
            }
            else if (size < FewestEffectiveDraws)
            {
                scarce.Add(Invariant($"{quantity.Name} ({Math.Floor(size)})"));
            }
        }

        string where = worst is null ? "" : StrandedChain.Describe(draws, worst);
        Report(undefined, "Some draws are not numbers, so there is no summary of ", ".");
        Report(stuck, "The chains have not converged: a chain is stuck at one value of ", ". Do not use these results; try another sampler.");
        Report(
            apart,
            "The chains have not converged: they disagree about ",
            $", where R-hat should be at most 1.01.{where} Do not rely on these results; use more warm-up and more draws.");
        Report(scarce, "The chains may not have converged: there are too few effective draws of ", ", where 400 are needed. Use more draws.");
        return warnings;

        void Report(List<string> names, string before, string after)
        {
            if (names.Count > 0)
            {
                warnings.Add(before + Wording.List(names) + after);
            }
        }
    }

    /// <summary>A chain that never leaves a value at which the other chains are not usually found; -1 when there is none.</summary>
    private static int StuckChain(Draws draws, string name)
    {
        for (int chain = 0; chain < draws.Chains; chain++)
        {
            ReadOnlySpan<double> values = draws.Chain(name, chain);
            if (!Mixing.IsConstant(values))
            {
                continue;
            }

            int elsewhere = -values.Length;
            foreach (double value in draws[name])
            {
                elsewhere += value == values[0] ? 1 : 0;
            }

            if (elsewhere < (draws.Chains - 1) * values.Length / 2)
            {
                return chain;
            }
        }

        return -1;
    }
}
