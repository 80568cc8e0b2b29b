using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using IncreasedLimits.Claims;
using IncreasedLimits.IO;

namespace IncreasedLimits.Cli.Flags;

/// <summary>What a file cannot say for itself.</summary>
internal sealed class ReadingFlags
{
    private readonly Option<string[]> columns = new("--column")
    {
        HelpName = "NAME=HEADER",
        Description = "The file's header for a column, such as loss=AmountPaid. An empty one leaves it unread. Repeatable.",
    };

    private readonly Option<string?> sheet = Flag.Text("--sheet", "NAME", "The workbook's sheet.");
    private readonly Option<CultureInfo?> culture =
        Flag.Parsed(
            "--culture",
            "NAME",
            "The culture of the file's numbers and dates, such as de-DE.",
            "a culture such as en-US",
            ParseCulture);

    private readonly Option<string?> noLimit = Flag.Text("--no-limit", "VALUE", "A value that stands for no limit, such as -99.");
    private readonly Option<bool> skipBadRows = Flag.Switch("--skip-bad-rows", "Leave bad rows out, and list them.");
    private readonly Option<bool> groundUp =
        Flag.Switch("--ground-up", "Losses are from the ground up, before attachment and limit.");
    private readonly Option<DateOrder?> dateOrder = Flag.Choice<DateOrder>(
        "--date-order", "The order of day and month.", order => JsonNamingPolicy.KebabCaseLower.ConvertName(order.ToString()));

    public IEnumerable<Option> ForTables => [columns, sheet, culture, noLimit, skipBadRows];

    public IEnumerable<Option> ForClaims => [.. ForTables, dateOrder, groundUp];

    /// <summary>Reads a file, or standard input for "-", and shows all that was decided or left out.</summary>
    public ReadResult<T> Read<T>(
        string path, ParseResult parsed, Terminal terminal, Func<InputFile, ReadOptions, ReadResult<T>> read)
    {
        var options = new ReadOptions
        {
            Columns = Mapping(parsed.GetValue(columns) ?? []),
            Sheet = parsed.GetValue(sheet),
            Culture = parsed.GetValue(culture),
            DateOrder = parsed.GetValue(dateOrder),
            GroundUp = parsed.GetValue(groundUp),
            NoLimit = parsed.GetValue(noLimit),
            SkipBadRows = parsed.GetValue(skipBadRows),
        };
        ReadResult<T> result = terminal.WithProgress("Reading", _ => read(Open(path), options));
        terminal.Note([.. result.Notes, .. Failure.Skipped(result)]);
        return result;
    }

    /// <summary>Reads claims for work that needs only their sizes, so that no date or expense can stop it.</summary>
    public IReadOnlyList<Claim> ReadSizes(string path, ParseResult parsed, Terminal terminal)
    {
        Dictionary<string, string> headers = Mapping(parsed.GetValue(columns) ?? []);
        Array.ForEach(["alae", "accident_date", "payment_date"], column => headers.TryAdd(column, ""));
        return Read(path, parsed, terminal, (file, options) => file.ReadClaims(options with { Columns = headers })).Value;
    }

    public static InputFile Open(string path) =>
        path == "-" ? new(Console.OpenStandardInput())
        : path.Length > 0 ? new(path)
        : throw new UsageException("A file's name is empty.");

    private static Dictionary<string, string> Mapping(string[] pairs)
    {
        Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2) is not [string name, string header])
            {
                throw new UsageException($"--column takes NAME=HEADER, such as loss=AmountPaid, but is '{pair}'.");
            }

            if (!headers.TryAdd(name, header))
            {
                throw new UsageException($"--column names {name} twice.");
            }
        }

        return headers;
    }

    private static CultureInfo? ParseCulture(string name)
    {
        try
        {
            return CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }
}
