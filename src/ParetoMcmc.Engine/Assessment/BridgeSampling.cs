using ParetoMcmc.Formulas;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>The mass of a model's unnormalised posterior (Meng and Wong, 1996), with its error (Frühwirth-Schnatter, 2004).</summary>
internal static class BridgeSampling
{
    private const int FewestDrawsPerChain = 50;
    private const int FewestProposals = 10_000;
    private const int MostIterations = 1000;
    private const double LargestTrustedError = 0.1;

    /// <summary>The estimate for a model whose prior is known to be normalised.</summary>
    public static Evidence Estimate(Fit fit, CancellationToken cancellation)
    {
        var density = new UnconstrainedDensity(new State(fit.Model));
        int perChain = fit.Draws.DrawsPerChain, half = perChain / 2;
        if (perChain < FewestDrawsPerChain || half * fit.Draws.Chains < 2 * density.Dimension)
        {
            throw new ModelException(Invariant($"{perChain} draws in each chain are too few to estimate the evidence. Use more draws."));
        }

        // Draws that shaped the proposal would lie too well within it, so the other half of each chain is used to bridge.
        int[] all = [.. Enumerable.Range(0, fit.Count)];
        var proposal = new BridgeProposal(fit, density, Array.FindAll(all, draw => draw % perChain < half));
        var random = new RandomStream(fit.Options.Seed, Streams.Bridge);
        double[] position = new double[density.Dimension];
        double LogRatio()
        {
            cancellation.ThrowIfCancellationRequested();
            double proposed = proposal.LogDensity(position, density.State);
            return double.IsNegativeInfinity(proposed) ? double.PositiveInfinity : density.Evaluate(position) - proposed;
        }

        double[] atPosterior = Array.ConvertAll(Array.FindAll(all, draw => draw % perChain >= half), draw =>
        {
            fit.Load(draw, density.State);
            density.Read(position);
            return LogRatio();
        });
        double[] atProposal = new double[Math.Max(atPosterior.Length, FewestProposals)];
        for (int i = 0; i < atProposal.Length; i++)
        {
            proposal.Draw(random, position, density.State);
            atProposal[i] = LogRatio();
        }

        return Solve(atPosterior, atProposal, new ChainLayout(fit.Draws.Chains, perChain - half));
    }

    /// <summary>Iterates the optimal bridge, given log(posterior / proposal) at draws from each.</summary>
    private static Evidence Solve(double[] atPosterior, double[] atProposal, ChainLayout layout)
    {
        var diagnostics = ColumnDiagnostics.For(layout.Chains, layout.DrawsPerChain);
        diagnostics.Load(atPosterior);
        double effective = double.MinNumber(diagnostics.RankDiagnostics().EssBulk, atPosterior.Length);
        double share = effective / (effective + atProposal.Length), estimate = OrderStatistics.Quantile(diagnostics.Sorted, 0.5);
        for (int iteration = 0; iteration < MostIterations && double.IsFinite(estimate); iteration++)
        {
            double[] above = Array.ConvertAll(atProposal, ratio => 1 / (share + ((1 - share) * Math.Exp(estimate - ratio))));
            double[] below = Array.ConvertAll(atPosterior, ratio => 1 / ((share * Math.Exp(ratio - estimate)) + 1 - share));
            double numerator = DrawSums.Mean(above), denominator = DrawSums.Mean(below), change = Math.Log(numerator / denominator);
            estimate += change;
            if (Math.Abs(change) < 1e-7)
            {
                double ofProposal = Math.Sqrt(DrawSums.Variance(above) / above.Length) / numerator;
                double error = double.Hypot(ofProposal, MonteCarloError.OfMean(below, layout) / denominator);
                return new Evidence
                {
                    Log = estimate,
                    StandardError = error,
                    Warnings = error <= LargestTrustedError
                        ? []
                        : [Invariant($"The log evidence is rough: its standard error is {error:F2} or more. Use more draws.")],
                };
            }
        }

        throw new ModelException("The evidence cannot be estimated: the posterior is too unlike a normal distribution for this many draws.");
    }
}
