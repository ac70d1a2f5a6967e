namespace ParetoMcmc.Engine.Tests;

/// <summary>Detailed balance, exactly: every outcome of every coin is enumerated on a small fixed orbit.</summary>
public class TreeDoublingTests
{
    private const int DepthLimit = 3;
    private const int Reach = 1 << DepthLimit;

    [Theory]
    [InlineData(0.05, false)]
    [InlineData(0.5, false)]
    [InlineData(0.9, false)]
    [InlineData(1.7, false)]
    [InlineData(0.4, true)]
    public void Each_pair_of_points_is_in_detailed_balance(double turnPerStep, bool withDivergence)
    {
        var random = new RandomStream(TestSeed.Value);
        double[] weights = [.. Enumerable.Range(0, 4 * Reach).Select(_ => Math.Exp(random.Normal()))];
        double[][] momenta =
            [.. weights.Select((_, i) => Padded(Math.Cos(turnPerStep * i), Math.Sin(0.6 * turnPerStep * i) + (0.1 * random.Normal())))];
        weights[(2 * Reach) + 1] *= withDivergence ? double.NaN : 1;
        int[] starts = [.. Enumerable.Range(Reach, 2 * Reach).Where(i => !double.IsNaN(weights[i]))];
        Dictionary<int, double[]> moves = starts.ToDictionary(start => start, start => TransitionProbabilities(weights, momenta, start));

        foreach (int from in starts)
        {
            Assert.Equal(1, moves[from].Sum(), 1e-12);
            Assert.All(starts, to => Assert.Equal(weights[from] * moves[from][to], weights[to] * moves[to][from], 1e-12));
        }

        Assert.True(starts.Average(start => moves[start][start]) < 0.6, "A kernel that stays put is in balance too.");
    }

    [Theory]
    [InlineData(0.01, DepthLimit, true)]
    [InlineData(1.2, 2, false)]
    [InlineData(Math.PI, 1, false)]
    public void Doubling_stops_at_a_U_turn_or_at_the_limit(double turnPerStep, int depth, bool reachedLimit)
    {
        double[] weights = [.. Enumerable.Repeat(1.0, 4 * Reach)];
        double[][] momenta =
            [.. weights.Select((_, i) => i % 2 == 1 && depth == 1 ? Padded(-2, 0) : Padded(Math.Cos(turnPerStep * i), Math.Sin(turnPerStep * i)))];
        TreeOutcome outcome = new TreeDoubling(momenta[0].Length, DepthLimit).Run(new ScriptedOrbit(weights, momenta, Reach, []));
        Assert.Equal((depth, (1 << depth) - 1, reachedLimit), (outcome.Depth, outcome.Steps, outcome.ReachedLimit));
    }

    private static double[] Padded(double first, double second) => [first, second, .. new double[14]];

    private static double[] TransitionProbabilities(double[] weights, double[][] momenta, int start)
    {
        var doubling = new TreeDoubling(momenta[0].Length, DepthLimit);
        double[] probabilities = new double[weights.Length];
        for (List<bool> coins = []; ;)
        {
            var orbit = new ScriptedOrbit(weights, momenta, start, coins);
            doubling.Run(orbit);
            probabilities[orbit.Draw] += orbit.Probability;
            int lastTrue = coins.LastIndexOf(true);
            if (lastTrue < 0)
            {
                return probabilities;
            }

            coins = [.. coins[..lastTrue], false];
        }
    }

    /// <summary>Replays the given coins, then adds true ones, and keeps the probability of that path.</summary>
    private sealed class ScriptedOrbit(double[] weights, double[][] momenta, int start, List<bool> coins) : ITrajectory
    {
        private int ahead;
        private int behind;
        private int candidate;
        private int accepted;
        private int flips;

        public int Draw => start + accepted;

        public double Probability { get; private set; } = 1;

        public double Extend(bool forward) => weights[start + (forward ? ++ahead : --behind)] / weights[start];

        public double[] Momentum(bool forward) => momenta[start + (forward ? ahead : behind)];

        public void ProposeEnd(bool forward) => candidate = forward ? ahead : behind;

        public void AcceptProposal() => accepted = candidate;

        public bool Flip(double probability)
        {
            if (flips == coins.Count)
            {
                coins.Add(true);
            }

            Probability *= coins[flips] ? probability : 1 - probability;
            return coins[flips++];
        }
    }
}
