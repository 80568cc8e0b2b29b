using System.Buffers;
using System.Globalization;
using System.Text;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.IO.Parsing;

namespace IncreasedLimits.IO;

/// <summary>Writes CSV with commas, line feeds and full precision, which <see cref="InputFile"/> reads back the same.</summary>
public static class CsvOutput
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>
    /// A text as one field. It is quoted where needed. If a spreadsheet would take it for a formula (it starts with =, +, - or
    /// @, even after spaces, or with a tab or a line end), an apostrophe goes before it.
    /// </summary>
    /// <param name="text">Any text, such as a name from a user's file. For numbers use <see cref="Number"/>.</param>
    public static string Text(string text)
    {
        ArgumentNullException.ThrowIfNull(text);

        // Where the list separator is not a comma, Excel ignores the quotation marks, and starts a cell after each separator.
        var safe = new StringBuilder(text is ['\t' or '\r' or '\n', ..] ? "'" : "");
        bool atCellStart = true;
        int start = safe.Length;
        foreach (char c in text)
        {
            if (atCellStart && Characters.Fold(c) is '=' or '+' or '-' or '@')
            {
                safe.Insert(start, '\'');
            }

            safe.Append(c);
            bool separates = c is ';' or '\t' or '\r' or '\n';
            start = separates ? safe.Length : start;
            atCellStart = separates || (atCellStart && (Characters.Fold(c) is ' ' or '"' || char.IsControl(c)));
        }

        return text.AsSpan().ContainsAny(NeedQuotes) || text != text.Trim()
            ? $"\"{safe.Replace("\"", "\"\"")}\""
            : safe.ToString();
    }

    /// <summary>
    /// A number as one field: the shortest text that reads back as the same number, or Infinity. One such as 1.125 gets a fourth
    /// decimal, 0, so that no reader can take its point for a thousands separator.
    /// </summary>
    /// <param name="value">Any number but NaN.</param>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN.</exception>
    public static string Number(double value)
    {
        string text = double.IsNaN(value)
            ? throw Support.Guard.OutOfRange(nameof(value), value, "a number")
            : Support.Text.Number(value);
        return text is [.., '.', _, _, _] && NumberText.Parse(text).IsOpen ? text + "0" : text;
    }

    /// <summary>
    /// Writes claims under <c>loss</c>, <c>limit</c>, <c>attachment</c>, <c>alae</c>, <c>accident_date</c>, <c>payment_date</c>
    /// and <c>weight</c>. Dates read back if they are from 1910 to 2199.
    /// </summary>
    /// <param name="claims">They are enumerated once.</param>
    /// <param name="writer">Where to write. It is left open.</param>
    public static void Write(IEnumerable<Claim> claims, TextWriter writer) => Write(
        claims ?? throw new ArgumentNullException(nameof(claims)),
        writer,
        ("loss", claim => Number(claim.Payment)),
        ("limit", claim => Number(claim.Limit)),
        ("attachment", claim => Number(claim.Attachment)),
        ("alae", claim => Number(claim.Alae)),
        ("accident_date", claim => claim.AccidentDate?.ToString("O", CultureInfo.InvariantCulture)),
        ("payment_date", claim => claim.PaymentDate?.ToString("O", CultureInfo.InvariantCulture)),
        ("weight", claim => Number(claim.Weight)));

    /// <summary>
    /// Writes a table under <c>limit</c>, <c>lev</c>, <c>alae</c>, <c>ulae</c>, <c>process_risk_load</c>,
    /// <c>parameter_risk_load</c>, <c>cost</c> and <c>factor</c>. The basic limit always has a row.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="writer">Where to write. It is left open.</param>
    public static void Write(FactorTable table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        Write(
            table.Rows.Append(table.BasicRow).DistinctBy(row => row.Limit).OrderBy(row => row.Limit),
            writer,
            ("limit", row => Number(row.Limit)),
            ("lev", row => Number(row.LimitedExpectedValue)),
            ("alae", row => Number(row.Alae)),
            ("ulae", row => Number(row.Ulae)),
            ("process_risk_load", row => Number(row.ProcessRiskLoad)),
            ("parameter_risk_load", row => Number(row.ParameterRiskLoad)),
            ("cost", row => Number(row.Cost)),
            ("factor", row => Number(row.Factor)));
    }

    /// <summary>Writes a table under <c>limit</c> and <c>factor</c>.</summary>
    /// <param name="table">The table.</param>
    /// <param name="writer">Where to write. It is left open.</param>
    public static void Write(PublishedTable table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        Write(
            table.Limits.Zip(table.Factors), writer, ("limit", row => Number(row.First)), ("factor", row => Number(row.Second)));
    }

    /// <summary>Writes a row for each cell, under <c>limit</c>, <c>aggregate_limit</c> and <c>factor</c>.</summary>
    /// <param name="table">The table.</param>
    /// <param name="writer">Where to write. It is left open.</param>
    public static void Write(TwoWayTable table, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(table);
        Write(
            table.Cells,
            writer,
            ("limit", cell => Number(cell.EachLimit)),
            ("aggregate_limit", cell => Number(cell.TotalLimit)),
            ("factor", cell => Number(cell.Factor)));
    }

    private static void Write<T>(IEnumerable<T> rows, TextWriter writer, params (string Header, Func<T, string?> Field)[] columns)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.Write($"{string.Join(',', columns.Select(column => column.Header))}\n");
        foreach (T row in rows)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                writer.Write(columns[i].Field(row));
                writer.Write(i + 1 < columns.Length ? ',' : '\n');
            }
        }
    }
}
