using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.Trend;

namespace IncreasedLimits.Tests.Trend;

/// <summary>A curve through factors has no currency unless it is given one, however it is trended.</summary>
public class RelativeCurveTests
{
    private static readonly PublishedTable Table = new(100, [100, 200, 400], [1, 1.4, 1.7]);
    private static readonly FactorCurveOptions Rules = new() { Below = Extrapolation.Linear };
    private static readonly Loadings Amount = new() { AlaeAmount = 10 };

    [Fact]
    public void An_amount_of_ALAE_is_refused_on_a_curve_without_a_currency()
    {
        FactorCurve curve = Table.ToCurve(Rules);
        foreach (ILimitedExpectedValue relative in
            new[] { curve, curve.Trended(1.1), new SeparateTrend(1.1, 1.2).ApplyTo(curve, 100) })
        {
            FluentActions.Invoking(() => FactorTable.From(relative, 100, [200], Amount))
                .Should().Throw<ArgumentException>().WithMessage("*BasicLimitSeverity*");
        }

        FluentActions.Invoking(
            () => DeductibleCredit.From(curve, Deductible.Straight(10), new() { Limit = 200, AlaeAmount = 10 }))
            .Should().Throw<ArgumentException>().WithMessage("*BasicLimitSeverity*");
    }

    [Fact]
    public void With_a_basic_limit_severity_the_amount_is_added()
    {
        ILimitedExpectedValue curve = Table.ToCurve(Rules with { BasicLimitSeverity = 50 }).Trended(1);

        FactorTable.From(curve, 100, [200], Amount).FactorAt(200).ShouldBeNear((70.0 + 10) / (50 + 10), 1e-14);
    }

    [Fact]
    public void An_error_from_beneath_the_trend_says_that_its_amounts_are_untrended() =>
        Table.ToCurve().Trended(2).Invoking(curve => curve.LimitedExpectedValue(1000))
            .Should().Throw<ArgumentOutOfRangeException>().WithMessage("*500*before the factor 2*");

    [Fact]
    public void A_priced_table_is_trended_over_years_or_between_dates()
    {
        var table = FactorTable.From(new ExponentialSeverity(100), 100, [200]);
        double expected = 1 + Math.Exp(-100 / (100 * Math.Pow(1.1, 4)));

        table.Trended(1.1, years: 4).FactorAt(200).ShouldBeNear(expected, 1e-14);
        table.Trended(1.1, new DateOnly(2020, 1, 1), new DateOnly(2024, 1, 1)).FactorAt(200).ShouldBeNear(expected, 1e-14);
    }
}
