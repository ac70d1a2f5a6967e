namespace ParetoMcmc.Engine;

/// <summary>
/// A density of known mass that resembles the posterior: normal in the unconstrained coordinates, and for each
/// whole-number parameter the frequencies of its values.
/// </summary>
internal sealed class BridgeProposal
{
    private readonly double[] mean;
    private readonly double[,] factor;
    private readonly double[] standard;
    private readonly double logNormaliser;
    private readonly (int Slot, double[] Seen, Dictionary<double, int> Counts)[] integers;

    public BridgeProposal(Fit fit, UnconstrainedDensity density, int[] draws)
    {
        int size = density.Dimension;
        int[] slots = [.. fit.Model.Declared.Where(variable => variable.IsInteger)
            .SelectMany(variable => Enumerable.Range(variable.Slot, variable.Size))];
        double[][] seen = Array.ConvertAll(slots, _ => new double[draws.Length]);
        double[,] covariance = new double[size, size];
        double[] position = new double[size], step = new double[size];
        mean = new double[size];
        standard = new double[size];
        for (int taken = 0; taken < draws.Length; taken++)
        {
            fit.Load(draws[taken], density.State);
            density.Read(position);
            for (int i = 0; i < size; i++)
            {
                step[i] = position[i] - mean[i];
                mean[i] += step[i] / (taken + 1);
                for (int j = 0; j <= i; j++)
                {
                    covariance[i, j] += step[i] * step[j] * taken / (taken + 1) / (draws.Length - 1);
                }
            }

            for (int i = 0; i < slots.Length; i++)
            {
                seen[i][taken] = density.State.Values[slots[i]];
            }
        }

        factor = SmallCholesky.Factor(covariance)
            ?? throw new ModelException("The draws do not vary in every direction, so the evidence cannot be estimated from them.");
        logNormaliser = Enumerable.Range(0, size).Sum(i => Math.Log(factor[i, i]) + Special.HalfLogTwoPi);
        integers = [.. slots.Select((slot, i) => (slot, seen[i], seen[i].CountBy(value => value).ToDictionary()))];
    }

    /// <summary>Sets the coordinates, and the state's whole numbers.</summary>
    public void Draw(RandomStream random, double[] position, State state)
    {
        for (int i = 0; i < position.Length; i++)
        {
            standard[i] = random.Normal();
            position[i] = mean[i];
            for (int j = 0; j <= i; j++)
            {
                position[i] += factor[i, j] * standard[j];
            }
        }

        foreach ((int slot, double[] seen, _) in integers)
        {
            state.Values[slot] = seen[random.Index(seen.Length)];
        }
    }

    public double LogDensity(double[] position, State state)
    {
        double sum = -logNormaliser;
        for (int i = 0; i < position.Length; i++)
        {
            double rest = position[i] - mean[i];
            for (int j = 0; j < i; j++)
            {
                rest -= factor[i, j] * standard[j];
            }

            standard[i] = rest / factor[i, i];
            sum -= standard[i] * standard[i] / 2;
        }

        foreach ((int slot, double[] seen, Dictionary<double, int> counts) in integers)
        {
            sum += Math.Log((double)counts.GetValueOrDefault(state.Values[slot]) / seen.Length);
        }

        return sum;
    }
}
