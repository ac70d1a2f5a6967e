using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A posterior without draws, by nested adaptive quadrature in log space.</summary>
public static class Integrator
{
    /// <summary>The most free continuous parameters that a model may have.</summary>
    public const int MostDimensions = 3;

    private const int SearchEvaluationsPerDimension = 1000;
    private const int CombingAllowances = 200;
    private const int MostRefinements = 8;

    /// <summary>Why a model cannot be integrated, in a sentence; null if it can.</summary>
    public static string? ObstacleTo(Model model)
    {
        if (model.Declared.Find(variable => variable.IsInteger) is { } whole)
        {
            return $"Quadrature takes continuous parameters only, and {whole.Name} is a whole number.";
        }

        return model.Declared.Sum(variable => variable.Dimension) switch
        {
            0 => "The model has no parameter to integrate over: it declares none, or all are fixed.",
            > MostDimensions and var count => Invariant($"Quadrature takes at most {MostDimensions} free parameters, and this model has {count}."),
            _ => null,
        };
    }

    /// <summary>
    /// Finds the posterior's mass and integrates it. A random quantity needs a <see cref="Model.DeclareLaw"/>. A figure that could not be
    /// had to the accuracy asked for is no exception: look at its <see cref="IntegratedValue.IsAccurate"/>.
    /// </summary>
    /// <exception cref="ModelException">There is an <see cref="ObstacleTo"/>, or no point of positive density.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled. The token also stops later requests for quantiles.</exception>
    public static IntegratedPosterior Integrate(this Model model, IntegrationOptions? options = null, CancellationToken cancellation = default)
    {
        if (ObstacleTo(model) is { } obstacle)
        {
            throw new ModelException(obstacle);
        }

        var terrain = new Terrain(new UnconstrainedDensity(model), cancellation);
        ModeSearch search = FindModes(terrain, cancellation);
        QuadratureColumn[] columns = ColumnsOf(model);
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i].Place = i == 0 ? 0 : columns[i - 1].Place + (columns[i - 1].Law is null ? 1 : 2);
            columns[i].Gauge(terrain, search.Modes[0]);
        }

        Dictionary<string, string> unsolved = new(StringComparer.Ordinal);
        QuadratureColumn[] Solvable(Func<QuadratureColumn, string?> fault) =>
            Array.FindAll(columns, column => !(fault(column) is { } reason && unsolved.TryAdd(column.Name, reason)));

        columns = Solvable(NeedsDraws);
        var integration = new Integration(terrain, search.Modes, columns, options ?? new());
        for (int refinement = 0; !integration.ConfirmsApproximations(); refinement++)
        {
            integration = refinement < MostRefinements
                ? new(terrain, search.Modes, columns, options ?? new())
                : throw new ModelException($"The model's approximation still failed its own check after {MostRefinements} refinements.");
        }

        columns = Array.FindAll(columns, column => !column.IsGuide);
        columns = Solvable(column => integration.HoldsMass(column.HighestUndefined)
            ? $"{column.Name} is not a number at some values of the parameters that the posterior allows."
            : NeedsDraws(column));
        return new(integration, [.. columns.Select(column => new IntegratedQuantity(integration, column))], unsolved, search.Substantial);
    }

    private static string? NeedsDraws(QuadratureColumn column) =>
        column.HasDrawn() ? $"{column.Name} is random and has no formula for its distribution, so only draws can give it." : null;

    private static ModeSearch FindModes(Terrain terrain, CancellationToken cancellation)
    {
        var random = new RandomStream(1, Streams.Survey);
        var search = new ModeSearch(terrain);
        double[] start, widths;
        try
        {
            start = terrain.Density.Start(random, cancellation);
            widths = terrain.Density.ApproachBulk(start, cancellation);
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw terrain.Density.State.Failed(cause);
        }

        if (!search.Begin(start, widths))
        {
            throw new ModelException("The posterior has no width that floating point can measure. It may be improper; check the priors.");
        }

        long allowance = SearchEvaluationsPerDimension * terrain.Dimension;
        search.Spread(random, terrain.Evaluations + allowance);
        if (!search.Comb(random, terrain.Evaluations + (CombingAllowances * allowance)))
        {
            throw new ModelException("The posterior has more modes than the search can compare. Narrow the priors to the region of interest.");
        }

        Crest.Around(terrain, search, search.Modes[0], allowance);
        return search;
    }

    private static QuadratureColumn[] ColumnsOf(Model model)
    {
        List<QuadratureColumn> columns = [];
        foreach (Variable variable in model.Declared.FindAll(variable => !variable.IsFixed && !variable.Hidden))
        {
            foreach (int element in Enumerable.Range(0, variable.Size).Select(variable.ElementInPlace))
            {
                columns.Add(new(variable.ElementName(element), (state, _) => state.Values[variable.Slot + element], model));
            }
        }

        columns.AddRange(model.Derived.Select(quantity => new QuadratureColumn(quantity.Name, quantity.Compute, model)));
        foreach ((string name, Func<State, double> steps) in model.Steps)
        {
            columns.Add(new($"the steps of {name}", (state, _) => steps(state), model) { IsGuide = true });
        }

        return [.. columns];
    }
}
