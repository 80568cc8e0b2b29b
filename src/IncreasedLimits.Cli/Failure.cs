using System.Text.Json;
using IncreasedLimits.IO;

namespace IncreasedLimits.Cli;

/// <summary>Words an exception for the command line: one line, with flags in place of the library's parameter names.</summary>
internal static class Failure
{
    private const int RowsShown = 50;

    private static readonly Dictionary<string, string> Flags = new(StringComparer.OrdinalIgnoreCase)
    {
        ["basicLimit"] = "--basic-limit",
        ["BasicTotalLimit"] = "--basic-aggregate-limit",
        ["limits"] = "--limits",
        ["aggregateLimits"] = "--aggregate-limits",
        ["AlaeAmount"] = "--alae",
        ["AlaeRatio"] = "--alae-ratio",
        ["UlaeRatio"] = "--ulae-ratio",
        ["multiplier"] = "--variance-load or --sd-load",
        ["ExpectedClaimCount"] = "--claim-count",
        ["contagion"] = "--contagion",
        ["factor"] = "--trend-factor",
        ["Tolerance"] = "--tolerance",
        ["RoundedToDecimals"] = "--rounded-to",
        ["decimals"] = "--repair-decimals",
        ["PinnedLimits"] = "--pin",
        ["ParetoThreshold"] = "--pareto-threshold",
        ["TruncationPoint"] = "--truncation-point",
        ["AnnualTrendFactor"] = "--annual-trend-factor",
        ["PooledLag"] = "--pooled-lag",
        ["ResampleCount"] = "--resamples",
        ["ConfidenceLevel"] = "--confidence-level",
    };

    // The summary already shows a lone bad row.
    public static void Report(Exception error, Terminal terminal) =>
        terminal.Fail(
            Cause(error), error is InputFileException { BadRowCount: > 1 } bad ? List(bad.BadRows, bad.BadRowCount) : []);

    public static IEnumerable<string> List(IReadOnlyList<BadRow> rows, int count) =>
        rows.Take(RowsShown).Select(row => row.ToString())
            .Concat(count > RowsShown ? [FormattableString.Invariant($"{count - RowsShown:N0} more rows")] : []);

    public static IEnumerable<string> Skipped<T>(ReadResult<T> result) =>
        List(result.SkippedRows, result.SkippedRowCount).Select(row => $"Skipped {row}.");

    private static string Cause(Exception error) => error switch
    {
        InputFileException file => file.Describe(FlagOf),
        ArgumentException argument => Reword(argument),
        FileNotFoundException missing => $"There is no file '{missing.FileName}'.",
        UsageException or FormatException or CalculationException or NotSupportedException => error.Message,
        IOException or UnauthorizedAccessException => error.Message,
        OutOfMemoryException => "There is not enough memory.",
        _ => $"A fault in ilf itself ({error.GetType().Name}): {error.Message}",
    };

    private static string FlagOf(ReadOption option) =>
        option == ReadOption.Columns ? "--column" : $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option.ToString())}";

    private static string Reword(ArgumentException error)
    {
        string message = error.Message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal);
        return error.ParamName is string name && message.StartsWith($"{name} ", StringComparison.Ordinal)
            && Flags.TryGetValue(name, out string? flag)
            ? flag + message[name.Length..]
            : message;
    }
}
