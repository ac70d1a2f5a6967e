namespace ParetoMcmc.Engine;

/// <summary>One model's nested lines, and the moments that follow from their totals.</summary>
internal sealed class Integration
{
    private readonly Terrain terrain;
    private readonly List<Mode> modes;
    private readonly QuadratureColumn[] columns;
    private readonly Moment[] moments;
    private readonly Integrand integrand;
    private readonly Line root;
    private readonly long mostEvaluations;
    private readonly Dictionary<double, (Moment[] Moments, Line Root)> linex = [];

    public Integration(Terrain terrain, List<Mode> modes, QuadratureColumn[] columns, IntegrationOptions options)
    {
        (this.terrain, this.modes, this.columns, Accuracy, mostEvaluations) = (terrain, modes, columns, options.Accuracy, options.MaxEvaluations);

        // Fewer dimensions cost so little that they are given more digits.
        Resolution = Accuracy * terrain.Dimension switch { 1 => 1e-3, 2 => 0.03, _ => 0.3 };
        moments = [.. columns.SelectMany(column => Enumerable.Range(1, column.FiniteMoments).Select(order => new Moment(column, order)))];
        (integrand, root) = Run(moments);

        // Quantiles get an allowance of their own, or a moment that could not be had would take them with it. They split no
        // panel once lines are rationed, since a rough half is worse than the whole.
        integrand.Limit = terrain.Evaluations + mostEvaluations + (mostEvaluations / 2);
        double error = root.Errors[0].In(root.Totals[0].Log);
        LogEvidence = new(root.Totals[0].Log, error, error <= Accuracy);
    }

    /// <summary>The error that is accepted, in posterior SDs.</summary>
    public double Accuracy { get; }

    /// <summary>The smaller error at which the work aims.</summary>
    public double Resolution { get; }

    public IntegratedValue LogEvidence { get; }

    public long Evaluations => terrain.Evaluations;

    public MarginalCdf CdfOf(QuadratureColumn column) => new(integrand, root, column, Resolution);

    /// <summary>Puts some nodes to the model's checks of its shortcuts, as if they were draws. One that fails has mended the density.</summary>
    public bool ConfirmsApproximations()
    {
        State state = terrain.Density.State;
        double[][] positions = state.Model.Approximations.Count == 0 ? [] : [.. root.PositionsAbove(modes[0].Height - 12)];
        if (positions.Length == 0)
        {
            return true;
        }

        double[][] slots = Array.ConvertAll(state.Values, _ => new double[positions.Length]);
        for (int node = 0; node < positions.Length; node++)
        {
            integrand.MoveTo(positions[node]);
            for (int slot = 0; slot < slots.Length; slot++)
            {
                slots[slot][node] = state.Values[slot];
            }
        }

        List<Variable> variables = state.Model.Declared;
        string[] names = [.. variables.SelectMany(variable => Enumerable.Range(0, variable.Size).Select(variable.ElementName))];
        var nodes = new Fit(state.Model, new() { Chains = 1, Draws = positions.Length }, slots, new Draws(1, names, slots));
        return state.Model.Approximations.TrueForAll(holds => holds(nodes));
    }

    /// <summary>Whether a log density is high enough for the places that have it to hold any mass.</summary>
    public bool HoldsMass(double logDensity) => logDensity > modes[0].Height + Math.Log(Resolution) - 10;

