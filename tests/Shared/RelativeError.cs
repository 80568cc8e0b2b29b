namespace IncreasedLimits.Testing;

internal static class RelativeError
{
    public static double Of(double actual, double expected) =>
        actual == expected ? 0 : Math.Abs(actual - expected) / Math.Abs(expected);

    /// <summary>Asserts a relative error. Zero and infinity must be met exactly, and NaN never passes.</summary>
    public static void ShouldBeNear(this double actual, double expected, double tolerance, string? context = null)
    {
        double error = Of(actual, expected);
        if (!(error <= tolerance))
        {
            Assert.Fail(FormattableString.Invariant(
                $"Expected {expected:R} within {tolerance:G2} but found {actual:R}, off by {error:G2}. {context}"));
        }
    }
}
