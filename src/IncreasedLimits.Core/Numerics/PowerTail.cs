namespace IncreasedLimits.Numerics;

/// <summary>The survival (1 + t / scale)^-shape. The excess over any size in a Pareto tail has this form.</summary>
internal sealed class PowerTail(double shape)
{
    // Beyond this ratio either way, 1 + t / scale is its larger part to far more digits than a double has.
    private const double Far = 1e60;

    private readonly HigherKernels<BurrKernel> higher = new(order => new(shape, power: 1, scale: 1, order));

    /// <summary>e^logWeight times the limited moment at a width.</summary>
    public double Moment(double logWeight, double scale, double width, int order)
    {
        if (double.IsPositiveInfinity(width))
        {
            double whole = 1;
            for (int j = 1; j <= order; j++)
            {
                whole *= j / (shape - j);
            }

            return shape > order ? Elementary.Product(logWeight, scale, order, whole) : width;
        }

        double ratio = width / scale;
        if (ratio < 1 / Far)
        {
            return Elementary.Product(logWeight, width, order, 1);
        }

        double near = Elementary.Product(logWeight, scale, order, UnitMoment(Math.Min(ratio, Far), order));
        if (ratio <= Far)
        {
            return near;
        }

        double growth = order - shape;
        double span = Elementary.LogRatio(width, scale) - Math.Log(Far);
        double integral = growth == 0 ? span : -Elementary.ExpM1(-Math.Abs(growth) * span) / Math.Abs(growth);
        double logPeak = growth * (Math.Log(Far) + (growth > 0 ? span : 0));
        return near + Elementary.Product(logWeight + logPeak, scale, order, order * integral);
    }

    /// <summary>What a slice of the tail adds to the moment of a layer that starts an offset below it.</summary>
    public double Slice(double offset, double logWeight, double scale, double width, int order)
    {
        double sum = 0;
        for (int power = offset > 0 ? 1 : order; power <= order && width > 0; power++)
        {
            sum += LayerAlgebra.Term(offset, order, power, Moment(logWeight, scale, width, power));
        }

        return sum;
    }

    /// <summary>The variance or the third central moment.</summary>
    public double CentralMoment(double scale, int order)
    {
        if (shape <= order)
        {
            return double.PositiveInfinity;
        }

        double second = shape / (shape - 2);
        return Elementary.Power(scale / (shape - 1), order) * (order == 2 ? second : 2 * second * (shape + 1) / (shape - 3));
    }

    /// <summary>The mean excess where the scale has grown to the one given.</summary>
    public double Mean(double scale) => shape > 1 ? scale / (shape - 1) : double.PositiveInfinity;

    /// <summary>The t at which the log of the survival has a given value.</summary>
    public double Inverse(double scale, double logSurvival) =>
        -logSurvival / shape is < 700 and double exponent
            ? (scale * Elementary.ExpM1(exponent)) + 0.0
            : Math.Exp(Math.Log(scale) - (logSurvival / shape));

    private double UnitMoment(double ratio, int order) =>
        order == 1 ? VectorDriver.Run(new PowerTailKernel(shape, scale: 1), ratio) : VectorDriver.Run(higher[order], ratio);
}
