using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A Metropolis-Hastings jump between the outlier model's modes. The posterior rises with the cut and drops each time that the
/// cut passes a failure, so it may peak below every gap in the data. A table of cells, each a stretch of cuts and a range of
/// outlier counts, holds rough posterior masses. A jump draws a cell, and rescales the shape to suit it.
/// </summary>
internal sealed class ModeJump
{
    private const int MostStretches = 400;
    private const int AuditedDraws = 2000;
    private const long AuditStream = 201;
    private const double MissedShare = 0.02;

    private readonly OutlierParameters parameters;

    /// <summary>The parameter that moves the cut, and the other of the scale and the factor.</summary>
    private readonly ModelParameter moved, kept;
    private readonly double[] cutEdges;
    private readonly int[] countEdges;
    private readonly double[] shapes;
    private readonly double[] cumulative;

    public ModeJump(Model model, OutlierParameters parameters, OutlierLikelihood likelihood)
    {
        this.parameters = parameters;
        (moved, kept) = parameters.Factor.IsFixed ? (parameters.Scale, parameters.Factor) : (parameters.Factor, parameters.Scale);
        var density = new UnconstrainedDensity(model);
        density.ApproachBulk(density.Start(new RandomStream(0)));
        State state = density.State;
        cutEdges = CutEdges(likelihood, state[kept]);
        countEdges = CountEdges(parameters.Count.Constraint);
        shapes = new double[(cutEdges.Length - 1) * (countEdges.Length - 1)];
        double typicalShape = state[parameters.Shape];
        double[] logMasses = [.. Enumerable.Range(0, shapes.Length).Select(cell => Weigh(cell, state, typicalShape))];

        // The masses are rough, so flattened copies are mixed in: every cell keeps a chance.
        double highest = Math.Max(logMasses.Max(), double.MinValue), sum = 0;
        double[] full = [.. logMasses.Select(mass => Math.Exp(mass - highest))], flat = [.. logMasses.Select(mass => Math.Exp((mass - highest) / 4))];
        double fullSum = Math.Max(1, full.Sum()), flatSum = Math.Max(1, flat.Sum());
        cumulative = [0, .. full.Zip(flat, (first, second) => sum += (0.6 * first / fullSum) + (0.3 * second / flatSum) + (0.1 / full.Length))];
    }

    /// <summary>The engine's <see cref="Proposal"/>. Outside the table it stays put.</summary>
    public double Propose(State state, RandomStream random)
    {
        int from = CellOf(state);
        if (from < 0)
        {
            return 0;
        }

        double logBack = LogDensity(from, state);
        int to = Math.Min(Locate(cumulative, random.Uniform() * cumulative[^1]), shapes.Length - 1);
        (int stretch, int range) = Math.DivRem(to, countEdges.Length - 1);
        state[parameters.Count] = countEdges[range] + random.Index(countEdges[range + 1] - countEdges[range]);
        double width = cutEdges[stretch + 1] - cutEdges[stretch], slope = Slope(to), uniform = random.Uniform();
        double depth = random.Bernoulli(0.5) ? width * uniform : -Special.Log1p(uniform * Special.Expm1(-slope * width)) / slope;
        state[moved] = Math.Exp(cutEdges[stretch + 1] - depth) / state[kept];
        state[parameters.Shape] *= shapes[to] / shapes[from];
        return logBack - LogDensity(to, state) + Math.Log(shapes[to] / shapes[from]);
    }

    /// <summary>
    /// A warning if jumps from the draws are often accepted into stretches that no draw is in. R-hat cannot see a mode that every
    /// chain misses, and the rate of such jumps is a lower bound on the missed mass over the rest.
    /// </summary>
    public string? Audit(Fit fit)
    {
        HashSet<double> visited = [.. fit.Evaluate(state => StretchOf(state))];
        var random = new RandomStream(fit.Options.Seed, AuditStream);
        var trial = new State(fit.Model);
        int draws = fit.Count, stride = Math.Max(1, draws / AuditedDraws), index = 0;
        double missed = stride * fit.Evaluate(state =>
        {
            state.CopyTo(trial);
            return index++ % stride == 0 && Propose(trial, random) is var logRatio && !visited.Contains(StretchOf(trial))
                ? Math.Exp(Math.Min(0, trial.LogPosterior() - state.LogPosterior() + logRatio))
                : 0;
        }).Sum() / draws;
        return missed > MissedShare
            ? Invariant($"The chains missed a mode: values of {moved.Name} that no draw has hold at least {missed / (1 + missed):P0} ")
                + "of the posterior. Use the auto sampler, which jumps between modes, or more draws."
            : null;
    }

    /// <summary>The index of the last edge below a value; -1 if there is none.</summary>
    private static int Locate(double[] edges, double value)
    {
        int found = Array.BinarySearch(edges, value);
        return (found >= 0 ? found : ~found) - 1;
    }

