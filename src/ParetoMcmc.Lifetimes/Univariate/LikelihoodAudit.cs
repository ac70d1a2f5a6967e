using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Tries a user's family on the user's data, at values near the posterior, before any chain relies on it.</summary>
internal static class LikelihoodAudit
{
    /// <exception cref="InputException">The density, the survival and the fast likelihood do not all describe one distribution.</exception>
    public static void Check(Model model, Func<Point, Real> logLikelihood, UnivariateLifetimes lifetimes, ModelledRows rows, RowShortcut shortcut)
    {
        if (PlausibleState(model) is not { } state)
        {
            return;
        }

        Family family = lifetimes.Family;
        FamilyAudit.CheckAt(lifetimes.OfRow(state, rows.Occupied.First().Index), state.ToString());
        double[] terms = new double[rows.Count];
        lifetimes.Pointwise(state, terms);
        double defined = 0, size = 1, fast = state.Evaluate(logLikelihood);
        foreach ((Observation row, int index) in rows.Occupied)
        {
            defined += row.Count * terms[index];
            size += row.Count * (1 + Math.Abs(terms[index]));
        }

        bool Differs() => !(Math.Abs(fast - defined) <= 1e-7 * size) || (double.IsInfinity(defined) && fast != defined);

        // Nodes that miss something are no fault of the family's, and give way to the rows.
        if (Differs() && !shortcut.Confirm(1, (_, _) => { }, state))
        {
            fast = state.Evaluate(logLikelihood);
        }

        if (Differs())
        {
            throw new InputException(
                Invariant($"The family {family.Name} contradicts itself: with {state}, its fast likelihood gives the log-likelihood {fast:G10}, ")
                + Invariant($"but its density and survival function give {defined:G10}."));
        }
    }

    /// <summary>Null where there is no start. The sampler then says why.</summary>
    public static State? PlausibleState(Model model)
    {
        var density = new UnconstrainedDensity(model);
        try
        {
            double[] position = density.Start(new RandomStream(0), CancellationToken.None);
            density.ApproachBulk(position, CancellationToken.None);
            density.MoveTo(position);
            return density.State;
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
