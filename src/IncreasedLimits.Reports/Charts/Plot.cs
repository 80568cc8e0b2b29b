using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace IncreasedLimits.Reports.Charts;

/// <summary>Two axes, a legend above them, and the marks that a chart adds in the data's own units.</summary>
internal sealed class Plot
{
    public const int Width = 720;
    public const int FontSize = 13;

    private readonly PlotModel model;
    private readonly Scale x;
    private readonly Scale y;

    public Plot(Scale x, Scale y)
    {
        (this.x, this.y) = (x, y);
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        model = new()
        {
            DefaultFontSize = FontSize,
            TextColor = Palette.Ink,
            PlotAreaBorderColor = Palette.Gray,
            PlotAreaBorderThickness = new(1, 0, 0, 1),
            Padding = new(6, 0, 14, 6),
            TitlePadding = 0,
            Axes = { x, y },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendSymbolLength = 22,
                    LegendItemSpacing = 18,
                    LegendMargin = 4,
                    LegendPadding = 6,
                },
            },
        };
    }

    public int Height { get; init; } = 330;

    /// <summary>A line through points. It does not run on to an unlimited point, whose place is not to scale.</summary>
    public void Line(string? name, IEnumerable<(double X, double Y)> points, OxyColor color, LineStyle style, MarkerType marker)
    {
        var series = new LineSeries
        {
            Title = name,
            Color = color,
            LineStyle = style,
            StrokeThickness = style == LineStyle.None ? 0 : 1.75,
            MarkerType = marker,
            MarkerFill = color,
            MarkerSize = marker == MarkerType.Circle ? 3 : 5,
            MinimumSegmentLength = 0.5,
        };
        foreach ((double X, double Y) point in points)
        {
            series.Points.AddRange(double.IsFinite(point.X) ? [At(point)] : [DataPoint.Undefined, At(point)]);
        }

        model.Series.Add(series);
    }

    /// <summary>A bar of fixed width from the lower to the upper value at each place.</summary>
    public void Ranges(string name, IEnumerable<(double X, double Lower, double Upper)> ranges, OxyColor color)
    {
        double half = (x.Maximum - x.Minimum) / 150;
        Add(name, color, ranges.Select(range =>
            new RectangleBarItem(x.Place(range.X) - half, y.Place(range.Lower), x.Place(range.X) + half, y.Place(range.Upper))));
    }

    /// <summary>Rectangles, each between two corners.</summary>
    public void Bars(string name, IEnumerable<((double X, double Y) From, (double X, double Y) To)> bars, OxyColor color) =>
        Add(name, color, bars.Select(bar => new RectangleBarItem(At(bar.From).X, At(bar.From).Y, At(bar.To).X, At(bar.To).Y)));

    /// <summary>The SVG elements of the plot.</summary>
    public string Draw()
    {
        var canvas = new SvgCanvas();
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new(0, 0, Width, Height));

        // OxyPlot draws an exception in place of the chart, which must not end up in a filing.
        return model.GetLastPlotException() is { } error
            ? throw new CalculationException($"The chart cannot be drawn: {error.Message}")
            : canvas.ToString();
    }

    private DataPoint At((double X, double Y) point) => new(x.Place(point.X), y.Place(point.Y));

    private void Add(string name, OxyColor color, IEnumerable<RectangleBarItem> items)
    {
        var series = new RectangleBarSeries { Title = name, FillColor = color, StrokeThickness = 0, LabelFormatString = null };
        foreach (RectangleBarItem item in items)
        {
            series.Items.Add(item);
        }

        model.Series.Add(series);
    }
}
