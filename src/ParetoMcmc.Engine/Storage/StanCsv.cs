using System.Globalization;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Writes draws in Stan's CSV format, which R's and Python's Bayesian tools read.</summary>
public static class StanCsv
{
    /// <summary>The most numbers that the files of one run may hold, if they are to be read back.</summary>
    public static long MostValues => DrawStore.MostValues;

    /// <summary>The version of what this library adds to Stan's format, all of it in comments.</summary>
    internal const int Format = 1;

    internal const string FormatKey = "pareto_mcmc_format";

    /// <summary>
    /// Writes one chain: <c>lp__</c>, the kernels' statistics, the draws and <c>lprior</c>. Names that Stan
    /// would not allow are respelt, and <see cref="StoredDraws"/> restores them.
    /// </summary>
    /// <param name="fit">The run.</param>
    /// <param name="chain">Which chain, counted from 0.</param>
    /// <param name="writer">Where the file's text goes.</param>
    /// <param name="includePointwise">Whether to add <c>log_lik.1</c> and so on, one for each unit of each row.</param>
    /// <param name="cancellation">Stops the writing.</param>
    /// <exception cref="ModelException">The pointwise log-likelihood was asked for, and is missing or too large.</exception>
    public static void Write(Fit fit, int chain, TextWriter writer, bool includePointwise = false, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(chain);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(chain, fit.Draws.Chains);
        PointwiseLikelihood? pointwise = includePointwise ? StorablePointwise(fit) : null;
        string[] names = StanNames.Respell(fit.Draws.Names);
        var kernels = new KernelSection(fit);
        WriteSettings(fit, chain, kernels, writer);
        writer.Write(string.Join(',', ["lp__", .. kernels.Names, .. names, "lprior"]));
        for (long unit = 1, units = pointwise?.Units() ?? 0; unit <= units; unit++)
        {
            writer.Write(Invariant($",log_lik.{unit}"));
        }

        writer.Write('\n');
        kernels.WriteAdaptation(chain, writer);
        double[][] columns = [.. kernels.Columns, .. fit.Draws.Names.Select(fit.Draws.Column)];
        WriteRows(fit, chain, columns, pointwise, writer, cancellation);
        WriteTimes(fit.Times[chain], writer);
        StoredNotes.Write(fit, names, writer);
        kernels.WriteOtherTuning(chain, writer);
    }

    /// <summary>The model's pointwise log-likelihood, once it is known to exist and to fit in a file that can be read back.</summary>
    internal static PointwiseLikelihood StorablePointwise(Fit fit)
    {
        PointwiseLikelihood pointwise = fit.Model.Pointwise ?? throw new ModelException("This model has no pointwise log-likelihood to write.");
        return (double)pointwise.Units() * fit.Count <= DrawStore.MostValues
            ? pointwise
            : throw new ModelException(
                Invariant($"The log-likelihoods of {pointwise.Units():N0} units at {fit.Count:N0} draws are more than the {MostValues:N0} ")
                + "numbers that may be stored. Ask for fewer draws.");
    }

    private static void WriteSettings(Fit fit, int chain, KernelSection kernels, TextWriter writer)
    {
        SamplerOptions options = fit.Options;
        (string Name, object Value)[] settings =
        [
            (FormatKey, Format),
            ("model", "pareto_mcmc"),
            ("method", "sample"),
            ("num_samples", (long)options.Draws * options.Thin),
            ("num_warmup", options.Warmup),
            ("save_warmup", 0),
            ("thin", options.Thin),
            ("id", chain + 1),
            ("seed", options.Seed),
            .. kernels.Settings,
        ];
        foreach ((string name, object value) in settings.DistinctBy(setting => setting.Name))
        {
            writer.Write(Invariant($"# {name} = {value}\n"));
        }
    }

    private static void WriteTimes(ChainTimes times, TextWriter writer)
    {
        writer.Write(Invariant($"#\n#  Elapsed Time: {times.Warmup:F6} seconds (Warm-up)\n"));
        writer.Write(Invariant($"#                {times.Sampling:F6} seconds (Sampling)\n"));
        writer.Write(Invariant($"#                {times.Warmup + times.Sampling:F6} seconds (Total)\n#\n"));
    }

    private static void WriteRows(
        Fit fit, int chain, double[][] columns, PointwiseLikelihood? pointwise, TextWriter writer, CancellationToken cancellation)
    {
        var state = new State(fit.Model);
        var density = new UnconstrainedDensity(state);
        double[] position = new double[density.Dimension], rows = new double[pointwise?.Rows ?? 0];
        for (int draw = chain * fit.Draws.DrawsPerChain; draw < (chain + 1) * fit.Draws.DrawsPerChain; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            fit.Load(draw, state);
            double logPrior = state.Evaluate(fit.Model.LogPrior), logLikelihood = state.Evaluate(fit.Model.LogLikelihood);
            pointwise?.Evaluate(state, rows);

            // As in Stan, lp__ is the density of the unconstrained coordinates.
            density.Read(position);
            WriteNumber(writer, logPrior + logLikelihood + density.MoveTo(position), first: true);
            foreach (double[] column in columns)
            {
                WriteNumber(writer, column[draw]);
            }

            WriteNumber(writer, logPrior);
            for (int row = 0; row < rows.Length; row++)
            {
                for (long unit = pointwise!.CountOf(row); unit > 0; unit--)
                {
                    WriteNumber(writer, rows[row]);
                }
            }

            writer.Write('\n');
        }
    }

    private static void WriteNumber(TextWriter writer, double value, bool first = false)
    {
        Span<char> text = stackalloc char[32];
        text[0] = ',';
        value.TryFormat(text[1..], out int length, default, CultureInfo.InvariantCulture);

        // Every reader of Stan CSV knows "inf"; not all know "Infinity".
        if (double.IsInfinity(value))
        {
            length = value > 0 ? 3 : 4;
            text[length - 2] = 'i';
        }

        writer.Write(text[(first ? 1 : 0)..(length + 1)]);
    }
}
