namespace IncreasedLimits.IO.Tests;

/// <summary>
/// A stream that cannot seek and gives a few bytes at a time, as a socket does. It may repeat its end for ever.
/// </summary>
internal sealed class ForwardStream(byte[] content, int most = 7, byte[]? endless = null) : Stream
{
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int length = (int)Math.Min(Math.Min(count, most), endless is null ? content.Length - position : most);
        for (int i = 0; i < length; i++, position++)
        {
            buffer[offset + i] = position < content.Length
                ? content[position]
                : endless![(position - content.Length) % endless.Length];
        }

        return length;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
