namespace IncreasedLimits.IO.Sources;

/// <summary>How much a file may hold. Tests lower these to reach them quickly.</summary>
internal sealed record InputLimits
{
    public const int Columns = 16_384;
    public const int ListedBadRows = 1_000;
    public const int SheetCells = 500_000_000;
    public const int RowsAboveHeader = 100;

    public static InputLimits Default { get; } = new();

    public int Lines { get; init; } = 50_000_000;

    /// <summary>For all but claims.</summary>
    public int TableRows { get; init; } = 1_000_000;

    /// <summary>In characters; it bounds each field too.</summary>
    public int RowLength { get; init; } = 1_000_000;

    public int WorkbookBytes { get; init; } = 256 << 20;

    public long InflatedBytes { get; init; } = 2L << 30;

    /// <summary>Sheets shrink 5 to 30 times. Past this size, a workbook that inflates over 200 times is not a real one.</summary>
    public long FreelyInflatedBytes { get; init; } = 64 << 20;

    public int JsonBytes { get; init; } = 256 << 20;
}
