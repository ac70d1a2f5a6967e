using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>What each estimator of a study makes of its real example.</summary>
public sealed class ExampleResult : AnalysisResult
{
    private static readonly ReplicateSampling Sampling = new() { Chains = 4, EffectiveDraws = 20_000 };

    private readonly DataAccount data;
    private readonly Request request;
    private readonly MleAssessment? assessment;
    private readonly List<(BuiltInEstimator By, Outcome Outcome)> outcomes = [];
    private readonly List<string> warnings;

    internal ExampleResult(RealExample example, Job job)
    {
        Settings settings = example.Settings;
        data = example.Read(job.Cancellation).With(example.Problem);
        warnings = [.. data.Warnings];
        var built = LifetimeModel.Build(data.Problem, data.Problem.Group is null ? Purpose.Likelihood : Purpose.Posterior);
        string[] names = [.. built.Reported.Keys.Union(data.Problem.Quantities.Select(quantity => quantity.Text))];
        Loss[] losses = BuiltInRun.Losses(settings);
        request = new(names, losses, BuiltInRun.Level(settings))
        {
            Intervals = IntervalKind.Of(settings),
            Mles = losses.Any(loss => loss.Rule.NeedsMle) ? BuiltInEstimator.Mles(data.Problem, names, job.Cancellation) : [],
        };
        List<BuiltInEstimator> estimators = BuiltInEstimator.Of(settings, names, Sampling);
        IProgress<double>? progress = job.Stage("Estimators");
        foreach (BuiltInEstimator each in estimators)
        {
            void Warn(string remark) => warnings.Add($"{each.Estimator.Name}: {remark}");
            var random = new RandomStream(BuiltInRun.Seed(settings));
            Outcome outcome = Outcome.Of(() => each.Estimator.Run(data.Problem, request with { Remark = Warn }, random, job.Cancellation));
            outcomes.Add((each, outcome));
            progress?.Report((double)outcomes.Count / estimators.Count);
            if (outcome.Ending != Ending.Done)
            {
                Warn(outcome.Cause);
            }
            else if (each.Estimator.Name == BuiltInEstimator.Mle)
            {
                MaximumLikelihood fit = MaximumLikelihood.Fit(data.Problem with { Quantities = [] }, request.Level, job.Cancellation);
                int? replicates = (int?)settings.Whole("bootstrap", 1, Bootstrap.MostReplicates);
                assessment = new(fit, new() { Seed = BuiltInRun.Seed(settings), Bootstrap = replicates }, job.Cancellation);
            }
        }

        if (outcomes.TrueForAll(each => each.Outcome.Ending == Ending.Failed))
        {
            throw new InputException(outcomes[0].Outcome.Cause);
        }
    }

    /// <summary>It is doubtful if an estimator gave no answer, or its chains did not converge.</summary>
    public override ResultStatus Status =>
        outcomes.TrueForAll(each => each.Outcome.Ending == Ending.Done) ? ResultStatus.Sound : ResultStatus.Doubtful;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => warnings;

    internal override IReadOnlyList<Table> Tables
    {
        get
        {
            Table estimates = new(["estimator", "loss", .. request.Quantities]) { LabelColumns = 2 };
            Table intervals = new(["estimator", $"{Numbers.Percent(request.Level)} interval", .. request.Quantities]) { LabelColumns = 2 };
            static string Shown((double Lower, double Upper) ends) =>
                double.IsNaN(ends.Lower) ? "-" : $"({Numbers.Format(ends.Lower, 4)}, {Numbers.Format(ends.Upper, 4)})";
            foreach ((BuiltInEstimator by, double[] values) in Answered)
            {
                foreach ((int i, Loss loss) in request.Losses.Take(by.IsBayesian ? int.MaxValue : 1).Index())
                {
                    IEnumerable<string> cells = Places.Select(quantity => Numbers.Format(request.Unpack(values, quantity, i).Value, 4));
                    estimates.Add([by.Estimator.Name, by.IsBayesian ? loss.Name : "", .. cells]);
                }

                foreach (var kind in Places.SelectMany(quantity => IntervalsOf(by, values, quantity)).GroupBy(each => each.Kind, each => each.Ends))
                {
                    if (kind.Any(ends => !double.IsNaN(ends.Lower)))
                    {
                        intervals.Add([by.Estimator.Name, kind.Key, .. kind.Select(Shown)]);
                    }
                }
            }

            return [estimates, intervals];
        }
    }

