using System.Text;

namespace IncreasedLimits.IO.Sources;

/// <summary>
/// The characters of a text file. A byte-order mark or the pattern of zero bytes shows UTF-16 and UTF-32. All else is UTF-8, in
/// which a byte that UTF-8 does not allow is Windows-1252; so no second pass is needed when the first such byte comes late.
/// </summary>
internal sealed class DecodedText
{
    private readonly Stream stream;
    private readonly Decoder decoder;
    private readonly Windows1252Fallback fallback = new();
    private readonly byte[] bytes = new byte[1 << 16];
    private int position;
    private int end;
    private bool atStart = true;

    public DecodedText(Stream stream)
    {
        this.stream = stream;
        end = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        decoder = Detect(bytes.AsSpan(0, Math.Min(end, 512))).GetDecoder();
    }

    public IEnumerable<string> Notes => fallback.Used ? ["Text that is not UTF-8 was read as Windows-1252."] : [];

    /// <summary>Decodes as much as is at hand into room for at least 16 characters. Returns 0 only at the end.</summary>
    public int Read(Span<char> destination)
    {
        while (true)
        {
            if (position == end)
            {
                position = 0;
                end = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            }

            // No byte gives more than one character, and the decoder holds back at most three bytes.
            int used = Math.Min(end - position, destination.Length - 4);
            Span<char> chars = destination[..decoder.GetChars(bytes.AsSpan(position, used), destination, flush: end == 0)];
            position += used;

            // A stray NUL in a database's text does no harm.
            if (chars.Count('\0') > 3)
            {
                throw new InputFileException("The file holds binary data: it is neither text nor an Excel workbook.");
            }

            if (atStart && chars is ['\uFEFF', ..])
            {
                chars[1..].CopyTo(chars);
                chars = chars[..^1];
            }

            atStart = false;
            if (!chars.IsEmpty || end == 0)
            {
                return chars.Length;
            }
        }
    }

    public string ReadToEnd()
    {
        var all = new StringBuilder();
        char[] chars = new char[1 << 14];
        while (Read(chars) is > 0 and int count)
        {
            all.Append(chars, 0, count);
        }

        return all.ToString();
    }

    private Encoding Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when start.Count((byte)0) > start.Length / 4 =>
            start.IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode,
        _ => Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, fallback),
    };

    private sealed class Windows1252Fallback : DecoderFallback
    {
        public bool Used { get; private set; }

        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private sealed class Buffer(Windows1252Fallback owner) : DecoderFallbackBuffer
        {
            private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

            private string chars = "";
            private int next;

            public override int Remaining => chars.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (chars, next, owner.Used) = (Windows1252.GetString(bytesUnknown), 0, true);
                return true;
            }

            public override char GetNextChar() => next < chars.Length ? chars[next++] : '\0';

            public override bool MovePrevious()
            {
                bool moves = next > 0;
                next -= moves ? 1 : 0;
                return moves;
            }
        }
    }
}
