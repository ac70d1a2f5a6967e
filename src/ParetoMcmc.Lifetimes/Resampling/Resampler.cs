using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>New data sets from a model at its maximum likelihood, under the design of the data that it was fitted to.</summary>
/// <param name="Design">That design, in words that follow "under".</param>
/// <param name="Draw">Gives the problem with new data.</param>
internal sealed record Resampler(string Design, Func<RandomStream, Problem> Draw)
{
    /// <exception cref="InputException">The model or the design cannot be simulated.</exception>
    public static Resampler Of(MaximumLikelihood fit)
    {
        Problem problem = fit.Built.Problem;
        if (problem.Sample.Units + problem.Pairs.Sum(pair => pair.Count) > TestPlan.MostUnits)
        {
            throw new InputException(Invariant($"A bootstrap simulates every unit, and the limit is {TestPlan.MostUnits:N0}."));
        }

        if (problem.NeedsFamily is { } extra && problem is not { Years: null, Sample: { Causes: null, Plan: not null } })
        {
            throw new InputException($"There is no bootstrap with {extra}.");
        }

        if (fit.Built.Lifetimes is not { } lifetimes)
        {
            return OfOwnSimulator(fit, problem);
        }

        int distinct = lifetimes.AreAlike ? 1 : problem.Sample.Rows.Count;
        Distribution[] byRow = fit.AtMaximum(state => Enumerable.Range(0, distinct).Select(row => lifetimes.OfRow(state, row)).ToArray());
        Distribution OfRow(int row) => byRow[row % distinct];

        // Removals that chance decided say nothing of the lifetimes, so the replicates keep them.
        TestPlan? plan = problem.Sample.Plan is TestPlan { IsBinomial: false } own ? own : PlanOf(PrintedTest.Infer(problem.Sample));
        return plan is null ? AsEachWasWatched(problem, Population.Of(problem, lifetimes).Sample, OfRow) : UnderPlan(problem, plan, OfRow);
    }

    private static TestPlan? PlanOf(JsonObject? design) => design is null ? null : new(new(design), hasRemovalProbability: false);

    private static Resampler UnderPlan(Problem problem, TestPlan plan, Func<int, Distribution> ofRow)
    {
        Sample sample = problem.Sample;
        List<string> labels = [.. plan.Samples.Select(each => each.Label)];
        Covariate? column = sample.Covariates.FirstOrDefault(each => each.Levels?.All(labels.Contains) == true);
        int[] rowOfUnit =
        [
            .. Enumerable.Range(0, sample.Rows.Count)
                .OrderBy(row => column is null ? 0 : labels.IndexOf(column.Levels![(int)column.Values[row]]))
                .SelectMany(row => Enumerable.Repeat(row, (int)sample.Rows[row].Count))
                .Where((_, unit) => unit % plan.GroupSize == 0),
        ];
        Covariate[] covariates = [.. sample.Covariates.Select(each => each.At(rowOfUnit))];
        return new(plan.Description, random =>
        {
            double Lifetime(int unit, double above, double below = double.PositiveInfinity) => ofRow(rowOfUnit[unit]) switch
            {
                var life when double.IsFinite(below) => life.DrawBelow(random, below),
                var life => above == 0 ? life.Draw(random) : life.Draw(random, above),
            };
            return problem with { Sample = plan.Assemble(Recording.Above(problem.Threshold, plan.Run(Lifetime, 0, random)), covariates) };
        });
    }

    /// <summary>The conditional bootstrap of Davison and Hinkley (1997, section 3.5).</summary>
    private static Resampler AsEachWasWatched(Problem problem, Sample sample, Func<int, Distribution> ofRow)
    {
        var scheme = new ObservationScheme([.. sample.Rows.Where(row => row.Count > 0)]);
        return new("each unit's own entry, inspections and censoring time, with those that a failure hid drawn from the others", random =>
        {
            List<(Observation Row, int Origin)> rows = [];
            foreach ((int index, Observation row) in sample.Rows.Index().Where(each => each.Item.Count > 0))
            {
                scheme.Replicate(
                    row, ofRow(index), random, (seen, units) => rows.AddRange(units == 0 ? [] : [(seen with { Count = Whole(units) }, index)]));
            }

            return problem with { Sample = sample.Rearranged(rows) };
        });

        static long Whole(double units) =>
            double.IsInteger(units) ? (long)units : throw new InputException("A row has too many failures to simulate.");
    }

    private static Resampler OfOwnSimulator(MaximumLikelihood fit, Problem problem)
    {
        ModelDefinition model = ModelCatalogue.Of(problem);
        JsonObject design = new() { ["units"] = model.TakesPairs ? problem.Pairs.Sum(pair => pair.Count) : problem.Sample.Units };
        if (model.Settings.Count > 0 || model.TableColumns is not null)
        {
            throw new InputException($"The model {model.Name} has no bootstrap.");
        }

        if (!model.ModelsCensoring && problem.Pairs.Any(pair => !pair.Failed1 || !pair.Failed2))
        {
            static Observation Member(double time, bool failed) => failed ? Observation.Failed(time) : Observation.Outlived(time);
            var members = new Sample(problem.Pairs.SelectMany(pair => new[] { Member(pair.Time1, pair.Failed1), Member(pair.Time2, pair.Failed2) }));
            design["stop_time"] = PrintedTest.Infer(members)?["stop_time"]?.DeepClone()
                ?? throw new InputException($"The model {model.Name} has a bootstrap only where all pairs are censored at one time.");
        }

        TestPlan plan = PlanOf(design)!;
        Simulator simulator = model.SimulatorFor(plan, problem, new(design));
        Dictionary<string, double> values =
            fit.Estimates.Select(each => KeyValuePair.Create(each.Name, each.Value)).Concat(problem.Fixed).ToDictionary();
        return new(
            model.ModelsCensoring ? "the model's own censoring" : plan.Description, random => simulator.Simulate(problem, new(values), random));
    }
}
