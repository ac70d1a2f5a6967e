namespace ParetoMcmc.Engine;

/// <summary>What the sampler had to say of a run.</summary>
/// <param name="Doubts">Warnings that mark it as not converged.</param>
/// <param name="Advice">Warnings that do not.</param>
internal readonly record struct RunWarnings(IReadOnlyList<string> Doubts, IReadOnlyList<string> Advice);

/// <summary>Summarises draws.</summary>
internal static class Summaries
{
    public static Summary Summarize(
        Draws draws, SummaryOptions? options, Func<string, Tails> tailsOf, Model? model, RunWarnings run, Summary? earlier = null)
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

        List<string> warnings = new(run.Doubts);
        warnings.AddRange(Convergence.Warnings(draws, quantities, model));
        bool converged = warnings.Count == 0;
        warnings.AddRange(estimator.Warnings());
        warnings.AddRange(run.Advice);
        return new Summary(options, quantities, warnings, converged);
    }
}
