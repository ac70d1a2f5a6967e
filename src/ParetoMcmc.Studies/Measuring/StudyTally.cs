namespace ParetoMcmc.Studies;

/// <summary>Sums up a study's replicates in memory that does not grow with their number.</summary>
internal sealed class StudyTally<TData>(Study<TData> study, Request[] requests) : ITally<StudyResult>
{
    private readonly EstimatorTally[][] cells =
        [.. study.Cells.Select((cell, i) => study.Estimators.Select(estimator => new EstimatorTally(cell, estimator.Name, requests[i])).ToArray())];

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
            Replicates = study.Replicates,
            Level = study.Level,
            Seed = study.Seed,
        };
    }

    private sealed class EstimatorTally(StudyCell<TData> cell, string estimator, Request request)
    {
        private readonly QuantityTally[][] byLoss = [.. request.Losses.Select(loss => cell.Quantities.Select(_ => new QuantityTally(loss)).ToArray())];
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
                for (int quantity = 0; quantity < truth.Length; quantity++)
                {
                    byLoss[loss][quantity].Add(request.Unpack(outcome.Values, quantity, loss), truth[quantity]);
                }

                double[] vector = Array.ConvertAll(joint, quantity => request.Unpack(outcome.Values, quantity, loss).Value);
                if (Array.TrueForAll(vector, double.IsFinite))
                {
                    variances[loss].Add(vector);
                }
            }
        }

        public IEnumerable<StudyRow> Rows() => request.Losses.Select((loss, i) =>
            new StudyRow(cell.Name, estimator, loss, new OrderedDictionary<string, Performance>(cell.Quantities.Zip(byLoss[i], (name, tally) => KeyValuePair.Create(name, tally.Result()))))
            {
                Labels = cell.Labels,
                GeneralizedVariance = variances[i].Result(),
                Failed = trouble.Failed,
                Unconverged = trouble.Unconverged,
                SmallestEffectiveSampleSize = smallestEss,
            });

        public IEnumerable<string> Warnings()
        {
            string where = string.Join(", ", cell.Labels.Select(label => $"{label.Key} = {label.Value}").Prepend(estimator));
            return trouble.Warnings()
                .Concat(byLoss.SelectMany(tallies => tallies.SelectMany((tally, i) => tally.Warnings(cell.Quantities[i]))))
                .Distinct()
                .Select(warning => $"{where}: {warning}");
        }
    }
}