    private IEnumerable<int> Places => Enumerable.Range(0, request.Quantities.Count);

    private IEnumerable<(BuiltInEstimator By, double[] Values)> Answered =>
        outcomes.Where(each => each.Outcome.Ending != Ending.Failed).Select(each => (each.By, each.Outcome.Values));

    private protected override IEnumerable<(string Label, string Text)> Remarks =>
        [.. data.Notes.Select(note => ("Notes", note)), .. assessment?.Lines ?? []];

    /// <summary>One estimate, with its estimator's usual interval.</summary>
    /// <param name="estimator">The estimator's name, such as <c>mle</c> or <c>mcmc, vague</c>.</param>
    /// <param name="quantity">A parameter's name, or a quantity's text.</param>
    /// <param name="loss">One of the study's losses; by default the first.</param>
    /// <exception cref="KeyNotFoundException">There is no such estimate.</exception>
    public StudyEstimate EstimateOf(string estimator, string quantity, Loss? loss = null) =>
        (Answered.FirstOrDefault(each => each.By.Estimator.Name == estimator).Values,
            request.Quantities.ToList().IndexOf(quantity),
            request.Losses.ToList().IndexOf(loss ?? request.Losses[0])) is ({ } values, >= 0 and var place, >= 0 and var under)
            ? request.Unpack(values, place, under)
            : throw new KeyNotFoundException($"'{estimator}' gave no such estimate of '{quantity}'.");

    private protected override void WriteText(TextWriter output)
    {
        Labelled.Write(output, [.. data.Lines, ("Model", data.Problem.Model), .. Remarks]);
        WriteTables(output, OutputFormat.Text);
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Product.Version);
        json.WriteString("command", Command);
        data.WriteInputJson(json);
        data.WriteJson(json);
        json.WriteNumber("level", request.Level);
        json.WriteObjects("estimators", Answered, answered =>
        {
            json.WriteString("estimator", answered.By.Estimator.Name);
            json.WriteObject("quantities", () =>
                Places.ToList()
                    .ForEach(quantity => json.WriteObject(request.Quantities[quantity], () => Write(answered.By, answered.Values, quantity))));
        });
        assessment?.WriteJson(json);
        json.WriteStrings("notes", data.Notes);
        json.WriteStrings("warnings", Warnings);

        void Write(BuiltInEstimator by, double[] values, int quantity)
        {
            json.WriteObject("estimates", () =>
                request.Losses.Index().ToList()
                    .ForEach(loss => json.WriteFinite(loss.Item.Name, request.Unpack(values, quantity, loss.Index).Value)));
            json.WriteFinite("se", request.Unpack(values, quantity, 0).StandardError);
            foreach ((string kind, (double lower, double upper)) in IntervalsOf(by, values, quantity))
            {
                string prefix = kind == by.Interval ? "" : $"{kind}_";
                json.WriteFinite($"{prefix}lower", lower);
                json.WriteFinite($"{prefix}upper", upper);
            }
        }
    }

    private IEnumerable<(string Kind, (double Lower, double Upper) Ends)> IntervalsOf(BuiltInEstimator by, double[] values, int quantity)
    {
        StudyEstimate usual = request.Unpack(values, quantity, 0);
        return request.Intervals.Select((kind, i) => (kind.Name, request.UnpackInterval(values, quantity, i)))
            .Prepend((by.Interval, (usual.Lower, usual.Upper)));
    }
}
