using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Gives one quantity of <see cref="QuantityCatalog"/> the lifetimes and the running units of a model of one family.</summary>
internal sealed class UnivariateQuantities(Quantity quantity, Problem problem, ILifetimes lifetimes, Lazy<Survivors> running, List<string> notes)
    : IQuantitySource
{
    private bool InGroup => problem.Group is { } group && quantity.At.ContainsKey(group);

    private Extent Times => lifetimes.Family.AllowsNegative ? Extent.Real : Extent.Positive;

    private Survivors UnitsInData => quantity.At.Count == 0
        ? running.Value
        : throw new InputException($"'{quantity}' takes no covariate values, group or cause: it is about the units in the data, each with its own.");

    public IModelQuantity OfLifetime(Func<ILifetime, double> value, Growth growth)
    {
        Func<State, Distribution> life = InServiceAt(quantity.At);
        var made = new ModelQuantity(state => value(life(state)), growth) { InGroup = InGroup };
        return growth is Growth.OfProbability or Growth.OfHazard ? made : made with { Range = Times };
    }

    public IModelQuantity NewUnit()
    {
        Func<State, Distribution> life = InServiceAt(quantity.At);
        return new ModelQuantity((state, random) => life(state).Draw(random), new Growth.OfPrediction())
        {
            InGroup = InGroup,
            Range = Times,
            Exceeded = (state, level) => life(state).InverseLogSurvival(-level),
            Law = new FailureLaw(life, age: double.NegativeInfinity).ToLaw(),
        };
    }

    public IModelQuantity FutureOrder(long rank, long units)
    {
        Func<State, Distribution> life = InServiceAt(quantity.At);
        long outlasting = units - rank + 1;
        return new ModelQuantity(
            (state, random) => life(state).InverseLogSurvival(-Survivors.HazardAtRank(rank, units, random)), new Growth.OfPrediction(outlasting))
        {
            InGroup = InGroup,
            Range = Times,
            Exceeded = (state, level) => life(state).InverseLogSurvival(-level / outlasting),
            Law = new FailureLaw(life, age: double.NegativeInfinity, rank, units).ToLaw(),
        };
    }

    public IModelQuantity Withdrawn(long failure, long rank)
    {
        Survivors withdrawn = UnitsInData.WithdrawnAt(quantity, failure, rank);
        return FailureAmong(withdrawn, rank);
    }

    public IModelQuantity StressStrength()
    {
        (Dictionary<string, string> first, Dictionary<string, string> second) = Lifetimes.StressStrength.Units(quantity, problem);
        Func<State, Distribution> strength = InServiceAt(first), stress = InServiceAt(second);
        return new ModelQuantity(state => Lifetimes.StressStrength.Of(strength(state), stress(state)), new Growth.OfProbability());
    }

    public IModelQuantity RemainingLife(double age) => LifeBeyond(InServiceAt(quantity.At), age, origin: age);

    public IModelQuantity Survivor()
    {
        Survivors survivors = running.Value;
        survivors.RequireSomeAtEnd(quantity);
        if (survivors.AgesDiffer)
        {
            notes.Add(Invariant($"{quantity} is the life of a unit still running at {survivors.End}, the last time in the data. ")
                + "For a younger one, ask for remaining_life(AGE).");
        }

        return quantity.At.Count > 0
            ? LifeBeyond(lifetimes.At(quantity.At), survivors.End, origin: 0)
            : OfRunning(survivors, survivors.DrawOne, 1) with { Law = survivors.LawOf(1, 1) };
    }

    public IModelQuantity Failure()
    {
        Survivors survivors = UnitsInData;
        return FailureAmong(survivors, survivors.RankAmongRunning(quantity));
    }

    public IModelQuantity ExpectedFailures(double period)
    {
        Survivors survivors = InService();
        return new ModelQuantity(state => survivors.ExpectedFailures(state, period), new Growth.Capped());
    }

    public IModelQuantity FutureFailures(double period)
    {
        Survivors survivors = InService();
        return new ModelQuantity((state, random) => survivors.DrawFailures(state, random, period), new Growth.Capped())
        {
            Law = survivors.LawOfFailuresWithin(period),
        };
    }

    private Func<State, Distribution> InServiceAt(IReadOnlyDictionary<string, string> chosen)
    {
        Func<State, Distribution> life = lifetimes.At(chosen);
        Family family = lifetimes.Family.InService;
        return family == lifetimes.Family ? life : state => life(state) with { Family = family };
    }

    private ModelQuantity LifeBeyond(Func<State, Distribution> life, double age, double origin) =>
        new((state, random) => life(state).Draw(random, age) - origin, new Growth.OfPrediction())
        {
            InGroup = InGroup,
            Exceeded = (state, level) => life(state).Outlasting(age, level) - origin,
            Law = new FailureLaw(life, age, origin: origin).ToLaw(),
        };

    private ModelQuantity FailureAmong(Survivors units, long rank) =>
        OfRunning(units, (state, random) => units.DrawFailure(state, random, rank), units.Running - rank + 1) with
        {
            Law = units.LawOf(rank, units.Running),
        };

    private ModelQuantity OfRunning(Survivors units, Func<State, RandomStream, double> draw, long outlasting) => new(
        draw, new Growth.OfPrediction(outlasting))
    {
        InGroup = true,
        Range = Times,
        Exceeded = (state, level) => units.LongestLife(state, level / outlasting),
    };

    private Survivors InService()
    {
        Survivors survivors = UnitsInData;
        survivors.RequireSome(quantity);
        if (survivors.AgesDiffer)
        {
            notes.Add(Invariant($"{quantity} takes all {survivors.Running} right-censored units to be still in service, each at its own age."));
        }

        return survivors;
    }
}
