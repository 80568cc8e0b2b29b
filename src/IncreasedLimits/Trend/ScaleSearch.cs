using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>
/// Searches for a factor outward from 1, so that a curve with a limited range is asked no further than it must be.
/// </summary>
internal static class ScaleSearch
{
    /// <summary>The factor at which a condition starts to hold, or the bound if it does not start between the bounds.</summary>
    /// <param name="holds">False for small factors and true for large ones.</param>
    /// <param name="rising">Whether the answer is above 1.</param>
    /// <param name="smallest">The lower bound, below 1.</param>
    /// <param name="largest">The upper bound, above 1.</param>
    /// <param name="beyond">If the search ended at the edge of a curve's range, what the curve threw there.</param>
    public static double FromOne(Func<double, bool> holds, bool rising, double smallest, double largest, out Exception? beyond)
    {
        Exception? edge = null;

        // A factor out of a curve's range counts as past the answer. The last one past it is the nearest, and says which it was.
        bool IsPast(double factor)
        {
            try
            {
                bool past = holds(factor) == rising;
                edge = past ? null : edge;
                return past;
            }
            catch (Exception error) when (error is ArgumentOutOfRangeException or CalculationException)
            {
                edge = error;
                return true;
            }
        }

        double near = 1, far = rising ? Math.Min(1.25, largest) : Math.Max(0.8, smallest);
        while (!IsPast(far))
        {
            if (far == smallest || far == largest)
            {
                beyond = null;
                return far;
            }

            (near, far) = (far, Math.Clamp(far * far, smallest, largest));
        }

        double found = rising
            ? MonotoneSearch.First(IsPast, near, far)
            : MonotoneSearch.First(factor => !IsPast(factor), far, near);
        beyond = edge;
        return found;
    }

    public static string Reason(Exception error) => error is ArgumentException argument ? Text.Reason(argument) : error.Message;
}
