using System.Runtime.CompilerServices;
using CsCheck;
using IncreasedLimits.Claims;

namespace IncreasedLimits.Tests.Claims;

public class ClaimTests
{
    private const double Unlimited = double.PositiveInfinity;

    [Fact]
    public void Ten_million_claims_fit_in_half_a_gigabyte() => Unsafe.SizeOf<Claim>().Should().BeLessThanOrEqualTo(48);

    [Fact]
    public void The_default_is_a_zero_payment_with_no_limit_and_a_weight_of_one()
    {
        Claim claim = default;

        (claim.Payment, claim.Limit, claim.Weight, claim.IsCensored, claim.PaymentLag)
            .Should().Be((0, Unlimited, 1, false, null));
        claim.Should().Be(new Claim(0, Unlimited, 0) { Weight = 1, AccidentDate = null });
    }

    [Theory]
    [InlineData(15_000, true)]
    [InlineData(14_999.999_999_999, true)]
    [InlineData(15_000.000_000_001, true)]
    [InlineData(14_999.999, false)]
    public void A_payment_at_its_limit_but_for_binary_rounding_is_censored(double payment, bool censored)
    {
        var claim = new Claim(payment, 15_000, 7_500);

        claim.IsCensored.Should().Be(censored);
        claim.Size.Should().Be(censored ? 22_500 : 7_500 + payment);
    }

    [Fact]
    public void Scaling_never_changes_whether_a_claim_is_censored() =>
        Gen.Select(Seeded.LogUniform(1, 1e9), Seeded.LogUniform(1e-3, 1e3)).ForAll(
            drawn =>
            {
                (double limit, double factor) = drawn;
                new Claim(limit, limit).Scaled(factor).Scaled(1.07).IsCensored.Should().BeTrue();
                new Claim(Math.BitDecrement(limit * (1 - 1e-12)), limit).Scaled(factor).IsCensored.Should().BeFalse();
            });

    [Fact]
    public void Scaling_moves_every_amount_and_nothing_else()
    {
        var claim =
            new Claim(100, 400, 50) { Alae = 10, Weight = 3, AccidentDate = DateOnly.MinValue, PaymentDate = new(2020, 7, 1) };

        claim.Scaled(2).Should().Be(
            new Claim(200, 800, 100) { Alae = 20, Weight = 3, AccidentDate = DateOnly.MinValue, PaymentDate = new(2020, 7, 1) });
        new Claim(5).Scaled(2).Limit.Should().Be(Unlimited);
        claim.AccidentDate.Should().Be(DateOnly.MinValue);
    }

    [Fact]
    public void A_tiny_payment_still_lies_above_its_attachment() =>
        new Claim(1e-20, Unlimited, 1e6).Size.Should().BeGreaterThan(1e6);

    [Fact]
    public void The_lag_counts_calendar_years_from_one()
    {
        var claim = new Claim(1) { AccidentDate = new(2019, 12, 31) };

        claim.PaymentLag.Should().BeNull();
        (claim with { PaymentDate = new(2019, 12, 31) }).PaymentLag.Should().Be(1);
        (claim with { PaymentDate = new(2020, 1, 1) }).PaymentLag.Should().Be(2);
    }

    [Theory]
    [InlineData(-1, 10, 0, "payment")]
    [InlineData(double.NaN, 10, 0, "payment")]
    [InlineData(Unlimited, Unlimited, 0, "payment")]
    [InlineData(10.001, 10, 0, "payment")]
    [InlineData(0, 0, 0, "limit")]
    [InlineData(1, double.NaN, 0, "limit")]
    [InlineData(1, 10, -1, "attachment")]
    [InlineData(1, 10, Unlimited, "attachment")]
    public void An_amount_out_of_range_is_named(double payment, double limit, double attachment, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(name, () => new Claim(payment, limit, attachment));

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(Unlimited)]
    public void A_weight_alae_or_factor_out_of_range_is_named(double value)
    {
        Assert.Throws<ArgumentOutOfRangeException>("Weight", () => new Claim(1) { Weight = value });
        Assert.Throws<ArgumentOutOfRangeException>("Alae", () => new Claim(1) { Alae = value });
        Assert.Throws<ArgumentOutOfRangeException>("factor", () => new Claim(1).Scaled(value));
    }

    [Theory]
    [InlineData(10, 20, 1e100)]
    [InlineData(10, 1e300, 1e10)]
    [InlineData(1e-10, 20, 1e-295)]
    [InlineData(0, 1e-30, 1e-299)]
    public void A_factor_that_takes_an_amount_out_of_range_is_refused(double payment, double limit, double factor) =>
        Assert.Throws<ArgumentOutOfRangeException>(nameof(factor), () => new Claim(payment, limit).Scaled(factor));

    [Fact]
    public void A_claim_with_no_payment_is_scaled_too() => new Claim(0, 10, 5).Scaled(2).Should().Be(new Claim(0, 20, 10));

    [Fact]
    public void The_text_shows_only_what_is_set()
    {
        new Claim(1500).ToString().Should().Be("1,500");
        (new Claim(9, 9, 2) { Weight = 3, Alae = 4, AccidentDate = new(2001, 2, 3), PaymentDate = new(2004, 5, 6) }).ToString()
            .Should().Be("9 (censored), limit 9, attachment 2, weight 3, ALAE 4, accident 2001-02-03, paid 2004-05-06");
    }
}
