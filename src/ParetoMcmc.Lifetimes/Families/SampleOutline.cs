namespace ParetoMcmc.Lifetimes;

/// <summary>The size and whereabouts of the modelled data, to which a family scales its default priors and first guesses.</summary>
public sealed class SampleOutline
{
    private readonly SampleFacts facts;

    internal SampleOutline(SampleFacts facts, bool hasStructure)
    {
        this.facts = facts;
        HasStructure = hasStructure;
    }

    /// <summary>The number of units.</summary>
    public long Units => facts.Units;

    /// <summary>The units known to have failed, whenever that was.</summary>
    public long Failed => facts.Failed;

    /// <summary>The mean of the logs of the recorded times, censored ones included.</summary>
    public double LogMean => facts.LogMoments.Mean;

    /// <summary>The standard deviation of those logs; 1 where they do not vary.</summary>
    public double LogSpread => facts.LogMoments.Spread;

    /// <summary>The mean of the recorded values themselves, which may be negative.</summary>
    public double Mean => facts.Moments.Mean;

    /// <summary>Their standard deviation; 1 where they do not vary.</summary>
    public double Spread => facts.Moments.Spread;

    /// <summary>The earliest time by which a unit had surely failed; infinite if none failed.</summary>
    public double FirstFailure => facts.SmallestUpper;

    /// <summary>The latest time that a unit surely reached.</summary>
    public double GreatestAge => facts.LargestLower;

    /// <summary>Whether the model has groups, or covariates on its scale, under which an improper default is seldom safe.</summary>
    public bool HasStructure { get; }

    /// <summary>Whether every unit is truncated while the scale has its default prior, so that it may lie far from all the data.</summary>
    public bool HidesScale { get; internal init; }

    internal FamilyForm? Form { get; init; }
}
