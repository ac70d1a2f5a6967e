namespace ParetoMcmc.Engine;

// Large means use Hörmann's transformed rejection, whose cost does not grow with the count as Math.NET's binomial does.
public sealed partial class RandomStream
{
    private const double SmallMean = 10;

    /// <summary>The number of successes in a number of trials.</summary>
    public long Binomial(long trials, double probability)
    {
        if (!(trials >= 0 && probability is >= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(probability), FormattableString.Invariant($"There is no binomial of {trials} trials with probability {probability}."));
        }

        double rarer = Math.Min(probability, 1 - probability);
        long count = trials * rarer < SmallMean ? BinomialByInversion(trials, rarer) : BinomialByRejection(trials, rarer);
        return probability > 0.5 ? trials - count : count;
    }

    /// <summary>Poisson with a mean.</summary>
    public long Poisson(double mean)
    {
        if (mean is not (>= 0 and <= 1e12))
        {
            throw new ArgumentOutOfRangeException(nameof(mean), mean, "A Poisson mean must be from 0 to 1e12.");
        }

        if (mean >= SmallMean)
        {
            return PoissonByRejection(mean);
        }

        long count = 0;
        for (double product = Uniform(), limit = Math.Exp(-mean); product > limit; product *= Uniform())
        {
            count++;
        }

        return count;
    }

    /// <summary>An index, counted from 0, with probability in proportion to its weight.</summary>
    public int Categorical(ReadOnlySpan<double> weights)
    {
        double total = 0;
        int last = -1;
        for (int i = 0; i < weights.Length; i++)
        {
            total += weights[i] >= 0 ? weights[i] : double.NaN;
            last = weights[i] > 0 ? i : last;
        }

        if (last < 0 || !double.IsFinite(total))
        {
            throw new ArgumentException("The weights must be finite, not negative, and not all zero.", nameof(weights));
        }

        double left = total * Uniform();
        int index = 0;
        while (index < last && (left -= weights[index]) >= 0)
        {
            index++;
        }

        return index;
    }

    private long BinomialByInversion(long trials, double probability)
    {
        double odds = probability / (1 - probability), mass = Math.Exp(trials * Special.Log1p(-probability)), left = Uniform();
        long count = 0;
        while (left > mass && count < trials && mass > 0)
        {
            left -= mass;
            count++;
            mass *= odds * (trials - count + 1) / count;
        }

        return count;
    }

    private long BinomialByRejection(long trials, double probability)
    {
        double variance = trials * probability * (1 - probability), sd = Math.Sqrt(variance);
        double slope = 1.15 + (2.53 * sd), bend = -0.0873 + (0.0248 * slope) + (0.01 * probability);
        while (true)
        {
            double offset = Uniform() - 0.5, height = Uniform(), margin = 0.5 - Math.Abs(offset);
            double candidate = Math.Floor((((2 * bend / margin) + slope) * offset) + (trials * probability) + 0.5);
            if (candidate < 0 || candidate > trials)
            {
                continue;
            }

            long count = (long)candidate;
            if (margin >= 0.07 && height <= 0.92 - (4.2 / slope))
            {
                return count;
            }

            long mode = (long)((trials + 1) * probability);
            double logHeight = Math.Log(height * (2.83 + (5.1 / slope)) * sd / ((bend / (margin * margin)) + slope));

            // Near the mode the log mass is within a known distance of a normal's (Kachitvichyanukul and Schmeiser, 1988).
            double steps = Math.Abs(count - mode), excess = logHeight + (steps * steps / (2 * variance));
            double doubt = steps / variance * ((((steps * ((steps / 3) + 0.625)) + (1.0 / 6)) / variance) + 0.5);
            bool isAccepted = Math.Abs(excess) > doubt && steps < (variance / 2) - 1
                ? excess < 0
                : logHeight <= Special.LogChoose(trials, count) - Special.LogChoose(trials, mode)
                    + ((count - mode) * Math.Log(probability / (1 - probability)));
            if (isAccepted)
            {
                return count;
            }
        }
    }

    private long PoissonByRejection(double mean)
    {
        double slope = 0.931 + (2.53 * Math.Sqrt(mean)), bend = -0.059 + (0.02483 * slope);
        while (true)
        {
            double offset = Uniform() - 0.5, height = Uniform(), margin = 0.5 - Math.Abs(offset);
            long count = (long)Math.Floor((((2 * bend / margin) + slope) * offset) + mean + 0.43);
            if (margin >= 0.07 && height <= 0.9277 - (3.6224 / (slope - 2)))
            {
                return count;
            }

            double envelope = (1.1239 + (1.1328 / (slope - 3.4))) / ((bend / (margin * margin)) + slope);
            if (count >= 0 && Math.Log(height * envelope) <= (count * Math.Log(mean)) - mean - Special.LogFactorial(count))
            {
                return count;
            }
        }
    }
}
