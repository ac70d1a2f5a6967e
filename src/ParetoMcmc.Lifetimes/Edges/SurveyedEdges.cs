using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Judges a posterior of which nothing is declared, by walking to each of its edges. What it finds is evidence and not proof,
/// and the reader is told so. No walk is made until a question needs it.
/// </summary>
internal sealed class SurveyedEdges(Model model, ParameterSet parameters) : PosteriorEdges
{
    /// <summary>Following the crest costs about the cube of the dimension.</summary>
    private const int MostCrestDimensions = 12;

    private const int MostWalkedDimensions = 200;

    private readonly UnconstrainedDensity density = new(model);
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    /// <summary>False for a model whose parameters are known to have light tails, which spares its fits the walks.</summary>
    public bool JudgesParameters { get; init; } = true;

    public override IEnumerable<string> Notes => notes.Distinct();

    public override IEnumerable<string> Warnings => warnings.Distinct();

    private List<EdgeWalk> Walks => field ??= Walk();

    public override void RequireProper(EdgeData? data)
    {
        bool isProper = parameters.IsProper;
        if (isProper && data is not { Declared.SupportMoves: true })
        {
            return;
        }

        // Under proper priors only a likelihood without bound can do harm.
        if (Walks.Find(walk => !walk.FallsOff && (!isProper || RisesWithoutBound(walk))) is { } open)
        {
            (string name, string edge) = EdgeOf(open);
            throw new InputException($"The posterior is improper: it does not fall off as {name} {edge}, as far out as can be computed. " + (isProper
                ? "The likelihood grows without bound there. If tied values were rounded, give them as intervals; "
                    + "or keep the parameters from that edge."
                : $"Give a proper prior in place of {string.Join(" and ", parameters.ImproperPriors.Select(prior => $"'{prior}'"))}, or fix "
                    + "a parameter."));
        }

        if (!isProper)
        {
            string priors = string.Join(" and ", parameters.ImproperPriors.Select(prior => $"'{prior}'"));
            string how = density.Dimension <= MostCrestDimensions ? "at each of its edges" : "along each parameter alone, which cannot show a ridge";
            warnings.Add($"The prior {priors} is improper or not known to be proper. The posterior was seen to fall off {how}; "
                + "that is numerical evidence that it is proper, and not proof.");
        }
    }

    public override Tails? OfParameter(ModelParameter parameter)
    {
        // A bounded likelihood leaves finite every moment that the prior has.
        bool HasVariance(PriorEnd end) => double.IsFinite(end.At) || end.Integrable(2);
        bool isSettled = parameters.IsProper && (parameter.IsCoupled
            ? double.IsFinite(parameter.Upper - parameter.Lower)
            : HasVariance(parameter.AtLower) && HasVariance(parameter.AtUpper));
        return isSettled || !JudgesParameters || parameter.Read is not { } read
            ? null
            : Judge(new(state => read(state.Point).Value, new Growth.Unknown()), mayHavePoles: false);
    }

    public override Tails? OfQuantity(ModelQuantity quantity)
    {
        Tails? tails = Judge(quantity, mayHavePoles: quantity.Growth is Growth.Unknown);
        if (tails is not { InfiniteMean: true })
        {
            notes.Add("That the means shown for the quantities are finite rests on a numerical look at the posterior's edges, and not on proof.");
        }

        return tails;
    }

    private Tails? Judge(ModelQuantity quantity, bool mayHavePoles)
    {
        for (int order = 1; order <= 2; order++)
        {
            foreach (EdgeWalk walk in Walks.Where(walk => walk.Stages.Count > 0))
            {
                if (DivergenceOn(walk, quantity, order, mayHavePoles) is var (kind, distance))
                {
                    return new()
                    {
                        InfiniteMean = order == 1,
                        MeanIsUndefined = order == 1 && kind == DivergenceKind.OddPole,
                        InfiniteVariance = true,
                        Reason = Cause(walk, kind, distance),
                    };
                }
            }
        }

        return null;
    }

