using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>
/// Integrates a model's prior by sampling it. An improper or unnormalised prior still gives a finite marginal
/// likelihood, which means nothing, and the posterior's draws cannot show that.
/// </summary>
internal static class PriorMass
{
    /// <summary>Refuses a prior that is improper or has too much mass, and warns of one with too little.</summary>
    public static List<string> Check(Fit fit, CancellationToken cancellation)
    {
        const string Need = "The evidence needs a proper, normalised prior, ";
        if (fit.Model.LogPrior is null)
        {
            throw new ModelException(Need + "and this model has no log prior.");
        }

        var options = new SamplerOptions { Kernel = Kernel.Slice, Seed = fit.Options.Seed, Threads = fit.Options.Threads, MaxRuns = 1 };
        Fit prior = Sampler.Run(PriorAlone(fit), options with { LooksBeyondChains = false }, cancellation);
        List<string> adrift = [.. prior.Summarize().Quantities.Where(quantity => quantity.Rhat > 1.1).Select(quantity => quantity.Name)];
        if (adrift.Count > 0 || prior.Warnings.Count > 0)
        {
            string which = adrift.Count > 0 ? $" of {Wording.List(adrift)}" : "";
            throw new ModelException($"{Need}and draws from the prior{which} do not settle, so it is improper or too wide to check.");
        }

        Evidence mass = BridgeSampling.Estimate(prior, cancellation);
        double allowance = 0.02 + (6 * mass.StandardError);
        if (mass.Log > allowance)
        {
            throw new ModelException(Invariant($"{Need}and this one has a log mass of {mass.Log:G3}, not 0. Keep its constants."));
        }

        string shortfall = Invariant($"The prior has a log mass of {mass.Log:G3} within the constraints. That is right if the data set a bound; ")
            + "otherwise the prior lacks a constant, and the log evidence is too low by that much.";
        return mass.Log < -allowance ? [shortfall] : [];
    }

    /// <summary>The same declarations give the same slots, so the model's own handles still work in its log prior.</summary>
    private static Model PriorAlone(Fit fit)
    {
        var state = new State(fit.Model);
        fit.Load(fit.Count - 1, state);
        var prior = new Model { LogPrior = fit.Model.LogPrior };
        foreach (Variable variable in fit.Model.Declared)
        {
            double[]? start = variable.IsFixed ? null : state.Of(variable).ToArray();
            _ = variable is VectorParameter
                ? prior.Vector(variable.Name, variable.Size, variable.Constraint, start)
                : (Variable)prior.Scalar(variable.Name, variable.Constraint, start?[0]);
        }

        return prior;
    }
}
