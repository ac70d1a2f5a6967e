using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>What an estimator says of one quantity.</summary>
/// <param name="Lower">The lower end of its usual interval.</param>
/// <param name="Upper">The upper end.</param>
/// <param name="Under">The point estimate under each loss.</param>
internal readonly record struct Answer(double Lower, double Upper, Func<Loss, double> Under)
{
    public static Answer None { get; } = From(new(double.NaN));

    /// <summary>For a posterior, its SD.</summary>
    public double StandardError { get; init; } = double.NaN;

    /// <summary>Gives a further interval, or null for a kind that the estimator lacks.</summary>
    public Func<IntervalKind, (double Lower, double Upper)?>? Interval { get; init; }

    public static Answer From(StudyEstimate estimate) =>
        new(estimate.Lower, estimate.Upper, _ => estimate.Value) { StandardError = estimate.StandardError };
}

/// <summary>What a study asks of an estimator, and how the answers lie in an outcome's values.</summary>
internal sealed record Request(IReadOnlyList<string> Quantities, IReadOnlyList<Loss> Losses, double Level)
{
    /// <summary>The intervals wanted besides each estimator's usual one.</summary>
    public IReadOnlyList<IntervalKind> Intervals { get; init; } = [];

    /// <summary>Each quantity's maximum-likelihood estimate in this replicate, if a loss needs it.</summary>
    public IReadOnlyList<double> Mles { get; init; } = [];

    /// <summary>Told why an estimate is missing or rough.</summary>
    public Action<string>? Remark { get; init; }

    /// <summary>Whether a sampler must survey each posterior beyond its chains.</summary>
    public bool LooksBeyondChains { get; init; }

    private int Stride => 2 + Losses.Count;

    private int FurtherStride => 1 + (2 * Intervals.Count);

    /// <summary>The Bayes estimate of a quantity.</summary>
    public double Estimate(string quantity, QuantityPosterior posterior, Loss loss)
    {
        BayesEstimate found =
            loss.Rule.Estimate(posterior, Mles.Count == 0 ? double.NaN : Mles[Quantities.TakeWhile(name => name != quantity).Count()]);
        if (found.Note is not null)
        {
            Remark?.Invoke($"{quantity} under {loss} loss: {found.Note}.");
        }

        return found.Value;
    }

    /// <summary>
    /// For each quantity its interval and then its estimates; next, for each its standard error and further intervals; last, the smallest
    /// effective sample size. Release 0.1.0 stored no middle part.
    /// </summary>
    public double[] Pack(Func<string, Answer> answer, double effectiveDraws = double.NaN)
    {
        double[] values = new double[(Quantities.Count * (Stride + FurtherStride)) + 1];
        for (int quantity = 0; quantity < Quantities.Count; quantity++)
        {
            Answer found = answer(Quantities[quantity]);
            Span<double> part = values.AsSpan(quantity * Stride, Stride), further = values.AsSpan(FurtherStart(quantity), FurtherStride);
            (part[0], part[1], further[0]) = (found.Lower, found.Upper, found.StandardError);
            for (int loss = 0; loss < Losses.Count; loss++)
            {
                part[2 + loss] = found.Under(Losses[loss]);
            }

            for (int kind = 0; kind < Intervals.Count; kind++)
            {
                (further[1 + (2 * kind)], further[2 + (2 * kind)]) = found.Interval?.Invoke(Intervals[kind]) ?? (double.NaN, double.NaN);
            }
        }

        values[^1] = effectiveDraws;
        return values;
    }

    public StudyEstimate Unpack(double[] values, int quantity, int loss) =>
        new(values[(quantity * Stride) + 2 + loss], values[quantity * Stride], values[(quantity * Stride) + 1])
        {
            StandardError = FurtherStart(quantity) < values.Length - 1 ? values[FurtherStart(quantity)] : double.NaN,
        };

    public (double Lower, double Upper) UnpackInterval(double[] values, int quantity, int kind) =>
        (values[FurtherStart(quantity) + 1 + (2 * kind)], values[FurtherStart(quantity) + 2 + (2 * kind)]);

    private int FurtherStart(int quantity) => (Quantities.Count * Stride) + (quantity * FurtherStride);
}

/// <summary>Answers a request from one data set.</summary>
internal delegate Outcome Estimation<in TData>(TData data, Request request, RandomStream random, CancellationToken cancellation);
