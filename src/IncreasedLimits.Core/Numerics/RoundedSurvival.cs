namespace IncreasedLimits.Numerics;

/// <summary>
/// Recognises a survival that was computed as one minus a cdf. Its values are all multiples of 2^-53, so its far tail is a
/// staircase that quadrature would integrate faithfully, to a wrong result.
/// </summary>
internal static class RoundedSurvival
{
    private const double Spacing = 1.0 / (1L << 53);
    private const double Probe = 1e-12;

    /// <summary>
    /// The most that such rounding may have cost a layer's moment; 0 if it cannot matter or the survival has none.
    /// </summary>
    public static double Error(Severity severity, Layer layer, int order)
    {
        if (severity.Survival(layer.Top) > 1e-5)
        {
            return 0;
        }

        double passed = MonotoneSearch.First(x => severity.Survival(x) <= Probe);
        double before = severity.Survival(Math.Max(Math.BitDecrement(passed), 0));
        if (before > 2 * Probe || !double.IsInteger(before / Spacing))
        {
            return 0;
        }

        // Unless the density ends too, the true tail goes on past the rounded one; a decade more allows for it.
        double end = MonotoneSearch.First(x => severity.Survival(x) == 0, passed);
        double affected = severity.Density(1.001 * end) > 0 ? 10 * end : Math.Max(end - layer.Attachment, 0);
        return Spacing * Elementary.Power(Math.Min(layer.Width, affected), order);
    }
}
