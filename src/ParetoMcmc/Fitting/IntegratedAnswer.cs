using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>A posterior by quadrature with its figures worked out, and what it says of its own accuracy.</summary>
internal sealed class IntegratedAnswer : IResultSection
{
    private readonly List<string> inaccurate = [];
    private readonly IntegratedValue? evidence;

    private IntegratedAnswer(LifetimeModel built, IntegratedPosterior posterior)
    {
        Posterior = posterior;
        evidence = built.HasProperPrior ? posterior.LogEvidence : null;
        inaccurate.AddRange(posterior.LogEvidence.IsAccurate ? [] : ["the posterior's total mass"]);
    }

    public IntegratedPosterior Posterior { get; }

    public bool IsAccurate => inaccurate.Count == 0;

    public string Verdict => IsAccurate
        ? $"These figures come from quadrature of this model and these priors, over {Numbers.Count(Posterior.Modes, "mode")}, and use no draws."
        : "Do not trust these figures: the quadrature did not reach its accuracy. The warnings say where.";

    public IReadOnlyList<(string Label, string Text)> Lines =>
        evidence is { } known ? [("Log evidence", $"{Numbers.Fixed(known.Value, 6)}, with an error of {Numbers.Format(known.Error, 2)}")] : [];

    public IReadOnlyList<string> Warnings => IsAccurate ? [] :
    [
        $"The quadrature did not reach its accuracy for {Wording.List(inaccurate)}. The posterior or a moment may reach beyond the range of "
        + "floating point, be infinite, or be too irregular. Each figure's error is in the JSON.",
    ];

    /// <summary>The result of quadrature alone. A problem with any part that it cannot give is refused.</summary>
    public static FitResult Solve(DataAccount data, SummaryOptions options, IntegrationOptions integration, CancellationToken cancellation)
    {
        static InputException Refusal(string reason) => new($"{reason} Use '{Product.Name} fit' with the same options.");
        var built = LifetimeModel.Build(data.Problem);

        // The probability of a progressive test's removals is integrated apart, so that it does not count among the three.
        (Problem Lifetimes, Model Removals)? parts = RemovalProbability.Part(built);
        Model model = parts is { Lifetimes: var lifetimes } ? LifetimeModel.Build(lifetimes).Model : built.Model;
        IntegratedPosterior posterior = Integrator.ObstacleTo(model) is { } obstacle
            ? throw Refusal(obstacle)
            : model.Integrate(integration, cancellation);
        if (posterior.Unsolved.Count > 0)
        {
            throw Refusal(posterior.Unsolved.Values.First());
        }

        var answer = new IntegratedAnswer(built, posterior);
        List<string> order = [.. built.Model.ColumnNames()];
        IEnumerable<IntegratedQuantity> quantities = posterior.Quantities
            .Concat(parts?.Removals.Integrate(integration, cancellation).Quantities ?? [])
            .OrderBy(quantity => order.IndexOf(quantity.Name));
        var table = new EstimateTable(options, [], [.. quantities.Select(quantity => answer.RowOf(quantity, options))])
        {
            Probabilities = [.. data.Problem.Quantities.Where(quantity => quantity.Comparison is not null).Select(quantity => quantity.Text)],
        };
        return new FitResult(data, built, table) { Sections = [answer] };
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        if (evidence is { } known)
        {
            json.WriteFinite("log_evidence", known.Value);
            json.WriteFinite("error_log_evidence", known.Error);
        }

        json.WriteObject("quadrature", () =>
        {
            json.WriteBoolean("accurate", IsAccurate);
            json.WriteNumber("modes", Posterior.Modes);
            json.WriteNumber("evaluations", Posterior.Evaluations);
        });
    }

    private PosteriorEstimate RowOf(IntegratedQuantity quantity, SummaryOptions options)
    {
        OrderedDictionary<string, double> errors = [];
        List<string> notes = quantity.Note is { } note ? [note] : [], rough = [];
        double Figure(string key, IntegratedValue figure)
        {
            errors[key] = double.IsFinite(figure.Value) ? figure.Error : double.NaN;
            rough.AddRange(figure.IsAccurate ? [] : [key]);
            return figure.Value;
        }

        var row = new PosteriorEstimate(quantity.Name)
        {
            Mean = Figure("mean", quantity.Mean),
            Sd = Figure("sd", quantity.Sd),
            Median = Figure("median", quantity.Quantile(0.5)),
            Lower = Figure("lower", quantity.Quantile((1 - options.Level) / 2)),
            Upper = Figure("upper", quantity.Quantile(Math.Min((1 + options.Level) / 2, Math.BitDecrement(1)))),
        };
        (IntegratedValue shortestLower, IntegratedValue shortestUpper) = quantity.ShortestInterval(options.Level);
        row = row with { HpdLower = Figure("hpd_lower", shortestLower), HpdUpper = Figure("hpd_upper", shortestUpper) };
        if (options.Linex is { } constant)
        {
            IntegratedValue linex = quantity.Linex(constant);
            row = row with { Linex = double.IsFinite(linex.Value) ? Figure("linex", linex) : double.NaN };
            notes.AddRange(linex.Value switch
            {
                double.NaN => ["quadrature gives no LINEX estimate of a prediction"],
                double.PositiveInfinity or double.NegativeInfinity =>
                    [$"the LINEX estimate does not exist for C = {Numbers.Full(constant)}, since exp(-C x) has an infinite mean"],
                _ => (string[])[],
            });
        }

        Atom[] atoms = [.. quantity.Atoms().Select(atom => new Atom(atom.Value, atom.Probability))];
        bool isEvent = atoms.Length > 0 && Array.TrueForAll(atoms, atom => atom.Value is 0 or 1) && atoms.Sum(atom => atom.Probability) > 0.9999;
        notes.AddRange(atoms.Where(_ => !isEvent)
            .Select(atom => $"it equals {Numbers.Full(atom.Value)} with probability {Numbers.Format(atom.Probability)}"));
        if (rough.Count > 0)
        {
            notes.Add($"the quadrature did not reach its accuracy for {Wording.List(rough)}");
            inaccurate.Add(quantity.Name);
        }

        return row with { Errors = errors, Atoms = atoms, Note = notes.Count == 0 ? null : string.Join("; ", notes) };
    }
}
