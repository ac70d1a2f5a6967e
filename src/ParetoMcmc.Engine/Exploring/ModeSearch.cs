namespace ParetoMcmc.Engine;

/// <summary>Climbs to a posterior's modes from the data's guess, the prior's bulk and widely spread points.</summary>
internal sealed class ModeSearch(Terrain terrain)
{
    private const int MostModes = 12;
    private const int StepsOfClimb = 30;
    private const int ManyModes = 6;
    private const int MostCombedDimensions = 6;
    private const int EnoughArrivals = 12;
    private const int EnoughAsHigh = 600;

    /// <summary>A dip of this much in the log density between two tops makes them two modes.</summary>
    private const double Valley = 0.7;

    /// <summary>A top so far below the best holds no mass, however wide it is.</summary>
    private const double Negligible = 60;

    /// <summary>The distances of the spread points from the first mode, in its SDs.</summary>
    private static readonly double[] Radii = [6, 40, 15, 300, 100, 3000];

    private readonly List<Mode> modes = [];

    /// <summary>The modes, heaviest first.</summary>
    public List<Mode> Modes => modes;

    /// <summary>How many modes hold a thousandth of the mass or more.</summary>
    public int Substantial => modes.FindAll(mode => mode.LogMass > modes[0].LogMass - Math.Log(1000)).Count;

    /// <summary>How many climbs were made.</summary>
    public int Starts { get; private set; }

    private long ClimbAllowance => (long)terrain.StepCost * (StepsOfClimb + terrain.Dimension);

    /// <summary>Climbs from a plausible point. Its neighbourhood gives the later climbs their scales.</summary>
    public bool Begin(double[] start, double[] widths)
    {
        double[] position = (double[])start.Clone(), strides = new double[start.Length];
        for (int i = 0; i < strides.Length; i++)
        {
            strides[i] = 2 * widths[i];
        }

        Starts++;
        double height = terrain.Climb(position, strides, terrain.Height(start), 3 * ClimbAllowance);
        if ((Mode.At(terrain, position, height, widths) ?? Mode.At(terrain, start, terrain.Height(start), widths)) is { } mode)
        {
            modes.Add(mode);
        }

        return modes.Count > 0;
    }

    /// <summary>Climbs from the prior's bulk, and then from ever more spread points, until the evaluations reach a limit.</summary>
    public void Spread(RandomStream random, long limit)
    {
        Mode home = modes[0];
        int size = terrain.Dimension;
        double[] prior = TopOfPrior(home);
        From(prior);

        // A prior that conflicts with the data in one coordinate has a mode there, with the others where they best make up for it.
        for (int i = 0; i < size && terrain.Evaluations < limit; i++)
        {
            if (Math.Abs(prior[i] - home.Position[i]) > 4 * home.Shape.Spread(i))
            {
                double[] start = (double[])home.Position.Clone();
                start[i] = prior[i];
                From(start, held: i);
            }
        }

        double[] offset = new double[size];
        for (int attempt = 0; terrain.Evaluations < limit; attempt++)
        {
            // Points come in opposite pairs. Every other pair moves a few coordinates only, as a mode of one part of a model needs.
            double[] start = new double[size];
            int only = attempt % 4 < 2 || size < 3 ? -1 : (int)random.Index(size);
            for (int i = 0; i < size; i++)
            {
                double reach = only < 0 || i == only || random.Bernoulli(1.0 / size) ? Radii[attempt / 2 % Radii.Length] : 0;
                offset[i] = attempt % 2 == 1 ? -offset[i] : reach * home.Shape.Spread(i) * Math.CopySign(random.Uniform(0.3, 1.5), random.Normal());
                start[i] = home.Position[i] + offset[i];
            }

            From(start);
        }
    }

    /// <summary>
    /// Where many modes were found, there are probably more. So it climbs from all over the prior, until the heaviest mode has been reached
    /// so often that a rival could hardly have been missed. False if the evaluations reach a limit long before that.
    /// </summary>
    public bool Comb(RandomStream random, long limit)
    {
        if (modes.Count < ManyModes || terrain.Dimension > MostCombedDimensions)
        {
            return true;
        }

        double[] top = TopOfPrior(modes[0]), start = new double[terrain.Dimension];
        terrain.OfPriorAlone = true;
        Ellipsoid? prior = Mode.At(terrain, top, terrain.Height(top), modes[0].Widths)?.Shape;
        terrain.OfPriorAlone = false;

        // Along a curved ridge the climbs end all over its top, so those that end as high count too, though for less.
        int arrivals = 0, asHigh = 0;
        for (int attempt = 0; arrivals < EnoughArrivals && asHigh < EnoughAsHigh && terrain.Evaluations < limit && attempt < limit; attempt++)
        {
            Mode best = modes[0];
            double radius = Radii[random.Index(Radii.Length)];
            for (int i = 0; i < start.Length; i++)
            {
                double anywhere = prior is not null && prior.Spread(i) < Radii[^1] * best.Shape.Spread(i)
                    ? random.Normal(top[i], prior.Spread(i))
                    : random.Normal(best.Position[i], radius * best.Shape.Spread(i));
                start[i] = random.Bernoulli(0.5) ? anywhere : best.Position[i];
            }

            // A start that differs from the mode only along its smooth directions would lead back to it, and prove nothing.
            if (IsParted(best, start, terrain.Height(start)))
            {
                (Mode? reached, double height) = From(start);
                arrivals += Convert.ToInt32(reached == modes[0]);
                asHigh += Convert.ToInt32(Math.Abs(height - modes[0].Height) < 0.3);
                (arrivals, asHigh) = modes[0].LogMass > best.LogMass + 0.5 ? (0, 0) : (arrivals, asHigh);
            }
        }

        return asHigh >= EnoughArrivals / 3;
    }

