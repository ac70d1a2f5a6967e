namespace ParetoMcmc.Engine;

/// <summary>How well a model predicts each unit from all the others.</summary>
public sealed class LeaveOneOut
{
    private readonly long[] counts;

    internal LeaveOneOut(double[] pointwise, long[] counts)
    {
        this.counts = counts;
        Pointwise = pointwise;
        (Elpd, StandardError) = Total(row => pointwise[row]);
    }

    /// <summary>The expected log predictive density, summed over units. Higher is better.</summary>
    public double Elpd { get; }

    /// <summary>The standard error of <see cref="Elpd"/>, from the spread between units.</summary>
    public double StandardError { get; }

    /// <summary>How much better the model fits the data than it predicts them, which is near its number of parameters when it is right.</summary>
    public double EffectiveParameters { get; internal init; }

    /// <summary>The log predictive density of one unit of each row.</summary>
    public IReadOnlyList<double> Pointwise { get; }

    /// <summary>
    /// The Pareto shape of each row's importance weights. Above 0.7 they are unreliable. NaN marks weights with no tail, and in
    /// a sample of more than 400 rows those that are too even to need smoothing.
    /// </summary>
    public IReadOnlyList<double> ParetoK { get; internal init; } = [];

    /// <summary>The rows, counted from 0, that were scored by a fit without them.</summary>
    public IReadOnlyList<int> RefittedRows { get; internal init; } = [];

    /// <summary>Reasons to distrust the score.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>This model's score less another's on the same rows, with the standard error of that difference.</summary>
    public (double Difference, double StandardError) Minus(LeaveOneOut other) =>
        counts.AsSpan().SequenceEqual(other.counts)
            ? Total(row => Pointwise[row] - other.Pointwise[row])
            : throw new ArgumentException("The two models were scored on different rows.", nameof(other));

    private (double Sum, double StandardError) Total(Func<int, double> score)
    {
        int[] rows = [.. Enumerable.Range(0, counts.Length).Where(row => counts[row] > 0)];
        double units = counts.Sum(), sum = rows.Sum(row => counts[row] * score(row));
        double squares = rows.Sum(row => counts[row] * Math.Pow(score(row) - (sum / units), 2));
        return (sum, Math.Sqrt(units * squares / (units - 1)));
    }
}
