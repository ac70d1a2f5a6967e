using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Where a typed model gives the data no likelihood at any start, finds the row that is to blame.</summary>
internal static class ImpossibleRows
{
    private const int Tries = 20;

    /// <summary>A density whose state is at a start; null if there is none and no one row is the cause, which the sampler then reports.</summary>
    /// <exception cref="InputException">A row has no likelihood.</exception>
    public static (UnconstrainedDensity Density, double[] Position)? Start(LifetimeModel built, Func<int, string> describe, string advice)
    {
        var density = new UnconstrainedDensity(built.Model);
        try
        {
            return (density, density.Start(new RandomStream(0)));
        }
        catch (ModelException)
        {
            double[] terms = new double[built.Model.Pointwise!.Rows];
            bool[] isPossible = new bool[terms.Length];
            var random = new RandomStream(0);
            for (int attempt = 0; attempt < Tries; attempt++)
            {
                density.MoveTo([.. Enumerable.Range(0, density.Dimension).Select(_ => random.Normal(0, (Tries - attempt) / 5.0))]);
                built.Model.Pointwise.Evaluate(density.State, terms);
                for (int row = 0; row < terms.Length; row++)
                {
                    isPossible[row] |= double.IsFinite(terms[row]) || built.Problem.Sample.Rows[row].Count == 0;
                }
            }

            int first = Array.IndexOf(isPossible, false), count = isPossible.Count(possible => !possible);
            return first < 0 ? null : throw new InputException(
                $"The model gives a row no likelihood at any parameters tried: {describe(first)}, and with {density.State} its log-likelihood is "
                + (double.IsNaN(terms[first]) ? "undefined" : Invariant($"{terms[first]}"))
                + (count > 1 ? Invariant($". So it is with {count:N0} of the {terms.Length:N0} rows. {advice}") : $". {advice}"));
        }
    }
}
