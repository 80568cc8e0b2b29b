using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;
using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Tables;

/// <summary>
/// Tells totals rows from data, for one pass. The word alone does not show one, for "Total" is also a kind of loss and a company;
/// nor does the sum alone, for 100, 200 and 300 are three claims. A row that only the end of the table shows to be a total goes
/// into <paramref name="knownLines"/>, and the pass starts again.
/// </summary>
internal sealed class TotalsRows(RowSource rows, Header header, HashSet<int> knownLines)
{
    private const string Kept = ", but the row is like the others and was read as data";

    private static readonly string[] CertainLabels =
        ["Subtotal", "Sub-total", "Sub total", "Subtotals", "Grand total", "Grand totals"];
    private static readonly string[] UsualLabels = ["Total", "Totals", "Sum", "Summe", "Gesamt", "Totaal", "Totale", "Somme"];
    private static readonly string[] Statistics =
        ["Average", "Avg", "Mean", "Median", "Count", "Min", "Max", "Minimum", "Maximum"];

    private readonly List<string> leftOut = [];
    private readonly Tally keptWithLabel = new();
    private readonly bool[] isRead = [.. Enumerable.Range(0, header.Width).Select(header.IsRead)];
    private (double Sum, int Count) all;
    private (double Sum, int Count) section;

    // A bit for each of the first 64 columns that every row so far has filled.
    private ulong alwaysFilled = ulong.MaxValue;
    private SampleRow? firstRow;
    private (int Line, double Amount, bool StartsRow) labeled;
    private (int Line, bool IsTotal, bool IsSum) last;

    private enum Label
    {
        None,

        /// <summary>"Average" and the like.</summary>
        Statistic,

        /// <summary>"Total 2019" or "Total loss".</summary>
        Phrase,
        Usual,
        Certain,
    }

    /// <summary>Whether the current row is a totals row. The amount is that of the summed column, or NaN.</summary>
    public bool Takes(double amount)
    {
        (Label label, int column, ulong filled) = Scan();
        bool sums = amount > 0 && amount > 0.99 * Math.Min(section.Count > 0 ? section.Sum : all.Sum, all.Sum)
            && (IsSum(amount, section, label) || IsSum(amount, all, label));
        bool isKnown = knownLines.Count > 0 && knownLines.Contains(rows.Line);
        if (isKnown || (label != Label.None && IsLabeledTotal(label, column, filled, sums)))
        {
            leftOut.Add(
                label == Label.None ? $"the sum on line {Wording.Line(rows.Line)}" : Sighting.Of(rows, column).ToString());
            (section, last) = (default, default);
            return true;
        }

        bool isSum = sums && all.Count > 1;
        bool isBare = isSum && (LacksDescription(filled) || (IsNoCoincidence(amount) && (label != Label.None || !IsDescribed())));
        last = (rows.Line, isBare, isSum);
        if (label == Label.Usual || (label == Label.Phrase && Leads(column)))
        {
            last.IsTotal |= keptWithLabel.Count == 0 && Leads(column) && (label == Label.Usual || Lacks(filled));
            labeled = (rows.Line, amount, label == Label.Usual && column == rows.NextFilled(0));
            keptWithLabel.Add(rows.Line);
        }

        firstRow ??= new(rows);
        alwaysFilled &= filled;
        double summand = double.IsNaN(amount) ? 0 : amount;
        (all, section) = ((all.Sum + summand, all.Count + 1), (section.Sum + summand, section.Count + 1));
        return false;
    }

    /// <summary>At the end of a pass: whether a row was a total after all. It is then known to the next pass.</summary>
    public bool Revise()
    {
        // A label that comes only once is no category.
        bool isLoneTotal = keptWithLabel.Count == 1
            && (labeled.StartsRow
                || (all.Count > 2 && IsSum(labeled.Amount, (all.Sum - labeled.Amount, all.Count), Label.Usual)));
        return knownLines.Count == 0
            && ((isLoneTotal && knownLines.Add(labeled.Line)) | (last.IsTotal && knownLines.Add(last.Line)));
    }

    public void Note(List<string> notes)
    {
        if (leftOut.Count > 0)
        {
            notes.Add($"Left out as {(leftOut.Count == 1 ? "a totals row" : "totals rows")}: {Wording.List(leftOut)}.");
        }

        keptWithLabel.Note(notes, "A word like \"Total\" stands", Kept);
        if (last.IsSum)
        {
            notes.Add($"The amount on line {Wording.Line(last.Line)} is the sum of those above{Kept}.");
        }
    }

    /// <summary>Most cells are numbers and dates. A label starts with a letter, or ends as "2019 Total:" does.</summary>
    private static bool MayBeLabel(ReadOnlySpan<char> text) =>
        text.Length >= 3 && (char.IsAsciiLetter(text[0]) || (text[^1] | 0x20) is 'l' or 's' or ':');

