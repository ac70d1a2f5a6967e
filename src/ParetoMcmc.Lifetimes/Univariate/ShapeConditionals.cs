using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The full conditionals of the Pareto model, and of any hazard multiple that is the only unknown, where the priors allow them.</summary>
internal sealed class ShapeConditionals
{
    // A draw that underflows is kept inside the support.
    private const double Smallest = 1e-300;

    private const int MostImputed = 10_000;

    private readonly ParetoLikelihood likelihood;
    private readonly ModelParameter shape;
    private readonly ModelParameter scale;

    // What the data and a power-gamma prior add to the rate of the shape: `exposure`, and `atRisk` for each unit of the gap.
    private readonly double lambda;
    private readonly double exposure;
    private readonly double atRisk;

    private ShapeConditionals(ParetoLikelihood likelihood, ModelParameter shape, ModelParameter scale, PowerGamma? joint)
    {
        (this.likelihood, this.shape, this.scale, lambda) = (likelihood, shape, scale, joint?.Lambda ?? 0);
        (exposure, atRisk) = (LeastExposure(likelihood, joint), likelihood.AtRisk + lambda);
    }

    public static void Declare(Model model, PowerGamma? joint, UnivariateParameters declared, ModelledRows rows, Likelihood? likelihood)
    {
        if (!declared.IsPlain || rows.Sample.HasCeilings)
        {
            return;
        }

        if (likelihood is ParetoLikelihood pareto)
        {
            new ShapeConditionals(pareto, declared.Shape!, declared.Scale!, joint).Declare(model);
        }
        else if (declared.Family.Form is { Multiple: { } multiple, Limit: null })
        {
            DeclareHazardMultiple(model, declared, multiple, rows);
        }
    }

    /// <summary>What the data and a joint prior's coupling add to the rate of the shape at the largest scale.</summary>
    public static double LeastExposure(ParetoLikelihood likelihood, PowerGamma? joint) =>
        likelihood.Exposure + (joint is { Lambda: not 0 } ? joint.Lambda * ParetoLikelihood.LogRatio(joint.Cap, likelihood.Reference) : 0);

    /// <summary>With another parameter free, the two are too correlated for Gibbs steps to pay.</summary>
    private static void DeclareHazardMultiple(Model model, UnivariateParameters declared, int multiple, ModelledRows rows)
    {
        Sample sample = rows.Sample;
        if (declared.Shape is not { Kernel: { } kernel } shape
            || declared.All.Any(other => other != shape && other is not { IsFixed: true })
            || sample.UnitsOf(Censoring.Left) + sample.UnitsOf(Censoring.Interval) > 0)
        {
            return;
        }

        var baseline = Distribution.Of(declared.Family, [.. declared.All.Select((other, i) => i == multiple ? 1 : other!.Lower)]);
        double failures = sample.UnitsOf(Censoring.Exact);
        double rate = kernel.Rate
            + rows.Occupied.Sum(each => each.Row.Count * (baseline.LogSurvival(each.Row.Entry) - baseline.LogSurvival(each.Row.Lower)));
        if (rate is > 0 and < double.PositiveInfinity)
        {
            model.Conditional((state, random) => state[shape] = DrawShape(random, shape, kernel.Shape + failures, rate), shape.Handle);
        }
    }

    private static double DrawShape(RandomStream random, ModelParameter shape, double power, double rate) =>
        Math.Max(Smallest, TruncatedGamma.Draw(random, power, rate, shape.Lower, shape.Upper));

    /// <summary>-log of a beta(atRisk, earlier + 1) variate: the cumulative hazard at a failure that came after some earlier ones.</summary>
    private static double DrawHazard(RandomStream random, double atRisk, double earlier) =>
        earlier == 0 ? random.Exponential() / atRisk
        : atRisk < 1 ? Special.Log1pExp(random.LogGamma(earlier + 1) - random.LogGamma(atRisk))
        : Special.Log1p(random.Gamma(earlier + 1) / random.Gamma(atRisk));

