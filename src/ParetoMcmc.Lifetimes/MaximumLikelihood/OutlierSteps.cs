using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The outlier model's likelihood rises with the scale and with the cut between its steps, so its maximum is at one of a few
/// pairs of them. This maximises over those pairs before each evaluation, and leaves a smooth function of the shape.
/// </summary>
internal sealed class OutlierSteps
{
    private const string NoTheory = "the likelihood has steps in the scale and in outlier_factor";

    /// <summary>Keeps the cut below its failure, whatever the rounding.</summary>
    private const double JustUnder = 1 - 1e-12;

    private readonly List<(double Scale, double Factor)> candidates;
    private readonly Func<Point, Real> likelihood;
    private readonly Parameter scale, factor;
    private readonly Problem problem;

    public OutlierSteps(Problem problem)
    {
        this.problem = problem;
        Observation[] rows = [.. problem.Sample.Rows.Where(row => row.Count > 0)];
        double[] failures = [.. rows.Where(row => row.Kind == Censoring.Exact).Select(row => row.Lower).Distinct().Order()];
        double highest = problem.Fixed.GetValueOrDefault("scale", failures[0]);
        IEnumerable<(double, double)> ScalesBelowFailures(double ratio) =>
            failures.Where(time => !problem.Fixed.ContainsKey("scale") && time / ratio <= highest).Select(time => (JustUnder * time / ratio, ratio));
        candidates = problem.Fixed.TryGetValue(OutlierParameters.FactorName, out double held)
            ? [(highest, held), .. ScalesBelowFailures(held)]
            : [.. failures.Append(rows.Max(row => row.Lower)).Select(time => (highest, Math.Max(1, JustUnder * time / highest)))];
        var fixedValues = new Dictionary<string, double>(problem.Fixed)
        {
            ["scale"] = highest,
            [OutlierParameters.FactorName] = candidates[0].Factor,
        };
        Built = LifetimeModel.Build(problem with { Fixed = fixedValues }, Purpose.Likelihood);
        (scale, factor) = (Built.Parameters.Find("scale")!.Handle, Built.Parameters.Find(OutlierParameters.FactorName)!.Handle);
        likelihood = Built.Model.LogLikelihood!;
    }

    /// <summary>The model with the scale and the factor held, at values that <see cref="SetBestCandidate"/> overwrites.</summary>
    public LifetimeModel Built { get; }

    /// <summary>Adds the scale and the factor, and marks the estimands that depend on them.</summary>
    public List<Estimand> Complete(List<Estimand> estimands)
    {
        Estimand[] stepped = [.. new[] { scale, factor }.Where(parameter => !problem.Fixed.ContainsKey(parameter.Name))
            .Select(parameter => new Estimand(parameter.Name, state => Identified(state, parameter), 0, double.PositiveInfinity))];
        estimands.InsertRange(estimands is [{ Name: "shape" }, ..] ? 1 : 0, stepped);
        bool IsSmooth(string name) => name is "shape" or RemovalProbability.Name
            || (problem.Fixed.ContainsKey("scale") && !name.StartsWith("outlier", StringComparison.Ordinal));
        return estimands.ConvertAll(estimand => estimand with { NoTheory = IsSmooth(estimand.Name) ? null : NoTheory });
    }

    /// <summary>Sets the scale and the factor to the pair that is best for the state's other values.</summary>
    public void SetBestCandidate(State state) =>
        (state[scale], state[factor]) = candidates.MaxBy(candidate =>
        {
            (state[scale], state[factor]) = candidate;
            return state.Evaluate(likelihood);
        });

    /// <summary>NaN for a factor that may grow for ever at no cost, as it may when no outlier need have failed.</summary>
    private double Identified(State state, Parameter parameter)
    {
        double value = state[parameter], before = state.Evaluate(likelihood);
        state[parameter] *= 1e6;
        bool open = parameter == factor && state.Evaluate(likelihood) > before - 1e-6;
        state[parameter] = value;
        return open ? double.NaN : value;
    }
}
