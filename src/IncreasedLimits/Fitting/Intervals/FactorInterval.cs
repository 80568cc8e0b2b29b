using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The factor at one limit, with its confidence interval.</summary>
public sealed class FactorInterval
{
    internal FactorInterval(double limit, double factor, double lower, double upper, double standardError)
    {
        Limit = limit;
        Factor = factor;
        Lower = lower;
        Upper = upper;
        StandardError = standardError;
    }

    /// <summary>The limit.</summary>
    public double Limit { get; }

    /// <summary>The factor from the claims as they are.</summary>
    public double Factor { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the interval.</summary>
    public double Upper { get; }

    /// <summary>The standard error of the factor.</summary>
    public double StandardError { get; }

    /// <summary>The interval as a table of one row.</summary>
    public override string ToString() => Print([this]);

    internal static string Print(IEnumerable<FactorInterval> rows) => Text.Table(
        ["Limit", "Factor", "Lower", "Upper", "Standard error"],
        rows.Select(row => (string[])
        [
            Text.Amount(row.Limit), Text.Fixed(row.Factor, 4), Text.Fixed(row.Lower, 4), Text.Fixed(row.Upper, 4),
            Text.Fixed(row.StandardError, 4),
        ]));
}
