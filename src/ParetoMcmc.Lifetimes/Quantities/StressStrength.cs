using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The chance that a strength X exceeds an independent stress Y.</summary>
internal static class StressStrength
{
    private const double Step = 0.125;
    private const int Reach = 26;

    /// <summary>The tanh-sinh rule on (0, 1) (Takahasi and Mori, 1974), which is not troubled by a power at either end.</summary>
    private static readonly (double At, double Weight)[] Rule =
    [
        .. from step in Enumerable.Range(-Reach, (2 * Reach) + 1)
           let logit = Math.PI * Math.Sinh(step * Step)
           select (1 / (1 + Math.Exp(-logit)), Step * Math.PI * Math.Cosh(step * Step) / (2 + (2 * Math.Cosh(logit)))),
    ];

    /// <summary>The covariate values or levels of the two units that a quantity compares.</summary>
    public static (Dictionary<string, string> Strength, Dictionary<string, string> Stress) Units(Quantity quantity, Problem problem)
    {
        Dictionary<string, string> shared = new(quantity.At);
        string strength = shared.Remove("strength", out string? first) ? first : "strength";
        string stress = shared.Remove("stress", out string? second) ? second : "stress";
        Covariate[] open = [.. problem.Sample.Covariates.Where(column => !shared.ContainsKey(column.Name))];
        Covariate[] naming = Array.FindAll(open, column => column.Levels?.Contains(strength) == true && column.Levels.Contains(stress));
        return (naming.Length == 0 && first is not null && second is not null ? open : naming) is [var only] && strength != stress
            ? (new(shared) { [only.Name] = strength }, new(shared) { [only.Name] = stress })
            : throw new InputException(
                $"'{quantity}' compares two samples of one column. Give the column with --separate, and name the samples, "
                + "as in 'stress_strength(strength=A, stress=B)'.");
    }

    /// <summary>It averages over the narrower of the two, so that the other's survival varies gently.</summary>
    public static double Of(Distribution strength, Distribution stress) =>
        Spanned(stress, strength) <= Spanned(strength, stress) ? Outlasting(strength, stress) : 1 - Outlasting(stress, strength);

    /// <summary>The probability under <paramref name="other"/> between the quartiles of <paramref name="one"/>.</summary>
    private static double Spanned(Distribution one, Distribution other) => other.Survival(one.Quantile(0.25)) - other.Survival(one.Quantile(0.75));

    /// <summary>
    /// The mean of the survival of one at the values of the other. It is 1 below that one's support and 0 above, so those parts are exact.
    /// </summary>
    private static double Outlasting(Distribution one, Distribution other)
    {
        double from = other.Survival(one.Highest), to = other.Survival(one.Lowest), sum = 0;
        foreach ((double at, double weight) in to > from ? Rule : [])
        {
            sum += weight * one.Survival(other.InverseLogSurvival(Math.Log(Math.Min(1, from + (at * (to - from))))));
        }

        return Math.Clamp(1 - to + (sum * (to - from)), 0, 1);
    }
}
