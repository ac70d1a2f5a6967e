namespace ParetoMcmc.Engine;

/// <summary>A function of a column whose posterior mean is wanted.</summary>
/// <param name="Column">The column.</param>
/// <param name="Order">1 or 2 for a moment about its centre; 0 for exp(-C x), which LINEX needs.</param>
/// <param name="Constant">That C.</param>
internal sealed record Moment(QuadratureColumn Column, int Order, double Constant = 0)
{
    private readonly double logSpread = Math.Log(Column.Spread);

    public LogNumber Times(double logDensity, ReadOnlySpan<double> values)
    {
        // Halves cannot overflow when they are subtracted.
        double half = (values[Column.Place] / 2) - (Column.Centre / 2);
        if (Order == 0)
        {
            return new(logDensity + Math.Clamp(-2 * Constant * half, -1e300, 1e300));
        }

        double logSize = Math.Log(Math.Abs(half)) + Special.LogTwo;
        if (Order == 1)
        {
            return new(logDensity + logSize - logSpread, half < 0 ? -1 : 1);
        }

        double logSquare = Column.Law is null ? 2 * logSize : Special.LogSumExp(2 * logSize, Math.Log(Math.Max(values[Column.Place + 1], 0)));
        return new(logDensity + logSquare - (2 * logSpread));
    }
}

/// <summary>All that one integration adds up: the posterior itself as term 0, and then its products with some moments.</summary>
/// <param name="terrain">The posterior.</param>
/// <param name="modes">Where its mass is known to lie.</param>
/// <param name="columns">The columns to compute at each node.</param>
/// <param name="moments">The further terms.</param>
internal sealed class Integrand(Terrain terrain, List<Mode> modes, QuadratureColumn[] columns, Moment[] moments)
{
    public Terrain Terrain => terrain;

    public List<Mode> Modes => modes;

    public int Terms => 1 + moments.Length;

    /// <summary>How many values a node has.</summary>
    public int Width { get; } = columns.Length == 0 ? 0 : columns.Max(column => column.Place + (column.Law is null ? 1 : 2));

    /// <summary>The relative error at which each line aims while evaluations are plentiful.</summary>
    public required double Aim { get; init; }

    public required long Allowance { get; init; }

    /// <summary>The aim, loosened as the last half of the allowance is spent, so that the lines made last are not left out altogether.</summary>
    public double Tolerance => 1 - (2.0 * (Limit - terrain.Evaluations) / Allowance) is > 0 and var spent
        ? Math.Min(Aim * Math.Pow(1000, spent), Math.Max(Aim, 0.1))
        : Aim;

    /// <summary>The count of the terrain's evaluations at which all refinement stops.</summary>
    public required long Limit { get; set; }

    public bool IsRationed => Tolerance > Aim || IsSpent;

    public bool IsSpent => terrain.Evaluations >= Limit;

    /// <summary>Whether a term's error may be judged against the mass where the term itself is smaller, as a standardised moment's may.</summary>
    public bool IsStandardised(int term) => term > 0 && moments[term - 1].Order > 0;

    public LogNumber Term(int term, double logDensity, ReadOnlySpan<double> values) =>
        term == 0 || double.IsNegativeInfinity(logDensity) ? new(logDensity) : moments[term - 1].Times(logDensity, values);

    /// <summary>The node at a whole position.</summary>
    public LineNode At(double[] position)
    {
        double logDensity = terrain.Height(position);
        double[] values = new double[Width];
        for (int i = 0; i < columns.Length && logDensity > double.NegativeInfinity; i++)
        {
            columns[i].Write(terrain, logDensity, values);
        }

        return new(position[^1], logDensity, values, null);
    }

    /// <summary>Sets the state without evaluating the posterior. False where floating point cannot hold the position.</summary>
    public bool MoveTo(double[] position)
    {
        try
        {
            return double.IsFinite(terrain.Density.MoveTo(position));
        }
        catch (ModelException)
        {
            return false;
        }
    }

    /// <summary>Whether the posterior is NaN or +infinity at a position, which hides whatever mass lies there.</summary>
    public bool IsUndefinedAt(double[] position) =>
        MoveTo(position) && !(terrain.ValueOf(static (state, _) => state.LogPosterior(), null!) < double.PositiveInfinity);
}

/// <summary>One point of a line.</summary>
/// <param name="At">Its coordinate.</param>
/// <param name="LogDensity">The log density there, with the later coordinates integrated out.</param>
/// <param name="Values">The columns' values; on an outer line, those at the top of the inner one.</param>
/// <param name="Inner">The line of the next coordinate; null for the last.</param>
internal readonly record struct LineNode(double At, double LogDensity, double[] Values, Line? Inner)
{
    public bool IsEmpty => double.IsNegativeInfinity(LogDensity);

    public LogNumber Term(Integrand integrand, int term) => Inner?.Totals[term] ?? integrand.Term(term, LogDensity, Values);
}
