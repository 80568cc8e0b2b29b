using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;

namespace IncreasedLimits.IO.Tables;

/// <summary>The columns of one kind of table, and the headers that the caller gave for them.</summary>
internal sealed class ColumnMap
{
    private readonly Dictionary<Column, string> headers = [];

    public ColumnMap(IReadOnlyList<Column> columns, ReadOptions options)
    {
        Columns = columns;
        foreach ((string name, string header) in options.Columns)
        {
            Column column = columns.FirstOrDefault(column => column.Rank(new HeaderText(name)) == 0)
                ?? throw new ArgumentException(
                    $"There is no column {Wording.Quote(name)} to map. The columns are {Names}.", nameof(options));
            if (!headers.TryAdd(column, header.Trim()))
            {
                throw new ArgumentException($"The column {column.Name} is mapped twice.", nameof(options));
            }

            if (column.IsRequired && headers[column].Length == 0)
            {
                throw new ArgumentException(
                    $"The column {column.Name} is required, so its header cannot be empty.", nameof(options));
            }
        }
    }

    public IReadOnlyList<Column> Columns { get; }

    public string Names => string.Join(", ", Columns.Select(column => column.Name));

    /// <summary>Null if the caller gave no header, and empty if the column is to be left unread.</summary>
    public string? this[Column column] => headers.GetValueOrDefault(column);
}
