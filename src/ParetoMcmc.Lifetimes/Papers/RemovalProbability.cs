using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The chance that a unit which can be spared is withdrawn at a failure of a progressive test. The removals are binomial and
/// independent of the lifetimes. The last is forced, so it says nothing.
/// </summary>
internal static class RemovalProbability
{
    public const string Name = "removal_probability";

    /// <summary>Declares the parameter and returns the removals' log-likelihood; null when they do not inform it, or it is fixed.</summary>
    public static Func<Point, Real>? Declare(Model model, ParameterSet parameters)
    {
        IReadOnlyList<Removal> removals = parameters.Problem.HasPlannedRemovals(Name) ? [] : parameters.Problem.Sample.Removals;
        long spare = removals.Sum(at => at.Removed);
        double withdrawn = 0, kept = 0;
        for (int i = 0; i < removals.Count - 1; i++)
        {
            spare -= removals[i].Removed;
            (withdrawn, kept) = (withdrawn + removals[i].Removed, kept + spare);
        }

        var spec = new ParameterSpec(Name, "beta(1, 1)") { Upper = 1, Start = (withdrawn + 1) / (withdrawn + kept + 2), NeedsPlainPrior = true };
        if (withdrawn + kept == 0 || parameters.Declare(spec) is not { Prior: { IsStandIn: false } prior } chance)
        {
            return null;
        }

        Real Binomial(Real probability) =>
            (withdrawn == 0 ? 0 : withdrawn * RealMath.Log(probability)) + (kept == 0 ? 0 : kept * RealMath.Log1p(-probability));

        // The constant leaves the marginal likelihood, or the maximum, that of the lifetimes given the removals.
        double constant;
        if (!parameters.WithPriors)
        {
            constant = Binomial(withdrawn / (withdrawn + kept)).Value;
        }
        else if (prior is { Lower: 0, Upper: 1, Source.Factors: [{ Name: "beta", Arguments: [var first, var second] }] })
        {
            constant = (RealMath.LogBeta(first + withdrawn, second + kept) - RealMath.LogBeta(first, second)).Value;
            model.Conditional(
                (state, random) => state[chance] = Math.Clamp(random.Beta(first + withdrawn, second + kept), 1e-300, Math.BitDecrement(1.0)),
                chance.Handle);
        }
        else
        {
            PriorEnd low = chance.AtLower.Times(chance.Lower == 0 ? withdrawn : 0), high = chance.AtUpper.Times(chance.Upper == 1 ? kept : 0);
            constant = low.Integrable() && high.Integrable()
                ? new PriorTable(probability => (prior.LogDensity(probability) + Binomial(probability)).Value, low, high).LogMass
                : throw ShapePropriety.Improper(chance, "the removals do not keep it from an end of its range");
        }

        Parameter handle = chance.Handle;
        return point => Binomial(point[handle]) - constant;
    }

    /// <summary>
    /// Parts a problem into that of its lifetimes and a model of the removal probability alone, whose posteriors are independent.
    /// Null where there is no such parameter, or a prior or a quantity ties it to the others.
    /// </summary>
    public static (Problem Lifetimes, Model Removals)? Part(LifetimeModel built)
    {
        Problem problem = built.Problem;
        if (built.Parameters.Find(Name) is not { IsCoupled: false, Prior: { IsStandIn: false } prior } chance
            || built.Model.Variables.Count(variable => !variable.IsFixed) == 1
            || problem.Quantities.Any(quantity => quantity.Definition.Contains(Name, StringComparison.Ordinal)))
        {
            return null;
        }

        var model = new Model();
        var alone = new ParameterSet(model, problem with { Priors = [prior.Source], Fixed = new Dictionary<string, double>() });
        model.LogLikelihood = Declare(model, alone);
        alone.Finish();
        Dictionary<string, double> held = new(problem.Fixed) { [Name] = (chance.Lower + chance.Upper) / 2 };
        return (problem with { Fixed = held, Priors = [.. problem.Priors.Where(other => other != prior.Source)] }, model);
    }

    public static Func<Point, Real> Join(Func<Point, Real> lifetimes, Func<Point, Real>? removals) =>
        removals is null ? lifetimes : point => lifetimes(point) + removals(point);
}
