using IncreasedLimits.Aggregates;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports;

/// <summary>Exhibits of aggregate, split and combined single limits.</summary>
public static class AggregateExhibits
{
    /// <summary>
    /// Each pair of limits with its factor, the parts of its cost and its numerical error. The basic pair always has a row.
    /// </summary>
    /// <param name="table">The table. For a grid of factors alone, use the exhibit of its two-way table.</param>
    public static Exhibit ToExhibit(this CompoundFactorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        CompoundFactorRow basic = table.BasicRow;
        CompoundFactorRow[] rows =
            [.. table.Rows.Append(basic).DistinctBy(row => (row.EachLimit, row.TotalLimit))
                .OrderBy(row => (row.EachLimit, row.TotalLimit))];
        NumberFormat money = Money(rows.Select(row => row.LimitedExpectedValue));
        bool loaded = rows.Any(row => row.Cost != row.LimitedExpectedValue);
        var columns = new Tabulation<CompoundFactorRow>(rows)
        {
            { "Each limit", row => row.EachLimit, Limit },
            { "Total limit", row => row.TotalLimit, Limit },
            { "Limited severity", row => row.LimitedExpectedValue, money },
        };
        columns.AddPart("ALAE", row => row.Alae, money);
        columns.AddPart("ULAE", row => row.Ulae, money);
        columns.AddPart("Risk load", row => row.RiskLoad, money);
        columns.Add("Cost", row => loaded ? row.Cost : null, money);
        columns.Add("Factor", row => row.Factor, Fixed(4));
        columns.Add("Numerical error", row => row.FactorError, Scientific(1));
        return new("Factors by two limits", columns,
        [
            $"The basic limits are {Text.Amount(basic.EachLimit)}/{Text.Amount(basic.TotalLimit)}. "
                + "Amounts are per expected claim under aggregate limits, and per accident under split limits. "
                + FactorExhibits.LoadingsNote(table.Loadings),
            $"Claim count: {table.ClaimCount}",
        ]);
    }

    /// <summary>The quantile and the tail value at risk at each of some probabilities, with their numerical errors.</summary>
    /// <param name="distribution">The distribution.</param>
    /// <param name="probabilities">At least one, each above 0 and below 1.</param>
    /// <exception cref="ArgumentException">There is no probability, or one is out of range.</exception>
    /// <exception cref="CalculationException">A value cannot be computed to the distribution's tolerance.</exception>
    public static Exhibit ToExhibit(this AggregateDistribution distribution, IEnumerable<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        ArgumentNullException.ThrowIfNull(probabilities);
        (double Level, Estimate Quantile, Estimate Tail)[] rows =
            [.. probabilities.Select(level => (level, distribution.Quantile(level), distribution.TailValueAtRisk(level)))];
        Guard.NotEmpty(rows.Length, nameof(probabilities));
        NumberFormat money = Money(rows.Select(row => row.Tail.Value));
        var columns = new Tabulation<(double Level, Estimate Quantile, Estimate Tail)>(rows)
        {
            { "Probability", row => row.Level, Probabilities },
            { "Quantile", row => row.Quantile.Value, money },
            { "Error of quantile", row => row.Quantile.Error, Scientific(1) },
            { "Tail value at risk", row => row.Tail.Value, money },
            { "Error of tail value", row => row.Tail.Error, Scientific(1) },
        };
        return new("Aggregate loss", columns,
        [
            $"The mean is {money.Format(distribution.Mean)}. Each claim pays {distribution.ClaimLayer}.",
            $"Claim count: {distribution.ClaimCount}",
        ]);
    }

    /// <summary>The expected loss and the premiums that pay for it, with their numerical errors.</summary>
    /// <param name="price">The price.</param>
    public static Exhibit ToExhibit(this ReinstatementPrice price)
    {
        ArgumentNullException.ThrowIfNull(price);
        (string, Estimate)[] rows =
        [
            ("Expected loss", price.ExpectedLoss),
            ("Initial premium", price.InitialPremium),
            ("Expected reinstatement premium", price.ExpectedReinstatementPremium),
        ];
        var columns = new Tabulation<(string Name, Estimate Amount)>(rows)
        {
            { "Quantity", row => row.Name },
            { "Value", row => row.Amount.Value, Money },
            { "Numerical error", row => row.Amount.Error, Scientific(1) },
        };
        return new("Layer with reinstatements", columns, ["Premiums are pure: they have no expenses and no risk load."]);
    }

    /// <summary>The losses at each limit, for each coverage apart and for the two together.</summary>
    /// <param name="discounts">The result.</param>
    public static Exhibit ToExhibit(this SingleLimitDiscounts discounts)
    {
        ArgumentNullException.ThrowIfNull(discounts);
        NumberFormat money = Money(discounts.Rows.Select(row => row.CombinedLoss));
        var columns = new Tabulation<SingleLimitRow>(discounts.Rows)
        {
            { "Limit", row => row.Limit, Limit },
            { "Bodily injury", row => row.BodilyInjuryLoss, money },
            { "Property damage", row => row.PropertyDamageLoss, money },
            { "Combined", row => row.CombinedLoss, money },
            { "Damage factor", row => row.PropertyDamageFactor, Fixed(4) },
        };
        return new("Combined single limit", columns,
        [
            $"Losses are per accident. "
            + $"The combined loss is {Text.Fixed(discounts.BodilyInjuryFactor, 4)} times bodily injury plus "
                + $"{Text.Fixed(discounts.PropertyDamageFactor, 4)} times property damage, "
                + $"to within {Percent(2).Format(discounts.LargestResidual)}.",
        ]);
    }
}
