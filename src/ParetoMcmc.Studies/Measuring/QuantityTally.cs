using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>Sums up the estimates of one quantity under one loss.</summary>
internal sealed class QuantityTally(Loss loss)
{
    // Among this many values with a finite variance, it is very rare for one to make up half of the sum.
    private const int FewestToJudgeTails = 200;

    private readonly Moments estimates = new(), errors = new(), squaredErrors = new(), losses = new();
    private readonly Moments covered = new(), lengths = new(), lowers = new(), uppers = new();
    private double? constantTruth;
    private long answers;

    public void Add(StudyEstimate estimate, double truth)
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
            losses.Add(loss.Of(error));
        }

        if (!double.IsNaN(estimate.Lower) && !double.IsNaN(estimate.Upper))
        {
            covered.Add(estimate.Lower <= truth && truth <= estimate.Upper ? 1 : 0);
            lengths.Add(estimate.Upper - estimate.Lower);
            lowers.Add(estimate.Lower);
            uppers.Add(estimate.Upper);
        }
    }

    public Performance Result()
    {
        Measure squared = squaredErrors.Mean;
        double root = Math.Sqrt(squared.Value);
        return new Performance
        {
            Truth = constantTruth ?? double.NaN,
            Estimates = estimates.Count,
            Intervals = covered.Count,
            Mean = estimates.Mean,
            Bias = errors.Mean,
            StandardDeviation = estimates.StandardDeviation,
            MeanSquaredError = squared,
            RootMeanSquaredError = new(root, root == 0 ? 0 : squared.Error / (2 * root)),
            Risk = losses.Mean,
            Coverage = covered.Mean,
            Length = lengths.Mean,
            Lower = lowers.Mean,
            Upper = uppers.Mean,
        };
    }

    public IEnumerable<string> Warnings(string name)
    {
        if (estimates.Count < answers)
        {
            yield return Invariant($"In {answers - estimates.Count:N0} of {answers:N0} fits, {name} has no finite estimate under {loss} loss")
                + (estimates.Count == 0 ? "." : ", and its figures describe only the others.");
        }

        if (covered.Count > 0 && covered.Count < answers)
        {
            yield return Invariant($"In {answers - covered.Count:N0} of {answers:N0} fits, {name} has no interval, and its coverage describes only the others.");
        }

        if ((IsDominated(squaredErrors) ? "MSE" : IsDominated(losses) ? $"{loss} risk" : null) is { } measure)
        {
            yield return $"One replicate makes up over half of the {measure} of {name}. Its true value may be infinite, so trust neither it nor its error.";
        }
    }

    private static bool IsDominated(Moments costs) => costs.Count >= FewestToJudgeTails && costs.Largest > costs.Mean.Value * costs.Count / 2;
}
