using IncreasedLimits.Support;

namespace IncreasedLimits.IO.Sources;

/// <summary>
/// Splits delimited text (RFC 4180) with any line ends, in place in one buffer. Sylvan.Data.Csv 1.4 does not serve: it splits a
/// quoted field that follows a space, and it either refuses a quote inside a field or takes the rest of the file as one field
/// after an unclosed quote, without a word.
/// </summary>
internal sealed class CsvRows(DecodedText text, char separator, InputLimits limits) : RowSource
{
    /// <summary>The separator of a file with one column, in which a comma can only be part of a value.</summary>
    public const char NoSeparator = '\n';

    private char[] buffer = new char[1 << 15];
    private (int Start, int Length)[] fields = new (int, int)[16];
    private int position;
    private int end;
    private bool atEnd;
    private int linesRead;
    private bool sawQuotes;

    public override bool IsText => true;

    // A spreadsheet quotes 1,000 in a lone column only if its separator is the comma.
    public override bool IsCommaSeparated => separator == ',' || (separator == NoSeparator && sawQuotes);

    public override IEnumerable<string> Notes => text.Notes;

    public override Cell this[int column] =>
        column < Count ? Cell.OfText(buffer.AsSpan(fields[column].Start, fields[column].Length)) : default;

    protected override bool ReadRow()
    {
        Line = linesRead + 1;
        while (position < end || !atEnd)
        {
            if (TrySplit())
            {
                return linesRead <= limits.Lines
                    ? true
                    : throw new InputFileException(
                        $"The file has more than {Wording.Count(limits.Lines, "line")}, which is the limit.");
            }

            Fill();
        }

        return false;
    }

    /// <summary>Splits the next row, unless the buffer ends before the row does.</summary>
    private bool TrySplit()
    {
        ReadOnlySpan<char> chars = buffer.AsSpan(0, end);
        int i = position;
        int innerLines = 0;
        bool doubledQuotes = false;
        Count = 0;
        while (true)
        {
            while (i < chars.Length && chars[i] == ' ')
            {
                i++;
            }

            int start = i;
            if (i < chars.Length && chars[i] == '"')
            {
                int close = ClosingQuote(chars, i + 1, ref doubledQuotes);
                if (close < 0)
                {
                    return atEnd ? throw UnclosedQuote(innerLines) : false;
                }

                i = FieldEnd(chars, close + 1);
                int lineEnds = CountLineEnds(chars[start..close]);
                if (chars[(close + 1)..i].IsWhiteSpace())
                {
                    Add(start + 1, close);
                    sawQuotes |= chars[start..close].Contains(',');
                }
                else if (lineEnds == 0)
                {
                    Add(start, i);
                }
                else
                {
                    // The quote that seemed to close this field opens a later one, and rows lie between the two.
                    throw UnclosedQuote(innerLines);
                }

                innerLines += lineEnds;
            }
            else
            {
                i = FieldEnd(chars, i);
                Add(start, i);
            }

            if (i == chars.Length || chars[i] is '\r' or '\n')
            {
                break;
            }

            i++;
        }

        CheckLength(i - position);
        if (i + 1 >= chars.Length && !atEnd)
        {
            return false; // Only the next character tells CR from CR LF.
        }

        position = chars[i..] is ['\r', '\n', ..] ? i + 2 : i + 1;
        linesRead += innerLines + 1;
        if (doubledQuotes)
        {
            UndoubleQuotes();
        }

        return true;
    }

    private int FieldEnd(ReadOnlySpan<char> chars, int start)
    {
        int length = chars[start..].IndexOfAny(separator, '\n', '\r');
        return length < 0 ? chars.Length : start + length;
    }

    private static int ClosingQuote(ReadOnlySpan<char> chars, int start, ref bool doubledQuotes)
    {
        while (chars[start..].IndexOf('"') is >= 0 and int offset)
        {
            start += offset;
            if (chars[start..] is not ['"', '"', ..])
            {
                return start;
            }

            doubledQuotes = true;
            start += 2;
        }

        return -1;
    }

    private static int CountLineEnds(ReadOnlySpan<char> chars) =>
        chars.ContainsAny('\r', '\n') ? chars.Count('\r') + chars.Count('\n') - chars.Count("\r\n") : 0;

    private void Add(int start, int stop)
    {
        if (Count == fields.Length)
        {
            if (Count >= InputLimits.Columns)
            {
                throw new InputFileException(
                    $"Line {Wording.Line(Line)} has more than {Text.Amount(InputLimits.Columns)} columns, which is the limit.");
            }

            Array.Resize(ref fields, 2 * Count);
        }

        fields[Count++] = (start, stop - start);
    }

    private void UndoubleQuotes()
    {
        foreach (ref (int Start, int Length) field in fields.AsSpan(0, Count))
        {
            Span<char> chars = buffer.AsSpan(field.Start, field.Length);
            field.Length = 0;
            for (int i = 0; i < chars.Length; i += chars[i..] is ['"', '"', ..] ? 2 : 1)
            {
                chars[field.Length++] = chars[i];
            }
        }
    }

    private void Fill()
    {
        end -= position;
        CheckLength(end - 1);
        Array.Copy(buffer, position, buffer, 0, end);
        position = 0;
        if (end > buffer.Length / 2)
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        int read = text.Read(buffer.AsSpan(end));
        end += read;
        atEnd = read == 0;
    }

    private void CheckLength(int length)
    {
        if (length > limits.RowLength)
        {
            throw new InputFileException(
                $"The row on line {Wording.Line(Line)} is longer than {Text.Amount(limits.RowLength)} characters, "
                + "which is the limit. A quotation mark may be left open.");
        }
    }

    private InputFileException UnclosedQuote(int innerLines) =>
        new($"The quotation mark that opens a value on line {Wording.Line(Line + innerLines)} is never closed.");
}
