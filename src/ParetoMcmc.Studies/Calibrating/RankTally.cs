namespace ParetoMcmc.Studies;

/// <summary>Counts the ranks of a calibration's replicates, and tests them for uniformity.</summary>
internal sealed class RankTally(Calibration calibration, IReadOnlyList<string> names) : ITally<CalibrationResult>
{
    // Trouble that depends on the data alone leaves the ranks uniform, but much of it may hide the cases that are wrong.
    private const double MostTrouble = 0.05;

    private readonly long[][] counts = [.. names.Select(_ => new long[Calibration.Ranks])];
    private readonly Trouble trouble = new();

    public void Add(Outcome[] outcomes)
    {
        trouble.Add(outcomes[0]);
        for (int i = 0; i < outcomes[0].Values.Length; i++)
        {
            counts[i][(int)outcomes[0].Values[i]]++;
        }
    }

    public CalibrationResult Result(IReadOnlyList<string> warnings)
    {
        long ranked = trouble.Replicates - trouble.Failed;
        IReadOnlyList<(long, long)> band =
            ranked == 0 ? [] : EcdfBand.For(ranked, Calibration.Ranks, calibration.FalseAlarmRate / names.Count).Limits;
        RankTest[] tests = ranked == 0 ? [] : [.. names.Select((name, i) => Test(name, counts[i], band))];
        bool troubled = trouble.Failed + trouble.Unconverged > MostTrouble * trouble.Replicates;
        CalibrationVerdict ifUniform = troubled ? CalibrationVerdict.Undecided : CalibrationVerdict.Passed;
        return new CalibrationResult
        {
            Verdict = tests.Any(test => !test.Passed) ? CalibrationVerdict.Failed : ifUniform,
            Quantities = tests,
            Band = band,
            Failed = trouble.Failed,
            Unconverged = trouble.Unconverged,
            Warnings = [.. warnings, .. trouble.Warnings()],
            Replicates = trouble.Replicates,
            FalseAlarmRate = calibration.FalseAlarmRate,
            Seed = calibration.Seed,
        };
    }

    private static RankTest Test(string name, long[] counts, IReadOnlyList<(long Lower, long Upper)> band)
    {
        long total = counts.Sum(), cumulative = 0;
        double excursion = 0;
        for (int rank = 0; rank < counts.Length - 1; rank++)
        {
            cumulative += counts[rank];

            // The edge lies half-way between the last count allowed and the first one not.
            double expected = total * (rank + 1.0) / counts.Length;
            double room = cumulative > expected ? band[rank].Upper + 0.5 - expected : expected - band[rank].Lower + 0.5;
            excursion = Math.Max(excursion, Math.Abs(cumulative - expected) / room);
        }

        return new RankTest(name, counts) { Passed = excursion < 1, Excursion = excursion, Symptom = excursion < 1 ? "" : Symptom(counts) };
    }

    /// <summary>Compares the first two orthonormal Legendre components of the ranks: their tilt and their curvature.</summary>
    private static string Symptom(long[] counts)
    {
        double tilt = 0, curvature = 0;
        for (int rank = 0; rank < counts.Length; rank++)
        {
            double place = (((2 * rank) + 1.0) / counts.Length) - 1;
            tilt += counts[rank] * Math.Sqrt(3) * place;
            curvature += counts[rank] * Math.Sqrt(5) * ((3 * place * place) - 1) / 2;
        }

        if (Math.Abs(tilt) > Math.Abs(curvature))
        {
            return tilt > 0 ? "the posterior lies too low" : "the posterior lies too high";
        }

        return curvature > 0 ? "the posterior is too narrow" : "the posterior is too wide";
    }
}
