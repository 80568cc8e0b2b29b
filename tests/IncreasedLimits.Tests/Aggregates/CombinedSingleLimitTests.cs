using IncreasedLimits.Aggregates;

namespace IncreasedLimits.Tests.Aggregates;

public class CombinedSingleLimitTests
{
    private static readonly CombinedSingleLimit Auto =
        new(new ExponentialSeverity(2e4), new ExponentialSeverity(3e3), 0.1, 0.6, 0.3);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 25e3)]
    [InlineData(0, 1e12)]
    [InlineData(1e6, 1e5)]
    [InlineData(1e4, double.PositiveInfinity)]
    public void Two_exponentials_have_their_closed_form(double attachment, double width)
    {
        double injury = 2e4 * Math.Exp(-attachment / 2e4) * (1 - Math.Exp(-width / 2e4));
        double damage = 3e3 * Math.Exp(-attachment / 3e3) * (1 - Math.Exp(-width / 3e3));
        Auto.LayerExpectedValue(new Layer(attachment, width))
            .ShouldHold((0.1 * injury) + (0.6 * damage) + (0.3 * ((2e4 * injury) - (3e3 * damage)) / 17e3), 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(5.2)]
    [InlineData(6)]
    [InlineData(40)]
    public void Discrete_claims_agree_with_the_list_of_their_sums(double limit)
    {
        double[] injuries = [0.1, 5, 20], damages = [0.2, Math.PI];
        var curve =
            new CombinedSingleLimit(TabulatedSeverity.FromLosses(injuries), TabulatedSeverity.FromLosses(damages), 0, 0, 1);
        curve.LimitedExpectedValue(limit).ShouldHold(injuries.Average(x => damages.Average(y => Math.Min(x + y, limit))), 1e-10);
    }

    [Fact]
    public void The_discounts_are_a_least_squares_fit_that_shows_its_residual()
    {
        SingleLimitDiscounts fit = new CombinedSingleLimit(Auto.BodilyInjury, new ShiftedParetoSeverity(1.35, 335), 0.1, 0.6, 0.3)
            .MeasureDiscounts([5e3, 1e4, 25e3, 1e5]);
        double Residual(SingleLimitRow row) =>
            (((fit.BodilyInjuryFactor * row.BodilyInjuryLoss) + (fit.PropertyDamageFactor * row.PropertyDamageLoss))
                / row.CombinedLoss) - 1;

        fit.Rows.Sum(row => Residual(row) * row.BodilyInjuryLoss / row.CombinedLoss).Should().BeApproximately(0, 1e-13);
        fit.Rows.Sum(row => Residual(row) * row.PropertyDamageLoss / row.CombinedLoss).Should().BeApproximately(0, 1e-13);
        fit.LargestResidual.ShouldBeNear(fit.Rows.Max(row => Math.Abs(Residual(row))), 1e-10);
        fit.Rows[2].BodilyInjuryLoss.ShouldBeNear(0.4 * 2e4 * (1 - Math.Exp(-1.25)), 1e-14);
        fit.ToString().Should().Match("*v if u = 1*25,000*u = *, v = *, largest residual *%");
    }

    [Fact]
    public void For_two_exponentials_the_discounts_are_exact()
    {
        SingleLimitDiscounts fit = Auto.MeasureDiscounts([5e3, 25e3, 1e5]);
        fit.BodilyInjuryFactor.ShouldBeNear((0.1 + (0.3 * 20 / 17)) / 0.4, 1e-10);
        fit.PropertyDamageFactor.ShouldBeNear((0.6 - (0.3 * 3 / 17)) / 0.9, 1e-10);
        fit.LargestResidual.Should().BeLessThan(1e-12);
    }

    // Claims of 8 and 5 under a limit of 10 leave 2 for the damage, in the half of its accidents that have both.
    [Fact]
    public void At_one_limit_injury_is_paid_first()
    {
        var curve = new CombinedSingleLimit(TabulatedSeverity.FromLosses([8]), TabulatedSeverity.FromLosses([5]), 0.2, 0.4, 0.4);
        SingleLimitDiscounts fit = curve.MeasureDiscounts([10]);
        fit.BodilyInjuryFactor.Should().Be(1);
        fit.PropertyDamageFactor.ShouldBeNear(0.7, 1e-12);
        fit.Rows[0].PropertyDamageFactor.ShouldBeNear(0.7, 1e-12);
    }

    [Fact]
    public void A_coverage_with_no_accidents_plays_no_part()
    {
        var curve = new CombinedSingleLimit(new ParetoSeverity(0.5, 1), new ExponentialSeverity(7), 0, 1, 0);
        ((ILimitedExpectedValue)curve).LimitedExpectedValue(double.PositiveInfinity).Should().Be(7);
        Assert.Throws<CalculationException>(() => curve.MeasureDiscounts([10]));
    }

    [Fact]
    public void Rounded_shares_are_scaled_to_sum_to_1()
    {
        var cover = new CombinedSingleLimit(new ExponentialSeverity(1), new ExponentialSeverity(2), 0.333, 0.333, 0.333);

        new[] { cover.BodilyInjuryOnlyShare, cover.PropertyDamageOnlyShare, cover.BothShare }
            .Should().AllSatisfy(share => share.ShouldBeNear(1 / 3.0, 1e-15));
    }

    [Fact]
    public void Bad_arguments_and_layers_too_thin_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("bothShare", () =>
            new CombinedSingleLimit(Auto.BodilyInjury, Auto.PropertyDamage, 0.1, 0.6, 0.2));
        Assert.Throws<ArgumentOutOfRangeException>("bodilyInjuryOnlyShare", () =>
            new CombinedSingleLimit(Auto.BodilyInjury, Auto.PropertyDamage, -0.1, 0.6, 0.5));
        Assert.Throws<ArgumentNullException>("propertyDamage", () => new CombinedSingleLimit(Auto.BodilyInjury, null!, 1, 0, 0));
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => Auto.LimitedExpectedValue(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("limits", () => Auto.MeasureDiscounts([double.PositiveInfinity]));
        Assert.Throws<CalculationException>(() => Auto.LayerExpectedValue(new Layer(1e4, 1e-9)));
    }
}
