using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The Marshall-Olkin Pareto model of Abdel Hady and Shalaby. Each member of a pair fails at the first of its own Pareto shock
/// and a common one. The paper's form also models one censoring time a pair: the scale plus an exponential.
/// </summary>
internal sealed class BivariateModel
{
    public const string Name = "bivariate-pareto";
    public const string AnyCensoringName = "bivariate-pareto-any-censoring";

    /// <summary>Jeffreys' prior is improper for a kind of event that is never seen, so this is the proper prior next to it.</summary>
    private const string ShapePrior = "gamma(0.5, 0.001)";

    private readonly Model model = new();
    private readonly ParameterSet parameters;
    private readonly IReadOnlyList<Pair> pairs;
    private readonly PairTotals totals;
    private readonly ModelParameter first, second, common, scale;
    private readonly ModelParameter? censoringRate;
    private readonly long censored;

    /// <summary>The time at risk of censoring, counted from the largest scale that the data allow.</summary>
    private readonly double timeAtRisk, firstTime;

    private BivariateModel(Problem problem, Purpose purpose, bool modelsCensoring)
    {
        ParameterSpec scaleSpec = PairChecks.Check(problem, modelsCensoring);
        (pairs, firstTime) = (problem.Pairs, scaleSpec.DataUpper);
        totals = new(pairs);
        censored = pairs.Where(pair => !(pair.Failed1 && pair.Failed2)).Sum(pair => pair.Count);
        timeAtRisk = pairs.Sum(pair => pair.Count * (Math.Max(pair.Time1, pair.Time2) - firstTime));
        double roughScale = problem.Fixed.GetValueOrDefault("scale", scaleSpec.Start!.Value);
        parameters = new(model, problem, purpose == Purpose.Posterior);
        ModelParameter Shape(string name, Shocks shock, LogExposure exposure) => parameters.Declare(
            new(name, ShapePrior)
            {
                Start = (totals[shock] + 0.5) / exposure.At(Math.Log(roughScale)).Value,
                MayBeFixedAtLower = shock == Shocks.Common,
            });
        first = Shape("shape1", Shocks.First, totals.First);
        second = Shape("shape2", Shocks.Second, totals.Second);
        common = Shape("shape_common", Shocks.Common, totals.Common);
        censoringRate = modelsCensoring
            ? parameters.Declare(
                new("censoring_rate", Invariant($"gamma(0.5, {firstTime / 1000:G12})")) { Start = (censored + 0.5) / TimeAtRisk(roughScale).Value })
            : null;
        scale = parameters.Declare(scaleSpec);
        if (common.Fixed == 0 && totals[Shocks.Common] > 0)
        {
            throw new InputException(
                "Cannot fix shape_common at 0: only the common shock makes both members of a pair fail at once, and the data have such ties.");
        }

        model.LogLikelihood = LogLikelihood;
        model.BatchLogLikelihood = InBatch;
        model.Pointwise = new(pairs.Count, Pointwise, [.. pairs.Select(pair => pair.Count)]);
        parameters.Finish();
    }

    public static ModelDefinition Definition { get; } = Describe(Name, modelsCensoring: true);

    public static ModelDefinition AnyCensoring { get; } = Describe(AnyCensoringName, modelsCensoring: false);

    private long Units => totals.Common.Units;

    private static ModelDefinition Describe(string name, bool modelsCensoring) => new(
        name,
        (problem, purpose) => new BivariateModel(problem, purpose, modelsCensoring).Complete(),
        (design, _, _) => new PairSimulator(design, name, modelsCensoring))
    {
        ModelsCensoring = modelsCensoring,
        TakesPairs = true,
    };

    private Population[] Members() =>
        [Member("first members", first, pair => (pair.Time1, pair.Failed1)), Member("second members", second, pair => (pair.Time2, pair.Failed2))];

    private Population Member(string label, ModelParameter ownShape, Func<Pair, (double Time, bool Failed)> member) => new(
        label,
        new(pairs.Select(pair =>
            member(pair) is var (time, failed) && failed ? Observation.Failed(time, pair.Count) : Observation.Outlived(time, pair.Count))),
        (state, _) => Distribution.Of(ParetoFamily.Instance, state[ownShape] + state[common], state[scale]));

