using Laws = MathNet.Numerics.Distributions;

namespace ParetoMcmc.Engine.Tests;

public class RandomStreamTests
{
    private const int Count = 200_000;

    private static readonly Dictionary<string, (Func<RandomStream, double> Draw, Func<double, double> Cdf)> Distributions = new()
    {
        ["uniform"] = (random => random.Uniform(-1, 3), x => (x + 1) / 4),
        ["index"] = (random => random.Index(7), x => (x + 1) / 7),
        ["categorical"] = (random => random.Categorical([0, 1, 0, 3, 0]), x => x == 1 ? 0.25 : x == 3 ? 1 : -1),
        ["exponential"] = (random => random.Exponential(), x => 1 - Math.Exp(-x)),
        ["normal"] = (random => random.Normal(2, 3), x => Laws.Normal.CDF(2, 3, x)),
        ["gamma 0.2"] = (random => random.Gamma(0.2, 3), x => Laws.Gamma.CDF(0.2, 3, x)),
        ["gamma 1"] = (random => random.Gamma(1, 3), x => Laws.Gamma.CDF(1, 3, x)),
        ["gamma 40"] = (random => random.Gamma(40, 0.5), x => Laws.Gamma.CDF(40, 0.5, x)),
        ["normal in strips"] = (InStrips((RandomStrips random, ref Strip strip) => random.Normal(ref strip)), x => Laws.Normal.CDF(0, 1, x)),
        ["chi-square 1 in strips"] = (ChiSquare(1), x => Laws.ChiSquared.CDF(1, x)),
        ["chi-square 4 in strips"] = (ChiSquare(4), x => Laws.ChiSquared.CDF(4, x)),
        ["chi-square 7 in strips"] = (ChiSquare(7), x => Laws.ChiSquared.CDF(7, x)),
        ["beta small"] = (random => random.Beta(0.3, 0.6), x => Laws.Beta.CDF(0.3, 0.6, x)),
        ["beta large"] = (random => random.Beta(18, 3), x => Laws.Beta.CDF(18, 3, x)),
        ["binomial small"] = (random => random.Binomial(30, 0.9), x => Laws.Binomial.CDF(0.9, 30, x)),
        ["binomial edge"] = (random => random.Binomial(21, 0.5), x => Laws.Binomial.CDF(0.5, 21, x)),
        ["binomial large"] = (random => random.Binomial(3000, 0.37), x => Laws.Binomial.CDF(0.37, 3000, x)),
        ["poisson small"] = (random => random.Poisson(3.5), x => Laws.Poisson.CDF(3.5, x)),
        ["poisson edge"] = (random => random.Poisson(10), x => Laws.Poisson.CDF(10, x)),
        ["poisson large"] = (random => random.Poisson(700), x => Laws.Poisson.CDF(700, x)),
    };

    private delegate void StripFiller(RandomStrips random, ref Strip strip);

    public static TheoryData<string> Names => [.. Distributions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_follow_their_distribution(string name)
    {
        (Func<RandomStream, double> draw, Func<double, double> cdf) = Distributions[name];
        var random = new RandomStream(TestSeed.Value);
        double[] values = [.. Enumerable.Range(0, Count).Select(_ => draw(random))];
        Array.Sort(values);

        // The Dvoretzky-Kiefer-Wolfowitz band, with a false-alarm rate of one in a million.
        double band = Math.Sqrt(Math.Log(2e6) / (2 * Count));
        for (int i = 0; i < Count; i += 500)
        {
            int atOrBelow = i + values.AsSpan(i).IndexOfAnyExcept(values[i]) is var next && next >= i ? next : Count;
            Assert.Equal(cdf(values[i]), (double)atOrBelow / Count, band);
        }
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(3.9)]
    public void The_normal_tail_has_its_mass(double threshold)
    {
        const int Draws = 10_000_000;
        var random = new RandomStream(TestSeed.Value);
        int beyond = 0;
        for (int i = 0; i < Draws; i++)
        {
            beyond += Math.Abs(random.Normal()) > threshold ? 1 : 0;
        }

        double expected = 2 * Draws * Laws.Normal.CDF(0, 1, -threshold);
        Assert.Equal(expected, beyond, 5 * Math.Sqrt(expected));
    }

    [Fact]
    public void Each_path_of_keys_has_a_stream_of_its_own()
    {
        RandomStream[] streams = [new(1), new(2), new(1, 0), new(1, 0, 0), new(1, 2), new(2, 1), new(1, 1, 2), new(1, 2, 1)];
        double[][] draws = [.. streams.Select(stream => Enumerable.Range(0, 10_000).Select(_ => stream.Normal()).ToArray())];
        for (int i = 0; i < draws.Length; i++)
        {
            Assert.All(draws[..i], other => Assert.Equal(0, Spans.Dot(draws[i], other) / 10_000, 5 / Math.Sqrt(10_000)));
        }

        Assert.Equal(draws[4][0], new RandomStream(1, 2).Normal());
    }

    private static Func<RandomStream, double> ChiSquare(int degrees) => InStrips((RandomStrips random, ref Strip strip) =>
    {
        Strip each = default;
        each.Fill(degrees);
        random.ChiSquare(each, most: 8, ref strip);
    });

    private static Func<RandomStream, double> InStrips(StripFiller fill)
    {
        (RandomStrips? strips, Strip strip, int drawn) = (null, default, 0);
        return random =>
        {
            if (drawn % Strip.Length == 0)
            {
                fill(strips ??= new(random), ref strip);
            }

            return strip.Cells[drawn++ % Strip.Length];
        };
    }
}
