using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>The cost of an error. It chooses a Bayes estimate, and its average is the risk.</summary>
public sealed record Loss
{
    private Loss(string name) => Name = name;

    /// <summary>The squared error, whose Bayes estimate is the posterior mean.</summary>
    public static Loss Squared { get; } = new("squared");

    /// <summary>The absolute error, whose Bayes estimate is the posterior median.</summary>
    public static Loss Absolute { get; } = new("absolute");

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    /// <summary>The constant of a LINEX loss; null for the others.</summary>
    internal double? Asymmetry { get; private init; }

    /// <summary>exp(C e) - C e - 1 for an error e. With a positive C, an overestimate costs more.</summary>
    public static Loss Linex(double asymmetry) =>
        asymmetry != 0 && double.IsFinite(asymmetry)
            ? new(Invariant($"linex({asymmetry})")) { Asymmetry = asymmetry }
            : throw new ArgumentOutOfRangeException(nameof(asymmetry), asymmetry, "The constant of a LINEX loss must be finite and not 0.");

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal double Of(double error) => Asymmetry switch
    {
        { } constant => Special.Expm1(constant * error) - (constant * error),
        _ when this == Absolute => Math.Abs(error),
        _ => error * error,
    };
}