    /// <summary>Ranges that widen as the spread of a count does, with its square root.</summary>
    private static int[] CountEdges(Constraint range)
    {
        List<int> edges = [(int)range.Minimum];
        while (edges[^1] <= range.Maximum)
        {
            double width = Math.Max(1, Math.Floor(Math.Max(Math.Sqrt(edges[^1]), edges[^1] / 8.0)));
            edges.Add((int)Math.Min(range.Maximum + 1, edges[^1] + width));
        }

        return [.. edges];
    }

    /// <summary>The failures' logs within the cut's range. Of very many, it keeps those after the widest gaps and a regular selection.</summary>
    private double[] CutEdges(OutlierLikelihood likelihood, double keptValue)
    {
        double lowest = Math.Log(keptValue * moved.Lower), highest = Math.Log(kept.Upper * moved.Upper);
        lowest = double.IsFinite(lowest) ? lowest : Math.Min(highest, likelihood.Failures.LogTimes[0]) - 1;
        highest = double.IsFinite(highest) ? highest : Math.Max(lowest, Math.Log(likelihood.End)) + 1;
        double[] steps = [lowest, .. likelihood.Failures.LogTimes.ToArray().Distinct().Where(log => log > lowest && log < highest), highest];
        IEnumerable<int> indices = Enumerable.Range(1, steps.Length - 1);
        IEnumerable<int> afterGaps = indices.OrderByDescending(i => (steps[i] - steps[i - 1]) * (steps.Length - i)).Take(MostStretches / 4);
        IEnumerable<int> regular = indices.Where(i => i % (1 + (steps.Length / MostStretches)) == 0);
        return [lowest, .. regular.Union(afterGaps).Union([steps.Length - 1]).Order().Select(i => steps[i])];
    }

    /// <summary>Fits shape^power · exp(-rate · shape) through three values of the posterior near the top of a cell, and integrates it.</summary>
    private double Weigh(int cell, State state, double shape)
    {
        (int stretch, int range) = Math.DivRem(cell, countEdges.Length - 1);
        double width = cutEdges[stretch + 1] - cutEdges[stretch];
        state[moved] = Math.Min(Math.Exp(cutEdges[stretch + 1] - (1e-3 * width)) / state[kept], moved.Upper);
        state[parameters.Count] = countEdges[range];
        double At(double value)
        {
            state[parameters.Shape] = value;
            return state.LogPosterior();
        }

        const double Ratio = 1.1;
        double middle = At(shape), logMass = middle + Math.Log(shape);
        shapes[cell] = shape;
        if (!parameters.Shape.IsFixed && double.IsFinite(middle))
        {
            double rise = At(shape * Ratio) - middle, fall = middle - At(shape / Ratio);
            double rate = (fall - rise) / (shape * (Ratio - 2 + (1 / Ratio))), power = (rise + (rate * shape * (Ratio - 1))) / Math.Log(Ratio);
            if (rate > 0 && power > 0 && double.IsFinite(rate + power))
            {
                shapes[cell] = power / rate;
                logMass = middle + ((power + 1) * Math.Log(shapes[cell] / shape)) - (rate * (shapes[cell] - shape)) + Math.Log(shape);
            }
        }

        return logMass + Math.Log(state[moved] * Math.Min(width, 1 / Slope(cell)) * (countEdges[range + 1] - countEdges[range]));
    }

    /// <summary>About how fast the log posterior rises with the log of the cut.</summary>
    private double Slope(int cell) => shapes[cell] * Math.Max(1, countEdges[cell % (countEdges.Length - 1)]);

    private double LogCut(State state) => Math.Log(state[parameters.Scale] * state[parameters.Factor]);

    private int StretchOf(State state) => Locate(cutEdges, LogCut(state));

    private int CellOf(State state)
    {
        int stretch = StretchOf(state), found = Array.BinarySearch(countEdges, (int)state[parameters.Count]);
        return stretch < 0 || stretch == cutEdges.Length - 1 ? -1 : (stretch * (countEdges.Length - 1)) + (found >= 0 ? found : ~found - 1);
    }

    /// <summary>The density of proposing the state's cut and count. Half the proposals lean towards the top of their stretch.</summary>
    private double LogDensity(int cell, State state)
    {
        (int stretch, int range) = Math.DivRem(cell, countEdges.Length - 1);
        double width = cutEdges[stretch + 1] - cutEdges[stretch], depth = cutEdges[stretch + 1] - LogCut(state), slope = Slope(cell);
        double ofCut = (0.5 / width) - (0.5 * slope * Math.Exp(-slope * depth) / Special.Expm1(-slope * width));
        return Math.Log((cumulative[cell + 1] - cumulative[cell]) * ofCut / (state[moved] * (countEdges[range + 1] - countEdges[range])));
    }
}
