using System.Collections.Concurrent;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The quantities of the outlier model that depend on which units are the outliers.</summary>
internal sealed class OutlierQuantities(OutlierParameters parameters, OutlierLikelihood data)
{
    public const string Probability = "outlier_probability";

    private const int MostListed = 2000;
    private const int MostRemembered = 200_000;

    /// <summary>Every failure above the cut has the same probability, but each is derived in a pass of its own over the draws.</summary>
    private readonly ConcurrentDictionary<(double, double, double, int), double> remembered = new();
    private int rememberedCount;

    /// <summary>Replaces a bare outlier_probability by one for each failure.</summary>
    public static IReadOnlyList<Quantity> Expand(IReadOnlyList<Quantity> quantities, long failures) =>
        [.. quantities.SelectMany(quantity => quantity is not { Name: Probability, Arguments: [], At.Count: 0 } ? [quantity]
            : failures <= MostListed ? Enumerable.Range(1, (int)failures).Select(rank => Quantity.Parse(Invariant($"{Probability}({rank})")))
            : throw new InputException(Invariant($"'{quantity}' lists {MostListed} failures at most, and there are {failures}. ")
                + Invariant($"Choose some, as in {Probability}({failures}).")))];

    public void Offer(QuantitySet quantities, ParameterSet all, ILifetimes ordinary)
    {
        Survivors Running() => new(all.Problem, ordinary);
        ModelQuantity Predict(Func<State, RandomStream, double> draw, long outlasting) => new(draw, new Growth.OfPrediction(outlasting))
        {
            Exceeded = (state, level) => ordinary.OfRow(state, 0).Outlasting(data.End, level / outlasting),
        };

        quantities.Add(Probability, null, OfFailure);
        quantities.Add("survivor", [], quantity =>
        {
            Running().RequireSomeAtEnd(quantity);
            return Predict(DrawSurvivor, 1);
        });
        quantities.Add("failure", null, quantity =>
        {
            long rank = Running().RankAmongRunning(quantity);
            return Predict((state, random) => DrawFailure(state, random, rank), data.Running - rank + 1);
        });
    }

    private ModelQuantity OfFailure(Quantity quantity)
    {
        LogExposure failures = data.Failures;
        if (quantity.Arguments is not [var rank] || !double.IsInteger(rank) || rank < 1 || rank > failures.Units)
        {
            throw new InputException(
                Invariant($"'{quantity}' needs the rank of a failure, a whole number from 1 to {failures.Units}. Without one it lists them all."));
        }

        int row = 0;
        while (failures.Units - failures.UnitsFrom(row + 1) < rank)
        {
            row++;
        }

        double logTime = failures.LogTimes[row];
        return PaperData.Probability(state => parameters.At(state.Point) is var at && logTime >= at.LogCut ? ProbabilityAboveCut(at) : 0);
    }

    private double ProbabilityAboveCut(in OutlierValues at)
    {
        (double, double, double, int) key = (at.Shape.Value, at.LogScale.Value, at.LogCut.Value, at.Outliers);
        if (!remembered.TryGetValue(key, out double probability))
        {
            probability = data.OutlierProbability(at);
            if (rememberedCount < MostRemembered && remembered.TryAdd(key, probability))
            {
                Interlocked.Increment(ref rememberedCount);
            }
        }

        return probability;
    }

    /// <summary>The time until which the running outliers are safe, and how many they are. Past the cut they are like the others.</summary>
    private (double SafeUntil, long Safe) DrawSafe(State state, RandomStream random)
    {
        OutlierValues at = parameters.At(state.Point);
        return at.LogCut > Math.Log(data.End) ? (Math.Exp(at.LogCut.Value), data.DrawRunningOutliers(at, random)) : (data.End, 0);
    }

    private double DrawSurvivor(State state, RandomStream random)
    {
        (double safeUntil, long safe) = DrawSafe(state, random);
        return (random.Index(data.Running) < safe ? safeUntil : data.End) * Math.Exp(random.Exponential() / state[parameters.Shape]);
    }

    private double DrawFailure(State state, RandomStream random, long rank)
    {
        (double safeUntil, long safe) = DrawSafe(state, random);
        double shape = state[parameters.Shape], risk = Math.Max(0, 1 - Math.Pow(data.End / safeUntil, shape));
        long early = random.Binomial(data.Running - safe, risk);
        return rank <= early
            ? data.End * Math.Pow(1 - (risk * random.Beta(rank, early - rank + 1)), -1 / shape)
            : safeUntil * Math.Pow(1 + (random.Gamma(rank - early) / random.Gamma(data.Running - rank + 1)), 1 / shape);
    }
}
