using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    private int position;
    private int end;
    private bool atEnd;
    private int linesRead;
    private bool sawQuotes;

    public override bool IsText => true;

    // A spreadsheet quotes 1,000 in a lone column only if its separator is the comma.
    public override bool IsCommaSeparated => separator == ',' || (separator == NoSeparator && sawQuotes);

    public override IEnumerable<string> Notes => text.Notes;

    protected override bool ReadRow()
    {
        Line = linesRead + 1;
        while (position < end || !atEnd)
        {
            if (TrySplit())
            {
                return linesRead <= limits.Lines ? true : throw TooManyLines();
            }

            Fill();
        }

        return false;
    }

    /// <summary>Splits the next row, unless the buffer ends before the row does.</summary>
    private bool TrySplit()
    {
        ReadOnlySpan<char> chars = Buffer.AsSpan(0, end);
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
                    AddText(start + 1, close);
                    sawQuotes |= chars[start..close].Contains(',');
                }
                else if (lineEnds == 0)
                {
                    AddText(start, i);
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
                AddText(start, i);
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

    /// <summary>Fields are too short for IndexOfAny to pay for its call, so the search is written out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FieldEnd(ReadOnlySpan<char> chars, int i)
    {
        // Most fields end within one vector, which spares the branch that a loop mispredicts at every field's end.
        char stop = separator;
        for (; Vector256.IsHardwareAccelerated && i <= chars.Length - Vector256<ushort>.Count; i += Vector256<ushort>.Count)
        {
            Vector256<ushort> block = Vector256.Create(MemoryMarshal.Cast<char, ushort>(chars[i..]));
            Vector256<ushort> ends = Vector256.Equals(block, Vector256.Create<ushort>(stop))
                | Vector256.Equals(block, Vector256.Create<ushort>('\n'))
                | Vector256.Equals(block, Vector256.Create<ushort>('\r'));
            if (ends.AsByte().ExtractMostSignificantBits() is not 0 and uint found)
            {
                return i + (BitOperations.TrailingZeroCount(found) / sizeof(char));
            }
        }

        while ((uint)i < (uint)chars.Length && chars[i] != stop && (chars[i] > '\r' || chars[i] is not ('\n' or '\r')))
        {
            i++;
        }

        return i;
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

    private void UndoubleQuotes()
    {
        foreach (ref Slot field in Slots)
        {
            Span<char> chars = Buffer.AsSpan(field.Start, field.Length);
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
        Array.Copy(Buffer, position, Buffer, 0, end);
        position = 0;
        if (end > Buffer.Length / 2)
        {
            Buffer = [.. Buffer, .. new char[Buffer.Length]];
        }

        int read = text.Read(Buffer.AsSpan(end));
        end += read;
        atEnd = read == 0;
    }

    private void CheckLength(int length)
    {
        if (length > limits.RowLength)
        {
            throw TooLong();
        }
    }

    private InputFileException TooLong() => new(
        $"The row on line {Wording.Line(Line)} is longer than {Wording.Count(limits.RowLength, "character")}, "
        + "which is the limit. A quotation mark may be left open.");

    private InputFileException TooManyLines() =>
        new($"The file has more than {Wording.Count(limits.Lines, "line")}, which is the limit.");

    private InputFileException UnclosedQuote(int innerLines) =>
        new($"The quotation mark that opens a value on line {Wording.Line(Line + innerLines)} is never closed.");
}