    private LifetimeModel Complete()
    {
        if (parameters.WithPriors)
        {
            CheckPropriety();
            DeclareConditionals();
        }

        const Shocks Any = Shocks.First | Shocks.Second | Shocks.Common;
        var quantities = PaperData.Quantities(model, parameters, isPareto: false);
        quantities.Add("joint_survival", [QuantityArgument.Time("T1"), QuantityArgument.Time("T2")], quantity =>
            PaperData.Probability(state => Math.Exp(LogJointSurvival(state, quantity.Arguments[0], quantity.Arguments[1]))));
        quantities.Add("prob_first_fails_first", [], _ => PaperData.Probability(state => state[first] / ShapeOf(state, Any)));
        quantities.Add("prob_second_fails_first", [], _ => PaperData.Probability(state => state[second] / ShapeOf(state, Any)));
        quantities.Add("prob_tie", [], _ => PaperData.Probability(state => state[common] / ShapeOf(state, Any)));
        const string Formula = "(scale/x)^shape1 * (scale/y)^shape2 * (scale/max(x, y))^shape_common";
        return PaperData.Assemble(model, parameters, quantities, Formula, Members, lifetimes: null, []);
    }

    private Real TimeAtRisk(Real atScale) => timeAtRisk + (Units * (firstTime - atScale));

    private Real LogLikelihood(Point point)
    {
        Real logScale = point.Log(scale), one = point[first], two = point[second], both = point[common];
        Real total = (totals[Shocks.First] * point.Log(first)) + (totals[Shocks.Second] * point.Log(second))
            + (totals[Shocks.Common] == 0 ? 0 : totals[Shocks.Common] * point.Log(common))
            + (totals[Shocks.First | Shocks.Common] * RealMath.Log(one + both)) + (totals[Shocks.Second | Shocks.Common] * RealMath.Log(two + both))
            - (one * totals.First.At(logScale)) - (two * totals.Second.At(logScale)) - (both * totals.Common.At(logScale)) - totals.SumOfLogs;
        return censoringRate is null ? total : total + (censored * point.Log(censoringRate)) - (point[censoringRate] * TimeAtRisk(point[scale]));
    }

    private void InBatch(PointBatch points, Span<double> sums)
    {
        ReadOnlySpan<double> one = points[first.Handle], two = points[second.Handle], both = points[common.Handle];
        ReadOnlySpan<double> scales = points[scale.Handle], logScales = points.Log(scale);
        double later1 = totals[Shocks.First | Shocks.Common], later2 = totals[Shocks.Second | Shocks.Common];
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = (later1 * Math.Log(one[i] + both[i])) + (later2 * Math.Log(two[i] + both[i])) - totals.SumOfLogs;
        }

