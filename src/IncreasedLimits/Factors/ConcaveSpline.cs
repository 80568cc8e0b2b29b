using IncreasedLimits.Numerics;

namespace IncreasedLimits.Factors;

/// <summary>
/// A quadratic spline through a consistent table, with one more knot in each step so that it keeps the table's shape.
/// </summary>
/// <remarks>
/// The slope falls in a straight line from its value at one limit to the step's marginal rate, and on to its value at the next.
/// Any slopes that lie between the neighboring marginal rates therefore give a concave curve that never falls.
/// </remarks>
internal static class ConcaveSpline
{
    private const double Tie = 1e-12;

    /// <summary>The pieces between the first <paramref name="count"/> limits, which are finite and at least two.</summary>
    public static IEnumerable<CurvePiece> Through(double[] limits, double[] factors, MarginalRates marginal, int count)
    {
        // Step 0 runs up from a limit of 0. It only guides the slope at the first limit.
        double[] rates = [factors[0] / limits[0], .. Enumerable.Range(1, count - 1).Select(i => Math.Max(marginal[i], 0))];
        double[] slopes = Slopes(limits, rates);
        for (int i = 1; i < count; i++)
        {
            (double start, double end, double rate) = (limits[i - 1], limits[i], rates[i]);
            (double first, double last) = (Math.Max(slopes[i - 1], rate), Math.Min(slopes[i], rate));

            // The knot at which the slope's excess over the rate on the left equals its shortfall on the right.
            double knot = first > rate && last < rate ? start + ((end - start) * ((rate - last) / (first - last))) : start;
            if (knot > start && knot < end)
            {
                double middle = Math.Min(factors[i - 1] + ((knot - start) * (first + rate) / 2), factors[i]);
                yield return CurvePiece.Parabola(start, knot, factors[i - 1], middle, first, rate);
                yield return CurvePiece.Parabola(knot, end, middle, factors[i], rate, last);
            }
            else
            {
                yield return CurvePiece.Line(start, end, factors[i - 1], factors[i], rate);
            }
        }
    }

    /// <summary>The slope at each limit. Marginal rates fall much like a power, so they are interpolated on log axes.</summary>
    private static double[] Slopes(double[] limits, double[] rates)
    {
        int last = rates.Length - 1;

        // A concave curve through three points in line is straight between them.
        bool Tied(int i) => i >= 1 && i <= last && rates[i] >= rates[i - 1] * (1 - Tie);
        bool Straight(int i) => rates[i] == 0 || Tied(i) || Tied(i + 1);

        // The log of where a step's slope equals its rate, over a limit. The logarithmic mean is exact for a slope of 1 / x.
        double Center(int i, double limit) => i == 0
            ? Elementary.LogRatio(limits[0], limit) - 1
            : Elementary.LogRatio((limits[i] - limits[i - 1]) / Elementary.LogRatio(limits[i], limits[i - 1]), limit);

        double Between(int i, double limit)
        {
            (double left, double right) = (Center(i - 1, limit), Center(i, limit));
            return right > left ? rates[i] * Math.Pow(rates[i] / rates[i - 1], -right / (right - left)) : rates[i];
        }

        double[] slopes = new double[rates.Length];
        for (int i = 0; i < last; i++)
        {
            slopes[i] = Straight(i + 1) ? rates[i + 1] : Straight(i) ? rates[i] : Math.Min(Between(i + 1, limits[i]), rates[i]);
        }

        slopes[last] = Straight(last) ? rates[last] : Between(last, limits[last]);
        return slopes;
    }
}
