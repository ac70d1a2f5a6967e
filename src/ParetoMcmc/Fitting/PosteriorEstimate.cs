using System.Collections.ObjectModel;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;

namespace ParetoMcmc;

/// <summary>The posterior of one parameter or quantity, from draws or from a closed form. NaN stands for a figure that is withheld.</summary>
public sealed record PosteriorEstimate
{
    internal PosteriorEstimate(string name) => Name = name;

    /// <summary>The parameter's name, or the quantity's text.</summary>
    public string Name { get; }

    /// <summary>The mean, which may be infinite.</summary>
    public double Mean { get; internal init; }

    /// <summary>The standard deviation, which may be infinite.</summary>
    public double Sd { get; internal init; }

    /// <summary>The median.</summary>
    public double Median { get; internal init; }

    /// <summary>The lower end of the equal-tailed interval.</summary>
    public double Lower { get; internal init; }

    /// <summary>The upper end of the equal-tailed interval.</summary>
    public double Upper { get; internal init; }

    /// <summary>The lower end of the shortest interval.</summary>
    public double HpdLower { get; internal init; }

    /// <summary>The upper end of the shortest interval.</summary>
    public double HpdUpper { get; internal init; }

    /// <summary>The LINEX estimate, if one was asked for.</summary>
    public double Linex { get; internal init; } = double.NaN;

    /// <summary>The Bayes estimate under each loss of <see cref="FitResult.WithEstimates"/>, by the loss as typed.</summary>
    public IReadOnlyDictionary<string, double> Estimates { get; internal init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Their Monte Carlo errors.</summary>
    public IReadOnlyDictionary<string, double> McseEstimates { get; internal init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>For those that are missing or rough, why.</summary>
    public IReadOnlyDictionary<string, string> EstimateNotes { get; internal init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Why a figure is infinite, missing or rough; null when none is.</summary>
    public string? Note { get; internal init; }

    /// <summary>The Monte Carlo errors, effective sizes, R-hat and any quantile; null when the figures are exact.</summary>
    public QuantitySummary? Sampled { get; internal init; }

    /// <summary>The closed form's figures beside sampled ones; null where there are none.</summary>
    public PosteriorEstimate? Exact { get; internal init; }

    /// <summary>Single values with a positive probability, when the figures are exact.</summary>
    public IReadOnlyList<Atom> Atoms { get; internal init; } = [];

    /// <summary>From quadrature, the error of each figure under its JSON key, such as <c>mean</c> or <c>lower</c>; otherwise null.</summary>
    public IReadOnlyDictionary<string, double>? Errors { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        Sampled?.ToString()
        ?? FormattableString.Invariant($"{Name}: mean {Mean:G7}, sd {Sd:G7}, median {Median:G7}, interval ({Lower:G7}, {Upper:G7})");

    internal static PosteriorEstimate Of(QuantitySummary drawn) => new(drawn.Name)
    {
        Mean = drawn.Mean,
        Sd = drawn.Sd,
        Median = drawn.Median,
        Lower = drawn.Lower,
        Upper = drawn.Upper,
        HpdLower = drawn.HpdLower,
        HpdUpper = drawn.HpdUpper,
        Linex = drawn.Linex,
        Note = drawn.Note,
        Sampled = drawn,
    };

    internal static PosteriorEstimate Of(string name, Marginal marginal, SummaryOptions options)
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
        return new(name)
        {
            Mean = marginal.Mean,
            Sd = marginal.StandardDeviation,
            Median = marginal.Median,
            Lower = lower,
            Upper = upper,
            HpdLower = hpdLower,
            HpdUpper = hpdUpper,
            Linex = linex,
            Note = notes.Count == 0 ? null : string.Join("; ", notes),
            Atoms = marginal.Atoms,
        };
    }
}
