using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>
/// The prior shape^Power exp(-Rate shape) scale^(ScalePower shape - 1) for a scale below Cap.
/// It holds the power-gamma prior, and a gamma prior on the shape beside Jeffreys' on the scale.
/// </summary>
internal sealed record ConjugatePrior(double Power, double Rate, double ScalePower, double Cap)
{
    /// <summary>The log of the constant that makes this a density of both parameters; null when it is improper.</summary>
    public double? LogConstant => ScalePower > 0 ? new PriorKernel(Power, RateAt(Cap)).LogGammaConstant + Math.Log(ScalePower) : null;

    /// <summary>Reads the priors on shape and scale, or says why they are not conjugate.</summary>
    public static ConjugatePrior? Read(Problem problem, out string obstacle)
    {
        if (PriorKernel.Find(problem, "shape") is { Parameters: ["shape", "scale"], Factors: [{ Name: "power_gamma", Arguments: var given }] } joint
            && joint == PriorKernel.Find(problem, "scale"))
        {
            obstacle = $"under the truncated prior '{joint}'";
            return joint.Lower > 0 || double.IsFinite(joint.Upper) ? null : new(given[0], Math.Log(given[2]), given[1], given[3]);
        }

        if (PriorKernel.Of(problem, "shape", PriorKernel.Jeffreys) is not { IsGamma: true } shape)
        {
            obstacle = PriorKernel.GammaObstacle(problem, "shape");
            return null;
        }

        if (PriorKernel.Of(problem, "scale", PriorKernel.Jeffreys) is not { IsLogUniform: true, Lower: 0 } scale)
        {
            obstacle = PriorKernel.Obstacle(problem, "scale", "jeffreys, perhaps with an upper limit, or the joint power_gamma");
            return null;
        }

        obstacle = "";
        return new(shape.Shape - 1, shape.Rate, 0, scale.Upper);
    }

    /// <summary>The rate of the prior's gamma kernel in the shape, at one scale.</summary>
    public double RateAt(double scale) => Rate - LogMath.Times(ScalePower, Math.Log(scale));
}
