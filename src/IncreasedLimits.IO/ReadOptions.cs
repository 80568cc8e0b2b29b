using System.Collections.ObjectModel;
using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO;

/// <summary>What a file cannot say for itself. Most files need none of it.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// The header under which the file holds a column, such as <c>["loss"] = "AmountPaid"</c>. Case and spacing do not matter.
    /// An empty header leaves the column unread, so that nothing in it can stop the read.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value, nameof(Columns));
            field = value.Values.Any(header => header is null)
                ? throw new ArgumentException("Columns must hold no null header.", nameof(Columns))
                : value.ToDictionary().AsReadOnly();
        }
    } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The name of the workbook's sheet to read. By default, the one visible sheet that holds the table.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The culture in which the file was written. It fixes the decimal mark, adds its month names, and gives the order of day
    /// and month where the dates do not show it. The current culture is never used.
    /// </summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>The order of day and month. By default, the order that the file's dates show.</summary>
    public DateOrder? DateOrder
    {
        get;
        init => field = value is { } order ? Guard.Defined(order, nameof(DateOrder)) : null;
    }

    /// <summary>
    /// Whether the loss column of a claims file holds the loss from the ground up, and not the payment. The attachment is then
    /// taken off and the limit applied; a loss that does not exceed a positive attachment is left out, with a note.
    /// </summary>
    public bool GroundUp { get; init; }

    /// <summary>One more value that stands for no limit, such as <c>"-99"</c>, <c>"0"</c> or <c>"statutory"</c>.</summary>
    public string? NoLimit { get; init; }

    /// <summary>Whether to leave bad rows out and report them in the result, and not to refuse the file.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>
    /// A factor table's basic limit. By default, the lowest limit with a factor of 1, or else the lowest limit.
    /// </summary>
    public double? BasicLimit
    {
        get;
        init => field = value is { } limit ? Guard.Positive(limit, nameof(BasicLimit)) : null;
    }
}
