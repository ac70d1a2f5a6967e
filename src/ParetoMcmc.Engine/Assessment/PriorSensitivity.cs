namespace ParetoMcmc.Engine;

/// <summary>What power-scaling says of one parameter's prior.</summary>
public enum PriorInfluence
{
    /// <summary>The data have a real say, and the prior does not fight them.</summary>
    Modest,

    /// <summary>The posterior is mostly the prior.</summary>
    Decides,

    /// <summary>The prior and the data pull apart by more than their own spreads allow.</summary>
    Conflicts,
}

/// <summary>How one parameter's posterior responds to the power of the prior and of the likelihood.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="PriorShift">How far the posterior moves, in SDs, for each unit of the prior's power.</param>
/// <param name="PriorShare">How fast its variance shrinks with that power: for normal densities, the prior's share of its precision.</param>
/// <param name="LikelihoodShift">The shift for the likelihood's power.</param>
/// <param name="LikelihoodShare">The share for the likelihood's power.</param>
/// <param name="Influence">What these amount to.</param>
public sealed record ParameterSensitivity(
    string Name, double PriorShift, double PriorShare, double LikelihoodShift, double LikelihoodShare, PriorInfluence Influence);

/// <summary>How much a fit owes to its prior.</summary>
public sealed class PriorSensitivity
{
    internal PriorSensitivity(List<ParameterSensitivity> parameters)
    {
        Parameters = parameters;
        List<string> warnings = [];
        if (Named(PriorInfluence.Conflicts) is { } conflicting)
        {
            warnings.Add($"The prior conflicts with the data about {conflicting}: they pull in different directions, "
                + "and the estimate is a compromise. Check the prior and its units.");
        }

        if (Named(PriorInfluence.Decides) is { } decided)
        {
            warnings.Add($"The prior decides {decided}: it outweighs the data, so another prior would give another answer.");
        }

        Warnings = warnings;
    }

    /// <summary>The figures for each parameter.</summary>
    public IReadOnlyList<ParameterSensitivity> Parameters { get; }

    /// <summary>In plain words, where the prior decides the answer or conflicts with the data.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private string? Named(PriorInfluence influence)
    {
        List<string> names = [];
        foreach (ParameterSensitivity parameter in Parameters)
        {
            if (parameter.Influence == influence)
            {
                names.Add(parameter.Name);
            }
        }

        return names.Count > 0 ? Wording.List(names) : null;
    }
}
