using IncreasedLimits.Trend;
using static IncreasedLimits.Tests.Trend.TrendCases;

namespace IncreasedLimits.Tests.Trend;

public class SizeTrendFitTests
{
    // Rosenberg and Halpert's table 5, products.
    private static readonly double[] Sizes = [10_000, 20_000, 50_000, 100_000, 250_000, 500_000, 1_000_000];
    private static readonly double[] Indicated = [1.202, 1.203, 1.233, 1.271, 1.335, 1.392, 1.454];

    // The expected values are from a QR solution in mpmath at 40 digits.
    [Theory]
    [InlineData(TrendForm.Power, 0.78869381239759, 0.042983971912494, 0.0, 0.94878655955905, 0.9520442395896)]
    [InlineData(TrendForm.ShiftedPower, 0.53430429588244, 0.072264049775842, 59992.579462522, 0.99839375385473, 0.99859303775309)]
    [InlineData(TrendForm.Logarithmic, 0.40066698055257, 0.48155221397254, 0.0, 0.92109014489302, 0.92481285490058)]
    [InlineData(TrendForm.Reciprocal, 1.3502823881235, 1935.704368258, 0.0, 0.52085494937806, 0.52085494937806)]
    public void Each_form_has_its_least_squares_parameters(
        TrendForm form, double level, double slope, double shift, double rSquared, double factorRSquared)
    {
        var fit = SizeTrendFit.LeastSquares(Sizes, Indicated, form);
        fit.Trend.Form.Should().Be(form);
        fit.Trend.Level.ShouldBeNear(level, 1e-11);
        fit.Trend.Slope.ShouldBeNear(slope, 1e-11);
        fit.Trend.Shift.ShouldBeNear(shift, 1e-11);
        fit.RSquared.ShouldBeNear(rSquared, 1e-12);
        fit.FactorRSquared.ShouldBeNear(factorRSquared, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    [InlineData(2500)]
    [InlineData(3e6)]
    public void An_exact_shifted_power_is_recovered(double shift)
    {
        var trend = SizeTrend.ShiftedPower(0.8, 0.04, shift);
        SizeTrend fitted = SizeTrendFit.LeastSquares(Sizes, Sizes.Select(trend.FactorAt), TrendForm.ShiftedPower).Trend;
        fitted.Shift.Should().BeApproximately(shift, 1e-7 + (1e-9 * shift));
        fitted.Slope.ShouldBeNear(0.04, 1e-9);
    }

    [Fact]
    public void Equal_factors_fit_every_form_exactly_and_a_concave_pattern_takes_no_shift()
    {
        foreach (TrendForm form in Enum.GetValues<TrendForm>())
        {
            var fit = SizeTrendFit.LeastSquares(Sizes, Sizes.Select(_ => 1.1), form);
            fit.FittedFactors.Should().AllSatisfy(factor => factor.ShouldBeNear(1.1, 1e-14));
            (fit.RSquared, fit.FactorRSquared, fit.Trend.Shift).Should().Be((1, 1, 0));
        }

        SizeTrendFit.LeastSquares(Sizes, Sizes.Select(size => 1.3 - (900 / size)), TrendForm.ShiftedPower)
            .Trend.Shift.Should().Be(0);
    }

    [Fact]
    public void The_text_shows_the_formula_and_each_point() =>
        SizeTrendFit.LeastSquares([1, 2], [1, 1.5], TrendForm.Reciprocal).ToString().Should().Be("""
            2 - 1 / x
            R squared 1.0000, in the factors 1.0000
            Size  Indicated  Fitted
            ----  ---------  ------
               1     1.0000  1.0000
               2     1.5000  1.5000
            """);

    [Fact]
    public void A_pattern_that_the_form_cannot_follow_is_an_error()
    {
        HasNoResult(() => SizeTrendFit.LeastSquares([1, 2, 3], [1, 1.01, 1.5], TrendForm.ShiftedPower), "*no best shift*");
        HasNoResult(() => SizeTrendFit.LeastSquares([1, 2], [5, 1], TrendForm.Reciprocal), "*level -3*");
        HasNoResult(() => SizeTrendFit.LeastSquares([1e6, 1e6 + 1], [1, 2], TrendForm.Power), "*do not follow*");
    }

    // About their means, -1 / size is -5, 1 and 4 twelfths, and the factors are -1, 1 and 0 tenths: 6^2 / (42 * 2).
    [Fact]
    public void A_factor_at_the_mean_of_the_others_does_not_make_the_fit_perfect() =>
        SizeTrendFit.LeastSquares([1, 2, 4], [1, 1.2, 1.1], TrendForm.Reciprocal).RSquared.ShouldBeNear(3 / 7.0, 1e-13);

    [Fact]
    public void A_bad_argument_is_named()
    {
        Rejects("sizes", () => SizeTrendFit.LeastSquares([5, 5], [1, 2], TrendForm.Power), "*at least 2*");
        Rejects("sizes", () => SizeTrendFit.LeastSquares([5, 6], [1, 2], TrendForm.ShiftedPower), "*at least 3*");
        Rejects("sizes", () => SizeTrendFit.LeastSquares([1, 6], [1, 2], TrendForm.Logarithmic), "*above 1*");
        Rejects("sizes", () => SizeTrendFit.LeastSquares([0, 6], [1, 2], TrendForm.Power));
        Rejects("sizes", () => SizeTrendFit.LeastSquares(null!, [1, 2], TrendForm.Power));
        Rejects("annualFactors", () => SizeTrendFit.LeastSquares([5, 6], [1], TrendForm.Power));
        Rejects("annualFactors", () => SizeTrendFit.LeastSquares([5, 6], [1, double.NaN], TrendForm.Power));
        Rejects("annualFactors", () => SizeTrendFit.LeastSquares([5, 6], null!, TrendForm.Power));
        Rejects("form", () => SizeTrendFit.LeastSquares([5, 6], [1, 2], (TrendForm)9));
    }
}
