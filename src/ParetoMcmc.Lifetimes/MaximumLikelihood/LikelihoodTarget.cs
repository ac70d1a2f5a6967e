using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A problem made ready for maximum likelihood: the function to maximise, and the functions to report.</summary>
internal sealed class LikelihoodTarget
{
    public LikelihoodTarget(Problem problem, CancellationToken cancellation)
    {
        Built = LifetimeModel.Build(problem, Purpose.Likelihood);
        OutlierSteps? steps = ModelCatalogue.Of(problem).PrepareMaximum?.Invoke(Built);
        LifetimeModel searched = steps?.Built ?? Built;
        List<Estimand> estimands = [.. searched.Reported.Select(entry => Estimand.Of(entry.Key, entry.Value, searched.Parameters.Find(entry.Key)))];
        int parameters = estimands.Count;
        foreach (Quantity quantity in searched.Problem.Quantities.DistinctBy(quantity => quantity.Text)
            .Where(quantity => searched.Quantities.ContainsKey(quantity.Text)))
        {
            estimands.Add(Estimand.Of(quantity.Text, searched.Quantities[quantity.Text]));
        }

        int quantities = estimands.Count - parameters;
        Estimands = steps?.Complete(estimands) ?? estimands;
        ParameterCount = Estimands.Count - quantities;
        if (Built.Lifetimes?.Family.Form is { Xi: { } xi } form)
        {
            string name = form.NameOf(xi)!;
            Xi = Built.Reported.GetValueOrDefault(name) ?? (_ => problem.Fixed[name]);
            IsXiFixed = problem.Fixed.ContainsKey(name);
        }

        Surface = new(searched.Model, steps is null ? null : steps.SetBestCandidate, cancellation);
        StandardiseTruncatedScale();
    }

    public LifetimeModel Built { get; }

    public LikelihoodSurface Surface { get; }

    /// <summary>The free parameters, and then the quantities.</summary>
    public List<Estimand> Estimands { get; }

    public int ParameterCount { get; }

    /// <summary>The generalized Pareto's xi; null for other models.</summary>
    public Func<State, double>? Xi { get; }

    public bool IsXiFixed { get; }

    /// <summary>Whether the family declares nothing that rules out several peaks, or steps.</summary>
    public bool MayHaveAnyShape => Built.Lifetimes is { } lifetimes ? !lifetimes.Family.Form.HasDeclaredEdges : Built.Problem.Family is not null;

    /// <summary>Checks any nodes against their rows, around a maximum. Those that fail are given up, and the search must be made again.</summary>
    public bool ShortcutHolds(LikelihoodMaximum maximum)
    {
        const double StandardErrors = 3;
        if (Built.Shortcut is not { IsTaken: true } shortcut)
        {
            return true;
        }

        // At a limit a part of the model may have vanished, and with it whatever the nodes missed, so points further in are tried too.
        List<double[]> positions = [maximum.Position, .. maximum.Irregularities.Select(found => found.Inward)];
        positions.AddRange(MayHaveAnyShape ? maximum.Starts : []);
        for (int end = 0; maximum.Covariance is { } covariance && end < 2 * maximum.Regular.Length; end++)
        {
            double[] position = [.. maximum.Position];
            double reach = (end % 2 == 0 ? StandardErrors : -StandardErrors) / Math.Sqrt(covariance[end / 2, end / 2]);
            foreach ((int i, int coordinate) in maximum.Regular.Index())
            {
                position[coordinate] += reach * covariance[i, end / 2];
            }

            positions.Add(position);
        }

        var density = new UnconstrainedDensity(Built.Model);
        positions = positions.ConvertAll(Surface.ToModel);
        positions.RemoveAll(position => !double.IsFinite(density.LogLikelihood(position)));
        return positions.Count == 0 || shortcut.Confirm(positions.Count, (i, _) => density.MoveTo(positions[i]), density.State);
    }

    /// <summary>Starts for a likelihood that may have more than one peak.</summary>
    public List<double[]> SeveralStarts()
    {
        List<double[]> starts = [.. Enumerable.Range(0, 3).Select(Surface.Start)];
        if (AtFirstFailure() is { } position && double.IsFinite(Surface.LogLikelihood(position)))
        {
            starts.Add(position);
        }

        return starts;
    }

    /// <summary>The peaks of a wide search, where nothing is known of the likelihood's shape; otherwise none.</summary>
    public PeakSearch.Result SearchWidely()
    {
        if (!MayHaveAnyShape || Surface.Dimension is 0 or > PeakSearch.MostDimensions)
        {
            return PeakSearch.Result.None;
        }

        double[] guess = Surface.Start(0);
        return Built.Problem.Family is not (null or TypedModel) && Surface.HasWrongGradient(guess)
            ? throw new InputException(
                "Maximum likelihood needs the family's gradient, and the one recorded differs from finite differences. "
                + "Part of the family is computed from plain doubles, as by .Value: write it with Real.")
            : PeakSearch.Run(Surface, Built.Problem.Sample, guess);
    }

    private void StandardiseTruncatedScale()
    {
        Problem problem = Built.Problem;
        if (Built.Lifetimes?.Family is not { Form: { IsLogLocationScale: true, Scale: not null } form } family
            || !(problem.Threshold > 0 || problem.Sample.Rows.Any(row => row.Entry > 0))
            || new SampleFacts(new ModelledRows(problem.Sample, family, problem.Threshold).Occupied) is not { IsAllTruncated: true } facts)
        {
            return;
        }

        Variable? Named(string? name) => Built.Model.Variables.FirstOrDefault(variable => Declarations.NameInResults(variable) == name);
        Variable? scale = Named(problem.ScaleCovariates.Count > 0 ? "intercept" : form.NameOf(form.Scale));
        Surface.Standardise(scale, Named(form.NameOf(form.Shape)), form.Spread is null ? -1 : 1, facts.LogMoments.Mean);
    }

    /// <summary>A failure far below the rest gives a Lomax a second peak, with the scale near that failure and a very heavy tail.</summary>
    private double[]? AtFirstFailure()
    {
        if (Built.Lifetimes?.Family is not (({ Form.HasExponentialLimit: true } or { Form.Xi: not null }) and var family)
            || Built.Parameters.Find(family.Form.NameOf(family.Form.Shape)!) is not { IsDeclared: true, IsFixed: false } shape
            || Built.Parameters.Find(family.Form.NameOf(family.Form.Scale) ?? "") is not { IsDeclared: true, IsFixed: false } scale)
        {
            return null;
        }

        var facts = new SampleFacts(new ModelledRows(Built.Problem.Sample, family, Built.Problem.Threshold).Occupied);
        double xi = 1 + Math.Max(0, facts.LogMoments.Mean - Math.Log(facts.SmallestUpper));
        return double.IsFinite(xi) ? Surface.PositionOf([(shape, family.Form.Xi is null ? 1 / xi : xi), (scale, facts.SmallestUpper)]) : null;
    }
}
