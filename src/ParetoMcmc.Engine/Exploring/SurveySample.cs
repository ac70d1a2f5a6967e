namespace ParetoMcmc.Engine;

/// <summary>
/// Independent points from a growing mixture, weighted to stand for the posterior: incremental mixture importance sampling (Raftery and
/// Bao, 2010). Each point is weighed against the whole mixture, so parts that overlap do no harm (Owen and Zhou, 2000).
/// </summary>
/// <param name="terrain">The posterior.</param>
/// <param name="columns">The quantities to compute at each point.</param>
/// <param name="random">The stream.</param>
internal sealed class SurveySample(Terrain terrain, List<WatchedMean> columns, RandomStream random)
{
    /// <summary>A point with this share of the mass, or of a mean's tail, shows a place that the mixture covers too thinly.</summary>
    private const double HeavyShare = 0.02;
    private const double HeavyShareOfTail = 0.15;

    private readonly List<Part> parts = [];

    public List<WeightedPoint> Points { get; } = [];

    /// <summary>How many equal points would carry the same weight.</summary>
    public double EffectiveSize { get; private set; }

    /// <summary>Adds a part to the mixture, and some points from it. Call <see cref="Weigh"/> when all are added.</summary>
    public void Add(Ellipsoid shape, int count)
    {
        var part = new Part(shape, count);
        parts.Add(part);
        foreach (WeightedPoint point in Points)
        {
            point.LogProposal = Special.LogSumExp(point.LogProposal, part.LogDensity(point.Position));
        }

        StudentMixture? mixture = null;
        for (int i = 0; i < count; i++)
        {
            double[] position = new double[terrain.Dimension];
            StudentMixture.Draw(shape, random, position);
            if (terrain.Height(position) is > double.NegativeInfinity and var height)
            {
                mixture ??= Mixture(each => each.Count);
                Points.Add(new(position, height, Values(), shape) { LogProposal = mixture.LogDensity(position) });
            }
        }
    }

    /// <summary>The watched quantities at the terrain's last position.</summary>
    public double[] Values()
    {
        double[] values = new double[columns.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = terrain.ValueOf(columns[i].Compute, random);
        }

        return values;
    }

    public void Weigh()
    {
        double highest = double.NegativeInfinity, sum = 0, squares = 0;
        foreach (WeightedPoint point in Points)
        {
            highest = Math.Max(highest, point.Height - point.LogProposal);
        }

        foreach (WeightedPoint point in Points)
        {
            sum += point.Weight = Math.Exp(point.Height - point.LogProposal - highest);
        }

        foreach (WeightedPoint point in Points)
        {
            point.Weight /= sum;
            squares += point.Weight * point.Weight;
        }

        EffectiveSize = squares > 0 ? 1 / squares : 0;
    }

    /// <summary>Adds a part at the point that most outweighs its place. False if none does.</summary>
    public bool Extend(int count)
    {
        (WeightedPoint? heaviest, double excess) = (null, 1);
        for (int column = -1; column < columns.Count; column++)
        {
            double allowed = column < 0
                ? HeavyShare * Math.Min(1, 500.0 / Points.Count)
                : HeavyShareOfTail * columns[column].ScaleOfTail(this, column);
            foreach (WeightedPoint point in Points)
            {
                double load = point.Weight * (column < 0 ? 1 : Math.Abs(columns[column].Excess(point.Values[column]))) / allowed;
                (heaviest, excess) = load > excess ? (point, load) : (heaviest, excess);
            }
        }

        if (heaviest is not null)
        {
            Add(heaviest.Source.MovedTo(heaviest.Position), count);
            Weigh();
        }

        return heaviest is not null;
    }

    /// <summary>Adds points to a region: around some of those that it has, chosen by weight, and over the shape of them all.</summary>
    public void Deepen(Region region, int count)
    {
        const int Resampled = 64, Centres = 4;
        List<WeightedPoint> inside = Points.FindAll(point => region.Holds(point.Position));
        double[] weights = new double[inside.Count];
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = inside[i].Weight;
        }

        double[][] positions = new double[Resampled][];
        for (int i = 0; i < Resampled; i++)
        {
            WeightedPoint chosen = inside[random.Categorical(weights)];
            positions[i] = chosen.Position;
            if (i < Centres)
            {
                Add(chosen.Source.MovedTo(chosen.Position), count / 2 / Centres);
            }
        }

        if (Ellipsoid.Around(positions) is { } shape)
        {
            Add(shape, count / 2);
        }

        Weigh();
    }

    /// <summary>The posterior mean of a function of the points, and its standard error.</summary>
    public (double Mean, double Error) Average(Func<WeightedPoint, double> function)
    {
        double mean = 0, largest = 0, squares = 0;
        double[] terms = new double[Points.Count];
        for (int i = 0; i < terms.Length; i++)
        {
            mean += terms[i] = Points[i].Weight > 0 ? Points[i].Weight * function(Points[i]) : 0;
            largest = Math.Max(largest, Math.Abs(terms[i]));
        }

        for (int i = 0; i < terms.Length && largest > 0; i++)
        {
            double deviation = (terms[i] - (Points[i].Weight * mean)) / largest;
            squares += deviation * deviation;
        }

        return (mean, largest * Math.Sqrt(squares));
    }

    /// <summary>The mixture as a proposal. Parts weigh as the mass that they found, flattened so that light ones are visited often too.</summary>
    public StudentMixture ToProposal()
    {
        foreach (WeightedPoint point in Points)
        {
            parts.Find(part => part.Shape == point.Source)!.Mass += point.Weight;
        }

        return Mixture(part => Math.Pow(part.Mass + 1e-4, 0.7));
    }

    private StudentMixture Mixture(Func<Part, double> weightOf)
    {
        var shapes = new Ellipsoid[parts.Count];
        double[] weights = new double[parts.Count];
        for (int i = 0; i < shapes.Length; i++)
        {
            (shapes[i], weights[i]) = (parts[i].Shape, weightOf(parts[i]));
        }

        return new(shapes, weights);
    }

    private sealed class Part(Ellipsoid shape, int count)
    {
        private readonly double logCount = Math.Log(count);

        public Ellipsoid Shape => shape;

        public int Count => count;

        public double Mass { get; set; }

        public double LogDensity(double[] point) => logCount + StudentMixture.LogDensity(shape, point);
    }
}

/// <summary>A point of a <see cref="SurveySample"/>, with its watched quantities and the part that it was drawn from.</summary>
internal sealed class WeightedPoint(double[] position, double height, double[] values, Ellipsoid source)
{
    public double[] Position => position;

    public double Height => height;

    public double[] Values => values;

    public Ellipsoid Source => source;

    public double LogProposal { get; set; }

    /// <summary>Its share of the posterior.</summary>
    public double Weight { get; set; }
}
