namespace ParetoMcmc.Engine;

/// <summary>An <see cref="UnconstrainedDensity"/> at a strip of positions at once, by the fastest means that the run has.</summary>
internal sealed class BatchedDensity
{
    private readonly UnconstrainedDensity owner;
    private readonly UnconstrainedDensity density;
    private readonly Model model;
    private readonly Shortcuts shortcuts;
    private readonly BatchDensity? traced;
    private readonly double[] position;
    private readonly double[] possibleValues;
    private Strip part;

    /// <param name="owner">A density whose state is possible. That state is read, and never moved.</param>
    /// <param name="shortcuts">They serve only a density of all the parameters.</param>
    public BatchedDensity(UnconstrainedDensity owner, Shortcuts shortcuts)
    {
        (this.owner, model, this.shortcuts) = (owner, owner.State.Model, shortcuts);
        density = new UnconstrainedDensity(new State(model), owner.Variables);
        owner.State.CopyTo(density.State);
        traced = shortcuts.Traced?.InBatches();
        (position, possibleValues, Points) = (new double[Dimension], [.. owner.State.Values], new PointBatch(owner.State));
    }

    public int Dimension => density.Dimension;

    /// <summary>The parameters' values at the last positions.</summary>
    public PointBatch Points { get; }

    /// <summary>Writes the log density at the first positions. Where it is undefined, it writes -infinity and sets a bit of the result.</summary>
    public ulong Evaluate(Strip[] positions, int count, ref Strip logDensities)
    {
        Points.Count = (count + 7) / 8 * 8;
        if (shortcuts.Any)
        {
            Transform(positions, ref logDensities);
            Add(traced ?? shortcuts.Likelihood, model.LogLikelihood, ref logDensities);
            if (traced is null)
            {
                Add(shortcuts.Prior, model.LogPrior, ref logDensities);
            }
        }
        else
        {
            logDensities.Fill(double.NaN);
        }

        ulong undefined = 0;
        Span<double> values = logDensities.Cells[..count];
        for (int point = 0; point < values.Length; point++)
        {
            if (!(values[point] < double.PositiveInfinity))
            {
                double value = Guarded(PositionOf(positions, point));
                Points.Store(point, density.State.Values);
                values[point] = value < double.PositiveInfinity ? value : double.NegativeInfinity;
                undefined |= value < double.PositiveInfinity ? 0 : 1UL << point;
            }
        }

        return undefined;
    }

    /// <summary>The density itself at one position, given the owner's other parameters; -infinity where it is undefined.</summary>
    public double At(double[] at)
    {
        owner.State.CopyTo(density.State);
        return Guarded(at) is var value && value < double.PositiveInfinity ? value : double.NegativeInfinity;
    }

    /// <summary>Abandons the run unless the density itself has the value that a shortcut gave.</summary>
    public void Verify(double[] at, double claimed)
    {
        if (shortcuts.Any && !Shortcuts.Agree(At(at), claimed))
        {
            throw new ShortcutException();
        }
    }

    private double[] PositionOf(Strip[] positions, int point)
    {
        for (int i = 0; i < position.Length; i++)
        {
            position[i] = positions[i].Cells[point];
        }

        return position;
    }

    /// <summary>A proposal may be so absurd that the model throws. If that also happens where it matters, another kernel will report it.</summary>
    private double Guarded(double[] at)
    {
        try
        {
            return density.EvaluateUnchecked(at);
        }
        catch (Exception cause) when (cause is ModelException || Chain.IsModelFault(cause))
        {
            return double.NaN;
        }
    }

    private void Transform(Strip[] positions, ref Strip logJacobians)
    {
        Points.ForgetLogs();
        bool isDone = density.TryMoveTo(positions, Points, ref logJacobians);
        Span<double> logs = logJacobians.Cells[..Points.Count];
        for (int point = 0; point < logs.Length; point++)
        {
            if (!isDone)
            {
                logs[point] = MoveTo(PositionOf(positions, point));
                Points.Store(point, density.State.Values);
            }

            if (!double.IsFinite(logs[point]))
            {
                Points.Store(point, possibleValues);
            }
        }
    }

    private double MoveTo(double[] at)
    {
        try
        {
            return density.MoveTo(at);
        }
        catch (Exception cause) when (cause is ModelException || Chain.IsModelFault(cause))
        {
            return double.NaN;
        }
    }

    private void Add(BatchDensity? batched, Func<Point, Real>? plain, ref Strip sums)
    {
        if (batched is null && plain is null)
        {
            return;
        }

        Span<double> values = part.Cells[..Points.Count];
        values.Fill(double.NaN);
        batched?.Invoke(Points, values);
        for (int point = 0; batched is null && point < values.Length; point++)
        {
            Points.Load(point, density.State);
            try
            {
                values[point] = density.State.Evaluate(plain);
            }
            catch (Exception cause) when (cause is ModelException || Chain.IsModelFault(cause))
            {
                values[point] = double.NaN;
            }
        }

        sums.SetLinear(1, part, sums);
    }
}
