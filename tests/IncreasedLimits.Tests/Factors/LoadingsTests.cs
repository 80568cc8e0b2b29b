using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Factors;

public sealed class LoadingsTests
{
    private static readonly Loadings Expenses =
        new() { AlaeAmount = 2_000, AlaeRatio = 0.15, UlaeRatio = 0.08, ExpectedClaimCount = 3, Contagion = 0.1 };

    // From the lognormal's closed forms in mpmath, at 50 digits.
    [Theory]
    [InlineData(10_000, 10081.120425536709, 10355.292504331598)]
    [InlineData(1_000_000, 63422.407561647305, 48557.076769927524)]
    [InlineData(Unlimited, 111929.78932054568, 56398.78984095753)]
    public void A_factor_has_every_loading_in_its_place(double limit, double varianceCost, double deviationCost)
    {
        FactorRow variance =
            FactorTable.From(Miccolis, 25_000, [limit], Expenses with { RiskLoad = RiskLoad.Variance(2e-6) }).Rows[0];
        FactorRow deviation =
            FactorTable.From(Miccolis, 25_000, [limit], Expenses with { RiskLoad = RiskLoad.StandardDeviation(0.05) }).Rows[0];

        variance.Cost.ShouldBeNear(varianceCost, 1e-12);
        variance.Factor.ShouldBeNear(varianceCost / 16491.975484432007, 1e-12);
        deviation.Factor.ShouldBeNear(deviationCost / 16780.57473295073, 1e-12);
    }

    [Fact]
    public void A_row_shows_each_part()
    {
        FactorRow row = FactorTable.From(Palmer, 100_000, [1e6], Expenses with { RiskLoad = RiskLoad.Variance(1e-6) }).BasicRow;

        row.LimitedExpectedValue.ShouldBeNear(85_000, 1e-14);
        row.Alae.ShouldBeNear(14_750, 1e-14);
        row.Ulae.ShouldBeNear(7_980, 1e-14);
        row.ProcessRiskLoad.ShouldBeNear(7_625 + 2_167.5, 1e-14);
        (row.ParameterRiskLoad, row.RiskLoad).Should().Be((0, row.ProcessRiskLoad));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(49)]
    public void A_fixed_count_leaves_the_variance_of_one_claim(int count)
    {
        Loadings loadings = new Loadings { RiskLoad = RiskLoad.Variance(1) }.WithClaimCount(ClaimCount.Fixed(count));

        loadings.ExpectedClaimCount.Should().Be(count);
        FactorTable.From(Palmer, 100_000, [1e6], loadings).BasicRow.RiskLoad.ShouldBeNear(4e8, 1e-13);
    }

    [Theory]
    [InlineData(0, 1_000)]
    [InlineData(0, 100_000)]
    [InlineData(0, Unlimited)]
    [InlineData(500, 100_000)]
    [InlineData(100_000, 400_000)]
    public void ALAE_inside_the_limit_is_capped_with_the_loss(double attachment, double width)
    {
        var cover = new Layer(attachment, width);
        double Paid(Layer layer) => PalmerLosses.Average(loss => layer.Payment((1.15 * loss) + 2_000));

        var table = FactorTable.From(Palmer, 200_000, [width], Expenses with { AlaeInsideLimit = true });

        table.Rows[0].Cost.ShouldBeNear(1.08 * Paid(new(0, width)), 1e-13);
        table.Rows[0]
            .LimitedExpectedValue.ShouldBeNear(PalmerLosses.Average(loss => Math.Clamp((width - 2_000) / 1.15, 0, loss)), 1e-13);
        table.ExcessLayerFactor(cover).ShouldBeNear(Paid(cover) / Paid(new(0, 200_000)), 1e-13);
    }

    [Fact]
    public void ALAE_inside_the_limit_loads_the_risk_of_the_loss_that_is_left()
    {
        var outside =
            new Loadings { RiskLoad = MiccolisLoad, ParameterRisk = new(new([new(100_000, 9)])) { CountVariance = 0.1 } };
        Loadings inside = Expenses with
        {
            AlaeInsideLimit = true,
            Contagion = 0,
            RiskLoad = MiccolisLoad,
            ParameterRisk = new(new([new(117_000, 9)])) { CountVariance = 0.1 },
        };

        FactorTable.From(Miccolis, 117_000, [1], inside).BasicRow.RiskLoad
            .ShouldBeNear(FactorTable.From(Miccolis, 100_000, [1], outside).BasicRow.RiskLoad, 1e-13);
    }

