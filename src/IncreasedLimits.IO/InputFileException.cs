using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO;

/// <summary>
/// A file is ambiguous, damaged, too large or has bad rows. The message holds the summary, the option that settles it and the
/// first bad rows; each is also a property, for a program that words its own message.
/// </summary>
public sealed class InputFileException : FormatException
{
    internal const string SkipPurpose = "to leave bad rows out";

    private const int RowsInMessage = 20;

    internal InputFileException(string summary, Exception? cause = null)
        : base(summary, cause) => Summary = summary;

    internal InputFileException(string summary, ReadOption? option, string? purpose)
        : this(summary) => (Option, OptionPurpose) = (option, purpose);

    /// <summary>The cause, on one line. It names no option.</summary>
    public string Summary { get; }

    /// <summary>The option that settles it, if one does.</summary>
    public ReadOption? Option { get; }

    /// <summary>
    /// What to set <see cref="Option"/> for, worded to follow the option's name and without a full stop, such as
    /// "to say which comes first". Null if there is no such option.
    /// </summary>
    public string? OptionPurpose { get; }

    /// <summary>The first 1,000 bad rows. Empty if the fault lies with the file as a whole.</summary>
    public IReadOnlyList<BadRow> BadRows { get; internal init; } = [];

    /// <summary>The number of bad rows, listed or not.</summary>
    public int BadRowCount { get; internal init; }

    /// <summary>Whether skipping the bad rows would leave any.</summary>
    internal bool MaySkip { get; init; }

    /// <inheritdoc/>
    public override string Message =>
        string.Join(
            '\n', [Describe(option => $"{nameof(ReadOptions)}.{option}"), .. Wording.Rows(BadRows, BadRowCount, RowsInMessage)]);

    /// <summary>The summary and the option that settles it, on one line, with your own name for the option.</summary>
    /// <param name="optionName">Gives the name by which your users know an option, such as <c>--date-order</c>.</param>
    public string Describe(Func<ReadOption, string> optionName)
    {
        ArgumentNullException.ThrowIfNull(optionName);
        return Option switch
        {
            null => Summary,
            { } option when MaySkip && option != ReadOption.SkipBadRows =>
                $"{Summary} Use {optionName(option)} {OptionPurpose}, or {optionName(ReadOption.SkipBadRows)} {SkipPurpose}.",
            { } option => $"{Summary} Use {optionName(option)} {OptionPurpose}.",
        };
    }
}
