namespace IncreasedLimits.Numerics;

/// <summary>Ways to build one layer's moment from other moments.</summary>
internal static class LayerAlgebra
{
    // The most by which the terms of a difference may outweigh it: at most one and a half digits are lost.
    private const double LargestCancellation = 30;

    /// <summary>
    /// A layer's moment from closed-form limited moments (Miccolis, 1977, equation 31, for any order) where that is safe, and
    /// by quadrature where the layer is narrow or high.
    /// </summary>
    public static double FromLimitedMoments(Severity severity, Layer layer, int order)
    {
        double sum = 0, size = 0;
        for (int power = 1; power <= order; power++)
        {
            double top = severity.LimitedMoment(layer.Top, power);
            double bottom = severity.LimitedMoment(layer.Attachment, power);
            double weight = Weight(-layer.Attachment, order, power);
            sum += weight * (top - bottom);
            size += Math.Abs(weight) * top;
        }

        return size is > 1e-290 and < double.PositiveInfinity && size <= LargestCancellation * sum
            ? sum
            : TailIntegral.LayerMoment(severity, layer, order);
    }

    /// <summary>
    /// The weight of a slice's own moment of a power in the moment of a layer that starts an offset below the slice:
    /// C(order, power) offset^(order - power).
    /// </summary>
    public static double Weight(double offset, int order, int power) =>
        power == order ? 1 : order * Elementary.Power(offset, order - power);

    /// <summary>
    /// What a slice adds to the moment of a layer that starts an offset below it, when its survival is a straight line.
    /// </summary>
    public static double LinearSlice(double offset, double width, double startSurvival, double endSurvival, int order)
    {
        double sum = 0;
        for (int power = 1; power <= order; power++)
        {
            sum += Term(
                offset, order, power, Elementary.Power(width, power) * (startSurvival + (power * endSurvival)) / (power + 1));
        }

        return sum;
    }

    /// <summary>
    /// <see cref="Weight"/> times the slice's moment, which is 0 if either is 0, even if the other is infinite.
    /// </summary>
    public static double Term(double offset, int order, int power, double moment) =>
        Weight(offset, order, power) is not 0 and double weight && moment > 0 ? weight * moment : 0;
}
