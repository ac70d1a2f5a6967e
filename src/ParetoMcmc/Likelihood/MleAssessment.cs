using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The parametric bootstrap of one estimate. Its figures are NaN where the estimate has no standard error.</summary>
/// <param name="StandardError">The standard deviation of the replicates' estimates.</param>
/// <param name="Percentile">The percentile interval.</param>
/// <param name="Studentized">The bootstrap-t interval.</param>
public sealed record BootstrapEstimate(double StandardError, (double Lower, double Upper) Percentile, (double Lower, double Upper) Studentized);

/// <summary>What follows a maximum-likelihood fit: its information criteria, its distance from the data, and its bootstrap.</summary>
public sealed class MleAssessment
{
    /// <summary>Unasked, a p-value is simulated only for a problem so small that this takes little time.</summary>
    private const int MostUnitsUnasked = 2000, MostParametersUnasked = 6, ReplicatesUnasked = 199, EnoughAsFar = 20;

    /// <summary>Turnbull's estimate of more rows than this can take longer than the fit.</summary>
    private const int MostIntervalRowsUnasked = 5000;

    private readonly Bootstrap? bootstrap;
    private readonly string? lack;
    private readonly double level;

    internal MleAssessment(MaximumLikelihood fit, MleOptions options, CancellationToken cancellation)
    {
        (Sample sample, IReadOnlyList<Pair> pairs) = (fit.Built.Problem.Sample, fit.Built.Problem.Pairs);
        long size = ((sample.Plan as TestPlan)?.Units ?? sample.Units) + pairs.Sum(pair => pair.Count);
        (level, Seed) = (fit.Level, options.Seed);
        Aic = (2 * fit.ParameterCount) - (2 * fit.LogLikelihood);
        Bic = (Math.Log(size) * fit.ParameterCount) - (2 * fit.LogLikelihood);
        int? asked = options.Bootstrap is { } count and not 0 ? Lifetimes.Bootstrap.Checked(count, level) : null;
        bool isCostly = sample.Rows.Count > MostIntervalRowsUnasked && sample.UnitsOf(Censoring.Left) + sample.UnitsOf(Censoring.Interval) > 0;
        bool isSmall = size <= MostUnitsUnasked && fit.ParameterCount <= MostParametersUnasked && !fit.IsOnStep;
        try
        {
            KsDistance = isCostly && asked is null ? double.NaN : KolmogorovSmirnov.Of(fit, cancellation);
            if (!fit.HasMaximum)
            {
                lack = "the likelihood has no maximum to simulate from";
            }
            else if (asked is null && !isCostly && double.IsNaN(KsDistance))
            {
                lack = "this model or design has no nonparametric estimate to set beside the fit";
            }
            else if (asked is { } replicates)
            {
                bootstrap = new Bootstrap(fit, Seed, cancellation).Run(replicates, KsDistance);
                Bootstrap = fit.Estimates.Select(each => each.Name).ToDictionary(
                    name => name,
                    name => new BootstrapEstimate(bootstrap.StandardError(name), bootstrap.Percentile(name), bootstrap.Studentized(name)));
            }
            else if (options.Bootstrap is null && isSmall && KsDistance >= 0)
            {
                bootstrap = new Bootstrap(fit, Seed, cancellation) { RefitsQuantities = false }.Run(ReplicatesUnasked, KsDistance, EnoughAsFar);
            }
            else if (isCostly || KsDistance >= 0)
            {
                lack = isCostly ? "on so many interval-censored rows the distance too needs --bootstrap N" : "it needs --bootstrap N";
            }
        }
        catch (InputException obstacle) when (asked is null)
        {
            lack = obstacle.Message.TrimEnd('.');
        }
    }

    /// <summary>Akaike's criterion, 2k - 2 log L for k free parameters. Smaller is better.</summary>
    public double Aic { get; }

    /// <summary>Schwarz's criterion, k log n - 2 log L for n units, pairs or groups, censored ones included.</summary>
    public double Bic { get; }

