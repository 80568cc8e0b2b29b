using IncreasedLimits.Reports.Formats;

namespace IncreasedLimits.Reports;

/// <summary>
/// What a <see cref="ReviewReport"/> cannot learn from the review. Each text is shown as it is, on one line, never as markup.
/// </summary>
public sealed record ReportOptions
{
    /// <summary>The title, which may not be blank. The default is "Increased limits review".</summary>
    /// <exception cref="ArgumentException">The title is null or blank.</exception>
    public string Title
    {
        get;
        init
        {
            ArgumentException.ThrowIfNullOrWhiteSpace(value, nameof(Title));
            field = PlainText.Clean(value);
        }
    } = "Increased limits review";

    /// <summary>Where the claims come from, such as a file's name; null to leave it out.</summary>
    public string? DataSource
    {
        get;
        init => field = string.IsNullOrWhiteSpace(value) ? null : PlainText.Clean(value);
    }

    /// <summary>
    /// Notes for the section on the data, such as <see cref="IO.ReadResult{T}.Notes"/>. By default there are none.
    /// </summary>
    /// <exception cref="ArgumentException">The list or a note is null.</exception>
    public IReadOnlyList<string> DataNotes
    {
        get;
        init => field = PlainText.Checked(value, nameof(DataNotes));
    } = [];
}
