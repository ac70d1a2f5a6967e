using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>An interval, and the point estimate under each loss.</summary>
internal readonly record struct Answer(double Lower, double Upper, Func<Loss, double> Under)
{
    public static Answer From(StudyEstimate estimate) => new(estimate.Lower, estimate.Upper, _ => estimate.Value);
}

/// <summary>What a study asks of an estimator, and how the answers lie in an outcome's values.</summary>
internal sealed record Request(IReadOnlyList<string> Quantities, IReadOnlyList<Loss> Losses, double Level)
{
    private int Stride => 2 + Losses.Count;

    /// <summary>For each quantity its interval and then its estimates; last, the smallest effective sample size.</summary>
    public double[] Pack(Func<string, Answer> answer, double effectiveDraws = double.NaN)
    {
        double[] values = new double[(Quantities.Count * Stride) + 1];
        for (int quantity = 0; quantity < Quantities.Count; quantity++)
        {
            Answer found = answer(Quantities[quantity]);
            Span<double> part = values.AsSpan(quantity * Stride, Stride);
            (part[0], part[1]) = (found.Lower, found.Upper);
            for (int loss = 0; loss < Losses.Count; loss++)
            {
                part[2 + loss] = found.Under(Losses[loss]);
            }
        }

        values[^1] = effectiveDraws;
        return values;
    }

    public StudyEstimate Unpack(double[] values, int quantity, int loss) =>
        new(values[(quantity * Stride) + 2 + loss], values[quantity * Stride], values[(quantity * Stride) + 1]);
}

/// <summary>Answers a request from one data set.</summary>
internal delegate Outcome Estimation<in TData>(TData data, Request request, RandomStream random, CancellationToken cancellation);
