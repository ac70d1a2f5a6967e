namespace ParetoMcmc;

/// <summary>Sizes past which a file is refused before it can exhaust memory. docs/commands.md states them.</summary>
internal sealed record InputLimits
{
    public int Rows { get; init; } = 20_000_000;

    public int RowLength { get; init; } = 16_000_000;

    public int Columns { get; init; } = 16_384;

    /// <summary>Rows times covariates.</summary>
    public long CovariateValues { get; init; } = 100_000_000;

    public int Categories { get; init; } = 10_000;

    public long FileBytes { get; init; } = 4_000_000_000;

    /// <summary>A workbook's size once unzipped.</summary>
    public long WorkbookBytes { get; init; } = 500_000_000;
}
