namespace ParetoMcmc.Formulas;

/// <summary>A value v in log space. Whichever of these nodes is not used costs nothing.</summary>
/// <param name="Sign">The sign of v: a constant where it is known.</param>
/// <param name="OfMagnitude">log |v|.</param>
/// <param name="OfPositive">log v, which is NaN where v is negative.</param>
/// <param name="OfNegative">log -v.</param>
internal sealed record SignedLog(Node Sign, Node OfMagnitude, Node OfPositive, Node OfNegative)
{
    public static SignedLog From(Node sign, Node log) =>
        new(sign, log, (sign < 0).Select(log.Graph.Undefined, log), (sign > 0).Select(log.Graph.Undefined, log));

    public static SignedLog From(double sign, Node log) => From(log.Graph.Constant(sign), log);

    /// <summary>By taking the log of the value itself.</summary>
    public static SignedLog Plain(Node value) => new(SignOf(value), value.Abs().Log(), value.Log(), (-value).Log());

    public static Node SignOf(Node value) => value.Extent.Sign == 0 ? value.Apply(Op.Sign) : value.Graph.Constant(value.Extent.Sign);

    public SignedLog Negated() => new(-Sign, OfMagnitude, OfNegative, OfPositive);

    public SignedLog Map(Func<Node, Node> change) => new(Sign, change(OfMagnitude), change(OfPositive), change(OfNegative));
}
