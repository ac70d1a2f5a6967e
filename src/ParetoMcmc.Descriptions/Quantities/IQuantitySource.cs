namespace ParetoMcmc.Descriptions;

/// <summary>A quantity that a model is ready to compute.</summary>
internal interface IModelQuantity;

/// <summary>What a univariate model can compute, at the covariate values that a quantity chose. Every quantity is made of these.</summary>
internal interface IQuantitySource
{
    /// <summary>A property of the lifetime distribution, and so a plain function of the parameters.</summary>
    IModelQuantity OfLifetime(Func<ILifetime, double> value, Growth growth);

    IModelQuantity NewUnit();

    IModelQuantity RemainingLife(double age);

    IModelQuantity Survivor();

    /// <summary>The time of the failure whose rank in the test is the quantity's argument.</summary>
    IModelQuantity Failure();

    /// <summary>The failure of a given rank among some new units.</summary>
    IModelQuantity FutureOrder(long rank, long units);

    /// <summary>The failure of a given rank among the units that were withdrawn at one of the test's failures.</summary>
    IModelQuantity Withdrawn(long failure, long rank);

    IModelQuantity StressStrength();

    IModelQuantity ExpectedFailures(double period);

    IModelQuantity FutureFailures(double period);
}

/// <summary>How large a quantity can get at the edges of the parameter space, which decides whether its posterior has a mean.</summary>
internal abstract record Growth
{
    /// <summary>Between 0 and 1.</summary>
    public sealed record OfProbability : Growth;

    /// <summary>No larger than a constant.</summary>
    public sealed record Capped : Growth;

    public sealed record OfHazard(double Time) : Growth;

    public sealed record OfQuantile(double Probability) : Growth;

    /// <summary>As the mean of the distribution, or of its tail.</summary>
    public sealed record OfMean : Growth;

    /// <summary>As a lifetime that is large only if this many units all last that long.</summary>
    public sealed record OfPrediction(long Outlasting = 1) : Growth;

    /// <summary>Any function, which may even have poles.</summary>
    public sealed record Unknown : Growth;
}
