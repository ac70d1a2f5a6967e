using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A problem made ready for maximum likelihood: the function to maximise, and the functions to report.</summary>
internal sealed class LikelihoodTarget
{
    public LikelihoodTarget(Problem problem, CancellationToken cancellation)
    {
        Built = LifetimeModel.Build(problem, Purpose.Likelihood);
        if (problem.Model == OutlierModel.PublishedName && !problem.Fixed.ContainsKey(OutlierParameters.FactorName) && problem.Outliers > new OutlierLikelihood(problem.Sample).FewestOutliers)
        {
            throw new InputException($"The published likelihood has no maximum: it grows without bound with {OutlierParameters.FactorName}. Fix that, or use {OutlierModel.Name}.");
        }

        if (Built.Model.Variables.Exists(variable => variable.IsInteger))
        {
            throw new InputException("Maximum likelihood needs the number of outliers. Give it with --outliers, or use fit, which can estimate it.");
        }

        OutlierSteps? steps = problem.Model == OutlierModel.Name ? new(problem) : null;
        LifetimeModel searched = steps?.Built ?? Built;
        List<Estimand> estimands = [.. searched.Reported.Select(entry => Estimand.Of(entry.Key, entry.Value, searched.Parameters.Find(entry.Key)))];
        int parameters = estimands.Count;
        foreach (Quantity quantity in searched.Problem.Quantities.DistinctBy(quantity => quantity.Text).Where(quantity => searched.Quantities.ContainsKey(quantity.Text)))
        {
            estimands.Add(Estimand.Of(
                quantity,
                searched.Quantities[quantity.Text].Value
                    ?? throw new InputException($"'{quantity}' is not a function of the parameters, so it has no maximum-likelihood estimate. Use fit, or ask for a quantile.")));
        }

        int quantities = estimands.Count - parameters;
        Estimands = steps?.Complete(estimands) ?? estimands;
        ParameterCount = Estimands.Count - quantities;
        Xi = problem.Model == "gpd" ? Built.Reported.GetValueOrDefault("xi") ?? (_ => problem.Fixed["xi"]) : null;
        Surface = new(searched.Model, cancellation);
    }

    public LifetimeModel Built { get; }

    public LikelihoodSurface Surface { get; }

    /// <summary>The free parameters, and then the quantities.</summary>
    public List<Estimand> Estimands { get; }

    public int ParameterCount { get; }

    /// <summary>The generalized Pareto's xi; null for other models.</summary>
    public Func<State, double>? Xi { get; }

    /// <summary>Starts for a likelihood that may have more than one peak.</summary>
    public List<double[]> SeveralStarts()
    {
        List<double[]> starts = [.. Enumerable.Range(0, 3).Select(Surface.Start)];
        if (AtFirstFailure() is { } position && double.IsFinite(Surface.Height(position)))
        {
            starts.Add(position);
        }

        return starts;
    }

    /// <summary>A failure far below the rest gives a Lomax a second peak, with the scale near that failure and a very heavy tail.</summary>
    private double[]? AtFirstFailure()
    {
        if (Built.Lifetimes?.Family is not ((LomaxFamily or GeneralizedParetoFamily) and var family)
            || Built.Parameters.Find(family.Parameters[0].Name) is not { IsDeclared: true, IsFixed: false } shape
            || Built.Parameters.Find("scale") is not { IsDeclared: true, IsFixed: false } scale)
        {
            return null;
        }

        var facts = new SampleFacts(new ModelledRows(Built.Problem.Sample, family, Built.Problem.Threshold).Occupied);
        double xi = 1 + Math.Max(0, facts.LogMoments.Mean - Math.Log(facts.SmallestUpper));
        return double.IsFinite(xi) ? Surface.PositionOf([(shape, family is LomaxFamily ? 1 / xi : xi), (scale, facts.SmallestUpper)]) : null;
    }
}
