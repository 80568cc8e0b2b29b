using OxyPlot;

namespace IncreasedLimits.Reports.Charts;

/// <summary>
/// Colors that differ in lightness, and not by red against green, so that they hold in gray print and for every reader.
/// </summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.FromRgb(0x1B, 0x1F, 0x24);
    public static readonly OxyColor Gray = OxyColor.FromRgb(0x6B, 0x75, 0x80);
    public static readonly OxyColor Grid = OxyColor.FromRgb(0xE1, 0xE5, 0xEA);
    public static readonly OxyColor Blue = OxyColor.FromRgb(0x1F, 0x5F, 0xA0);
    public static readonly OxyColor LightBlue = OxyColor.FromRgb(0x9F, 0xC3, 0xE6);
    public static readonly OxyColor Orange = OxyColor.FromRgb(0xD9, 0x6C, 0x0F);
    public static readonly OxyColor Sand = OxyColor.FromRgb(0xF3, 0xCF, 0x8E);

    /// <summary>One for each part of a cost, from the bottom of a column up.</summary>
    public static readonly IReadOnlyList<OxyColor> Parts = [Blue, LightBlue, Gray, Sand, Orange];
}
