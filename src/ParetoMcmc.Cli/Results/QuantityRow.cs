using ParetoMcmc.Engine;
using ParetoMcmc.Exact;

namespace ParetoMcmc.Cli;

/// <summary>The figures of one parameter or quantity, from draws or from a closed form. NaN stands for a figure that is withheld.</summary>
internal sealed record QuantityRow(string Name, double Mean, double Sd, double Median, double Lower, double Upper, double HpdLower, double HpdUpper)
{
    public double Linex { get; init; } = double.NaN;

    public string? Note { get; init; }

    /// <summary>The diagnostics, when the figures come from draws.</summary>
    public QuantitySummary? Sampled { get; init; }

    /// <summary>Single values with a positive probability, when the figures are exact.</summary>
    public IReadOnlyList<Atom> Atoms { get; init; } = [];

    public static QuantityRow Of(QuantitySummary drawn) =>
        new(drawn.Name, drawn.Mean, drawn.Sd, drawn.Median, drawn.Lower, drawn.Upper, drawn.HpdLower, drawn.HpdUpper)
        {
            Linex = drawn.Linex,
            Note = drawn.Note,
            Sampled = drawn,
        };

    public static QuantityRow Of(string name, Marginal marginal, SummaryOptions options)
    {
        List<string> notes = [];
        if (double.IsInfinity(marginal.Mean) || double.IsInfinity(marginal.StandardDeviation))
        {
            notes.Add(double.IsInfinity(marginal.Mean) ? "the mean is infinite" : "the variance is infinite");
        }

        double linex = double.NaN;
        if (options.Linex is { } asymmetry && !marginal.TryLinex(asymmetry, out linex, out string? reason))
        {
            linex = double.NaN;
            notes.Add(reason);
        }

        foreach (Atom atom in marginal.Atoms)
        {
            notes.Add($"it equals {Numbers.Full(atom.Value)} with probability {Numbers.Format(atom.Probability)}");
        }

        (double lower, double upper) = marginal.EqualTailedInterval(options.Level);
        (double hpdLower, double hpdUpper) = marginal.ShortestInterval(options.Level);
        return new(name, marginal.Mean, marginal.StandardDeviation, marginal.Median, lower, upper, hpdLower, hpdUpper)
        {
            Linex = linex,
            Note = notes.Count == 0 ? null : string.Join("; ", notes),
            Atoms = marginal.Atoms,
        };
    }
}
