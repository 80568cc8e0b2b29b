using System.Text;

namespace IncreasedLimits.IO;

/// <summary>Writes a file whole or not at all, so that a failure or a crash never leaves half of one.</summary>
/// <remarks>
/// The content goes to a new file in the same folder, is flushed to disk, and then takes the old file's place and permissions in
/// one step. A symbolic link is followed. A device or a pipe, such as /dev/stdout, is written to directly.
/// </remarks>
public static class OutputFile
{
    /// <summary>Creates or replaces a file with what <paramref name="write"/> writes. If that throws, nothing changes.</summary>
    /// <param name="path">The file's path. Its folder must exist.</param>
    /// <param name="write">Writes the content to a stream that can seek. It may close the stream.</param>
    /// <exception cref="IOException">The folder does not exist, the path is a folder, or the file is locked.</exception>
    /// <exception cref="UnauthorizedAccessException">The folder or the file may not be written.</exception>
    public static void Replace(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(write);
        var target = new FileInfo(path);
        if (Directory.Exists(path) || target.Name.Length == 0)
        {
            throw new IOException($"The path '{path}' is a folder, not a file.");
        }

        if (TryWriteDevice(path, write))
        {
            return;
        }

        target = target.LinkTarget is null ? target : new(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (!target.Directory!.Exists)
        {
            throw new DirectoryNotFoundException($"The folder of '{path}' does not exist.");
        }

        string draft = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp");
        FileStream stream = Create(draft, path);
        try
        {
            using (stream)
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                }

                // The wrapper is the caller's to close, and leaves the file open for the flush.
                using (var content = new KeptOpenStream(stream))
                {
                    write(content);
                }

                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Creates or replaces a text file, in UTF-8 without a byte-order mark and with line feeds.</summary>
    /// <param name="path">The file's path. Its folder must exist.</param>
    /// <param name="write">Writes the content. If it throws, nothing changes.</param>
    /// <inheritdoc cref="Replace" path="/exception"/>
    public static void ReplaceText(string path, Action<TextWriter> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        Replace(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
            write(writer);
        });
    }

    private static FileStream Create(string draft, string path)
    {
        try
        {
            return new(draft, FileMode.CreateNew, FileAccess.ReadWrite);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"The folder of '{path}' may not be written to.", error);
        }
    }

    /// <summary>Opening the file also shows that it may be written, which a rename would not check.</summary>
    private static bool TryWriteDevice(string path, Action<Stream> write)
    {
        using FileStream? existing = OpenExisting(path);
        if (existing is null || (existing.CanSeek && (existing.Length > 0 || CanTruncate(existing))))
        {
            return false;
        }

        using var content = new MemoryStream();
        write(new KeptOpenStream(content));
        content.WriteTo(existing);
        return true;
    }

    private static FileStream? OpenExisting(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>.NET does not tell a device from an empty file, but only the file can be given a length.</summary>
    private static bool CanTruncate(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (Exception error) when (error is IOException or ArgumentException or NotSupportedException)
        {
            return false;
        }
    }

    private sealed class KeptOpenStream(Stream inner) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => true;

        public override long Length => inner.Length;

        public override long Position { get => inner.Position; set => inner.Position = value; }

        public override void Flush() => inner.Flush();

        public override int Read(byte[] buffer, int offset, int count) => inner.Read(buffer, offset, count);

        public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

        public override void SetLength(long value) => inner.SetLength(value);

        public override void Write(byte[] buffer, int offset, int count) => inner.Write(buffer, offset, count);
    }
}
