namespace IncreasedLimits.IO.Sources;

/// <summary>
/// Lets a stream be read again from where it stood. One that cannot seek is recorded as it is read: in memory at first, then in
/// a temporary file that only its owner can open and that goes when it is closed. The stream itself is left open.
/// </summary>
internal sealed class ReplayStream(Stream source, int memoryBytes = 16 << 20) : Stream
{
    private readonly long start = source.CanSeek ? source.Position : 0;
    private Stream? record = source.CanSeek ? null : new MemoryStream();

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public ReplayStream Rewind()
    {
        (record ?? source).Position = start;
        return this;
    }

    /// <summary>The whole content in memory, or an error that names <paramref name="subject"/> if there is too much.</summary>
    public ArraySegment<byte> ReadAll(int limit, string subject)
    {
        long size = source.CanSeek ? Math.Max(source.Length - start, 0) : 0;
        using var all = new MemoryStream(size <= limit ? (int)size : 0);
        byte[] chunk = new byte[1 << 16];
        Rewind();
        while (size <= limit && Read(chunk) is > 0 and int count)
        {
            all.Write(chunk, 0, count);
            size = Math.Max(size, all.Length);
        }

        return size <= limit
            ? new(all.GetBuffer(), 0, (int)all.Length)
            : throw new InputFileException($"The {subject} is larger than {Wording.Count(limit, "byte")}, which is the limit.");
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (record?.Read(buffer) is > 0 and int replayed)
        {
            return replayed;
        }

        int count = source.Read(buffer);
        if (record is MemoryStream memory && memory.Length + count > memoryBytes)
        {
            record = TemporaryFile();
            memory.WriteTo(record);
        }

        record?.Write(buffer[..count]);
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        record?.Dispose();
        base.Dispose(disposing);
    }

    private static FileStream TemporaryFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
}
