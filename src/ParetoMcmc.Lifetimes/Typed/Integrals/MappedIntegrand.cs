namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A density or hazard in a coordinate t that runs over the whole line, with the distance to each finite end logarithmic. A power of x
/// at an end is then an exponential in t, which is smooth, and an end that moves with the parameters does so inside the integrand.
/// </summary>
internal sealed class MappedIntegrand
{
    /// <summary>How many values of t one call takes.</summary>
    public const int Points = 16;

    public MappedIntegrand(FamilyFormulas formulas, bool hasLower, bool hasUpper)
    {
        ModelGraph model = formulas.Model;
        Node t = model.Graph.Input(), lower = formulas.Lowest, upper = formulas.Highest, x = formulas.X;
        Node share = (-(-t).Log1pExp()).Exp();
        (Node point, Node logSlope, Node coordinate) = (hasLower, hasUpper) switch
        {
            (true, false) => (lower + t.Exp(), t, (x - lower).Log()),
            (false, true) => (upper - (-t).Exp(), -t, -(upper - x).Log()),
            (true, true) => (
                lower + ((upper - lower) * share), (upper - lower).Log() - t.Log1pExp() - (-t).Log1pExp(), ((x - lower) / (upper - x)).Log()),
            _ => (0.5 * (t.Expm1() - (-t).Expm1()), t + (-2 * t).Log1pExp() - Math.Log(2), x.Apply(Op.Asinh)),
        };
        Node log = model.Logs.Log(formulas.Typed.Substitute(x, point)) + logSlope;
        Node[] given = [.. model.Parameters, .. model.Columns];
        Values = new RowValues([log], given, [], [t]).Over(Points, []);
        ValuesAndSlopes = new RowValues([log, .. log.Gradient(model.Parameters)], given, [], [t]).Over(Points, []);
        NarrowTerms = NarrowTerms.Of(formulas, t, point, logSlope);
        Coordinate = new(coordinate, formulas.Inputs, model.Parameters.Length);
        Breaks = Array.ConvertAll(formulas.Breaks, at => new ScalarFunction(coordinate.Substitute(x, at), formulas.Inputs, model.Parameters.Length));
    }

    /// <summary>The log of the integrand.</summary>
    public RowValues.Bound Values { get; }

    /// <summary>That log, and then its derivative by each parameter.</summary>
    public RowValues.Bound ValuesAndSlopes { get; }

    public NarrowTerms? NarrowTerms { get; }

    /// <summary>The t of a given x.</summary>
    public ScalarFunction Coordinate { get; }

    /// <summary>The t of each point where the formula changes piece; not finite if that is outside the support.</summary>
    public ScalarFunction[] Breaks { get; }
}
