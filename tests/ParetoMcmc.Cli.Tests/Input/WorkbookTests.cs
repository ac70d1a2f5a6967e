namespace ParetoMcmc.Cli.Tests;

public class WorkbookTests
{
    private static readonly (string, object?[][]) Notes = ("Notes", [["Ask the lab about these"]]);

    [Fact]
    public void Stored_numbers_are_never_ambiguous_and_text_cells_are_read_as_in_a_csv()
    {
        DataAccount loaded = Reading.Load(
            Workbook.Of(Notes, ("Data", [["Bearings"], [], [null, "Time", "Note"], [null, 950], [null, 1.234, "x"], [], [null, "12,5+"]])));
        Assert.Equal("950 1.234 12.5+", loaded.Rows());
        Assert.Equal("Data", loaded.Contents.Sheet);
        Assert.Equal("row 7", loaded.Problem.Sample.Describe(2));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Several_sheets_with_numbers_need_a_choice()
    {
        byte[] book = Workbook.Of(("2023", [["time"], [1]]), Notes, ("2024", [[2, 3]]));
        Reading.IsRefused(() => Reading.Load(book), "'2023', '2024'", "--sheet");
        Reading.IsRefused(() => Reading.Load(book, "--sheet 2025"), "no sheet '2025'", "'Notes'");
        Assert.Equal("2 3", Reading.Load(book, "--sheet 2024").Rows());
        Assert.Equal("1", Reading.Load(book, "--sheet 1").Rows());
    }

    [Theory]
    [InlineData("#N/A", "'#N/A'")]
    [InlineData("#DIV/0!", "'#DIV/0!'")]
    [InlineData("=A2*2", "NO SAVED VALUE")]
    public void A_cell_without_a_value_is_not_taken_for_a_blank(string cell, string shown)
    {
        Reading.IsRefused(() => Reading.Load(Workbook.Of(Notes, ("Data", [["time"], [1], [cell], [3]]))), "row 3", shown);
        Reading.IsRefused(() => Reading.Load(Workbook.Of(("Data", [["lower", "upper"], [1, cell]]))), "row 2", shown);
    }

    [Fact]
    public void A_date_is_not_taken_for_its_serial_number() =>
        Reading.IsRefused(() => Reading.Load(Workbook.Of(("Data", [["time"], [1], [new DateTime(2024, 5, 1)]]))), "row 3", "'2024-05-01'");

    [Fact]
    public void A_damaged_workbook_is_refused() => Reading.IsRefused(() => Reading.Load(Workbook.Of(Notes)[..200]), "damaged");
}
