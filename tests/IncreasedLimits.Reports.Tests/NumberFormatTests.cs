using static IncreasedLimits.Reports.NumberFormat;

namespace IncreasedLimits.Reports.Tests;

public class NumberFormatTests
{
    [Theory]
    [InlineData(1e6, "1,000,000")]
    [InlineData(2500.5, "2,500.5")]
    [InlineData(1.234567, "1.2346")]
    [InlineData(0, "0")]
    [InlineData(0.00125, "0.00125")]
    [InlineData(1e-100, "1.00000E-100")]
    [InlineData(999_999_999_999_999, "999,999,999,999,999")]
    [InlineData(1e15, "1.00000E+15")]
    [InlineData(double.PositiveInfinity, "unlimited")]
    public void A_limit_has_the_decimals_that_it_needs(double value, string text) => Limit.Format(value).Should().Be(text);

    [Theory]
    [InlineData(12345.6, "12,345.60")]
    [InlineData(1.005, "1.01")]
    [InlineData(1.125, "1.13")]
    [InlineData(-1.005, "-1.01")]
    [InlineData(-0.001, "0.00")]
    [InlineData(double.MaxValue, "1.79769E+308")]
    [InlineData(double.PositiveInfinity, "infinite")]
    [InlineData(double.NegativeInfinity, "-infinite")]
    public void Fixed_decimals_round_as_Excel_does(double value, string text) => Fixed(2).Format(value).Should().Be(text);

    [Theory]
    [InlineData(1234567.8, "1,234,568")]
    [InlineData(1.23456, "1.235")]
    [InlineData(-0.00123456, "-0.001235")]
    [InlineData(1.23456e-7, "1.235E-07")]
    [InlineData(0, "0")]
    public void Significant_digits_follow_the_size(double value, string text) => Significant(4).Format(value).Should().Be(text);

    [Fact]
    public void Percentages_and_scientific_notation_have_their_decimals()
    {
        Percent(1).Format(0.085).Should().Be("8.5%");
        Percent(0).Format(-1e-9).Should().Be("0%");
        Scientific(2).Format(2.559e-6).Should().Be("2.56E-06");
        $"{Percent(1)} {Limit}".Should().Be("Percent(1) Limit");
    }

    [Fact]
    public void A_column_takes_its_decimals_from_its_smallest_value()
    {
        Money([1000, 1e6]).Should().Be(Fixed(0));
        Money([0, 999, 1e6]).Should().Be(Fixed(2));
        Money([0.0123]).Should().Be(Fixed(5));
        Money([1e-9]).Should().Be(Scientific(3));
        Counts([1, 2]).Should().Be(Fixed(0));
        Counts([1000.5]).Should().Be(Fixed(2));
        NumberFormat.Factors([1, 1.5]).Should().Be(Fixed(2));
        NumberFormat.Factors([1, 1.425]).Should().Be(Fixed(3));
        NumberFormat.Factors([1, 4.0 / 3]).Should().Be(Fixed(4));
        Probabilities([0.5, 0.9999999]).Should().Be(Fixed(7));
    }

    [Fact]
    public void Arguments_out_of_range_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("value", () => Limit.Format(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("decimals", () => Fixed(-1));
        Assert.Throws<ArgumentOutOfRangeException>("decimals", () => Percent(16));
        Assert.Throws<ArgumentOutOfRangeException>("decimals", () => Scientific(16));
        Assert.Throws<ArgumentOutOfRangeException>("digits", () => Significant(0));
        Fixed(15).Format(0.5).Should().Be("0.500000000000000");
    }
}