    private void Declare(Model model)
    {
        // Units left-censored at the bound of the scale keep its conditional a beta. Any other window does not.
        double? earlier = likelihood.Windows switch
        {
            [] => 0,
            [{ GapAtLower: double.PositiveInfinity, UpperBeyond: 0 } window] when scale.Lower == 0 => window.Count,
            _ => null,
        };
        double? scalePower = scale.Kernel is { Rate: 0 } power && earlier is not null && !likelihood.HasBends && likelihood.Reference == scale.Upper
            ? power.Shape
            : null;
        GammaKernel? given = shape.Kernel is { } kernel && kernel.Rate + exposure > 0
            ? new(kernel.Shape + likelihood.Failures, kernel.Rate + exposure)
            : null;
        if (given is { } marginal && scalePower == 0 && scale.Lower == 0)
        {
            DeclareJoint(model, marginal, earlier!.Value);
            return;
        }

        if (given is { } conditional && likelihood.Windows.Length == 0)
        {
            model.Conditional(
                (state, random) => state[shape] = DrawShape(random, shape, conditional.Shape, conditional.Rate + AddedExposure(state[scale])),
                shape.Handle);
        }

        if (given is { } augmented && likelihood.Windows.Sum(window => window.Count) is > 0 and <= MostImputed)
        {
            model.SlowConditional((state, random) => state[shape] = DrawShapeByImputing(state, random, augmented), shape.Handle);
        }

        // With many earlier failures the scale is tied to the shape, and slicing along learnt axes does better.
        if (scalePower is { } prior && (earlier == 0 || shape.IsFixed))
        {
            double widest = ParetoLikelihood.LogRatio(scale.Upper, scale.Lower);
            model.Conditional((state, random) => state[scale] = ScaleAt(DrawGap(random, state[shape], prior, earlier!.Value, widest)), scale.Handle);
        }
    }

    /// <summary>Under a 1 / scale prior, the shape and shape × gap are independent, so each draw is independent of the last.</summary>
    private void DeclareJoint(Model model, GammaKernel kernel, double earlier)
    {
        (Parameter shapeHandle, Parameter scaleHandle) = (shape, scale);
        model.Conditional(
            (state, random) =>
            {
                double drawn = state[shapeHandle] = DrawShape(random, shape, kernel.Shape - 1, kernel.Rate);
                state[scaleHandle] = ScaleAt(DrawHazard(random, atRisk, earlier) / drawn);
            },
            shapeHandle,
            scaleHandle);
    }

    /// <summary>
    /// Given when in its window each censored failure came, the shape is gamma again. On the log scale that time is a cut exponential.
    /// </summary>
    private double DrawShapeByImputing(State state, RandomStream random, GammaKernel kernel)
    {
        double present = state[shape], gap = ParetoLikelihood.LogRatio(likelihood.Reference, state[scale]);
        double power = kernel.Shape, rate = kernel.Rate + AddedExposure(state[scale]);
        foreach (ParetoLikelihood.Window window in likelihood.Windows)
        {
            double inside = -Special.Expm1(-present * (gap < window.GapAtLower ? gap + window.UpperBeyond : window.Width));
            for (int unit = 0; unit < window.Count; unit++)
            {
                rate -= Special.Log1p(-inside * random.Uniform()) / present;
            }

            power += window.Count;
        }

        return DrawShape(random, shape, power, rate);
    }

    private double AddedExposure(double scaleValue)
    {
        double gap = scale.IsFixed ? 0 : ParetoLikelihood.LogRatio(likelihood.Reference, scaleValue);
        return Math.Max(0, likelihood.ExposureAt(gap).Exposure - likelihood.Exposure) + (lambda * gap);
    }

    private double DrawGap(RandomStream random, double shapeValue, double priorPower, double earlier, double widest)
    {
        if (double.IsInfinity(widest))
        {
            return DrawHazard(random, atRisk + (priorPower / shapeValue), earlier) / shapeValue;
        }

        // An exponential cut at the prior's lower end, measured from whichever end has the higher density.
        double rate = (shapeValue * atRisk) + priorPower, uniform = random.Uniform();
        double distance = rate == 0 ? uniform * widest : -Special.Log1p(uniform * Special.Expm1(-Math.Abs(rate) * widest)) / Math.Abs(rate);
        return rate < 0 ? widest - distance : distance;
    }

    private double ScaleAt(double gap) => Math.Min(scale.Upper, Math.Max(likelihood.Reference * Math.Exp(-gap), Math.Max(scale.Lower, Smallest)));
}