    public (IntegratedValue Mean, IntegratedValue Sd, string? Note) MomentsOf(QuadratureColumn column)
    {
        IntegratedValue infinite = IntegratedValue.Known(double.PositiveInfinity);
        string because = column.Tails.Reason is null ? "" : $" because {column.Tails.Reason}";
        if (column.Tails.InfiniteMean)
        {
            return column.Tails.MeanIsUndefined
                ? (IntegratedValue.Known(double.NaN), infinite, $"the mean does not exist{because}")
                : (IntegratedValue.Known(Math.CopySign(infinite.Value, column.Centre)), infinite, $"the mean is infinite{because}");
        }

        const string Overflow = "is infinite, or set by values beyond the range of floating point";
        (LogNumber first, LogNumber firstError) = Standardised(column, 1);
        double logSpread = Math.Log(column.Spread), shift = first.In(-logSpread), meanError = firstError.In(-logSpread);
        if (Overflows(column, 1, first) || !double.IsFinite(shift))
        {
            return (IntegratedValue.Known(first.Sign * infinite.Value), infinite, $"the mean {Overflow}");
        }

        var mean = new IntegratedValue(column.Centre + shift, meanError, meanError <= Accuracy * Math.Max(column.Spread, Math.Abs(shift)));
        if (column.Tails.InfiniteVariance)
        {
            return (mean, infinite, $"the variance is infinite{because}");
        }

        (LogNumber second, LogNumber secondError) = Standardised(column, 2);
        LogNumber variance = second + new LogNumber(2 * first.Log, -1);
        LogNumber varianceError = secondError + new LogNumber(first.Log + firstError.Log + Special.LogTwo);
        double sd = variance.Sign < 0 ? 0 : Math.Exp((variance.Log / 2) + logSpread);
        if (Overflows(column, 2, second) || !double.IsFinite(sd))
        {
            return (mean, infinite, $"the variance {Overflow}");
        }

        double sdError = Math.Exp(logSpread + Math.Min(varianceError.Log / 2, varianceError.Log - (variance.Log / 2) - Special.LogTwo));
        sdError = double.IsNaN(sdError) ? 0 : sdError;
        return (mean, new(sd, sdError, sdError <= Accuracy * Math.Max(sd, column.Spread / 10)), null);
    }

    /// <summary>Each constant has lines of its own, since exp(-C x) may put its mass far from the posterior's.</summary>
    public IntegratedValue LinexOf(QuadratureColumn column, double constant)
    {
        if (!MayHaveLinex(column, constant))
        {
            return IntegratedValue.Known(-constant * double.PositiveInfinity);
        }

        if (column.Law is not null)
        {
            return new(double.NaN, double.NaN, false);
        }

        if (!linex.TryGetValue(constant, out (Moment[] Moments, Line Root) made))
        {
            Moment[] terms =
                [.. columns.Where(each => each.Law is null && MayHaveLinex(each, constant)).Select(each => new Moment(each, 0, constant))];
            long before = terrain.Evaluations;
            linex[constant] = made = (terms, Run(terms).Root);
            integrand.Limit += terrain.Evaluations - before;
        }

        int term = 1 + Array.FindIndex(made.Moments, moment => moment.Column == column);
        (LogNumber[] totals, LogNumber[] errors) = (made.Root.Totals, made.Root.Errors);
        double relative = errors[term].In(totals[term].Log) + errors[0].In(totals[0].Log);
        double shift = -(totals[term].Log - totals[0].Log) / constant;

        // For a small constant the two totals' errors all but cancel, as both are sums over the same nodes.
        double error = relative * Math.Min(1 / Math.Abs(constant), 3 * (column.Spread + Math.Abs(shift)));
        return new(column.Centre + shift, error, relative < 0.1 && error <= Accuracy * Math.Max(column.Spread, Math.Abs(shift)));
    }

    /// <summary>A column with an infinite variance has it on the side away from 0, and there exp(-C x) has no mean either.</summary>
    private static bool MayHaveLinex(QuadratureColumn column, double constant) =>
        column.Tails.LinexExists?.Invoke(constant) ?? !(column.FiniteMoments < 2 && (column.Tails.MeanIsUndefined || constant * column.Centre < 0));

    private (Integrand Integrand, Line Root) Run(Moment[] terms)
    {
        var made = new Integrand(terrain, modes, columns, terms)
        {
            Aim = Resolution / 6,
            Allowance = mostEvaluations,
            Limit = terrain.Evaluations + mostEvaluations,
        };
        return (made, new Line(made, [], [.. Enumerable.Repeat(double.NegativeInfinity, made.Terms)], null));
    }

    /// <summary>A moment about the column's centre, in units of its spread, and its error.</summary>
    private (LogNumber Value, LogNumber Error) Standardised(QuadratureColumn column, int order)
    {
        int term = 1 + Array.FindIndex(moments, moment => moment.Column == column && moment.Order == order);
        double logMass = root.Totals[0].Log;
        var value = new LogNumber(root.Totals[term].Log - logMass, root.Totals[term].Sign);
        return (value, new LogNumber(root.Errors[term].Log - logMass) + new LogNumber(value.Log + root.Errors[0].Log - logMass));
    }

    /// <summary>Whether the nodes at which a column overflowed could matter to a moment, were they no larger than the largest double.</summary>
    private bool Overflows(QuadratureColumn column, int order, LogNumber moment) =>
        column.HighestInfinite - modes[0].Height + (order * (Math.Log(double.MaxValue) - Math.Log(column.Spread))) > Math.Max(moment.Log, 0) - 15;
}
