using IncreasedLimits.Support;

namespace IncreasedLimits.Trend;

/// <summary>The annual trend at one size or limit: an exponential curve fitted to a value for each year.</summary>
public sealed class IndicatedTrendRow
{
    internal IndicatedTrendRow(double size, double[] years, double[] values)
    {
        double[] logs = [.. values.Select(value => Math.Log(value))];
        var line = StraightLine.Through(years, logs);
        (Size, Values, AnnualFactor, RSquared) = (size, values.AsReadOnly(), Math.Exp(line.Slope), line.RSquaredOn(years, logs));
        if (!double.IsNormal(AnnualFactor))
        {
            throw new CalculationException(
                $"No exponential curve fits the values at {Text.Amount(size)}: {string.Join("; ", values.Select(Text.Amount))}.");
        }
    }

    /// <summary>The claim size or the limit, in the base year.</summary>
    public double Size { get; }

    /// <summary>For each year, the size at the matched percentile, or the limited expected value at the indexed limit.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The annual factor of the fitted curve: e to the slope of the values' logs by year.</summary>
    public double AnnualFactor { get; }

    /// <summary>R squared of that fit. Well below 1, the trend at this size was not steady over the years.</summary>
    public double RSquared { get; }

    /// <summary>The size, the values, the annual factor and R squared on one line.</summary>
    public override string ToString() => string.Join("  ", Cells());

    internal string[] Cells() =>
        [Text.Amount(Size), .. Values.Select(value => Text.Fixed(value, 2)),
            Text.Fixed(AnnualFactor, 4), Text.Fixed(RSquared, 4)];
}
