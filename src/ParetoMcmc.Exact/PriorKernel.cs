using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>A prior of the form x^(Shape - 1) exp(-Rate x) between two ends, which any product of such priors also has.</summary>
internal sealed record PriorKernel(double Shape, double Rate, double Lower = 0, double Upper = double.PositiveInfinity)
{
    public static PriorKernel Jeffreys { get; } = new(0, 0);

    /// <summary>Whether this is a gamma density on all positive numbers, or an improper limit of one.</summary>
    public bool IsGamma => Lower == 0 && double.IsPositiveInfinity(Upper);

    /// <summary>Whether this is 1/x between its ends.</summary>
    public bool IsLogUniform => Shape == 0 && Rate == 0;

    /// <summary>The log of the constant that makes a gamma kernel a density; null when it is improper.</summary>
    public double? LogGammaConstant => Shape > 0 && Rate > 0 ? (Shape * Math.Log(Rate)) - LogMath.Gamma(Shape) : null;

    /// <summary>The prior on a parameter, if it has one.</summary>
    public static Prior? Find(Problem problem, string parameter)
    {
        Prior? found = null;
        foreach (Prior prior in problem.Priors)
        {
            if (prior.Parameters.Contains(parameter))
            {
                found = found is null ? prior : throw new InputException($"{parameter} has two priors: '{found}' and '{prior}'.");
            }
        }

        return found;
    }

    /// <summary>The kernel of a parameter's prior, <paramref name="otherwise"/> when it has none, and null for a prior of another form.</summary>
    public static PriorKernel? Of(Problem problem, string parameter, PriorKernel? otherwise = null)
    {
        if (Find(problem, parameter) is not { } prior)
        {
            return otherwise;
        }

        var product = new PriorKernel(1, 0, Math.Max(prior.Lower, 0), prior.Upper);
        foreach (PriorFactor factor in prior.Factors)
        {
            if (prior.Parameters.Count > 1 || Of(factor) is not { } next)
            {
                return null;
            }

            product = new(
                product.Shape + next.Shape - 1, product.Rate + next.Rate, Math.Max(product.Lower, next.Lower), Math.Min(product.Upper, next.Upper));
        }

        return product;
    }

    /// <summary>The obstacle that a parameter's prior is, when it is not of the form <paramref name="needed"/>.</summary>
    public static string Obstacle(Problem problem, string parameter, string needed) =>
        Find(problem, parameter) is { } prior
            ? $"under the prior '{prior}': {parameter} needs {needed}"
            : $"without a prior for {parameter}, which needs {needed}";

    public static string GammaObstacle(Problem problem, string parameter) =>
        Obstacle(problem, parameter, "an untruncated product of gamma, chi_square, exponential and jeffreys");

    /// <summary>The obstacle that a prior or a fixed value is, when its parameter is not one of those that a closed form allows.</summary>
    public static string? Stray(Problem problem, string[] withPriors, string[] fixable)
    {
        foreach (Prior prior in problem.Priors)
        {
            foreach (string parameter in prior.Parameters)
            {
                if (Array.IndexOf(withPriors, parameter) < 0 || (prior.Parameters.Count == 1 && problem.Fixed.ContainsKey(parameter)))
                {
                    return $"with a prior on {parameter}, which is not a free parameter of {problem.Model}";
                }
            }
        }

        foreach ((string parameter, double value) in problem.Fixed)
        {
            if (Array.IndexOf(fixable, parameter) < 0)
            {
                return $"for {problem.Model} with {parameter} fixed";
            }

            if (parameter is "shape" or "scale" && !(value > 0 && double.IsFinite(value)))
            {
                throw new InputException(FormattableString.Invariant($"{parameter} is fixed at {value}, but it must be positive."));
            }
        }

        return null;
    }

    private static PriorKernel? Of(PriorFactor factor) => factor.Name switch
    {
        "gamma" => new(factor.Arguments[0], factor.Arguments[1]),
        "chi_square" => new(factor.Arguments[0] / 2, 0.5),
        "exponential" => new(1, factor.Arguments[0]),
        "jeffreys" => Jeffreys,
        "flat" => new(1, 0),
        "log_uniform" => new(0, 0, factor.Arguments[0], factor.Arguments[1]),
        "uniform" => new(1, 0, factor.Arguments[0], factor.Arguments[1]),
        _ => null,
    };
}
