namespace ParetoMcmc.Engine;

/// <summary>A parameter or quantity as quadrature sees it.</summary>
/// <param name="name">Its name.</param>
/// <param name="compute">Its value, or a draw of it.</param>
/// <param name="model">The model, for what it declares of the column.</param>
internal sealed class QuadratureColumn(string name, Func<State, RandomStream, double> compute, Model model)
{
    private RandomStream stream = new(0);

    public string Name => name;

    public Tails Tails { get; } = model.TailsOf(name);

    public PredictiveLaw? Law { get; } = model.LawOf(name);

    /// <summary>Whether it is integrated only to draw nodes to its steps.</summary>
    public bool IsGuide { get; init; }

    /// <summary>Where its value lies among a node's values. A prediction has its mean there, and its variance next.</summary>
    public int Place { get; set; }

    /// <summary>A typical value and a rough spread. Moments are taken about the one in units of the other, so nothing cancels.</summary>
    public double Centre { get; private set; }

    /// <inheritdoc cref="Centre"/>
    public double Spread { get; private set; } = 1;

    /// <summary>How many of its first two moments are not declared infinite.</summary>
    public int FiniteMoments => Tails switch
    {
        { InfiniteMean: true } => 0,
        { InfiniteVariance: true } => 1,
        _ => IsGuide ? 1 : 2,
    };

    /// <summary>The highest log density at which it was infinite.</summary>
    public double HighestInfinite { get; private set; } = double.NegativeInfinity;

    /// <summary>The highest log density at which it was not a number.</summary>
    public double HighestUndefined { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether it has used its random stream since it was last asked, and has no law to stand in for its draws.</summary>
    public bool HasDrawn()
    {
        bool hasMoved = stream.NextBits() != new RandomStream(0).NextBits();
        stream = new(0);
        return hasMoved && Law is null;
    }

    public double ValueAt(Terrain terrain) => terrain.ValueOf(compute, stream);

    /// <summary>Sets the centre and the spread from the values at a mode, and an SD from it along each coordinate.</summary>
    public void Gauge(Terrain terrain, Mode mode)
    {
        terrain.Height(mode.Position);
        if (Law is not null)
        {
            double[] draws = [.. Enumerable.Range(0, 21).Select(_ => ValueAt(terrain)).Order()];
            Settle(draws[10], draws[15] - draws[5]);
            return;
        }

        Centre = ValueAt(terrain) is var value && double.IsFinite(value) ? value : 0;
        double spread = 0;
        for (int i = 0; i < terrain.Dimension; i++)
        {
            double nearer = double.NaN;
            foreach (int side in (int[])[-1, 1])
            {
                double[] position = [.. mode.Position.Select((at, j) => at + (side * mode.Shape.Covariance[i, j] / mode.Shape.Spread(i)))];
                double gap = double.IsFinite(terrain.Height(position)) ? Math.Abs(ValueAt(terrain) - Centre) : double.NaN;
                nearer = gap is > 0 and < double.PositiveInfinity ? double.MinNumber(nearer, gap) : nearer;
            }

            spread = double.MaxNumber(spread, nearer);
        }

        Settle(Centre, IsGuide ? 1 : spread);
    }

    /// <summary>Writes its values at the terrain's position. They are kept finite, and where they were not is noted.</summary>
    public void Write(Terrain terrain, double logDensity, double[] values)
    {
        if (Law is null)
        {
            values[Place] = Finite(ValueAt(terrain), logDensity);
        }
        else if (FiniteMoments > 0)
        {
            WriteMoments(terrain, Law, logDensity, values);
        }
    }

    /// <summary>Notes that it was not a number at some log density, and returns what stands in for it.</summary>
    public double Undefined(double logDensity, double standIn)
    {
        HighestUndefined = Math.Max(HighestUndefined, logDensity);
        return standIn;
    }

    private void Settle(double centre, double spread)
    {
        Centre = double.IsFinite(centre) ? centre : 0;
        Spread = spread is > 0 and < double.PositiveInfinity ? spread : 1e-3 * (Centre == 0 ? 1 : Math.Abs(Centre));
    }

    private void WriteMoments(Terrain terrain, PredictiveLaw law, double logDensity, double[] values)
    {
        (double Mean, double Variance) moments = default;
        values[Place] = Finite(terrain.ValueOf((state, _) => (moments = law.Moments(state)).Mean, stream), logDensity);
        values[Place + 1] = FiniteMoments > 1 ? Finite(moments.Variance, logDensity) : 0;
    }

    private double Finite(double value, double logDensity)
    {
        if (double.IsNaN(value))
        {
            return Undefined(logDensity, Centre);
        }

        HighestInfinite = double.IsInfinity(value) ? Math.Max(HighestInfinite, logDensity) : HighestInfinite;
        return Math.Clamp(value, -double.MaxValue, double.MaxValue);
    }
}
