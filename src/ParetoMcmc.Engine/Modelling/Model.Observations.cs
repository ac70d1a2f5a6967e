using System.Runtime.CompilerServices;
using ParetoMcmc.Engine.Densities;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

public sealed partial class Model
{
    private readonly List<Observations> observations = [];

    /// <summary>
    /// Declares data and their distribution, as in <c>Observe(y, p => Normal.Of(p[mu], p[sigma]))</c>. This gives the model both
    /// its <see cref="LogLikelihood"/> and its <see cref="Pointwise"/> form. Each further call adds its rows.
    /// </summary>
    /// <remarks>The array is not copied, so it may be refilled between runs.</remarks>
    [OverloadResolutionPriority(1)]
    public void Observe(double[] data, Func<Point, RealDistribution> distribution)
    {
        if (Array.FindIndex(data, double.IsNaN) is >= 0 and var missing)
        {
            throw new ModelException(Invariant($"Element [{missing}] of the observed data is NaN. Leave out the rows that are missing."));
        }

        Observe(new Observations(data.Length, point => distribution(point).LogDensities(data), point => distribution(point).LogDensity(data)));
    }

    /// <inheritdoc cref="Observe(double[], Func{Point, RealDistribution})"/>
    [OverloadResolutionPriority(1)]
    public void Observe(int[] data, Func<Point, RealDistribution> distribution)
    {
        double[] values = new double[data.Length];
        Observe(values, point =>
        {
            // Writing only what has changed keeps the chains' threads from contending for the array.
            for (int i = 0; i < values.Length; i++)
            {
                if (values[i] != data[i])
                {
                    values[i] = data[i];
                }
            }

            return distribution(point);
        });
    }

    /// <summary>Declares data that were computed, such as an array's logs. Their present values are copied.</summary>
    public void Observe(RealVector data, Func<Point, RealDistribution> distribution) => Observe(data.Values.ToArray(), distribution);

    /// <summary>Declares rows of data by a function that gives each one's log-likelihood, such as a mixture's.</summary>
    public void Observe(int rows, Func<Point, RealVector> logDensities)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        Observe(new Observations(rows, logDensities, null));
    }

    private void Observe(Observations added)
    {
        if (observations.Count == 0 && (LogLikelihood is not null || Pointwise is not null))
        {
            throw TwoLikelihoods();
        }

        Observations[] all = [.. observations, added];
        observations.Clear();
        LogLikelihood = all.Length == 1 ? added.LogLikelihood : point => Observations.Sum(all, point);
        Pointwise = new(all.Sum(part => part.Rows), (state, terms) => Observations.Write(all, state, terms));
        observations.AddRange(all);
    }

    private static ModelException TwoLikelihoods() => new(
        "A model has either observations or a log-likelihood of its own, and setting both would lose one. Call Observe for each part of the data.");

    /// <summary>Rows of data, with a faster way to the sum of their terms where there is one.</summary>
    private sealed record Observations(int Rows, Func<Point, RealVector> LogDensities, Func<Point, Real>? LogDensity)
    {
        // A sum cannot show that a single value was repeated to match longer arguments.
        public Func<Point, Real> LogLikelihood { get; } = LogDensity is not null && Rows > 1
            ? LogDensity
            : point => RealMath.Sum(Counted(LogDensities(point), Rows));

        public static Real Sum(Observations[] parts, Point point)
        {
            Real sum = 0;
            foreach (Observations part in parts)
            {
                sum += part.LogLikelihood(point);
            }

            return sum;
        }

        public static void Write(Observations[] parts, State state, Span<double> terms)
        {
            using Tape.Scope scope = state.Tape.Begin(0);
            foreach (Observations part in parts)
            {
                Counted(part.LogDensities(state.Point), part.Rows).Values.CopyTo(terms);
                terms = terms[part.Rows..];
            }
        }

        private static RealVector Counted(RealVector terms, int rows) => terms.Length == rows
            ? terms
            : throw new ModelException(Invariant($"Observe declared {rows} rows, but has {terms.Length} log densities."));
    }
}
