using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The vectorised likelihood of exact and right-censored rows for a family in which power × log(x / scale) has a
/// standard distribution. An entry is a survival of negative weight. The log scale may depend on covariates.
/// </summary>
internal sealed class LogTimeLikelihood<TTerm> : Likelihood
    where TTerm : struct, ILogTimeTerm
{
    private const int WidestVector = 8;

    private readonly FamilyForm form;
    private readonly VectorWidth width;
    private readonly double[] logTimes;
    private readonly double[] failures;
    private readonly double[] weights;
    private readonly DataMatrix? covariates;
    private readonly double failed;
    private readonly double logFailureTimes;

    public LogTimeLikelihood(LikelihoodRows rows)
    {
        form = rows.Setting.Family.Form;
        width = rows.Setting.Width.Resolve();
        List<(double LogTime, double Failed, double Weight, int Index)> terms = [];
        foreach ((Observation row, int index) in rows.Placed)
        {
            double logTime = Math.Log(row.Lower), events = row.Kind == Censoring.Exact ? row.Count : 0;
            terms.Add((logTime, events, row.Count, index));
            (failed, logFailureTimes) = (failed + events, logFailureTimes + (events * logTime));
            if (row.Entry > 0)
            {
                terms.Add((Math.Log(row.Entry), 0, -row.Count, index));
            }
        }

        while (terms.Count % WidestVector != 0)
        {
            terms.Add(terms[0] with { Failed = 0, Weight = 0 });
        }

        logTimes = [.. terms.Select(term => term.LogTime)];
        failures = [.. terms.Select(term => term.Failed)];
        weights = [.. terms.Select(term => term.Weight)];
        covariates = rows.Setting.ScaleDesign?.Matrix([.. terms.Select(term => term.Index)]);
    }

    public override Real At(FamilyValues values, in Slopes slopes)
    {
        Real logScale = values.Log(form.Scale!.Value);
        (Real power, Real logPower) = form.Spread is { } spread ? (1 / values[spread], -values.Log(spread)) : values.OrOne(form.Power);
        (Real multiple, Real logMultiple) = values.OrOne(form.Multiple);
        RealVector effects = covariates is null ? Array.Empty<double>() : covariates * slopes.Scale;
        Span<double> slopeCells = [];
        RealVector byEffects = effects.NeedsGradient ? RealVector.Scratch(effects.Length, out slopeCells) : Array.Empty<double>();
        (double sum, double byLogScale, double byPower, double byMultiple) = width switch
        {
            VectorWidth.Bits512 => Sums<Lanes512>(logScale.Value, power.Value, multiple.Value, effects.Values, slopeCells),
            VectorWidth.Bits256 => Sums<Lanes256>(logScale.Value, power.Value, multiple.Value, effects.Values, slopeCells),
            _ => Sums<Lanes128>(logScale.Value, power.Value, multiple.Value, effects.Values, slopeCells),
        };
        return Real.WithDerivatives(sum - logFailureTimes, logScale, byLogScale, power, byPower, multiple, byMultiple)
            + Real.WithGradient(0, effects, byEffects) + (failed * (logPower + logMultiple + TTerm.LogConstant));
    }

    // Optimised at the first call: unoptimised vector code is so slow that it would take most of a short run.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Sum, double ByLogScale, double ByPower, double ByMultiple) Sums<T>(
        double logScale, double power, double multiple, ReadOnlySpan<double> effects, Span<double> byEffects)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<double> logs = logTimes, events = failures, counts = weights;
        T location = logScale, stretch = power, backwards = -power, times = multiple, sum = 0, byDeviate = 0, byPower = 0, byMultiple = 0;
        for (int i = 0; i < logs.Length; i += T.Count)
        {
            T distance = T.Load(logs, i) - (effects.IsEmpty ? location : location + T.Load(effects, i));
            sum += TTerm.At(stretch * distance, T.Load(events, i), T.Load(counts, i), times, out T slope, ref byMultiple);
            byDeviate += slope;
            byPower = T.MultiplyAdd(slope, distance, byPower);
            if (!byEffects.IsEmpty)
            {
                (slope * backwards).Store(byEffects, i);
            }
        }

        return (sum.Sum, -power * byDeviate.Sum, byPower.Sum, byMultiple.Sum);
    }
}
