using IncreasedLimits.Support;

namespace IncreasedLimits;

/// <summary>
/// A curve of limited expected values, E[min(X, limit)]. A distribution, a set of claims, a published table and a class of
/// your own are all curves, and the same code trends, scales, layers and exposure rates them.
/// </summary>
public interface ILimitedExpectedValue
{
    /// <summary>The expected loss per ground-up claim when each claim is capped at a limit.</summary>
    /// <param name="limit">0 or more; infinity gives the mean, which may be infinite.</param>
    double LimitedExpectedValue(double limit);

    /// <summary>The limited expected value at each of many limits.</summary>
    /// <param name="limits">Each 0 or more, in any order.</param>
    /// <param name="destination">Takes the results. It has the length of <paramref name="limits"/>, and may be that span.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, the spans overlap in part, or a limit is negative or NaN. Nothing has then been written.
    /// </exception>
    void LimitedExpectedValue(ReadOnlySpan<double> limits, Span<double> destination)
    {
        Spans.CheckLimits(limits, destination);
        try
        {
            for (int i = 0; i < limits.Length; i++)
            {
                destination[i] = LimitedExpectedValue(limits[i]);
            }
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw Blame.Renamed(nameof(limits), error);
        }
    }

    /// <summary>The expected loss in a layer, per ground-up claim.</summary>
    /// <param name="layer">The layer.</param>
    /// <remarks>
    /// The default can only subtract two limited values, so its error is about 1e-16 of the limited value, not of the layer.
    /// A curve that knows its tail should implement this member too, as every <see cref="Severity"/> does.
    /// </remarks>
    double LayerExpectedValue(Layer layer)
    {
        double top = LimitedExpectedValue(layer.Top);
        double bottom = layer.Attachment == 0 ? 0 : LimitedExpectedValue(layer.Attachment);

        // Rounding can leave a flat stretch a hair below 0. A curve that really falls keeps its sign, so that it shows.
        return top < bottom && bottom - top <= 1e-14 * bottom ? 0 : top - bottom;
    }
}
