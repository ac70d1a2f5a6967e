namespace ParetoMcmc.Exact;

/// <summary>
/// The posterior of the three shapes as a finite mixture of independent gammas, with a component for each way
/// of sharing the two members' ambiguous failures between their own shocks and the common one.
/// </summary>
internal sealed class BivariateMixture
{
    private readonly double[] powers, rates;

    // For each shock, by the number of ambiguous failures given to it, its factor of a component's log weight.
    private readonly double[][] factors;
    private readonly double[]?[] logWeights = new double[3][];

    public BivariateMixture(double[] powers, double[] rates, int firstAmbiguous, int secondAmbiguous)
    {
        (this.powers, this.rates) = (powers, rates);
        factors = [Factors(0, firstAmbiguous), Factors(1, secondAmbiguous), Factors(2, firstAmbiguous + secondAmbiguous)];
        double[] first = LogWeights(0);
        LogIntegral = LogMath.Sum(first.Length, i => first[i]);
    }

    /// <summary>The log of the integral of the joint kernel.</summary>
    public double LogIntegral { get; }

    /// <summary>A guess at the log of a shock's shape.</summary>
    public double Centre(int shock) => Math.Log((powers[shock] + ((factors[shock].Length - 1) / 2.0)) / rates[shock]);

    public Marginal Shape(int shock)
    {
        double[]? constants = null;
        double logRate = Math.Log(rates[shock]), power = powers[shock];
        return new(Piece.Costly(Coordinate.Log(1), LogDensity, Centre(shock), 1 / Math.Sqrt(power))) { TailRate = rates[shock] };

        double LogDensity(double point)
        {
            constants ??= [.. LogWeights(shock).Select((weight, extra) => weight - LogIntegral - LogMath.Gamma(power + extra))];
            double logScaled = point + logRate;
            return LogMath.Sum(constants.Length, extra => constants[extra] + ((power + extra) * logScaled)) - Math.Exp(logScaled);
        }
    }

    private double[] Factors(int shock, int ambiguous) =>
    [
        .. Enumerable.Range(0, ambiguous + 1).Select(extra => (shock == 2 ? 0 : LogMath.Choose(ambiguous, extra))
            + LogMath.Gamma(powers[shock] + extra) - ((powers[shock] + extra) * Math.Log(rates[shock]))),
    ];

    // Sums the components' weights over the other two shocks. The three numbers given add up to all the ambiguous failures.
    private double[] LogWeights(int shock)
    {
        double[] one = factors[(shock + 1) % 3], other = factors[(shock + 2) % 3];
        int total = factors[2].Length - 1;
        return logWeights[shock] ??= [.. factors[shock].Select((factor, extra) =>
        {
            int rest = total - extra, least = Math.Max(0, rest - other.Length + 1), most = Math.Min(rest, one.Length - 1);
            return factor + LogMath.Sum(most - least + 1, i => one[least + i] + other[rest - least - i]);
        })];
    }
}
