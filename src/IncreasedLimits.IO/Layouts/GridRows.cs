using IncreasedLimits.Factors;
using IncreasedLimits.IO.Sources;
using IncreasedLimits.IO.Tables;

namespace IncreasedLimits.IO.Layouts;

/// <summary>A two-way grid: one limit down the side, the other across the top, and factors between.</summary>
internal sealed class GridRows : IRowCollector<FactorFile>
{
    private const string Purpose = "to say where the limits on each occurrence or person are, as limit=rows or limit=columns";

    // The two limits of a real table are of a size. Columns headed 1, 2, 3 or 2019, 2020 are tables side by side.
    private const double WidestGap = 10;

    private readonly CellReader cells;
    private readonly GridHeader header;
    private readonly bool? stated;
    private readonly Dictionary<double, Field> columns = [];
    private readonly Dictionary<double, int> lines = [];
    private readonly List<(double Row, double Column, double Factor)> factors = [];

    /// <summary>Reads the limits of the header, which is the current row.</summary>
    public GridRows(CellReader cells, GridHeader header, ColumnMap map)
    {
        (this.cells, this.header, stated) = (cells, header, StatedOrientation(map));
        foreach (Field field in header.Factors)
        {
            // A unit in the corner is that of both limits.
            double limit = cells.Limit(new(field.Index, field.Header) { Exponent = header.RowLimits.Exponent });
            if (!columns.TryAdd(limit, field) || !cells.IsGood)
            {
                string reason = cells.Fault?.Reason ?? "heads two columns";
                throw new InputFileException($"The limit \"{field.Name}\" on line {Wording.Line(cells.Line)} {reason}.");
            }
        }
    }

    public Field? Summed => null;

    /// <summary>Whether the caller put the each-limits in the rows; null if the caller did not say.</summary>
    public static bool? StatedOrientation(ColumnMap map) =>
        map[CommonColumns.RequiredLimit]?.ToUpperInvariant() switch { "ROWS" => true, "COLUMNS" => false, _ => null };

    public void Add()
    {
        double limit = cells.Limit(header.RowLimits);
        List<(double, double, double)> row =
            [.. columns.Where(column => !cells.IsMissing(column.Value))
                .Select(column => (limit, column.Key, cells.Factor(column.Value)))];
        cells.RefuseStrayNumbers(header, header.RowLimits.Index, "has no limit above it");
        if (cells.IsGood && !lines.TryAdd(limit, cells.Line))
        {
            cells.Fail(header.RowLimits, $"already has factors, on line {Wording.Line(lines[limit])}");
        }

        factors.AddRange(cells.IsGood ? row : []);
    }

    public FactorFile Finish(List<string> notes)
    {
        if (factors.Count == 0)
        {
            throw new InputFileException("The grid has limits but no factors.");
        }

        bool rowsAreEach = stated ?? Orientation();
        notes.Add(
            $"Read a grid with the limit on each occurrence or person {(rowsAreEach ? "down the side" : "across the top")}.");
        return new(new TwoWayTable(factors.Select(
            cell => rowsAreEach ? new TwoWayCell(cell.Row, cell.Column, cell.Factor) : new(cell.Column, cell.Row, cell.Factor))));
    }

    /// <summary>By the labels, and by the rule that a total limit is at least its each-limit. They must not disagree.</summary>
    private bool Orientation()
    {
        bool? labeled = header.RowsAreEachLimits;
        if (labeled is null
            && (WidestGap * columns.Keys.Max() < lines.Keys.Min() || WidestGap * lines.Keys.Max() < columns.Keys.Min()))
        {
            throw new InputFileException(
                $"No column is named factor, and {Wording.QuoteAll(header.Factors.Select(field => field.Name))} "
                + "do not look like limits.",
                ReadOption.Columns,
                $"to name one column, as \"factor={header.Factors.First().Name}\", or to read a grid, as limit=rows");
        }

        bool rowsFit = factors.TrueForAll(cell => cell.Row <= cell.Column);
        bool columnsFit = factors.TrueForAll(cell => cell.Column <= cell.Row);
        bool? shown = rowsFit == columnsFit ? null : rowsFit;
        return (labeled, shown) switch
        {
            (true, false) or (false, true) =>
                throw new InputFileException(
                    "The grid's labels put its aggregate limits below its other limits.", ReadOption.Columns, Purpose),
            (null, null) when !header.CornerSaysLimit =>
                throw new InputFileException(
                    "The grid does not show which of its two limits is the aggregate.", ReadOption.Columns, Purpose),
            _ => labeled ?? shown ?? true,
        };
    }
}
