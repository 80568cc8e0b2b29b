using ClosedXML.Excel;
using IncreasedLimits.Support;

namespace IncreasedLimits.Reports.Formats;

/// <summary>An exhibit as a worksheet: the title in row 1, the headers in row 3, then the rows and the notes.</summary>
internal static class SheetFormat
{
    private const int HeaderRow = 3;
    private const int LongestText = 32_767;
    private const int WidestColumn = 100;

    public static void Fill(IXLWorksheet sheet, Exhibit exhibit)
    {
        int firstNoteRow = HeaderRow + exhibit.RowCount + 2;
        if (firstNoteRow + exhibit.Notes.Count - 1 > XLHelper.MaxRowNumber || exhibit.Columns.Count > XLHelper.MaxColumnNumber)
        {
            throw new ArgumentException(
                $"\"{exhibit.Title}\" has {Text.Amount(exhibit.RowCount)} rows and {Text.Amount(exhibit.Columns.Count)} "
                + "columns, but a sheet holds 1,048,576 rows, with the title and the notes, and 16,384 columns. Use CSV.");
        }

        SetText(sheet.Cell(1, 1), exhibit.Title);
        sheet.Cell(1, 1).Style.Font.SetBold().Font.SetFontSize(13);
        double tableWidth = 0;
        for (int i = 0; i < exhibit.Columns.Count; i++)
        {
            tableWidth += FillColumn(sheet.Column(i + 1), exhibit.Columns[i]);
        }

        // Notes wrap across the table, and across empty columns beside a narrow one.
        double spare = sheet.ColumnWidth;
        int added = (int)Math.Ceiling(Math.Max(70 - tableWidth, 0) / spare);
        for (int i = 0; i < exhibit.Notes.Count; i++)
        {
            int row = firstNoteRow + i;

            // The word lets the library's own readers pass over the note when the sheet comes back as input.
            string note = $"Note: {exhibit.Notes[i]}";
            SetText(sheet.Cell(row, 1), note);
            sheet.Range(row, 1, row, exhibit.Columns.Count + added).Merge();
            sheet.Cell(row, 1).Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);

            // Excel does not fit a row to a merged cell, and a row is at most 409 points high.
            double lines = Math.Ceiling((PlainText.Width(note) + 1) / (tableWidth + (added * spare)));
            sheet.Row(row).Height = Math.Min(15 * lines, 409);
        }

        sheet.ShowGridLines = false;
        sheet.SheetView.FreezeRows(HeaderRow);
        sheet.PageSetup.FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(HeaderRow, HeaderRow);
    }

    /// <summary>Returns the width, which comes from the texts because measuring them would need the machine's fonts.</summary>
    private static double FillColumn(IXLColumn target, ExhibitColumn column)
    {
        var alignment = column.IsNumeric ? XLAlignmentHorizontalValues.Right : XLAlignmentHorizontalValues.Left;
        IXLCell header = target.Cell(HeaderRow);
        SetText(header, column.Header);
        header.Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromArgb(0xE3, 0xEB, 0xF4));
        header.Style.Border.SetBottomBorder(XLBorderStyleValues.Thin).Alignment.SetHorizontal(alignment);
        header.Style.Alignment.Indent = column.IsNumeric ? 0 : 1;
        int width = column.Width + 4;
        for (int i = 0; i < column.Cells.Length; i++)
        {
            IXLCell cell = target.Cell(HeaderRow + 1 + i);
            cell.Style.Alignment.SetHorizontal(alignment).Alignment.SetVertical(XLAlignmentVerticalValues.Top);

            // Excel has no infinity, and no number of 1e308 or more.
            if (column.Cells[i] is { Number: > -1e308 and < 1e308 and double number, Format: { } format })
            {
                cell.Value = number;
                cell.Style.NumberFormat.Format = format.Pattern(number);
            }
            else
            {
                SetText(cell, column.Texts[i]);
                cell.Style.Alignment.SetWrapText(width > WidestColumn).Alignment.Indent = header.Style.Alignment.Indent;
            }
        }

        return target.Width = Math.Min(width, WidestColumn);
    }

    /// <summary>
    /// ClosedXML takes a first apostrophe off and marks the cell as quoted. That keeps the user's own apostrophe, and keeps the
    /// text from becoming a formula when someone edits the cell.
    /// </summary>
    private static void SetText(IXLCell cell, string text)
    {
        if (text.Length > 0)
        {
            cell.Value = (char.IsLetter(text[0]) ? "" : "'") + PlainText.Shorten(text, LongestText - 1);
        }
    }
}
