using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Builds each quantity of <see cref="QuantityCatalog.Univariate"/> for a model of one family.</summary>
internal sealed class UnivariateQuantities(ParameterSet parameters, ILifetimes lifetimes, List<string> notes)
{
    private Survivors Survivors => field ??= new(parameters.Problem, lifetimes);

    public void DeclareParameterTails(Model model)
    {
        PosteriorTails? tails = TailsFor(inGroup: false);
        foreach (ModelParameter parameter in parameters.All)
        {
            // The check of propriety may have found an infinite moment already.
            Tails earlier = model.TailsOf(parameter.Name);
            if (!parameter.IsFixed && tails?.OfParameter(parameter) is { } known && (known.InfiniteMean || !earlier.InfiniteVariance))
            {
                model.DeclareTails(parameter.Name, known);
            }
        }
    }

    public ModelQuantity Make(Quantity quantity)
    {
        if (quantity.Name is "failure" or "expected_failures" or "future_failures" || quantity is { Name: "survivor", At.Count: 0 })
        {
            return quantity.At.Count == 0
                ? OfSurvivors(quantity)
                : throw new InputException($"'{quantity}' takes no covariate values or group: it is about the units in the data, each with its own.");
        }

        Func<State, Distribution> life = lifetimes.At(quantity.At);
        PosteriorTails? tails = TailsFor(parameters.Problem.Group is { } group && quantity.At.ContainsKey(group));
        if (DistributionQuantities.Of(quantity) is { } function)
        {
            return new(state => function(life(state)), TailsOf(quantity, tails));
        }

        if (quantity.Name == "new_unit")
        {
            return new((state, random) => life(state).Draw(random), tails?.OfPrediction());
        }

        double age = quantity.Name == "survivor" ? EndOfTest(quantity) : quantity.Arguments[0];
        double origin = quantity.Name == "survivor" ? 0 : age;
        return new((state, random) => life(state).Draw(random, age) - origin, tails?.OfPrediction());
    }

    private static Tails? TailsOf(Quantity quantity, PosteriorTails? tails) => (quantity.Name, quantity.Arguments) switch
    {
        ("survival" or "conditional_reliability", _) => new Tails { Bounded = true },
        ("hazard", [var time]) => tails?.OfHazard(time),
        ("quantile" or "value_at_risk", [var probability]) => tails?.OfQuantile(probability),
        ("b_life", [var percent]) => tails?.OfQuantile(percent / 100),
        ("mean_life" or "tail_value_at_risk", _) or ("layer_cost", [_, double.PositiveInfinity]) => tails?.OfExpectation(),
        _ => null,
    };

    private PosteriorTails? TailsFor(bool inGroup) => parameters.WithPriors ? new(parameters, lifetimes.Family, inGroup) : null;

    private ModelQuantity OfSurvivors(Quantity quantity)
    {
        PosteriorTails? tails = TailsFor(inGroup: true);
        Survivors survivors = Survivors;
        if (quantity.Name == "survivor")
        {
            EndOfTest(quantity);
            return new(survivors.DrawOne, tails?.OfPrediction());
        }

        if (quantity.Name == "failure")
        {
            long rank = survivors.RankAmongRunning(quantity);
            return new((state, random) => survivors.DrawFailure(state, random, rank), tails?.OfPrediction(survivors.Running - rank + 1));
        }

        survivors.RequireSome(quantity);
        if (survivors.AgesDiffer)
        {
            notes.Add(Invariant($"{quantity} takes all {survivors.Running} right-censored units to be still in service, each at its own age."));
        }

        double period = quantity.Arguments[0];
        return quantity.Name == "expected_failures"
            ? new(state => survivors.ExpectedFailures(state, period))
            : new((state, random) => survivors.DrawFailures(state, random, period));
    }

    private double EndOfTest(Quantity quantity)
    {
        Survivors.RequireSomeAtEnd(quantity);
        if (Survivors.AgesDiffer)
        {
            notes.Add(Invariant($"{quantity} is the life of a unit still running at {Survivors.End}, the last time in the data. For a younger one, ask for remaining_life(AGE)."));
        }

        return Survivors.End;
    }
}
