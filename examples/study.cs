#:project ../src/ParetoMcmc.Studies

// A simulation study and a calibration of a model of one's own: Poisson counts with a gamma prior on their rate.
using ParetoMcmc.Engine;
using ParetoMcmc.Studies;

static long[] Simulate(double rate, int size, RandomStream random) => [.. Enumerable.Range(0, size).Select(_ => random.Poisson(rate))];

static Model Build(long[] counts)
{
    var model = new Model();
    Parameter rate = model.Scalar("rate", Constraint.Positive);
    (double total, int size) = (counts.Sum(), counts.Length);
    model.LogPrior = p => p.Log(rate) - p[rate]; // gamma(2, 1)
    model.LogLikelihood = p => (total * p.Log(rate)) - (size * p[rate]);
    return model;
}

var truth = new Dictionary<string, double> { ["rate"] = 3 };
var study = new Study<long[]>
{
    Cells = [new("5 counts", truth, random => Simulate(3, 5, random)), new("20 counts", truth, random => Simulate(3, 20, random))],
    Estimators = [new("bayes", Build), new("average", (counts, _) => new StudyEstimate(counts.Average()))],
    Replicates = 200,
};
StudyResult result = study.Run();
foreach (StudyRow row in result.Rows)
{
    Performance rate = row.Quantities["rate"];
    Console.WriteLine(
        $"{row.Cell}, {row.Estimator}: bias {rate.Bias}, MSE {rate.MeanSquaredError}, {row.Failed} failed, {row.Unconverged} unconverged");
}

var calibration = new Calibration(random =>
{
    double rate = random.Gamma(2, 1);
    return new CalibrationCase(Build(Simulate(rate, 5, random)), new Dictionary<string, double> { ["rate"] = rate });
})
{ Replicates = 300 };
CalibrationVerdict verdict = calibration.Run().Verdict;
Console.WriteLine($"Calibration: {verdict}");
return verdict == CalibrationVerdict.Passed ? 0 : 1;
