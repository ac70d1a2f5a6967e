namespace ParetoMcmc.Studies;

/// <summary>Sums up a study's replicates in memory that does not grow with their number.</summary>
internal sealed class StudyTally<TData>(Study<TData> study, Request[] requests) : ITally<StudyResult>
{
    private readonly EstimatorTally[][] cells =
        [.. study.Cells.Select((cell, i) => study.Estimators.Select(estimator => new EstimatorTally(cell, estimator, requests[i])).ToArray())];

    private long tasks;

    public void Add(Outcome[] outcomes)
    {
        EstimatorTally[] cell = cells[tasks++ % cells.Length];
        for (int i = 0; i < cell.Length; i++)
        {
            cell[i].Add(outcomes[1 + i], outcomes[0].Values);
        }
    }

    public StudyResult Result(IReadOnlyList<string> warnings)
    {
        EstimatorTally[] all = [.. cells.SelectMany(cell => cell)];
        return new StudyResult([.. all.SelectMany(each => each.Rows())], [.. warnings, .. all.SelectMany(each => each.Warnings())])
        {
            Estimates = ReplicateEstimates.Of(study, requests),
            Replicates = study.Replicates,
            Level = study.Level,
            Seed = study.Seed,
        };
    }

    private sealed class EstimatorTally(StudyCell<TData> cell, Estimator<TData> estimator, Request request)
    {
        private readonly QuantityTally[][] byLoss =
            [.. request.Losses.Select(loss => cell.Quantities.Select(_ => new QuantityTally(loss, request.Intervals)).ToArray())];

        private readonly int[] covered =
            [.. Enumerable.Range(0, cell.Quantities.Count).Where(quantity => estimator.Covers(cell.Quantities[quantity]))];
        private readonly GeneralizedVariance[] variances = [.. request.Losses.Select(_ => new GeneralizedVariance(cell.Joint.Count))];
        private readonly int[] joint = [.. cell.Joint.Select(name => cell.Quantities.TakeWhile(other => other != name).Count())];
        private readonly Trouble trouble = new();
        private double smallestEss = double.NaN;

        public void Add(Outcome outcome, double[] truth)
        {
            trouble.Add(outcome);
            if (outcome.Ending == Ending.Failed)
            {
                return;
            }

            smallestEss = double.MinNumber(smallestEss, outcome.Values[^1]);
            for (int loss = 0; loss < byLoss.Length; loss++)
            {
                foreach (int quantity in covered)
                {
                    double mle = truth.Length > cell.Quantities.Count ? truth[cell.Quantities.Count + quantity] : double.NaN;
                    byLoss[loss][quantity].Add(request.Unpack(outcome.Values, quantity, loss), truth[quantity], mle);
                    for (int kind = 0; kind < request.Intervals.Count; kind++)
                    {
                        byLoss[loss][quantity].Add(kind, request.UnpackInterval(outcome.Values, quantity, kind), truth[quantity]);
                    }
                }

                double[] vector = Array.ConvertAll(joint, quantity => request.Unpack(outcome.Values, quantity, loss).Value);
                if (Array.TrueForAll(vector, double.IsFinite))
                {
                    variances[loss].Add(vector);
                }
            }
        }

        public IEnumerable<StudyRow> Rows() => request.Losses.Select((loss, i) =>
            new StudyRow(
            cell.Name,
            estimator.Name,
            loss,
            new OrderedDictionary<string, Performance>(covered.Select(each => KeyValuePair.Create(cell.Quantities[each], byLoss[i][each].Result()))))
            {
                Labels = cell.Labels,
                Size = cell.Size,
                GeneralizedVariance = variances[i].Result(),
                Failed = trouble.Failed,
                Unconverged = trouble.Unconverged,
                SmallestEffectiveSampleSize = smallestEss,
            });

        public IEnumerable<string> Warnings()
        {
            string where = string.Join(", ", cell.Labels.Where(label => label.Value.Length > 0)
                .Select(label => $"{label.Key} = {label.Value}").Prepend(estimator.Name));
            return trouble.Warnings()
                .Concat(byLoss.SelectMany(tallies => tallies.SelectMany((tally, i) => tally.Warnings(cell.Quantities[i]))))
                .Distinct()
                .Select(warning => $"{where}: {warning}");
        }
    }
}