    /// <summary>The Kolmogorov-Smirnov distance from the Kaplan-Meier or Turnbull estimate; NaN where there is none.</summary>
    public double KsDistance { get; } = double.NaN;

    /// <summary>Its p-value, from refits to data simulated under the same design; NaN where none were made.</summary>
    public double KsPValue => bootstrap?.PValue ?? double.NaN;

    /// <summary>Each estimate's bootstrap, by name; empty unless <see cref="MleOptions.Bootstrap"/> asked for it.</summary>
    public IReadOnlyDictionary<string, BootstrapEstimate> Bootstrap { get; } = new Dictionary<string, BootstrapEstimate>();

    internal IEnumerable<string> Warnings => Bootstrap.Count > 0 && bootstrap!.Warning is { } warning ? [warning] : [];

    internal IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            List<(string, string)> lines = [("AIC", Numbers.Fixed(Aic, 4)), ("BIC", Numbers.Fixed(Bic, 4))];
            if (KsDistance >= 0 || lack is not null)
            {
                string p = KsPValue >= 0 ? $"p = {Numbers.Format(KsPValue, 2)}" : $"no p-value: {Lack}";
                lines.Add(("Kolmogorov-Smirnov", $"distance {Numbers.Format(KsDistance, 4)}, {p}"));
            }

            if (bootstrap is not null)
            {
                lines.Add(("Bootstrap", Invariant($"{Numbers.Count(bootstrap.Replicates, "replicate")}, seed {Seed}, under {bootstrap.Design}")));
            }

            return lines;
        }
    }

    /// <summary>The bootstrap's table, if there is one.</summary>
    internal IEnumerable<Table> Tables
    {
        get
        {
            string[] ends = [Numbers.Percent((1 - level) / 2), Numbers.Percent((1 + level) / 2)];
            var table =
                new Table(["quantity", "bootstrap se", .. ends.Select(end => $"percentile {end}"), .. ends.Select(end => $"bootstrap-t {end}")]);
            foreach ((string name, BootstrapEstimate each) in Bootstrap)
            {
                table.Add([name, .. Figures(each).Select(figure => Numbers.Format(figure.Value))]);
            }

            return Bootstrap.Count > 0 ? [table] : [];
        }
    }

    private long Seed { get; }

    private string? Lack => lack ?? (KsDistance >= 0 && double.IsNaN(KsPValue) ? "too many bootstrap replicates could not be fitted" : null);

    /// <summary>Adds to the JSON of one estimate.</summary>
    internal void WriteJson(Utf8JsonWriter json, string name)
    {
        foreach ((string key, double value) in Bootstrap.TryGetValue(name, out BootstrapEstimate? found) ? Figures(found) : [])
        {
            json.WriteFinite(key, value);
        }
    }

    internal void WriteJson(Utf8JsonWriter json)
    {
        json.WriteFinite("aic", Aic);
        json.WriteFinite("bic", Bic);
        json.WriteObject("kolmogorov_smirnov", () =>
        {
            json.WriteFinite("distance", KsDistance);
            json.WriteFinite("p_value", KsPValue);
            json.WriteString("note", Lack);
        });
        if (bootstrap is not null)
        {
            json.WriteObject("bootstrap", () =>
            {
                json.WriteNumber("replicates", bootstrap.Replicates);
                json.WriteNumber("failed", bootstrap.Failed);
                json.WriteNumber("seed", Seed);
                json.WriteString("design", bootstrap.Design);
            });
        }
    }

    private static (string Key, double Value)[] Figures(BootstrapEstimate each) =>
    [
        ("bootstrap_se", each.StandardError), ("percentile_lower", each.Percentile.Lower), ("percentile_upper", each.Percentile.Upper),
        ("bootstrap_t_lower", each.Studentized.Lower), ("bootstrap_t_upper", each.Studentized.Upper),
    ];
}
