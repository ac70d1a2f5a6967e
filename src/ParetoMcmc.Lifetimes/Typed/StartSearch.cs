using System.Runtime.CompilerServices;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// First guesses for a typed family that gives none. Any parameter may be a pure number, a location, a scale or a rate, so each is
/// tried as each, and the combination is kept that best covers the sample. A start of 1 would leave data in the thousands impossible.
/// </summary>
internal sealed class StartSearch(ModelNames names)
{
    private const int MostCombinations = 1500;

    private readonly ConditionalWeakTable<SampleOutline, double[]> found = [];

    /// <summary>The family, which can be made only after its parameters.</summary>
    public Family? Family { get; set; }

    /// <summary>The parameters, each with a guess. A family that reads columns has no one distribution to judge by.</summary>
    public List<FamilyParameter> Parameters => names.Columns.Count > 0
        ? names.Parameters
        : [.. names.Parameters.Select((each, i) => each with { Guess = each.Guess ?? (data => found.GetValue(data, Search)[i]) })];

    private double[] Search(SampleOutline data)
    {
        double[][] choices = [.. names.Parameters.Select(parameter => Choices(parameter, data))];
        double centre = data.FirstFailure > 0 ? Math.Exp(data.LogMean) : data.Mean;
        double least = Math.Min(data.FirstFailure, centre), most = Math.Max(data.GreatestAge, centre);
        double combinations = choices.Aggregate(1.0, (count, each) => count * each.Length), highest = double.NegativeInfinity;
        double[] best = Array.ConvertAll(choices, _ => double.NaN), trial = new double[choices.Length];
        var random = new RandomStream(0);
        for (int number = 0; number < Math.Min(combinations, MostCombinations); number++)
        {
            for (int i = 0, rest = number; i < trial.Length; rest /= choices[i++].Length)
            {
                trial[i] = choices[i][combinations <= MostCombinations ? rest % choices[i].Length : random.Index(choices[i].Length)];
            }

            FamilyValues values = FamilyValues.Of(trial);
            double score = (4 * Family!.LogDensity(centre, values).Value) + Family.LogCdf(least, values).Value
                + Family.LogSurvival(most, values).Value;
            if (score > highest && double.IsFinite(score))
            {
                (highest, best) = (score, [.. trial]);
            }
        }

        return best;
    }

    private double[] Choices(FamilyParameter parameter, SampleOutline data)
    {
        if (names.FixedValuesOf(parameter.Name).Concat(parameter.Guess is { } guess ? [guess(data)] : []).Take(1).ToArray() is [_] known)
        {
            return known;
        }

        // Where a prior says more than the range, a start outside it would only have to be climbed away from.
        (double lower, double upper) = names.PriorsOf(parameter.Name).FirstOrDefault() is { } prior
            ? PriorRanges.Bulk(prior, parameter)
            : (parameter.Lower, parameter.Upper);
        double typical = Math.Exp(data.LogMean), middle = new SupportCoordinate(lower, upper).ValueAt(0);
        double[] sizes = [1, 0.1, data.Mean, data.Spread, typical, data.LogMean, 1 / typical, data.FirstFailure / 2, 2 * data.GreatestAge];
        return [.. sizes.Where(value => value > lower && value < upper).Append(middle).Distinct()];
    }
}