        AddEvents(points, first, totals[Shocks.First], logScales, totals.First.At, sums);
        AddEvents(points, second, totals[Shocks.Second], logScales, totals.Second.At, sums);
        AddEvents(points, common, totals[Shocks.Common], logScales, totals.Common.At, sums);
        if (censoringRate is not null)
        {
            AddEvents(points, censoringRate, censored, scales, TimeAtRisk, sums);
        }
    }

    /// <summary>Adds events × log(rate) - rate × exposure, where the exposure is a function of the scale or its log.</summary>
    private static void AddEvents(
        PointBatch points, Parameter rate, double events, ReadOnlySpan<double> scales, Func<Real, Real> exposureAt, Span<double> sums)
    {
        ReadOnlySpan<double> rates = points[rate], logs = points.Log(rate);
        for ((int i, double exposure) = (0, 0); i < sums.Length; i++)
        {
            exposure = i > 0 && scales[i] == scales[i - 1] ? exposure : exposureAt(scales[i]).Value;
            sums[i] += (events == 0 ? 0 : events * logs[i]) - (rates[i] * exposure);
        }
    }

    private double LogJointSurvival(State state, double time1, double time2)
    {
        double log1 = Math.Log(Math.Max(1, time1 / state[scale])), log2 = Math.Log(Math.Max(1, time2 / state[scale]));
        return -(state[first] * log1) - (state[second] * log2) - (state[common] * Math.Max(log1, log2));
    }

    private double ShapeOf(State state, Shocks shocks) =>
        ((shocks & Shocks.First) == 0 ? 0 : state[first]) + ((shocks & Shocks.Second) == 0 ? 0 : state[second])
            + ((shocks & Shocks.Common) == 0 ? 0 : state[common]);

    private void Pointwise(State state, Span<double> output)
    {
        double LogHazard(Shocks shocks) => shocks == Shocks.None ? 0 : Math.Log(ShapeOf(state, shocks));
        for (int i = 0; i < output.Length; i++)
        {
            Pair pair = pairs[i];
            (Shocks cause1, Shocks cause2) = PairTotals.Causes(pair);
            double ofCensoring = censoringRate is null ? 0
                : (pair.Failed1 && pair.Failed2 ? 0 : Math.Log(state[censoringRate]))
                    - (state[censoringRate] * (Math.Max(pair.Time1, pair.Time2) - state[scale]));
            output[i] = PairChecks.Earliest(pair, censoringRate is not null) < state[scale] ? double.NegativeInfinity
                : LogHazard(cause1) + LogHazard(cause2) - PairTotals.LogTimesFailed(pair)
                    + LogJointSurvival(state, pair.Time1, pair.Time2) + ofCensoring;
        }
    }

    private void CheckPropriety()
    {
        const string Cause = "no time that bears on it exceeds the largest possible scale";
        double logScale = Math.Log(scale.Upper);
        new ShapePropriety(parameters)
            .Factor(totals[Shocks.First], "pairs whose first member failed first", first)
            .Factor(totals[Shocks.Second], "pairs whose second member failed first", second)
            .Factor(totals[Shocks.Common], "ties", common)
            .Factor(totals[Shocks.First | Shocks.Common], "pairs whose first member failed last", first, common)
            .Factor(totals[Shocks.Second | Shocks.Common], "pairs whose second member failed last", second, common)
            .CheckLarge(first, totals.First.At(logScale).Value, Cause)
            .CheckLarge(second, totals.Second.At(logScale).Value, Cause)
            .CheckLarge(common, totals.Common.At(logScale).Value, Cause)
            .CheckSmall(scale, Units, first, second, common);
        if (censoringRate is not null)
        {
            new ShapePropriety(parameters).Factor(censored, "censored pairs", censoringRate)
                .CheckLarge(censoringRate, TimeAtRisk(scale.Upper).Value, Cause).CheckSmall(null, Units, censoringRate);
        }
    }

    /// <summary>
    /// Given which shock caused each later failure, the shapes are independent gammas. Only the counts are drawn, and then forgotten.
    /// </summary>
    private void DeclareConditionals()
    {
        GammaConditional? one = GammaConditional.For(first, parameters), two = GammaConditional.For(second,
            parameters), both = GammaConditional.For(common, parameters);
        long later1 = totals[Shocks.First | Shocks.Common], later2 = totals[Shocks.Second | Shocks.Common];
        double logUpper = Math.Log(scale.Upper);
        if (new[] { one, two, both }.OfType<GammaConditional>().Select(shape => shape.Parameter).ToArray() is { Length: > 0 } shapes)
        {
            model.Conditional(
                (state, random) =>
                {
                    long own1 = random.Binomial(later1, state[first] / (state[first] + state[common]));
                    long own2 = random.Binomial(later2, state[second] / (state[second] + state[common]));
                    double logScale = scale.IsFixed ? logUpper : Math.Log(state[scale]);
                    one?.Draw(state, random, totals[Shocks.First] + own1, totals.First.At(logScale).Value);
                    two?.Draw(state, random, totals[Shocks.Second] + own2, totals.Second.At(logScale).Value);
                    both?.Draw(state, random, totals[Shocks.Common] + later1 - own1 + later2 - own2, totals.Common.At(logScale).Value);
                },
                shapes);
        }

        if (censoringRate is not null && GammaConditional.For(censoringRate, parameters) is { } rate)
        {
            model.Conditional((state, random) => rate.Draw(state, random, censored, TimeAtRisk(state[scale]).Value), rate.Parameter);
        }
    }
}