    [Fact]
    public void The_ALAE_provision_applies_the_ratio_to_the_average_limited_severity() =>
        Loadings.AlaeProvision(Palmer, new([new(100_000, 0.75), new(1_000_000, 0.25)]), 0.3).ShouldBeNear(0.3 * 140_000, 1e-14);

    [Theory]
    [InlineData(RiskPrinciple.Variance)]
    [InlineData(RiskPrinciple.StandardDeviation)]
    public void A_target_load_is_met_under_the_other_assumptions(RiskPrinciple principle)
    {
        Loadings start = Expenses with { ParameterRisk = principle == RiskPrinciple.Variance ? SharedRisk : null };

        Loadings solved = start.WithTargetRiskLoad(Miccolis, 25_000, 0.05, principle);

        solved.RiskLoad!.Principle.Should().Be(principle);
        (solved with { RiskLoad = null }).Should().Be(start);
        FactorTable.From(Miccolis, 25_000, [1e6], solved).BasicRow.RiskLoad.ShouldBeNear(0.05 * 11129.4107531853, 1e-12);
    }

    [Fact]
    public void Only_the_assumptions_in_force_are_printed()
    {
        new Loadings().ToString().Should().Be("No loadings");
        (Expenses with { AlaeInsideLimit = true, RiskLoad = MiccolisLoad, ParameterRisk = SharedRisk }).ToString().Split('\n')
            .Should().Equal(
            "ALAE amount: 2,000",
            "ALAE ratio: 0.15",
            "ALAE is inside the limit",
            "ULAE ratio: 0.08",
            "Risk load: 2.559E-06 x variance",
            "Claim count: mean 3, contagion 0.1",
            "Parameter risk: scale variance 0.01, count variance 0.005, book of 500 expected claims");
    }

    [Fact]
    public void Two_moments_alone_do_not_price_inside_ALAE_or_parameter_risk()
    {
        Expenses.Cost(100_000, 85_000, 0).Total.ShouldBeNear(107_730, 1e-14);
        (Expenses with { AlaeInsideLimit = true }).Invoking(loadings => loadings.Cost(1, 1, 1))
            .Should().Throw<NotSupportedException>();
        (Expenses with { ParameterRisk = SharedRisk }).Invoking(loadings => loadings.Cost(1, 1, 1))
            .Should().Throw<NotSupportedException>();
    }

    [Fact]
    public void An_ALAE_amount_outside_the_limit_falls_whole_on_the_primary_cover_however_small()
    {
        var table = FactorTable.From(Palmer, 200_000, [1_000], new() { AlaeAmount = 2_000 });

        table.FactorAt(1_000).ShouldBeNear(3_000 / 137_000.0, 1e-14);
        table.ExcessLayerFactor(new Layer(500, 1_000)).ShouldBeNear(1_000 / 137_000.0, 1e-14);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("AlaeAmount", () => new Loadings { AlaeAmount = -1 });
        Refuses("AlaeRatio", () => new Loadings { AlaeRatio = double.NaN });
        Refuses("UlaeRatio", () => new Loadings { UlaeRatio = Unlimited });
        Refuses("ExpectedClaimCount", () => new Loadings { ExpectedClaimCount = 0 });
        Refuses("Contagion", () => new Loadings { Contagion = double.NaN });
        Refuses("claimCount", () => Expenses.WithClaimCount(null!));
        Refuses("loadings", () => FactorTable.From(Palmer, 1, [1], Expenses with { Contagion = -0.34 }), "*-0.34 times 3*");
        Refuses("loadings", () => FactorTable.From(Palmer, 1, [1], Expenses with { Contagion = 1e308 }), "*finite*");
        Refuses("profile", () => Loadings.AlaeProvision(Palmer, null!, 1));
        Refuses("alaeRatio", () => Loadings.AlaeProvision(Palmer, SharedRisk.Book, -1));
        Refuses("severity", () => Expenses.WithTargetRiskLoad(null!, 1, 1, RiskPrinciple.Variance));
        Refuses("basicLimit", () => Expenses.WithTargetRiskLoad(Palmer, 0, 1, RiskPrinciple.Variance));
        Refuses("loadRatio", () => Expenses.WithTargetRiskLoad(Palmer, 1, -1, RiskPrinciple.Variance));
        HasNoResult(() => Loadings.AlaeProvision(InfiniteMean, new([new(Unlimited, 1)]), 0.3), "*average loss is infinite*");
        HasNoResult(
            () => new Loadings { Contagion = -1 }.WithTargetRiskLoad(Palmer, 1, 1, RiskPrinciple.Variance), "No multiplier*");
    }
}
