using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>Sums up the estimates of one quantity under one loss.</summary>
internal sealed class QuantityTally(Loss loss, IReadOnlyList<IntervalKind> kinds)
{
    // Among this many values with a finite variance, it is very rare for one to make up half of the sum.
    private const int FewestToJudgeTails = 200;

    private readonly Moments estimates = new(), errors = new(), squaredErrors = new(), losses = new(), standardErrors = new();
    private readonly IntervalTally usual = new();
    private readonly IntervalTally[] further = [.. kinds.Select(_ => new IntervalTally())];
    private double? constantTruth;
    private long answers;

    public void Add(int kind, (double Lower, double Upper) interval, double truth) => further[kind].Add(interval.Lower, interval.Upper, truth);

    public void Add(StudyEstimate estimate, double truth, double mle)
    {
        answers++;

        // A true value that is computed through each replicate's own centred covariates differs by rounding.
        constantTruth ??= truth;
        constantTruth = constantTruth == truth || Math.Abs(constantTruth.Value - truth) <= 1e-7 * Math.Abs(truth) ? constantTruth : double.NaN;
        if (double.IsFinite(estimate.Value))
        {
            double error = estimate.Value - truth;
            estimates.Add(estimate.Value);
            errors.Add(error);
            squaredErrors.Add(error * error);
            AddIfNumber(losses, loss.Rule.Cost(estimate.Value, truth, mle));
        }

        AddIfNumber(standardErrors, estimate.StandardError);
        usual.Add(estimate.Lower, estimate.Upper, truth);
    }

    public Performance Result()
    {
        Measure squared = squaredErrors.Mean;
        double root = Math.Sqrt(squared.Value);
        IntervalPerformance intervals = usual.Result();
        return new Performance
        {
            Truth = constantTruth ?? double.NaN,
            Estimates = estimates.Count,
            Intervals = intervals.Intervals,
            Mean = estimates.Mean,
            Bias = errors.Mean,
            StandardDeviation = estimates.StandardDeviation,
            MeanSquaredError = squared,
            RootMeanSquaredError = new(root, root == 0 ? 0 : squared.Error / (2 * root)),
            Risk = losses.Mean,
            Coverage = intervals.Coverage,
            Length = intervals.Length,
            Lower = intervals.Lower,
            Upper = intervals.Upper,
            StandardError = standardErrors.Mean,
            FurtherIntervals = new IntervalsByName(kinds.Zip(further, (kind, tally) => KeyValuePair.Create(kind.Name, tally.Result()))),
        };
    }

    public IEnumerable<string> Warnings(string name)
    {
        if (estimates.Count < answers)
        {
            yield return Invariant($"In {answers - estimates.Count:N0} of {answers:N0} fits, {name} has no finite estimate under {loss} loss")
                + (estimates.Count == 0 ? "." : ", and its figures describe only the others.");
        }

        IEnumerable<(string, long)> counts =
        [
            ("interval", usual.Count), ("standard error", standardErrors.Count),
            .. kinds.Zip(further, (kind, tally) => ($"{kind.Name} interval", tally.Count)),
        ];
        foreach ((string figure, long count) in counts.Where(each => each.Item2 > 0 && each.Item2 < answers))
        {
            string average = figure.EndsWith("interval", StringComparison.Ordinal) ? "coverage" : "average";
            yield return Invariant(
                $"In {answers - count:N0} of {answers:N0} fits, {name} has no {figure}, and its {average} describes only the others.");
        }

        if (losses.Count < estimates.Count)
        {
            yield return Invariant($"In {estimates.Count - losses.Count:N0} of {answers:N0} fits, the {loss} loss of {name} is undefined, ")
                + "and its risk describes only the others.";
        }

        if (IsDominated(squaredErrors) || IsDominated(losses))
        {
            yield return $"One replicate makes up over half of the {(IsDominated(squaredErrors) ? "MSE" : $"{loss} risk")} of {name}. "
                + "Its true value may be infinite, so trust neither it nor its error.";
        }
    }

    private static void AddIfNumber(Moments moments, double value)
    {
        if (!double.IsNaN(value))
        {
            moments.Add(value);
        }
    }

    private static bool IsDominated(Moments costs) => costs.Count >= FewestToJudgeTails && costs.Largest > costs.Mean.Value * costs.Count / 2;
}
