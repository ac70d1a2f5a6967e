namespace ParetoMcmc.Descriptions;

/// <summary>An argument of a named density. It is finite, and positive unless it says otherwise.</summary>
internal sealed record PriorArgument(string Name, bool AnySign = false, bool MayBeInfinite = false)
{
    public static implicit operator PriorArgument(string name) => new(name);
}

/// <summary>
/// A proper density as formulas in <c>x</c> and its arguments, for where those depend on other parameters.
/// A test holds each to its <see cref="PriorDistribution.Factor"/>.
/// </summary>
internal sealed record PriorFormulas(string Lowest, string Highest, string LogDensity, string Cdf);

/// <summary>All that there is to say of one named density. Its normalisation under truncation, and its draws, follow by quadrature.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Arguments">Its arguments, in order.</param>
/// <param name="Factor">Its maths for constant arguments, with its behaviour at each end; null if it is no density of one parameter.</param>
internal sealed record PriorDistribution(string Name, PriorArgument[] Arguments, Func<IReadOnlyList<double>, DensityFactor>? Factor)
{
    /// <summary>Null for an improper density.</summary>
    public PriorFormulas? Formulas { get; init; }

    /// <summary>What is wrong with some arguments taken together; null if nothing is.</summary>
    public Func<double[], string?>? Fault { get; init; }

    /// <summary>The improper density to use where an end of the range is to be open.</summary>
    public string? OpenForm { get; init; }

    public string Usage => Arguments.Length == 0 ? $"{Name}, with no arguments" : $"{Name}({string.Join(", ", Arguments.Select(each => each.Name))})";

    /// <summary>What is wrong with the arguments, of which those that are not yet known are NaN; null if nothing is.</summary>
    public string? FaultOf(double[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsInfinity(values[i]) && !Arguments[i].MayBeInfinite)
            {
                return $"{Arguments[i].Name} must be finite" + (OpenForm is null ? "" : $"; for an open end write '{OpenForm} on (1, inf)'");
            }

            if (values[i] <= 0 && !Arguments[i].AnySign)
            {
                return $"{Arguments[i].Name} must be above 0";
            }
        }

        return Fault?.Invoke(values);
    }
}
