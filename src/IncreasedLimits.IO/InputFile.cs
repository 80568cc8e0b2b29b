using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.IO.Layouts;
using IncreasedLimits.IO.Sources;
using IncreasedLimits.IO.Tables;
using IncreasedLimits.Layers;

namespace IncreasedLimits.IO;

/// <summary>
/// A file to read: CSV, TSV, xlsx or xls for tables, and JSON for models. Its content shows which, not its name.
/// </summary>
/// <remarks>
/// Each method throws <see cref="InputFileException"/> if the content is ambiguous, damaged, too large or has bad rows. A path
/// that cannot be opened gives the usual <see cref="IOException"/> or <see cref="UnauthorizedAccessException"/>.
/// </remarks>
public sealed class InputFile
{
    private readonly string? path;
    private readonly Stream? stream;

    /// <summary>Names a file. Each read opens and closes it, and it may be open in Excel meanwhile.</summary>
    /// <param name="path">The file's path.</param>
    /// <exception cref="ArgumentException">The path is empty.</exception>
    public InputFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        this.path = path;
    }

    /// <summary>Wraps a stream. A read starts at the stream's position, and leaves it open.</summary>
    /// <param name="stream">It need not seek; past 16 MB, one that cannot is copied to a temporary file as it is read.</param>
    /// <exception cref="ArgumentException">The stream cannot be read.</exception>
    public InputFile(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        this.stream = stream.CanRead ? stream : throw new ArgumentException("stream must be readable.", nameof(stream));
    }

    internal InputLimits Limits { get; init; } = InputLimits.Default;

    /// <summary>
    /// Reads claims from the columns <c>loss</c> and, if present, <c>limit</c>, <c>attachment</c>, <c>alae</c>,
    /// <c>accident_date</c>, <c>payment_date</c>, <c>weight</c> and <c>censored</c>. A blank or NA limit is unlimited.
    /// </summary>
    /// <param name="options">What the file cannot say.</param>
    /// <param name="cancellationToken">Stops the read.</param>
    /// <exception cref="ArgumentException">The options map a column that this kind of table does not have.</exception>
    /// <exception cref="InputFileException">The content cannot be read as it stands.</exception>
    public ReadResult<IReadOnlyList<Claim>> ReadClaims(ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        var layout = new Layout(ClaimRows.Columns, options ?? new());
        return ReadTable(
            layout, Limits.Lines, (cells, header) => new ClaimRows(cells, (NamedHeader)header, layout), cancellationToken);
    }

    /// <summary>
    /// Reads grouped claims from the columns <c>lower</c>, <c>upper</c>, <c>count</c> and, if present, <c>total</c>,
    /// <c>limit</c> and <c>attachment</c>. A blank upper bound leaves the band open.
    /// </summary>
    /// <inheritdoc cref="ReadClaims" path="/param|/exception"/>
    public ReadResult<IReadOnlyList<ClaimGroup>> ReadClaimGroups(
        ReadOptions? options = null, CancellationToken cancellationToken = default) =>
        options is { GroundUp: true }
            ? throw new ArgumentException(
                "Grouped claims are bands of payments, and cannot be read from the ground up.", nameof(options))
            : ReadTable(
                new(GroupRows.Columns, options ?? new()),
                Limits.TableRows,
                (cells, header) => new GroupRows(cells, (NamedHeader)header),
                cancellationToken);

    /// <summary>Reads a limits profile from the columns <c>limit</c>, <c>weight</c> and, if present, <c>attachment</c>.</summary>
    /// <inheritdoc cref="ReadClaims" path="/param|/exception"/>
    public ReadResult<LimitsProfile> ReadLimitsProfile(
        ReadOptions? options = null, CancellationToken cancellationToken = default) =>
        ReadTable(
            new(ProfileRows.Columns, options ?? new()),
            Limits.TableRows,
            (cells, header) => new ProfileRows(cells, (NamedHeader)header),
            cancellationToken);

    /// <summary>Reads a table of factors that may be one-way or two-way, and need not be consistent.</summary>
    /// <inheritdoc cref="ReadClaims" path="/param|/exception"/>
    public ReadResult<FactorFile> ReadFactors(ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        var layout = new Layout(FactorRows.Columns, options ?? new()) { OtherHeader = GridHeader.Find };
        return ReadTable<FactorFile>(
            layout,
            Limits.TableRows,
            (cells, header) => header is GridHeader grid
                ? new GridRows(cells, grid, layout.Map)
                : new FactorRows(cells, (NamedHeader)header, layout.Options),
            cancellationToken);
    }

    /// <summary>
    /// Reads a one-way table from the columns <c>limit</c> and <c>factor</c>. If the factor at the basic limit is not 1, all are
    /// divided by it, with a note.
    /// </summary>
    /// <inheritdoc cref="ReadClaims" path="/param|/exception"/>
    public ReadResult<PublishedTable> ReadPublishedTable(
        ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ReadResult<FactorFile> result = ReadFactors(options, cancellationToken);
        return result.With(
            result.Value.OneWay ?? throw new InputFileException("The table is two-way, but a one-way table is needed."));
    }

    /// <summary>
    /// Reads a two-way table from the columns <c>limit</c>, <c>aggregate_limit</c> and <c>factor</c>, or from a grid.
    /// </summary>
    /// <inheritdoc cref="ReadClaims" path="/param|/exception"/>
    public ReadResult<TwoWayTable> ReadTwoWayTable(ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ReadResult<FactorFile> result = ReadFactors(options, cancellationToken);
        return result.With(result.Value.TwoWay ?? throw new InputFileException(
            "The table has no aggregate limits.", ReadOption.Columns, "to name their column, as aggregate_limit=HEADER"));
    }

    /// <summary>Reads a model file, as <see cref="SeverityJson"/> writes it, in any of the encodings.</summary>
    /// <exception cref="FormatException">The content is not a valid model, or is larger than 256 MB.</exception>
    public Severity ReadModel() => SeverityJson.Parse(ReadJson("model file"));

    /// <summary>Reads a saved factor table, as <see cref="FactorTableJson"/> writes it, in any of the encodings.</summary>
    /// <exception cref="FormatException">The content is not a valid saved table, or is larger than 256 MB.</exception>
    public FactorTable ReadSavedTable() => FactorTableJson.Parse(ReadJson("factor table"));

    private string ReadJson(string subject) => Open(content =>
    {
        ArraySegment<byte> bytes = content.ReadAll(Limits.JsonBytes, subject);
        return new DecodedText(new MemoryStream(bytes.Array!, 0, bytes.Count)).ReadToEnd();
    });

    private ReadResult<T> ReadTable<T>(
        Layout layout, int mostRows, Func<CellReader, Header, IRowCollector<T>> start, CancellationToken cancellationToken) =>
        Open(content =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            using var workbook = Workbook.Open(content, Limits);
            TableSource table = workbook is null
                ? TableSource.InText(content, layout, Limits)
                : TableSource.InWorkbook(workbook, layout);
            return new TableReader(table, layout.Options, mostRows, cancellationToken).Read(cells => start(cells, table.Header));
        });

    private T Open<T>(Func<ReplayStream, T> read)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"The path '{path}' is a folder, not a file.");
        }

        using FileStream? file = path is null
            ? null
            : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        using var content = new ReplayStream(file ?? stream!);
        return read(content);
    }
}
