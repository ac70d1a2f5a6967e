namespace ParetoMcmc.Engine;

/// <summary>Summarises draws.</summary>
internal static class Summaries
{
    public static Summary Summarize(
        Draws draws, SummaryOptions? options, Func<string, Tails> tailsOf, Model? model, IReadOnlyList<string> kernelWarnings, Summary? earlier = null)
    {
        options ??= new SummaryOptions();
        if (draws.DrawsPerChain == 0)
        {
            throw new ArgumentException("There are no draws to summarise.", nameof(draws));
        }

        var estimator = new ColumnEstimator(ColumnDiagnostics.For(draws.Chains, draws.DrawsPerChain), options);
        var quantities = new QuantitySummary[draws.Names.Count];
        for (int i = 0; i < quantities.Length; i++)
        {
            string name = draws.Names[i];
            quantities[i] = estimator.Estimate(name, draws.Column(name), tailsOf(name), earlier?.Quantities[i]);
        }

        List<string> warnings = new(kernelWarnings);
        warnings.AddRange(Convergence.Warnings(draws, quantities, model));
        bool converged = warnings.Count == 0;
        warnings.AddRange(estimator.Warnings());
        return new Summary(options, quantities, warnings, converged);
    }
}
