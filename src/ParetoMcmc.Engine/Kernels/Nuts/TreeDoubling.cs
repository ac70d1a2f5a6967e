using System.Numerics;

namespace ParetoMcmc.Engine;

/// <summary>A trajectory that grows at either end, as tree doubling sees it: weights, momenta and coins, with no physics.</summary>
internal interface ITrajectory
{
    /// <summary>Adds a point at one end and returns its weight relative to the start's; NaN for a divergence.</summary>
    double Extend(bool forward);

    /// <summary>The momentum at one end, padded with zeros to whole SIMD registers.</summary>
    double[] Momentum(bool forward);

    /// <summary>Makes the point at one end the candidate of the subtree being built.</summary>
    void ProposeEnd(bool forward);

    /// <summary>Makes the candidate the next draw.</summary>
    void AcceptProposal();

    /// <summary>True with the given probability.</summary>
    bool Flip(double probability);
}

internal readonly record struct TreeOutcome(int Depth, int Steps, double Acceptance, bool Divergent, bool ReachedLimit);

/// <summary>
/// The no-U-turn rule (Hoffman and Gelman, 2014): double the trajectory in random directions until some part of it turns back.
/// The next draw is chosen by biased progressive multinomial sampling (Betancourt, 2017, appendix A).
/// </summary>
internal sealed class TreeDoubling
{
    private readonly int depthLimit;

    /// <summary>Finished subtrees that wait for their siblings, by depth.</summary>
    private readonly Segment[] waiting;
    private readonly Segment tree;
    private Segment latest;
    private int steps;
    private double acceptanceSum;
    private bool divergent;

    public TreeDoubling(int paddedDimension, int depthLimit)
    {
        this.depthLimit = depthLimit;
        waiting = [.. Enumerable.Range(0, depthLimit).Select(_ => new Segment(paddedDimension))];
        tree = new(paddedDimension);
        latest = new(paddedDimension);
    }

    public TreeOutcome Run(ITrajectory trajectory)
    {
        (steps, acceptanceSum, divergent) = (0, 0, false);
        tree.Start(trajectory.Momentum(true));
        double weight = 1;
        bool facingForward = true, growing = true;
        int depth = 0;
        while (growing && depth < depthLimit)
        {
            bool forward = trajectory.Flip(0.5);
            growing = TryBuild(trajectory, forward, depth, out double added);
            if (!growing)
            {
                break;
            }

            // Favouring the new half sends the draw further from its start.
            if (added >= weight || trajectory.Flip(added / weight))
            {
                trajectory.AcceptProposal();
            }

            if (forward != facingForward)
            {
                tree.Reverse();
                facingForward = forward;
            }

            weight += added;
            depth++;
            growing = tree.Append(latest);
        }

        return new(depth, steps, acceptanceSum / steps, divergent, growing);
    }

    /// <summary>Builds a subtree into <see cref="latest"/>, leaf by leaf, merging as a binary counter carries.</summary>
    private bool TryBuild(ITrajectory trajectory, bool forward, int depth, out double total)
    {
        total = 0;
        for (int leaf = 0; leaf < 1 << depth; leaf++)
        {
            double weight = trajectory.Extend(forward);
            steps++;
            if (double.IsNaN(weight))
            {
                divergent = true;
                return false;
            }

            acceptanceSum += weight < 1 ? weight : 1;
            total += weight;
            if (weight == total || trajectory.Flip(weight / total))
            {
                trajectory.ProposeEnd(forward);
            }

            latest.Start(trajectory.Momentum(forward));
            int level = 0;
            for (; ((leaf >> level) & 1) == 1; level++)
            {
                if (!waiting[level].Append(latest))
                {
                    return false;
                }

                (latest, waiting[level]) = (waiting[level], latest);
            }

            if (level < depth)
            {
                (latest, waiting[level]) = (waiting[level], latest);
            }
        }

        return true;
    }

    /// <summary>A run of points, by its first and last momenta and the sum of them all.</summary>
    private sealed class Segment(int length)
    {
        private readonly double[] sum = new double[length];
        private double[] first = new double[length];
        private double[] last = new double[length];

        public void Start(double[] momentum)
        {
            Span<double> sum = this.sum, first = this.first, last = this.last, source = momentum.AsSpan(0, sum.Length);
            for (int i = 0; i < sum.Length; i += Vector<double>.Count)
            {
                Vector<double> part = Spans.Load(source, i);
                Spans.Store(part, sum, i);
                Spans.Store(part, first, i);
                Spans.Store(part, last, i);
            }
        }

        public void Reverse() => (first, last) = (last, first);

        /// <summary>
        /// Joins the next run on, and says whether the whole still moves outwards at both ends. Each half is also
        /// tested with the nearest point of the other, which catches a turn that falls on the seam.
        /// </summary>
        public bool Append(Segment next)
        {
            Span<double> sum = this.sum, first = this.first, last = this.last, nextSum = next.sum, nextFirst = next.first, nextLast = next.last;
            Vector<double> wholeFirst = default, wholeLast = default;
            Vector<double> earlyFirst = default, earlyLast = default, lateFirst = default, lateLast = default;
            for (int i = 0; i < sum.Length; i += Vector<double>.Count)
            {
                Vector<double> start = Spans.Load(first, i), beforeSeam = Spans.Load(last, i);
                Vector<double> afterSeam = Spans.Load(nextFirst, i), end = Spans.Load(nextLast, i);
                Vector<double> own = Spans.Load(sum, i), other = Spans.Load(nextSum, i);
                Vector<double> whole = own + other, early = own + afterSeam, late = beforeSeam + other;
                wholeFirst += whole * start;
                wholeLast += whole * end;
                earlyFirst += early * start;
                earlyLast += early * afterSeam;
                lateFirst += late * beforeSeam;
                lateLast += late * end;
                Spans.Store(whole, sum, i);
                Spans.Store(end, last, i);
            }

            return Vector.Sum(wholeFirst) > 0 && Vector.Sum(wholeLast) > 0 && Vector.Sum(earlyFirst) > 0
                && Vector.Sum(earlyLast) > 0 && Vector.Sum(lateFirst) > 0 && Vector.Sum(lateLast) > 0;
        }
    }
}
