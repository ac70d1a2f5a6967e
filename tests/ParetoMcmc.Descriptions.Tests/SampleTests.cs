namespace ParetoMcmc.Descriptions.Tests;

public class SampleTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(-1, -1, 1, 0, "-1 is negative")]
    [InlineData(double.NaN, 2, 1, 0, "not a number")]
    [InlineData(Infinity, Infinity, 1, 0, "infinite")]
    [InlineData(3, 2, 1, 0, "3 is above the upper end 2")]
    [InlineData(2, 2, -1, 0, "count -1")]
    [InlineData(2, 2, long.MaxValue, 0, "10^15")]
    [InlineData(2, 2, 1, -5, "-5 is negative")]
    [InlineData(2, 2, 1, 3, "deductible 3")]
    [InlineData(2, Infinity, 1, 3, "deductible 3")]
    [InlineData(0, 3, 1, 3, "deductible 3")]
    public void An_impossible_row_is_refused_by_its_number(double lower, double upper, long count, double entry, string cause)
    {
        string message = Assert.Throws<InputException>(() => new Sample([Observation.Failed(1), new(lower, upper, count, entry)])).Message;
        Assert.Contains("row 2", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Rows_of_every_kind_come_back_as_given_across_chunks()
    {
        Observation[] rows = [.. Enumerable.Range(0, 200_000).Select(i => (i % 70_001) switch
        {
            69_000 => new Observation(i, i + 0.5, 0, 1),
            69_001 => new Observation(0, i, 7, 2),
            _ => i is > 140_000 and < 150_000 ? Observation.Outlived(i) : Observation.Failed(i),
        })];
        var sample = new Sample(rows);
        Assert.True(rows.SequenceEqual(sample.Rows));
        Assert.Equal(rows.Sum(row => row.Count), sample.Units);
        Assert.Equal(14, sample.UnitsOf(Censoring.Left));
        Assert.Equal(9_999, sample.UnitsOf(Censoring.Right));
    }

    [Fact]
    public void Plain_rows_take_under_ten_bytes_each()
    {
        const int Count = 1_000_000;
        var rows = new SampleRows();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < Count; i++)
        {
            rows.Add(i % 3 == 0 ? Observation.Outlived(i) : Observation.Failed(i), i + 2);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 8L * Count, (10L * Count) + (1 << 20));
    }

    [Fact]
    public void A_life_test_censors_the_units_before_and_after_its_record()
    {
        var sample = Sample.LifeTest([5, 3, 4], units: 10, firstRank: 3);
        Assert.Equal([Observation.FailedBefore(3, 2), Observation.Outlived(5, 5)], sample.Rows.Skip(3));
        Assert.Contains("outlived the last failure", sample.Describe(4));
    }

    [Fact]
    public void Unlisted_units_outlive_the_last_failure_and_not_a_later_withdrawal()
    {
        Sample sample = new Sample([new(1, 4, 2, 1), new(9, Infinity, 1, 1), new(7, 7, 0, 1)]).OnTest(5);
        Assert.Equal(new Observation(4, Infinity, 2, 1), sample.Rows[^1]);
    }

    [Fact]
    public void Unlisted_units_of_a_progressive_test_join_its_last_removal()
    {
        Sample sample = Sample.Progressive([new(2, 0), new(1, 3)]).OnTest(9);
        Assert.Equal([new Removal(1, 3), new Removal(2, 4)], sample.Removals);
        Assert.Equal(7, sample.UnitsOf(Censoring.Right));
    }

    [Fact]
    public void A_design_that_cannot_hold_is_refused()
    {
        static string Refusal(Func<Sample> make) => Assert.Throws<InputException>(make).Message;
        Assert.Contains("only 3 units", Refusal(() => Sample.LifeTest([1, 2], 3, 3)));
        Assert.Contains("first rank", Refusal(() => Sample.LifeTest([1, 2], 3, 0)));
        Assert.Contains("no failure", Refusal(() => new Sample([Observation.Outlived(1)]).OnTest(3)));
        Assert.Contains("entry times", Refusal(() => new Sample([new(2, 2, 1, 1), new(3, 3)]).OnTest(3)));
        Assert.Contains("covariates", Refusal(() => new Sample([new(2, 2)]) { Covariates = [new("x", [1])] }.OnTest(3)));
        Assert.Contains("2 outliers cannot be among 1", Refusal(() => Sample.Progressive([new(1, 1, 2)])));
        Assert.Contains("2 values for 1 rows", Refusal(() => new Sample([new(2, 2)]) { Covariates = [new("x", [1, 2])] }));
    }

    [Fact]
    public void A_subset_keeps_covariates_and_file_rows_aligned()
    {
        var rows = new SampleRows { { Observation.Failed(1), 4 }, { Observation.Failed(2, 3), 5 }, { Observation.Failed(3), 9 } };
        var sample = Sample.From(rows, [new("x", [10, 20, 30])]);

        Sample above = sample.Select((row, index) => index > 0 ? row with { Count = row.Count - 1 } : null);
        Assert.Equal([20, 30], above.Covariates[0].Values);
        Assert.Equal(["row 5", "row 9"], [above.Describe(0), above.Describe(1)]);
        Assert.Equal([2, 0], above.Rows.Select(row => row.Count));
    }
}
