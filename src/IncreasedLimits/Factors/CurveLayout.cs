using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>Lays the pieces of a factor curve end to end, by the rules that the caller chose.</summary>
internal sealed class CurveLayout
{
    private readonly double[] limits;
    private readonly double[] factors;
    private readonly FactorCurveOptions options;

    // The place of the last finite limit.
    private readonly int last;
    private readonly CurvePiece[] inner;

    private CurveLayout(PublishedTable table, FactorCurveOptions options)
    {
        (limits, factors, this.options) = (table.LimitArray, table.FactorArray, options);
        last = Array.FindLastIndex(limits, double.IsFinite);
        if (last < 0)
        {
            throw new CalculationException("A curve needs a table with at least one finite limit.");
        }

        var rates = new MarginalRates(limits, factors);
        if (IsSmooth)
        {
            rates.RequireConsistent("Smooth interpolation");
        }

        inner = IsSmooth && last > 0
            ? [.. ConcaveSpline.Through(limits, factors, rates, last + 1)]
            : [.. Enumerable.Range(1, last).Select(i => options.Interpolation == FactorInterpolation.Linear
                ? CurvePiece.Line(limits[i - 1], limits[i], factors[i - 1], factors[i], rates[i])
                : CurvePiece.Power(limits[i - 1], limits[i], factors[i - 1], factors[i], ExponentOf(i)))];
    }

    private bool IsSmooth => options.Interpolation == FactorInterpolation.Smooth;

    /// <summary>The pieces in order. Each finite limit of the table starts one, so the last may have no width.</summary>
    public static CurvePiece[] Of(PublishedTable table, FactorCurveOptions options)
    {
        var layout = new CurveLayout(table, options);
        return [.. layout.Below(), .. layout.inner, .. layout.Above()];
    }

    private double ExponentOf(int step) =>
        Elementary.LogRatio(factors[step], factors[step - 1]) / Elementary.LogRatio(limits[step], limits[step - 1]);

    private CurvePiece[] Below()
    {
        Extrapolation rule = options.Below;
        (double limit, double factor) = (limits[0], factors[0]);
        if (rule == Extrapolation.None || rule == Extrapolation.Linear)
        {
            return rule == Extrapolation.None ? [] : [CurvePiece.Line(0, limit, 0, factor, factor / limit)];
        }

        RequireStep(rule);
        double exponent = rule.Exponent ?? (IsSmooth ? inner[0].RateAt(limit) * limit / factor : ExponentOf(1));
        return exponent > 0
            ? [CurvePiece.Power(0, limit, factor, factor, exponent)]
            : throw new CalculationException(
                $"The rule {rule} cannot extend the table down to 0, because the factor "
                + $"does not rise above {Text.Amount(limit)}.");
    }

    private CurvePiece[] Above()
    {
        Extrapolation rule = options.Above;
        (double limit, double factor) = (limits[last], factors[last]);
        if (rule == Extrapolation.None)
        {
            return [CurvePiece.Line(limit, limit, factor, factor, last > 0 ? inner[^1].RateAt(limit) : 0)];
        }

        double ceiling = last < limits.Length - 1 ? factors[^1] : double.PositiveInfinity;
        bool followsTable = rule != Extrapolation.Flat && rule.Exponent is null;
        if (followsTable)
        {
            RequireStep(rule);
        }

        const double Level = 1 - (2 * MarginalRates.Noise);
        if (ceiling < factor * Level || (followsTable && factor < factors[last - 1] * Level))
        {
            throw new CalculationException($"The rule {rule} cannot extend the table upward, because its last factors fall.");
        }

        double rate = followsTable ? inner[^1].RateAt(limit) : 0;
        double exponent = rule.Exponent ?? (rule == Extrapolation.Power && !IsSmooth ? ExponentOf(last) : rate * limit / factor);
        if (exponent <= 0 || ceiling <= factor)
        {
            return [CurvePiece.Line(limit, double.PositiveInfinity, factor, factor, 0)];
        }

        bool straight = rule == Extrapolation.Linear;
        double end = straight ? limit + ((ceiling - factor) / rate) : limit * Math.Pow(ceiling / factor, 1 / exponent);
        end = double.IsFinite(ceiling) ? Math.Clamp(end, Math.BitIncrement(limit), double.MaxValue) : end;
        CurvePiece rising = straight
            ? CurvePiece.Line(limit, end, factor, ceiling, rate)
            : CurvePiece.Power(limit, end, factor, ceiling, exponent);
        double top = end == double.MaxValue ? rising.FactorAt(end) : ceiling;
        return double.IsFinite(end) ? [rising, CurvePiece.Line(end, double.PositiveInfinity, top, top, 0)] : [rising];
    }

    private void RequireStep(Extrapolation rule)
    {
        if (last == 0 && rule.Exponent is null)
        {
            throw new CalculationException($"The rule {rule} needs a table with at least two finite limits.");
        }
    }
}
