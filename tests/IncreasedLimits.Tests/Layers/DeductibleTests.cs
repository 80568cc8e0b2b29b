using CsCheck;
using IncreasedLimits.Layers;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Layers;

public sealed class DeductibleTests
{
    [Theory]
    [InlineData(1_000, 0, 0, 0)]
    [InlineData(3_000, 2_000, 3_000, 2_500)]
    [InlineData(5_000, 4_000, 5_000, 5_000)]
    [InlineData(9_000, 8_000, 9_000, 9_000)]
    [InlineData(Unlimited, Unlimited, Unlimited, Unlimited)]
    public void Each_kind_pays_by_its_terms(double loss, double straight, double franchise, double disappearing)
    {
        Deductible.Straight(1_000).Payment(loss).Should().Be(straight);
        Deductible.Franchise(1_000).Payment(loss).Should().Be(franchise);
        Deductible.Disappearing(1_000, 5_000).Payment(loss).Should().Be(disappearing);
    }

    [Fact]
    public void The_credit_is_what_applying_the_terms_to_each_loss_gives()
    {
        // Whole numbers put losses exactly on the deductible, the limit and the point where the deductible disappears.
        double[] losses = [1, 2, 2, 3, 5, 8, 9, 12, 14, 20, 40];
        Severity severity = TabulatedSeverity.FromLosses(losses);
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 14], Gen.Int[1, 12], Gen.Int[0, 25], Gen.Bool).ForAll(
            terms =>
            {
                (int kind, int amount, int run, int cap, bool reduces) = terms;
                double limit = cap == 0 ? Unlimited : cap;
                Deductible deductible = kind == 0 ? Deductible.Straight(amount)
                    : kind == 1 ? Deductible.Franchise(amount)
                    : Deductible.Disappearing(amount, amount + run);
                double full = losses.Average(loss => Math.Min(loss, limit));
                double paid = losses.Average(
                    loss => reduces ? deductible.Payment(Math.Min(loss, limit)) : Math.Min(deductible.Payment(loss), limit));

                var credit = DeductibleCredit.From(severity, deductible, new() { Limit = limit, ReducesLimit = reduces });

                credit.FullExpectedLoss.ShouldBeNear(full, 1e-14);
                credit.ExpectedPayment.ShouldBeNear(paid, 1e-13);
                credit.EliminatedLoss.Should().BeApproximately(full - paid, 1e-13);
                credit.LossEliminationRatio.Should().BeApproximately(1 - (paid / full), 1e-13);
                credit.Credit.Should().Be(credit.LossEliminationRatio);
                credit.Factor.ShouldBeNear(paid / full, 1e-13);
            },
            count: 2_000);
    }

    [Fact]
    public void Tiny_and_huge_deductibles_keep_their_accuracy()
    {
        var severity = new ExponentialSeverity(1);

        // The series of 1 - e^-d and of 1 - (1 + d) e^-d, at d = 1e-8.
        DeductibleCredit.From(severity, Deductible.Straight(1e-8)).LossEliminationRatio.ShouldBeNear(1e-8 - 5e-17, 1e-12);
        DeductibleCredit.From(severity, Deductible.Franchise(1e-8)).LossEliminationRatio.ShouldBeNear(5e-17 - (1e-24 / 3), 1e-10);
        DeductibleCredit.From(severity, Deductible.Straight(100)).Factor.ShouldBeNear(Math.Exp(-100), 1e-12);
        DeductibleCredit.From(severity, Deductible.Franchise(100)).Factor.ShouldBeNear(101 * Math.Exp(-100), 1e-12);
    }

    [Fact]
    public void A_limit_far_below_the_deductible_is_paid_whenever_the_deductible_is_passed() =>
        DeductibleCredit.From(new ExponentialSeverity(10), Deductible.Straight(1), new() { Limit = 1e-20 })
            .LossEliminationRatio.ShouldBeNear(1 - Math.Exp(-0.1), 1e-12);

    [Fact]
    public void Costs_that_stay_dilute_the_credit()
    {
        var credit =
            DeductibleCredit.From(Palmer, Deductible.Straight(50_000), new() { AlaeAmount = 45_000, FixedPremiumShare = 0.2 });

        // A premium of 500,000 has 355,000 of loss, 45,000 of ALAE and 100,000 fixed; 50,000 of it goes.
        credit.Credit.ShouldBeNear(0.1, 1e-14);
        credit.Factor.ShouldBeNear(0.9, 1e-14);
        credit.ToString().Should().MatchRegex(@"50,000 straight +355,000.00 +305,000.00 +50,000.00 +0.1408 +0.1000$");
    }

    [Fact]
    public void Limited_values_alone_price_all_but_a_franchise()
    {
        ILimitedExpectedValue curve = Curve(Palmer.LimitedExpectedValue);

        DeductibleCredit.From(curve, Deductible.Disappearing(50_000, 100_000)).EliminatedLoss.ShouldBeNear(15_000, 1e-13);
        Refuses("curve", () => DeductibleCredit.From(curve, Deductible.Franchise(1)), "*franchise*must be a Severity*");
    }

    [Fact]
    public void The_terms_print_in_words()
    {
        Deductible.Franchise(1_000).ToString().Should().Be("1,000 franchise");
        Deductible.Disappearing(1_000, 5_000).ToString().Should().Be("1,000 disappearing at 5,000");
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("amount", () => Deductible.Straight(-1));
        Refuses("amount", () => Deductible.Franchise(Unlimited));
        Refuses("amount", () => Deductible.Disappearing(double.NaN, 1));
        Refuses("disappearsAt", () => Deductible.Disappearing(5, 5), "*above the amount, 5*");
        Refuses("disappearsAt", () => Deductible.Disappearing(5, Unlimited));
        Refuses("loss", () => Deductible.Straight(1).Payment(-1));
        Refuses("Limit", () => new DeductibleOptions { Limit = 0 });
        Refuses("AlaeAmount", () => new DeductibleOptions { AlaeAmount = -1 });
        Refuses("FixedPremiumShare", () => new DeductibleOptions { FixedPremiumShare = 1.1 });
        Refuses("curve", () => DeductibleCredit.From(null!, Deductible.Straight(1)));
        Refuses("deductible", () => DeductibleCredit.From(Palmer, null!));
        HasNoResult(() => DeductibleCredit.From(InfiniteMean, Deductible.Straight(1)), "*infinite mean*");
    }
}
