namespace ParetoMcmc.Lifetimes;

/// <summary>A family's own parameter, which is 1 where it lacks one, and its log.</summary>
internal readonly record struct LawShape(Node Value, Node Log);

/// <summary>The distribution of the deviate d = power × log(x / scale), as formulas. Its shape is the hazard multiple, or xi.</summary>
/// <param name="LogDensity">The log density of the deviate.</param>
/// <param name="LogSurvival">Its log survival.</param>
/// <param name="LogCdf">Its log CDF.</param>
internal sealed record StandardLaw(Func<Node, LawShape, Node> LogDensity, Func<Node, LawShape, Node> LogSurvival, Func<Node, LawShape, Node> LogCdf)
{
    public static StandardLaw ExtremeValue { get; } = Of((d, _) => -d.Exp(), (d, _) => d - d.Exp(), (d, _) => d);

    public static StandardLaw Logistic { get; } =
        Of((d, multiple) => -multiple.Value * d.Log1pExp(), LogisticDensity, (d, multiple) => d + multiple.Log);

    public static StandardLaw Normal { get; } = new((d, _) => d.LogNormalDensity(), (d, _) => (-d).LogPhi(), (d, _) => d.LogPhi());

    public static StandardLaw GeneralizedPareto { get; } = Of(
        (d, xi) => -ParetoHazard(d, xi.Value),
        (d, xi) => d - ((1 + xi.Value) * ParetoHazard(d, xi.Value)),
        (d, _) => d);

    /// <summary>Far down, where the survival rounds to 1, the CDF is the first term of its series.</summary>
    private static StandardLaw Of(Func<Node, LawShape, Node> logSurvival, Func<Node, LawShape, Node> logDensity, Func<Node, LawShape, Node> start) =>
        new(logDensity, logSurvival, (d, shape) => (d.Max(start(d, shape)) < -40).Select(start(d, shape), logSurvival(d, shape).Log1mExp()));

    /// <summary>
    /// log m + d - (m + 1) log(1 + exp(d)), with d cancelled by hand. At a huge power and a tiny multiple, as towards the Burr's
    /// Pareto limit, the two would leave only their rounding.
    /// </summary>
    private static Node LogisticDensity(Node d, LawShape multiple)
    {
        Node below = (d < 0).Select(d, d.Graph.Zero), above = (d < 0).Select(d.Graph.Zero, d);
        return multiple.Log + below - (multiple.Value * above) - ((multiple.Value + 1) * (below - above).Exp().Log1p());
    }

    /// <summary>log(1 + xi r) / xi for r = exp(d), by its series where the quotient's derivative would cancel.</summary>
    private static Node ParetoHazard(Node d, Node xi)
    {
        Node ratio = d.Exp(), product = xi * ratio;
        Node series = 1 - (product * (0.5 - (product * ((1.0 / 3) - (product * (0.25 - (product * 0.2)))))));
        Node beyond = (product > -1).Select(product.Log1p() / xi, d.Graph.Constant(double.PositiveInfinity));
        return (product.Abs() < 1e-3).Select(ratio * series, beyond);
    }
}
