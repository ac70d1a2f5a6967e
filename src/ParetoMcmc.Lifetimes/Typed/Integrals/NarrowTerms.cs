namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Finds a peak that a rule's nodes would step over. Beside the other terms of a sum it is nothing at every node, but the log of its
/// own term is finite there, and that log's slope points to it from far away.
/// </summary>
internal sealed class NarrowTerms
{
    private const int Points = MappedIntegrand.Points;

    // Between two neighbouring points: the most that a slope may turn over a peak, that it may be at the higher point, and that a log
    // may fall. The last two let pass a term that starts from 0 as a cube does.
    private const double MostTurn = 2, MostSteepness = 6, MostFall = 70;

    /// <summary>A concave log lies below its tangents. One that is not may rise this many times as fast.</summary>
    private const double Margin = 10;

    private readonly RowValues.Bound logsAndSlopes;
    private readonly int count;

    private NarrowTerms(Node[] logs, Node t, Node[] given)
    {
        count = logs.Length;
        logsAndSlopes = new RowValues([.. logs, .. logs.Select(log => log.Gradient([t])[0])], given, [], [t]).Over(Points, []);
    }

    /// <summary>Null for an integrand whose sums have only constants and powers, which hide nothing.</summary>
    /// <param name="formulas">The integrand, in x.</param>
    /// <param name="t">The coordinate.</param>
    /// <param name="point">Its x.</param>
    /// <param name="logSlope">The log of dx/dt.</param>
    public static NarrowTerms? Of(FamilyFormulas formulas, Node t, Node point, Node logSlope)
    {
        LogSpace space = formulas.Model.Logs;
        Node LogSize(Node node) => space.Log(node.Substitute(formulas.X, point).Abs());
        List<Node> all = Traversal.Ordered([formulas.Typed]);
        IEnumerable<Node> ofTerms = all.Where(node => node.Op is Op.Add or Op.Subtract or Op.Min or Op.Max)
            .SelectMany(sum => new[] { sum.A!, sum.B! }).Distinct()
            .Where(term => term.DependsOn(formulas.X) && space.Stable(LogSize(term).Derivative(t)).DependsOn(t))
            .Select(term => LogSize(term * formulas.Typed.Derivative(term)));

        // These round to 1 in size on both sides of a step, so they are followed by about the log of their slope.
        IEnumerable<Node> ofSteps = all.Where(node => node.Op is Op.Tanh or Op.Erf && node.DependsOn(formulas.X)).Select(step =>
            (step.Op == Op.Erf ? -step.A!.Pow(2) : -2 * step.A!.Abs()).Substitute(formulas.X, point) + LogSize(formulas.Typed.Derivative(step)));
        Node[] logs = [.. ofTerms.Concat(ofSteps).Select(log => log + logSlope).Where(log => !log.IsConstant).Distinct()];
        return logs.Length == 0 ? null : new(logs, t, [.. formulas.Model.Parameters, .. formulas.Model.Columns]);
    }

    /// <summary>Whether some term changes too fast for one panel, where its part of the integrand may have a log above a floor.</summary>
    public bool Hide(ReadOnlySpan<double> given, double from, double to, double floor)
    {
        // The ends are a little inside, since the formula may change piece at them.
        double inset = 1e-9 * (to - from), step = (to - from - (2 * inset)) / (Points - 1);
        Span<double> points = stackalloc double[Points], values = stackalloc double[2 * count * Points];
        for (int i = 0; i < Points; i++)
        {
            points[i] = from + inset + (i * step);
        }

        logsAndSlopes.Evaluate(given, values, points);
        for (int term = 0; term < count; term++)
        {
            Span<double> logs = values.Slice(term * Points, Points), slopes = values.Slice((count + term) * Points, Points);
            for (int i = 1; i < Points; i++)
            {
                if (IsUnresolved(logs[i - 1], step * slopes[i - 1], logs[i], step * slopes[i], floor))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The slopes are for each step.</summary>
    private static bool IsUnresolved(double left, double leftSlope, double right, double rightSlope, double floor)
    {
        // Beyond a peak even the log may overflow, and then one tangent is all there is.
        (bool hasLeft, bool hasRight) = (double.IsFinite(left + leftSlope), double.IsFinite(right + rightSlope));
        if (hasLeft != hasRight && (hasLeft ? leftSlope : -rightSlope) is > MostTurn and var rise)
        {
            return (hasLeft ? left : right) + (Margin * rise) > floor;
        }

        if (leftSlope > 0 && rightSlope < 0)
        {
            return leftSlope - rightSlope > MostTurn && Math.Min(left + (Margin * leftSlope), right - (Margin * rightSlope)) > floor;
        }

        bool isSteep = Math.Abs(left > right ? leftSlope : rightSlope) > MostSteepness || Math.Abs(left - right) > MostFall;
        return isSteep && Math.Max(left, right) > floor;
    }
}
