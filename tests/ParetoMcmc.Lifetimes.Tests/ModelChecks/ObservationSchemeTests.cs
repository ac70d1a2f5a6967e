using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

public class ObservationSchemeTests
{
    private const int Units = 4000;

    public static TheoryData<string> Schemes => [.. Watched.Names];

    /// <summary>
    /// A unit's last visit follows from its own pace, which the data do not show for survivors. Those replicates get too few of them.
    /// </summary>
    public static TheoryData<string> RecoverableSchemes => [.. Watched.Names.Where(name => name != "own inspections")];

    [Theory]
    [MemberData(nameof(RecoverableSchemes))]
    public void A_replicate_has_each_kind_of_row_as_often_as_the_data(string scheme)
    {
        (Sample sample, List<(Observation Row, double Units)> replicate) = Replicate(scheme);

        Assert.Equal(sample.Units, replicate.Sum(each => each.Units));
        Assert.All(Enum.GetValues<Censoring>(), kind =>
        {
            // Both counts are about binomial, and the allowance is 5 SDs of their difference. A kind that the data lack must not appear.
            double seen = sample.UnitsOf(kind);
            Assert.Equal(
                seen, replicate.Where(each => each.Row.Kind == kind).Sum(each => each.Units), 5 * Math.Sqrt(2 * seen * (1 - (seen / sample.Units))));
        });
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Under_the_true_model_failures_match_those_expected_in_data_and_replicate(string scheme)
    {
        (Sample sample, List<(Observation Row, double Units)> replicate) = Replicate(scheme);

        foreach (var rows in new[] { sample.Rows.Select(row => (row, (double)row.Count)), replicate })
        {
            var counts = new PeriodCounts([0, 0.1, 0.6, 0.85, double.PositiveInfinity], []);
            counts.Use(Watched.Truth);
            foreach ((Observation row, double units) in rows)
            {
                counts.Add(row, units);
            }

            Assert.Equal(rows.Where(each => each.Item1.Kind != Censoring.Right).Sum(each => each.Item2), counts.Observed.Sum(), 1e-6);
            Assert.All(counts.Expected.Zip(counts.Observed), period => Assert.Equal(period.First, period.Second, 5 * Math.Sqrt(period.First + 4)));
        }
    }

    [Fact]
    public void Replicates_keep_their_deductibles_and_meet_only_limits_that_the_data_show()
    {
        (Sample sample, List<(Observation Row, double Units)> replicate) = Replicate("deductibles and limits");
        double[] limits = [.. sample.Rows.Where(row => row.Kind == Censoring.Right).Select(row => row.Lower).Distinct()];

        Assert.Equal(sample.Rows.Sum(row => row.Entry), replicate.Sum(each => each.Units * each.Row.Entry), 1e-6);
        Assert.All(replicate, each => Assert.InRange(each.Row.Lower, each.Row.Entry, limits.Max()));
        Assert.All(replicate.Where(each => each.Row.Kind == Censoring.Right), each => Assert.Contains(each.Row.Lower, limits));
    }

    [Fact]
    public void Replicates_are_inspected_on_the_shared_dates()
    {
        (Sample sample, List<(Observation Row, double Units)> replicate) = Replicate("shared inspections");

        Assert.Equal(sample.Rows.Distinct().OrderBy(row => row.Lower), replicate.Select(each => each.Row).Distinct().OrderBy(row => row.Lower));
    }

    [Fact]
    public void Rounded_times_on_an_edge_count_half_on_each_side()
    {
        var counts = new PeriodCounts([0, 1, 2, double.PositiveInfinity], heaps: [1]);
        counts.Use(Watched.Truth);

        counts.Add(Observation.Failed(1), 10);
        counts.Add(Observation.Failed(2), 1);

        Assert.Equal([5, 6, 0], counts.Observed);
        Assert.Equal([11, 7, 0], counts.Expected.Select(expected => Math.Round(expected, 9)));
    }

    private static (Sample, List<(Observation, double)>) Replicate(string name)
    {
        var random = new RandomStream(TestSeed.Value);
        Sample sample = Watched.By(name, Units, random);
        var scheme = new ObservationScheme(sample.Rows);
        List<(Observation, double)> replicate = [];
        foreach (Observation row in sample.Rows)
        {
            scheme.Replicate(row, Watched.Truth, random, (seen, units) => replicate.Add((seen, units)));
        }

        return (sample, replicate);
    }
}
