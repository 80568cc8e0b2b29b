using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>
/// A header whose cells are names. The caller's mapping comes first, then a column's own name, then its synonyms.
/// </summary>
internal sealed class NamedHeader : Header
{
    // "At limit" is a flag and "Aggregate limit" is another limit: neither is worth a question.
    private static readonly HashSet<string> OtherMeanings =
        Column.Keys("at, over, above, hit, is, has, aggregate, agg, basic, speed, date, type, code, flag, id");

    private readonly ColumnMap map;
    private readonly Dictionary<Column, Field> fields = [];

    private NamedHeader(SampleRow row, ColumnMap map)
        : base(row)
    {
        this.map = map;
        Score = map.Columns.Count(column => Candidates(column).Count > 0);
    }

    public override int Score { get; }

    /// <summary>Null if the file lacks the column, which is never so of a required one.</summary>
    public Field? this[Column column] => fields.GetValueOrDefault(column);

    /// <summary>The row that names the most columns, and all the required ones, before the data start.</summary>
    public static NamedHeader? Find(IReadOnlyList<SampleRow> sample, ColumnMap map)
    {
        Column[] required = [.. map.Columns.Where(column => column.IsRequired)];
        NamedHeader? best = null;
        int dataRows = 0;
        for (int i = 0; i < sample.Count && dataRows < 2; i++)
        {
            var header = new NamedHeader(sample[i], map);
            if (required.All(column => header.Candidates(column).Count > 0))
            {
                bool isTitle = sample[i].Filled.Count() == 1 && i + 1 < sample.Count && sample[i + 1].Filled.Count() > 1
                    && !Enumerable.Range(0, sample[i + 1].Cells.Length).Any(sample[i + 1].HasNumberAt);
                if (!isTitle && (best is null || header.Score > best.Score || (header.Score == best.Score && dataRows == 0)))
                {
                    (best, dataRows) = (header, 0);
                }
            }
            else if (best is not null && best.Candidates(required[0]).Exists(sample[i].HasNumberAt))
            {
                dataRows++;
            }
        }

        return best;
    }

    /// <summary>Says what is missing from the row that looks most like a header.</summary>
    public static InputFileException NotFound(IEnumerable<SampleRow> sample, ColumnMap map)
    {
        NamedHeader? nearest = sample
            .Select(row => new NamedHeader(row, map))
            .Where(header => header.Score > 0 || !Enumerable.Range(0, header.Width).Any(header.Row.HasNumberAt))
            .OrderByDescending(header => (header.Score, header.Row.Filled.Count()))
            .FirstOrDefault(header => map.Columns.Any(header.Lacks));
        return nearest?.Missing(map.Columns.First(nearest.Lacks)) ?? new(
            $"The file has no header. Add a first row that names the columns: {map.Names}.");
    }

    public override void Resolve()
    {
        List<string> synonyms = [];
        foreach (Column column in map.Columns.Where(column => map[column] is not ""))
        {
            List<int> candidates = Candidates(column);
            int? BestRank(int index) => map[column] is null ? column.Rank(Row.Headers[index]) : 0;
            List<int> best = [.. candidates.Where(index => BestRank(index) == BestRank(candidates[0]))];
            if (best.Count == 0 && (column.IsRequired || map[column] is not null || Hinted(column).Count > 0))
            {
                throw Missing(column);
            }

            if (best.Count > 1)
            {
                throw Ambiguous(column, best);
            }

            if (best is [int found])
            {
                Take(column, found, candidates.Skip(1));
                synonyms.AddRange(BestRank(found) > 0 ? [$"{Wording.Quote(Row.Cells[found])} as {column.Name}"] : []);
            }
        }

        Notes.InsertRange(0, synonyms.Count > 0 ? [$"Read {string.Join(", ", synonyms)}."] : []);
        NoteUnusedColumns();
    }

    private void Take(Column column, int index, IEnumerable<int> passedOver)
    {
        HeaderText header = Row.Headers[index];
        var field = new Field(index, header) { Exponent = header.Exponent, BlankHasMeaning = column.BlankHasMeaning };
        Fields.Add(fields[column] = field);
        NoteUnit(field);
        if (passedOver.Any())
        {
            Notes.Add($"\"{field.Name}\" was taken as {column.Name}, and not {Names(passedOver)}.");
        }
    }

    private bool Lacks(Column column) => column.IsRequired && Candidates(column).Count == 0;

    /// <summary>The cells that could be the column, the best first.</summary>
    private List<int> Candidates(Column column)
    {
        if (map[column] is not { } wanted)
        {
            return [.. Unmapped().Where(i => column.Rank(Row.Headers[i]) is not null).OrderBy(i => column.Rank(Row.Headers[i]))];
        }

        var header = new HeaderText(wanted);
        List<int> Where(Func<HeaderText, bool> matches) =>
            wanted.Length == 0 ? [] : [.. Enumerable.Range(0, Width).Where(i => matches(Row.Headers[i]))];
        return Where(cell => cell.Original == wanted) is [_, ..] exact ? exact
            : header.Key.Length == 0 ? []
            : Where(cell => cell.FullKey == header.FullKey) is [_, ..] alike ? alike
            : Where(cell => cell.Key == header.FullKey);
    }

    private IEnumerable<int> Unmapped()
    {
        HashSet<int> mapped = [.. map.Columns.Where(column => map[column] is not null).SelectMany(Candidates)];
        return Enumerable.Range(0, Width).Where(i => !mapped.Contains(i));
    }

    private List<int> Hinted(Column column) =>
    [
        .. Unmapped().Where(i =>
            Row.Headers[i].Words.Any(column.Hints.Contains)
            && !Row.Headers[i].Words.Any(OtherMeanings.Contains)
            && map.Columns.All(other => other.Rank(Row.Headers[i]) is null)),
    ];

    private InputFileException Missing(Column column)
    {
        string headers = $"Line {Wording.Line(Row.Line)} has {Wording.QuoteAll(Row.Filled)}.";
        (string summary, string purpose) =
            map[column] is { } wanted
                ? ($"No column is headed {Wording.Quote(wanted)}. {headers}", $"to name the {column.Name} column")
            : Hinted(column) is [_, ..] hinted
                ? ($"No column is named {column.Name}, but {Names(hinted)} may be it.", Choice(column, hinted[0]))
            : ($"No column is named {column.Name}. {headers}", $"to say which it is, as {column.Name}=HEADER");
        return new(summary, ReadOption.Columns, purpose);
    }

    private InputFileException Ambiguous(Column column, List<int> rivals) =>
        rivals.TrueForAll(index => Row.Cells[index] == Row.Cells[rivals[0]])
            ? new($"Columns {Wording.List(rivals.Select(Wording.ColumnLetter))} are all headed {Names(rivals.Take(1))}. "
                + "Rename all but one.")
            : new(
                $"More than one column could be {column.Name}: {Names(rivals)}.", ReadOption.Columns, Choice(column, rivals[0]));

    private string Choice(Column column, int example) =>
        $"to name the column, as {Wording.Quote($"{column.Name}={Row.Cells[example]}")}"
        + (column.IsRequired ? "" : $", or to read none, as \"{column.Name}=\"");

    private string Names(IEnumerable<int> columns) => Wording.QuoteAll(columns.Select(column => Row.Cells[column]));
}
