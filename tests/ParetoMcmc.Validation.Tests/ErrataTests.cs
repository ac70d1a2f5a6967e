using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Cli;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Validation.Tests;

/// <summary>Keeps the figures of docs/errata.md true.</summary>
public class ErrataTests
{
    private const double MostErrors = 5;

    public static TheoryData<string> Commands => [.. ErrataPage.Rows.Select(row => row.Command).Distinct()];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_right_value_is_the_commands_to_its_last_digit_and_the_sampler_agrees(string line)
    {
        (string subcommand, CommandCase command) = ErrataPage.Parse(line);
        JsonElement truth = subcommand == "mle" ? command.Printed("mle") : Truth(command);
        Summary? summary = subcommand == "mle" ? null : command.With("--seed", Numbers.Full(TestSeed.Value)).Fit().Summary;
        Assert.All(ErrataPage.Rows.Where(row => row.Command == line), row =>
        {
            JsonElement figure = truth.GetProperty("quantities").GetProperty(row.Quantity).GetProperty(row.Field);
            if (figure.ValueKind == JsonValueKind.Null)
            {
                Assert.Equal(("infinite", "infinite", double.PositiveInfinity), (row.Right, row.Sampled, summary![row.Quantity].Mean));
                return;
            }

            RoundsTo(row.Right, figure.GetDouble());
            if (summary is not null)
            {
                IsWithinError(row, summary[row.Quantity], figure.GetDouble());
            }
        });
    }

    [Fact]
    public void Each_value_worked_from_a_printed_formula_is_what_that_formula_gives()
    {
        Erratum[] worked = [.. ErrataPage.Rows.Where(row => row.Printed.EndsWith('†'))];
        Assert.NotEmpty(worked);
        Assert.All(worked, row => RoundsTo(row.Printed.TrimEnd('†', ' '), PrintedFormulas.Evaluate(row, ErrataPage.Parse(row.Command).Case)));
    }

    [Fact]
    public void Patel_s_own_formulas_give_every_interval_of_table_2_to_a_hundredth()
    {
        var settings = StudySettings.Read(Repository.File("studies/patel-table-2-as-printed.toml")).With("seed", TestSeed.Value);
        IReadOnlyList<Studies.StudyRow> rows = Analysis.Study(settings).Result.Rows;
        string[][] printed = [.. File.ReadLines(Repository.File("studies/printed/patel-table-2.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.Equal(16, printed.Length);
        Assert.All(printed, cells =>
        {
            Studies.Performance ours = rows.Where(row => row.Estimator == $"printed, {cells[1]}")
                .Single(row => row.Cell.EndsWith($"failures: {cells[0]}", StringComparison.Ordinal)).Quantities[cells[2]];
            Assert.Equal(Number(cells[3]), ours.Lower.Value, (0.01 * Number(cells[3])) + (MostErrors * ours.Lower.Error));
            Assert.Equal(Number(cells[4]), ours.Upper.Value, (0.01 * Number(cells[4])) + (MostErrors * ours.Upper.Error));
        });
    }

    // The closed form, or failing that the quadrature of the reference case with the same file and options.
    private static JsonElement Truth(CommandCase command) => command.Run("exact") is (ExitCode.Done, var output, _)
        ? JsonSerializer.Deserialize<JsonElement>(output)
        : JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Repository.Data("reference/cases.json")))!.Single(reference =>
            reference.GetProperty("file").GetString() == Path.GetFileName(command.File)
            && reference.GetProperty("options").Deserialize<string[]>()!.SequenceEqual(command.Options));

    // The page's draws are those of one version and seed, so its figure and today's are each held to the truth, not to each other.
    private static void IsWithinError(Erratum row, QuantitySummary sampled, double right)
    {
        double[] stated = [.. row.Sampled.Split('±').Select(Number)];
        (double value, double error) = row.Field switch
        {
            "mean" => (sampled.Mean, sampled.McseMean),
            "linex" => (sampled.Linex, sampled.McseLinex),
            "lower" => (sampled.Lower, sampled.McseQuantile(0.025)),
            "upper" => (sampled.Upper, sampled.McseQuantile(0.975)),
            _ => throw new InvalidOperationException(row.Field),
        };
        Assert.InRange(stated[0] - right, -MostErrors * stated[1], MostErrors * stated[1]);
        Assert.InRange(Math.Abs(value - right), 0, MostErrors * Math.Max(error, stated[1]));
        Assert.InRange(stated[1], error / 5, error * 5);
    }

    private static void RoundsTo(string written, double value) =>
        Assert.Equal(
            written.Replace('−', '-'), Numbers.Fixed(value, written.Contains('.', StringComparison.Ordinal) ? written.Split('.')[1].Length : 0));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