    private static Label LabelOf(ReadOnlySpan<char> text)
    {
        text = text.TrimEnd(": ");
        bool mentionsTotal = text.Contains("total", StringComparison.OrdinalIgnoreCase);
        if (!mentionsTotal && (text.Length > 7 || text.IsEmpty || !char.IsAsciiLetter(text[^1])))
        {
            return Label.None;
        }

        return mentionsTotal && Keywords.IsAny(text, CertainLabels) ? Label.Certain
            : Keywords.IsAny(text, UsualLabels) ? Label.Usual
            : mentionsTotal ? Label.Phrase
            : Keywords.IsAny(text, Statistics) ? Label.Statistic
            : Label.None;
    }

    /// <summary>
    /// A labeled total may be the sum of amounts that were rounded for show. Rounding errors grow as a square root.
    /// </summary>
    private static bool IsSum(double amount, (double Sum, int Count) above, Label label)
    {
        double rounding = (label == Label.None ? 0.01 : 1) * Math.Sqrt(above.Count);
        return Math.Abs(amount - above.Sum) <= (1e-10 * amount) + Math.Min(rounding, 1e-3 * amount);
    }

    private (Label Label, int Column, ulong Filled) Scan()
    {
        (Label label, int labelColumn, ulong filled) = (Label.None, 0, 0);
        for (int column = 0; column < rows.Count; column++)
        {
            Cell cell = rows[column];
            filled |= cell.IsBlank || column >= 64 ? 0 : 1UL << column;
            if (cell.Kind == CellKind.Text && MayBeLabel(cell.Text) && LabelOf(cell.Text) is var found && found > label)
            {
                (label, labelColumn) = (found, column);
            }
        }

        return (label, labelColumn, filled);
    }

    private bool IsLabeledTotal(Label label, int column, ulong filled, bool sums)
    {
        // Once a row of data has had such a label, it is a category, and more is needed to show a total.
        bool isNew = keptWithLabel.Count == 0;
        return label switch
        {
            Label.Certain => true,
            _ when IsRead(column) => sums || column == rows.NextFilled(0) || (label == Label.Usual && Leads(column)),
            Label.Statistic => Leads(column) && (LacksDescription(filled) || (section.Count == 0 && all.Count > 0)),
            _ when sums => Lacks(filled) || (isNew && all.Count > 1 && (label == Label.Usual || Leads(column))),
            _ => label == Label.Usual && isNew && Leads(column) && Lacks(filled),
        };
    }

    /// <summary>Whether nothing but amounts comes before the label: a claim's number or name would.</summary>
    private bool Leads(int labelColumn) => Enumerable.Range(0, labelColumn).All(column => IsRead(column) || rows[column].IsBlank);

    /// <summary>Whether the row lacks a cell that every row above has.</summary>
    private bool Lacks(ulong filled) => all.Count > 0 && (alwaysFilled & ~filled) != 0;

    private bool IsRead(int column) => column < isRead.Length && isRead[column];

    /// <summary>
    /// Whether the row lacks a number, a name or a date that every row above has. A blank limit is no such sign.
    /// </summary>
    private bool LacksDescription(ulong filled) =>
        Lacks(header.Fields.Where(field => field is { BlankHasMeaning: true, Index: < 64 })
            .Aggregate(filled, (bits, field) => bits | (1UL << field.Index)));

    /// <summary>
    /// Whether the row has what a claim has and a bare sum has not: a date, a text, or the first row's limit or weight. Words at
    /// the start of the row do not count, for they may be a label in any language.
    /// </summary>
    private bool IsDescribed() => Enumerable.Range(0, rows.Count).Any(column => rows[column] switch
    {
        { Kind: CellKind.Date } => true,
        var cell when cell.ToString() is var text && text == firstRow!.Cells.ElementAtOrDefault(column) =>
            text.AsSpan().ContainsAnyExcept("0.,") && !Keywords.IsMissing(text),
        { Kind: CellKind.Text } cell when !NumberText.Parse(cell.Text).IsNumber && !Keywords.IsMissing(cell.Text) =>
            column != rows.NextFilled(0) || cell.Text.ContainsAnyInRange('0', '9')
                || cell.Text is [< '\u0080'] or [< '\u0080', _],
        _ => false,
    });

    /// <summary>
    /// A few round amounts add up to the next by chance. Many amounts do not, nor do those of three digits or more.
    /// </summary>
    private bool IsNoCoincidence(double amount)
    {
        string digits = Text.Number(amount).Replace(".", "", StringComparison.Ordinal).Trim('0');
        return all.Count >= 8 || (all.Count >= 3 && digits is { Length: > 3 } or [_, _, not '5']);
    }
}
