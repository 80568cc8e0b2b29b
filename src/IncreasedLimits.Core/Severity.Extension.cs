using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits;

// What a derived class writes, and the numerics that stand in where it does not. Arguments arrive checked.
public abstract partial class Severity
{
    /// <summary>P(X &gt; x). Compute it directly: one minus the cdf loses the tail.</summary>
    /// <param name="x">Finite, 0 or more.</param>
    protected abstract double SurvivalCore(double x);

    /// <summary>The density of the continuous part of the distribution.</summary>
    /// <param name="x">Finite, 0 or more.</param>
    protected abstract double DensityCore(double x);

    /// <summary>The log of the survival. Override it if the survival can be too small for a double.</summary>
    /// <param name="x">Finite, 0 or more.</param>
    protected virtual double LogSurvivalCore(double x) => Math.Log(Survival(x));

    /// <summary>The log of the density. Override it if the density can be too small for a double.</summary>
    /// <param name="x">Finite, 0 or more.</param>
    protected virtual double LogDensityCore(double x) => Math.Log(DensityCore(x));

    /// <summary>P(X &lt;= x). The default comes from the log of the survival; override it if tiny values matter.</summary>
    /// <param name="x">Finite, 0 or more.</param>
    protected virtual double CdfCore(double x) => 0 - Elementary.ExpM1(LogSurvival(x));

    /// <summary>The quantile in the lower half of the distribution. The default searches the cdf.</summary>
    /// <param name="probability">From 0 to 0.5.</param>
    protected virtual double QuantileCore(double probability)
    {
        if (probability > 0)
        {
            return FirstSize(x => Cdf(x) >= probability);
        }

        // The density shows where claims start even if the cdf is still too small to see. A cdf that has only just left 0,
        // with no point mass, started a last digit earlier.
        double first = FirstSize(x => Cdf(x) > 0 || Density(x) > 0);
        return Cdf(first) is > 0 and < 1e-9 ? Math.Max(Math.BitDecrement(first), 0) : first;
    }

    /// <summary>The inverse survival in the upper half of the distribution. The default searches the survival.</summary>
    /// <param name="probability">From 0 to below 0.5.</param>
    protected virtual double InverseSurvivalCore(double probability)
    {
        double size = FirstSize(x => Survival(x) <= probability);

        // A survival that only fades below the smallest double has no largest claim.
        return probability == 0 && size > 0 && Survival(Math.BitDecrement(size)) < 1e-300 ? double.PositiveInfinity : size;
    }

    /// <summary>E[min(X, limit)^order]. The default integrates the survival.</summary>
    /// <param name="limit">Above 0; may be infinite.</param>
    /// <param name="order">1, 2 or 3.</param>
    protected virtual double LimitedMomentCore(double limit, int order) => Integrate(new Layer(0, limit), order);

    /// <summary>The limited expected value at each limit. The default takes them one by one.</summary>
    /// <param name="limits">Each 0 or more; may be infinite.</param>
    /// <param name="destination">Of the same length; may be the same span.</param>
    protected virtual void LimitedExpectedValueCore(ReadOnlySpan<double> limits, Span<double> destination)
    {
        for (int i = 0; i < limits.Length; i++)
        {
            destination[i] = LimitedExpectedValue(limits[i]);
        }
    }

    /// <summary>A moment of the loss in a layer. The default integrates the survival over the layer.</summary>
    /// <param name="layer">Its attachment and width are above 0.</param>
    /// <param name="order">1, 2 or 3.</param>
    protected virtual double LayerMomentCore(Layer layer, int order) => Integrate(layer, order);

    /// <summary>Draws one claim. The default inverts the survival at a uniform draw.</summary>
    /// <param name="random">The source of randomness.</param>
    protected virtual double SampleCore(Random random) =>
        SeededRandom.OpenUniform(random) is double survival && survival < 0.5
            ? InverseSurvivalCore(survival)
            : QuantileCore(1 - survival);

    /// <summary>The first size at which a condition holds. A table among the parts need reach only as far as that size.</summary>
    private protected static double FirstSize(Func<double, bool> holds, double low = 0, double high = double.PositiveInfinity)
    {
        // A size beyond the reach counts as past the answer. The last one past it is the nearest, and says which it was.
        ArgumentOutOfRangeException? beyond = null;
        bool IsPast(double size)
        {
            try
            {
                bool past = holds(size);
                beyond = past ? null : beyond;
                return past;
            }
            catch (ArgumentOutOfRangeException error)
            {
                beyond = error;
                return true;
            }
        }

        double first = MonotoneSearch.First(IsPast, low, high);
        return beyond is null ? first : throw Blame.NoResult(beyond);
    }

    /// <summary>The limited moment of a severity made of others, which refuses a limit as a table among them would.</summary>
    private protected double LimitedMomentOfParts(double limit, int order)
    {
        try
        {
            return LayerMomentCore(new Layer(0, limit), order);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw double.IsFinite(limit) ? Blame.Renamed(nameof(limit), error) : Blame.NoResult(error);
        }
    }

    private protected virtual double MeanExcessCore(double x) =>
        Survival(x) is > 1e-200 and double survival
            ? LayerExpectedValue(Layer.Above(x)) / survival
            : TailIntegral.MeanExcess(this, x);

    /// <summary>E[(X - mean)^order], for order 2 or 3.</summary>
    private protected virtual double CentralMomentCore(int order)
    {
        double raw = Moment(order);
        if (double.IsPositiveInfinity(raw))
        {
            return raw;
        }

        double mean = Mean;
        double central = order == 2 ? raw - (mean * mean) : raw - (mean * ((3 * Moment(2)) - (2 * mean * mean)));
        if (Math.Abs(central) >= raw / 100)
        {
            return central;
        }

        // The raw moments cancel in a narrow distribution, so take the two sides of the mean apart.
        double above = LayerMoment(Layer.Above(mean), order);
        double below = TailIntegral.ShortfallMoment(this, mean, order);
        return order == 2 ? above + below : above - below;
    }

    private double Integrate(Layer layer, int order)
    {
        double moment = TailIntegral.LayerMoment(this, layer, order);
        return GetType().Assembly == typeof(Severity).Assembly || RoundedSurvival.Error(this, layer, order) <= 1e-10 * moment
            ? moment
            : throw new CalculationException(
                $"The moment of order {Text.Number(order)} in {layer} cannot be computed: the survival of {this} has lost its "
                + "digits in the tail. Compute it directly, not as 1 - cdf.");
    }
}