    /// <summary>Climbs from a point, and keeps the top if it is a new mode. One coordinate may be held still at first.</summary>
    /// <returns>The kept mode on which the climb ended, if any, and the height of its top.</returns>
    public (Mode? Mode, double Height) From(double[] start, int held = -1)
    {
        Mode best = modes[0];
        double[] position = (double[])start.Clone(), strides = new double[start.Length];
        for (int retreat = 0; double.IsNegativeInfinity(terrain.Height(position)); retreat++)
        {
            if (retreat == 6)
            {
                return (null, double.NegativeInfinity);
            }

            for (int i = 0; i < position.Length; i++)
            {
                position[i] = (position[i] + best.Position[i]) / 2;
            }
        }

        for (int i = 0; i < strides.Length; i++)
        {
            strides[i] = Math.Max(2 * best.Widths[i], Math.Abs(position[i] - best.Position[i]) / 6);
        }

        if (held >= 0 && strides.Length > 1)
        {
            double[] others = (double[])strides.Clone();
            for (int i = 0; i < others.Length; i++)
            {
                others[i] = i == held ? 0 : Math.Max(others[i], 10 * best.Widths[i]);
            }

            terrain.Climb(position, others, best.Height, ClimbAllowance / 2);
        }

        Starts++;
        double height = terrain.Climb(position, strides, best.Height, ClimbAllowance, IsOnKnownMode);
        if (height > best.Height - Negligible && !IsOnKnownMode(position, height))
        {
            // The first climb's strides suited the journey, and may be far from suiting the top.
            Mode? rough = Mode.At(terrain, position, height, best.Widths);
            height = terrain.Climb(position, rough?.Widths ?? strides, height, ClimbAllowance, IsOnKnownMode);
            Keep(position, height, rough?.Widths ?? best.Widths);
        }

        return KnownModeAt(position, height) is { } known ? (known, known.Height) : (null, height);
    }

    private double[] TopOfPrior(Mode home)
    {
        double[] position = (double[])home.Position.Clone(), strides = new double[position.Length];
        terrain.OfPriorAlone = true;
        for (double reach = 10; reach <= 1000 && terrain.Density.State.Model.LogPrior is not null; reach *= 100)
        {
            for (int i = 0; i < strides.Length; i++)
            {
                strides[i] = reach * home.Shape.Spread(i);
            }

            terrain.Climb(position, strides, terrain.Height(position), 12 * (position.Length + 1));
        }

        terrain.OfPriorAlone = false;
        return position;
    }

    private bool IsOnKnownMode(double[] position, double height) => KnownModeAt(position, height) is not null;

    private Mode? KnownModeAt(double[] position, double height)
    {
        foreach (Mode mode in modes)
        {
            if (height < mode.Height + 0.1 && height > mode.Height - 2 - position.Length && mode.Shape.SquaredDistance(position) < 2)
            {
                return mode;
            }
        }

        return null;
    }

    private void Keep(double[] position, double height, double[] widths)
    {
        Mode? twin = modes.Find(known => !IsParted(known, position, height));
        if ((twin is null || height > twin.Height + 0.1) && Mode.At(terrain, position, height, widths) is { } mode)
        {
            modes.Remove(twin!);
            int place = modes.FindIndex(known => known.LogMass < mode.LogMass);
            modes.Insert(place < 0 ? modes.Count : place, mode);
            modes.RemoveRange(Math.Min(MostModes, modes.Count), Math.Max(0, modes.Count - MostModes));
        }
    }

    /// <summary>Whether the straight way from a mode to another top dips below both.</summary>
    private bool IsParted(Mode mode, double[] position, double height)
    {
        double[] between = new double[position.Length];
        foreach (double share in (double[])[0.5, 0.25, 0.75, 0.08, 0.92])
        {
            for (int i = 0; i < between.Length; i++)
            {
                between[i] = position[i] + (share * (mode.Position[i] - position[i]));
            }

            if (terrain.Height(between) < Math.Min(height, mode.Height) - Valley)
            {
                return true;
            }
        }

        return false;
    }
}