    private (DivergenceKind, double)? DivergenceOn(EdgeWalk walk, ModelQuantity quantity, int order, bool mayHavePoles)
    {
        if (new MomentOnWalk(density, walk, quantity, order).Divergence(mayHavePoles) is { } found)
        {
            return found;
        }

        bool soarsBeside = density.Dimension <= MostCrestDimensions
            && walk.Beside.Any(side => new MomentOnWalk(density, side, quantity, order).RisesAtEnd());
        return soarsBeside ? (DivergenceKind.Outgrows, walk.Stages[^1].Distance) : null;
    }

    private string Cause(EdgeWalk walk, DivergenceKind kind, double distance)
    {
        (string name, string edge) = EdgeOf(walk);
        if (kind == DivergenceKind.Outgrows)
        {
            return $"it is seen to grow faster than the posterior falls as {name} {edge}";
        }

        density.MoveTo(walk.At(distance));
        IEnumerable<string> values = parameters.All.Where(each => each is { IsFixed: false, Read: not null }).Take(6)
            .Select(each => Invariant($"{each.Name} = {each.Read!(density.State.Point).Value:G3}"));
        return $"the posterior allows values at which it {(kind == DivergenceKind.Infinite ? "is infinite" : "has a pole")}, such as "
            + $"{string.Join(", ", values)}";
    }

    private bool RisesWithoutBound(EdgeWalk walk)
    {
        double far = density.LogLikelihood(walk.Stages[^1].Position);
        return far > density.LogLikelihood(walk.Stages[^2].Position) + 1;
    }

    private (string Name, string Edge) EdgeOf(EdgeWalk walk)
    {
        Variable variable = density.Variables.SelectMany(each => Enumerable.Repeat(each, each.Dimension)).ElementAt(walk.Coordinate);
        string name = Declarations.NameInResults(variable);
        density.MoveTo(walk.Mode);
        double start = density.State.Of(variable)[0];
        density.MoveTo(walk.Stages[^1].Position);
        bool grows = variable.Size > 1 ? walk.Direction > 0 : density.State.Of(variable)[0] > start;
        double end = (parameters.Find(variable.Name), grows) switch
        {
            (null, _) => double.PositiveInfinity,
            (var parameter, true) => parameter.Upper,
            (var parameter, false) => parameter.Lower,
        };
        return (name, double.IsFinite(end) ? Invariant($"tends to {end}") : grows ? "grows" : "falls");
    }

    private List<EdgeWalk> Walk()
    {
        double[] mode;
        try
        {
            mode = density.Start(new RandomStream(0));
        }
        catch (ModelException)
        {
            // The sampler will say why there is no start.
            return [];
        }

        double[] widths = density.ApproachBulk(mode);
        bool followsCrest = density.Dimension <= MostCrestDimensions;
        if (followsCrest)
        {
            // On an improper posterior the climb would end at the edge itself, so it is undone if it goes far.
            double[] top = [.. mode], atTop = [.. widths];
            EdgeWalk.Crest(density, top, widths);
            bool isNear = top.Zip(mode, (to, from) => Math.Abs(to - from)).Zip(widths, (moved, width) => moved < 8 + (50 * width)).All(near => near);
            (mode, widths) = isNear && EdgeWalk.MeasureWidths(density, top, atTop) ? (top, atTop) : (mode, widths);
        }

        if (density.Dimension > MostWalkedDimensions)
        {
            warnings.Add(Invariant($"Only {MostWalkedDimensions} of the {density.Dimension} parameters were followed to their edges, so a mean ")
                + "may be infinite.");
        }

        List<EdgeWalk> walks = [];
        for (int coordinate = 0; coordinate < Math.Min(density.Dimension, MostWalkedDimensions); coordinate++)
        {
            // A level direction has no width to speak of, and a bounded coordinate would overflow at the first stage.
            double[] strides = [.. widths];
            strides[coordinate] = IsBounded(mode, coordinate) ? Math.Min(widths[coordinate], 0.5) : widths[coordinate];
            walks.Add(new(density, mode, strides, coordinate, -1, followsCrest));
            walks.Add(new(density, mode, strides, coordinate, 1, followsCrest));
        }

        return walks;
    }

    private bool IsBounded(double[] position, int coordinate)
    {
        double[] far = [.. position];
        far[coordinate] += 1e4;
        return !double.IsFinite(density.MoveTo(far));
    }
}
