using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The Pareto likelihood from sufficient statistics, in terms of the scale's gap: log(Reference / scale).
/// The exposure is the log time that the units are known to have lived beyond both the scale and their entries.
/// It is linear in the gap, but for a bend at each entry or withdrawal below the reference.
/// </summary>
internal sealed class ParetoLikelihood : Likelihood
{
    private readonly FamilyForm form;
    private readonly double logReference;
    private readonly double logFailureTimes;
    private readonly double[] bends = [];
    private readonly (double Exposure, double AtRisk)[] afterBends = [];

    public ParetoLikelihood(LikelihoodRows given)
    {
        IEnumerable<PlacedRow> rows = given.Placed;
        double largestScale = given.Setting.LargestScale;
        form = given.Setting.Family.Form;
        Reference = double.IsFinite(largestScale) ? largestScale : rows.Select(each => each.Row.Lower).Append(1).Max();
        logReference = Math.Log(Reference);
        Dictionary<double, double> changes = [];
        Dictionary<(double Lower, double Upper), double> windows = [];
        foreach ((Observation row, _) in rows)
        {
            (double lower, double count) = (Math.Max(row.Lower, row.Entry), row.Count);
            if (lower >= Reference)
            {
                double beyond = LogRatio(lower, Reference);
                Exposure += count * (row.Entry > Reference ? LogRatio(lower, row.Entry) : beyond);
                AtRisk += row.Entry < Reference ? count : 0;
                if (row.Kind == Censoring.Exact)
                {
                    Failures += count;
                    logFailureTimes += count * (beyond + logReference);
                }
            }

            if (lower > row.Entry)
            {
                Change(lower, count);
                Change(row.Entry, -count);
            }

            if (row.Kind is Censoring.Left or Censoring.Interval)
            {
                windows[(lower, row.Upper)] = windows.GetValueOrDefault((lower, row.Upper)) + count;
            }
        }

        Windows = [.. windows.Select(each => new Window(
            -LogRatio(each.Key.Lower, Reference), LogRatio(each.Key.Upper, Reference), LogRatio(each.Key.Upper, each.Key.Lower), each.Value))];
        if (changes.Count > 0)
        {
            (bends, afterBends) = Accumulate(changes);
        }

        void Change(double time, double count)
        {
            if (time > 0 && time < Reference)
            {
                changes[time] = changes.GetValueOrDefault(time) + count;
            }
        }
    }

    /// <summary>The largest possible scale; where there is none, a time that no unit is known to have outlived.</summary>
    public double Reference { get; }

    /// <summary>The units that failed at known times.</summary>
    public double Failures { get; }

    /// <summary>The exposure at a gap of 0.</summary>
    public double Exposure { get; }

    /// <summary>The exposure's slope before its first bend.</summary>
    public double AtRisk { get; }

    public bool HasBends => bends.Length > 0;

    /// <summary>The distinct left- and interval-censored rows.</summary>
    public Window[] Windows { get; }

    /// <summary>log(a / b), which keeps its digits when they are close and survives when the ratio overflows.</summary>
    public static double LogRatio(double numerator, double denominator) =>
        numerator / denominator is > 1e-300 and < 1e300 and var ratio ? Math.Log(ratio) : Math.Log(numerator) - Math.Log(denominator);

    public override Real At(FamilyValues values, in Slopes slopes) =>
        At(values[form.Multiple!.Value], values.Log(form.Multiple.Value).Value, values.Log(form.Scale!.Value));

    /// <summary>For a model of nothing else, where packing the values would cost as much as the arithmetic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real At(Real shapeOnTape, double logShape, Real logScale)
    {
        double shape = shapeOnTape.Value, gap = logReference - logScale.Value;
        (double exposure, double atRisk) = ExposureAt(gap);
        double sum = (Failures * logShape) - logFailureTimes - (shape * exposure);
        double byShape = -exposure, byGap = -shape * atRisk;
        bool recording = shapeOnTape.NeedsGradient || logScale.NeedsGradient;
        foreach (ref readonly Window window in Windows.AsSpan())
        {
            bool open = gap < window.GapAtLower;
            double width = open ? gap + window.UpperBeyond : window.Width;
            if (!(width > 0))
            {
                return double.NegativeInfinity;
            }

            sum += window.Count * Special.Log1mExp(-shape * width);
            if (recording)
            {
                double slope = window.Count / Special.Expm1(shape * width);
                (byShape, byGap) = (byShape + (slope * width), open ? byGap + (slope * shape) : byGap);
            }
        }

        return recording ? Real.WithDerivatives(sum, shapeOnTape, byShape + (Failures / shape), logScale, -byGap) : sum;
    }

    /// <summary>The exposure at a gap, and its slope there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Exposure, double AtRisk) ExposureAt(double gap) =>
        bends.Length > 0 && gap > bends[0] ? BeyondFirstBend(gap)
        : gap < 0 ? (Exposure, 0)
        : (Exposure + (AtRisk * gap), AtRisk);

    private (double Exposure, double AtRisk) BeyondFirstBend(double gap)
    {
        int found = bends.AsSpan().BinarySearch(gap), last = found < 0 ? ~found - 1 : found;
        (double exposure, double atRisk) = afterBends[last];
        return (exposure + (atRisk * (gap - bends[last])), atRisk);
    }

    private (double[] Bends, (double, double)[] After) Accumulate(Dictionary<double, double> changes)
    {
        double[] times = [.. changes.Keys], gaps = new double[times.Length];
        Array.Sort(times);
        var after = new (double, double)[times.Length];
        double exposure = Exposure, atRisk = AtRisk, previous = 0;
        for (int i = 0; i < times.Length; i++)
        {
            double time = times[^(i + 1)];
            gaps[i] = LogRatio(Reference, time);
            after[i] = (exposure += atRisk * (gaps[i] - previous), atRisk += changes[time]);
            previous = gaps[i];
        }

        return (gaps, after);
    }

    /// <summary>Units that failed between two times.</summary>
    /// <param name="GapAtLower">The gap at which the scale passes below the lower end; infinite for a left-censored row.</param>
    /// <param name="UpperBeyond">log(upper / reference).</param>
    /// <param name="Width">log(upper / lower).</param>
    /// <param name="Count">How many units.</param>
    internal readonly record struct Window(double GapAtLower, double UpperBeyond, double Width, double Count);
}
