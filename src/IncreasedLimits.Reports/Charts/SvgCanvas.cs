using System.Globalization;
using System.Text;
using IncreasedLimits.Reports.Formats;
using OxyPlot;
using static System.FormattableString;

namespace IncreasedLimits.Reports.Charts;

/// <summary>Takes what OxyPlot draws and writes it as SVG elements.</summary>
/// <remarks>
/// OxyPlot's own exporter measures text a quarter too narrow, and gives every chart the same clip path identifiers, so that on
/// one page each is clipped by the first. Nothing is clipped here: each axis covers all of its data.
/// </remarks>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private readonly StringBuilder svg = new();

    /// <summary>About the width in Arial, which is exact for digits and errs on the wide side for words.</summary>
    public static double TextWidth(string text, double fontSize) => fontSize * text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        ' ' or ',' or '.' or ':' or 'i' or 'j' or 'l' or 't' or 'f' or 'I' => 0.278,
        'r' or '-' or '(' or ')' => 0.333,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.95,
        (>= '0' and <= '9') or (>= 'a' and <= 'z') => 0.556,
        _ => Math.Min(0.75 * PlainText.Width(rune), 1.2),
    });

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(TextWidth(text, fontSize), 1.15 * fontSize);

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        // The baseline is placed by hand, because word processors ignore dominant-baseline.
        double drop = fontSize * (valign == VerticalAlignment.Top ? 0.9 : valign == VerticalAlignment.Middle ? 0.35 : -0.25);
        string anchor = halign == HorizontalAlignment.Left ? "start" : halign == HorizontalAlignment.Center ? "middle" : "end";
        string turn = rotate == 0 ? "" : Invariant($" transform=\"rotate({rotate} {p.X:0.##} {p.Y:0.##})\"");
        string look = $"text-anchor=\"{anchor}\"{turn}{Paint("fill", fill)}";
        Add($"<text x=\"{p.X:0.##}\" y=\"{p.Y + drop:0.##}\" {look}>{PlainText.Escape(text)}</text>");
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        if (stroke.IsVisible() && thickness > 0)
        {
            Add($"<polyline points=\"{Points(points)}\" fill=\"none\"{Stroke(stroke, thickness, dashArray)}/>");
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        if (fill.IsVisible() || (stroke.IsVisible() && thickness > 0))
        {
            Add($"<polygon points=\"{Points(points)}\"{Paint("fill", fill)}{Stroke(stroke, thickness, dashArray)}/>");
        }
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        string paint = Paint("fill", fill) + Stroke(stroke, thickness, null);
        Add($"<circle cx=\"{rect.Center.X:0.##}\" cy=\"{rect.Center.Y:0.##}\" r=\"{rect.Width / 2:0.##}\"{paint}/>");
    }

    public override string ToString() => svg.ToString();

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static string Points(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select(p => Invariant($"{p.X:0.##},{p.Y:0.##}")));

    private static string Paint(string name, OxyColor color) =>
        color.IsVisible() ? Invariant($" {name}=\"#{color.R:x2}{color.G:x2}{color.B:x2}\"") : $" {name}=\"none\"";

    private static string Stroke(OxyColor color, double thickness, double[]? dashes) =>
        !color.IsVisible() || thickness <= 0
            ? ""
            : Invariant($"{Paint("stroke", color)} stroke-width=\"{thickness}\"")
                + (dashes is null
                    ? ""
                    : $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Invariant($"{dash * thickness}")))}\"");

    private void Add(FormattableString element) => svg.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');
}
