namespace ParetoMcmc.Exact;

/// <summary>The atoms and smooth pieces of a marginal, weighed and in order of value.</summary>
internal sealed class Mixture
{
    private readonly List<Part> parts = [];

    /// <summary>Weighs the pieces. Whatever probability they and the atoms leave belongs to the value <paramref name="remainder"/>.</summary>
    public Mixture(Piece[] pieces, Atom[] atoms, double? remainder)
    {
        double total = 0;
        foreach (Atom atom in atoms)
        {
            total += Add(new Part(atom.Probability, atom.Value, null));
        }

        foreach (Piece piece in pieces)
        {
            total += Add(new Part(piece.Probability, piece.Coordinate.Lowest, piece));
        }

        if (remainder is { } value && total < 1)
        {
            total += Add(new Part(1 - total, value, null));
        }

        // Each density carries its own constant, so a lost mode or a slip in the algebra shows here.
        if (!(Math.Abs(total - 1) < 1e-5))
        {
            throw Integral.Failure();
        }

        for (int i = 0; i < parts.Count; i++)
        {
            parts[i] = parts[i] with { Probability = parts[i].Probability / total };
        }

        LogTotal = Math.Log(total);
    }

    public Atom[] Atoms => [.. parts.Where(part => part.Piece is null).Select(part => new Atom(part.Value, part.Probability))];

    private double LogTotal { get; }

    public double Cdf(double value)
    {
        double sum = 0;
        foreach (Part part in parts)
        {
            sum += part.Probability * (part.Piece?.ShareBelow(value) ?? (value >= part.Value ? 1 : 0));
        }

        return Math.Min(sum, 1);
    }

    public double Density(double value)
    {
        double sum = 0;
        foreach (Part part in parts)
        {
            sum += part.Piece?.Density(value) ?? 0;
        }

        return sum;
    }

    /// <summary>How fast the quantile grows with its probability, at a value: the reciprocal of the density, and 0 at an atom.</summary>
    public double Sparsity(double value) => parts.Exists(part => part.Piece is null && part.Value == value) ? 0 : 1 / Density(value);

    public double Quantile(double probability)
    {
        bool fromTop = probability > 0.5;
        double wanted = fromTop ? 1 - probability : probability;
        for (int i = 0; ; i++)
        {
            Part part = parts[fromTop ? parts.Count - 1 - i : i];
            if (wanted <= part.Probability || i == parts.Count - 1)
            {
                return part.Piece?.Quantile(wanted / part.Probability, fromTop) ?? part.Value;
            }

            wanted -= part.Probability;
        }
    }

    /// <summary>The expectation of |value - centre|^power over one side of the centre, as its log.</summary>
    public double LogPartialMoment(double centre, int power, bool above) => LogExpectation(
        piece => piece.LogPartialMoment(centre, power, above),
        value => (value > centre) == above ? power * Math.Log(Math.Abs(value - centre)) : double.NegativeInfinity);

    /// <summary>The expectation of exp(-rate (value - centre)), as its log.</summary>
    public double LogExponentialMoment(double centre, double rate) =>
        LogExpectation(piece => piece.LogExponentialMoment(centre, rate), value => -rate * (value - centre));

    public double Expectation(Func<double, double> function, double kink) =>
        parts.Sum(part => part.Probability * (part.Piece?.Expectation(function, kink) ?? function(part.Value)));

    private double LogExpectation(Func<Piece, double> overPiece, Func<double, double> atAtom) => LogMath.Sum(
        parts.Count,
        i => parts[i].Piece is { } piece ? overPiece(piece) - LogTotal : Math.Log(parts[i].Probability) + atAtom(parts[i].Value));

    private double Add(Part part)
    {
        if (part.Probability > 0)
        {
            int after = parts.FindIndex(other => other.Value >= part.Value);
            parts.Insert(after < 0 ? parts.Count : after, part);
        }

        return part.Probability;
    }

    /// <summary>An atom at a value, or a piece that starts there.</summary>
    private sealed record Part(double Probability, double Value, Piece? Piece);
}
