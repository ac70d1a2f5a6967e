using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The tail estimate from the values above one threshold.</summary>
/// <param name="Threshold">The threshold.</param>
/// <param name="Units">The units known to lie above it; null where the model was refused.</param>
/// <param name="Tail">The posterior; null where the model was refused.</param>
/// <param name="Problem">Why there is no estimate, or why not to trust it.</param>
internal sealed record ThresholdRow(double Threshold, long? Units, QuantitySummary? Tail, string? Problem);

/// <summary>Refits a model above each of several thresholds. Where the model suits the tail, the estimate stops drifting.</summary>
internal sealed class ThresholdTable
{
    private const int AutomaticCount = 12;
    private const int FewestFailures = 20;
    private const string Column = "tail estimate";

    private readonly Problem problem;
    private readonly int[] factors;

    /// <param name="problem">The problem as asked, with all its rows.</param>
    /// <exception cref="InputException">The model has no tail parameter to estimate.</exception>
    public ThresholdTable(Problem problem)
    {
        this.problem = problem with { Quantities = [] };
        FamilyForm? form = ModelCatalogue.Of(problem).Family?.Form;
        factors = form?.TailParameters is [_, ..] declared
            ? declared
            : throw new InputException(
                $"--thresholds needs a univariate family with a power tail, such as gpd, pareto or lomax, and {problem.Model} is not one.");
        string[] names = Array.ConvertAll(factors, factor => form.NameOf(factor)!);
        Parameter = string.Join(" * ", names);
        if (names.All(problem.Fixed.ContainsKey))
        {
            throw new InputException($"--thresholds follows the estimate of {Parameter}, which is fixed.");
        }
    }

    /// <summary>What is estimated.</summary>
    public string Parameter { get; }

    /// <summary>The problem's own threshold, and others that leave from half of the failures down to twenty, in equal ratios.</summary>
    public double[] AutomaticThresholds()
    {
        IEnumerable<Observation> failures = problem.Sample.Rows.Where(row => row.Kind != Censoring.Right && row.Count > 0);
        double[] times = [.. failures.Select(row => row.Upper)];
        long[] counts = [.. failures.Select(row => row.Count)];
        Array.Sort(times, counts);
        long above = counts.Sum();
        if (above < 2 * FewestFailures)
        {
            throw new InputException(
                $"--thresholds auto needs {2 * FewestFailures} failures or more, and there are {above}. List the thresholds instead.");
        }

        // Among intervals a threshold has to be an end of one, so it cannot be rounded.
        string format = problem.Sample.UnitsOf(Censoring.Exact) == above ? "G3" : "R";
        double half = above / 2.0;
        List<double> thresholds = problem.Threshold is { } own ? [own] : [];
        for (int step = 0, passed = 0; step < AutomaticCount; step++)
        {
            double wanted = half * Math.Pow(FewestFailures / half, step / (AutomaticCount - 1.0));
            while (above > wanted + 0.5)
            {
                above -= counts[passed++];
            }

            thresholds.AddRange(
                above > 0 ? [double.Parse(times[passed - 1].ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)] : []);
        }

        return [.. thresholds.Distinct().Order()];
    }

    public ThresholdRow At(double threshold, Func<Model, Summary> sample)
    {
        LifetimeModel built;
        try
        {
            built = LifetimeModel.Build(problem with { Threshold = threshold });
        }
        catch (InputException refusal)
        {
            return new(threshold, null, null, refusal.Message);
        }

        Func<State, Distribution> typical = built.Lifetimes!.At();
        built.Model.Derive(Column, (state, _) => factors.Aggregate(1.0, (product, factor) => product * typical(state).Values[factor].Value));
        Summary summary = sample(built.Model);
        return new(threshold, built.Problem.Sample.Units, summary[Column], summary.Converged ? null : "The chains did not converge.");
    }
}
