using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using IncreasedLimits.Scaling;
using IncreasedLimits.Trend;
using static IncreasedLimits.Reports.Tests.Examples;

namespace IncreasedLimits.Reports.Tests.Results;

/// <summary>
/// The expected rows are worked by hand, most from the exponential's limited value, mean * (1 - exp(-limit / mean)).
/// </summary>
public class ResultExhibitTests
{
    private static readonly ExponentialSeverity Curve = Examples.Severity;

    [Fact]
    public void A_factor_table_shows_its_basic_limit_and_the_parts_that_it_has()
    {
        Exhibit exhibit = Table.ToExhibit();
        exhibit.Headers().Should().Equal("Limit", "Limited severity", "ALAE", "ULAE", "Risk load", "Cost", "Factor");
        exhibit.Rows()[0].Should().Be("1,000|632.12|100.00|73.21|52.85|858.18|1.0000");
        exhibit.Rows()[3].Should().Be("unlimited|1,000.00|100.00|110.00|200.00|1,410.00|1.6430");
        exhibit.Notes[0].Should().StartWith("The basic limit is 1,000.").And.Contain("ULAE ratio: 0.1");
        exhibit.Notes[1].Should().Be("Curve: exponential(mean: 1000)");
        FactorTable.From(Curve, 1000, [2000]).ToExhibit().Headers().Should().Equal("Limit", "Limited severity", "Factor");
    }

    [Fact]
    public void Parameter_risk_is_a_part_of_its_own()
    {
        var risk = new ParameterRisk(new LimitsProfile([new(Unlimited, 10)])) { CountVariance = 0.01 };
        Exhibit exhibit = FactorTable.From(Curve, 1000, [Unlimited], Examples.Loadings with { ParameterRisk = risk }).ToExhibit();
        exhibit.Column("Process risk load").Texts[1].Should().Be("200.00");
        exhibit.Column("Parameter risk load").Texts[1].Should().Be("20.00");
    }

    [Fact]
    public void Printed_tables_keep_their_decimals_and_their_gaps()
    {
        Inconsistent.ToExhibit().Rows().Should().StartWith(["100,000|1.00", "200,000|1.30"]);
        Exhibit grid = new TwoWayTable([500, 1000], [500, Unlimited], [[1, 1.125], [null, 1.2]]).ToExhibit();
        grid.Headers().Should().Equal("Each limit", "500", "unlimited");
        grid.Rows().Should().Equal("500|1.000|1.125", "1,000||1.200");
        new CoinsuranceTable([0.8, 1], [1, 0.9]).ToExhibit().Rows().Should().Equal("80.0%|1.00", "100.0%|0.90");
        new LimitsProfile([new(500, 30), new(Unlimited, 250, 10)]).ToExhibit().Rows()
            .Should().Equal("500|0|30|75.0%", "unlimited|250|10|25.0%");
    }

    [Fact]
    public void Layers_show_their_losses_and_premiums()
    {
        LayerLoss.From(Curve, new(0, 1000)).ToExhibit().Rows().Should().Equal("1,000|0|632.12|359.03|1.00|0.368|632.12");
        LayerLoss.From(new ParetoSeverity(1, 10), Layer.Above(20)).ToExhibit().Rows()
            .Should().Equal("unlimited|20|infinite|infinite|0.500|0.00|infinite");

        var load = RiskLoad.Variance(1e-4);
        LayerPremium.From(Curve, Layer.Above(0), ClaimCount.Poisson(1), load).ToExhibit().Rows()
            .Should().Equal("unlimited|0|1,000|200|1,200");
        Exhibit tower = TowerPremium.From(Curve, Tower.Between([0, 1000, Unlimited]), ClaimCount.Poisson(1), load).ToExhibit();
        tower.Rows().Should().Equal("1,000|0|632.12|52.85|684.97", "unlimited|1,000|367.88|73.58|441.46");
        tower.Notes[^1]
            .Should().Be("The layers cost 1,126.42 apart and 1,200.00 from one carrier. Layering saves 73.58, or 6.13%.");
    }

    [Fact]
    public void Deductibles_and_exposure_rating_show_their_shares()
    {
        DeductibleCredit.From(Curve, Deductible.Straight(1000), new() { FixedPremiumShare = 0.5 }).ToExhibit().Rows()
            .Should().Equal("1,000|Straight|368|632|63.21%|31.61%|0.6839");
        DeductibleCredit.From(Curve, Deductible.Disappearing(100, 500)).ToExhibit().Rows()[0]
            .Should().StartWith("100|Disappearing|500|");

        Exhibit rating = ExposureRating.From(Curve, new([new(1000, 2000), new(Unlimited, 2000)]), Layer.Above(1000), 0.5)
            .ToExhibit();
        rating.Rows().Should().Equal("1,000|2,000|1,000.00|0.00%|0.00|0.000", "unlimited|2,000|1,000.00|36.79%|367.88|0.368");
        rating.Notes.Should().Equal("The layer's expected loss is 367.88: 18.39% of the subject loss and 9.20% of the premium.");
    }

    [Fact]
    public void The_consistency_test_names_each_breach_and_its_rule()
    {
        Exhibit exhibit = Inconsistent.CheckConsistency().ToExhibit();
        exhibit.Rows().Should().Equal(
            "100,000|1.00||",
            "200,000|1.30|0.003000|",
            "300,000|1.40|0.001000|",
            "400,000|1.56|0.001600|Rate above that at 300,000",
            "500,000|1.55|-0.000100|Factor falls");
        exhibit.Notes[0].Should().Be("The factors fail the consistency test at 400,000; 500,000.");
        exhibit.Notes[1].Should().Contain("any lower limit").And.NotContain("rounding");

        Exhibit passing = Table.CheckConsistency(new() { Comparison = RateComparison.Neighbor, RoundedToDecimals = 2 })
            .ToExhibit();
        passing.Headers().Should().NotContain("Breach");
        passing.Notes[0].Should().Be("The factors pass the consistency test.");
        passing.Notes[1].Should().Contain("just before").And.Contain("rounding to 2 decimals");
    }

    [Fact]
    public void A_two_way_test_shows_both_directions()
    {
        Exhibit exhibit = new TwoWayTable([500, 1000], [1000, 2000], [[1, 1.3], [1.1, 1.2]]).CheckConsistency().ToExhibit();
        exhibit.Rows()[1].Should().Be("Each limit|500|2,000|1.30|0.300|");
        exhibit.Rows()[^1].Should().Be("Total limit|2,000|1,000|1.20|-0.200|Factor falls");
        exhibit.Notes[0].Should().EndWith("at 1,000/2,000.");
    }

    [Fact]
    public void A_repair_shows_the_old_factor_the_new_one_and_the_change() =>
        new PublishedTable(1, [1, 2, 3], [1, 1.1, 1.3]).NearestConsistent(new() { PinnedLimits = [3] }).ToExhibit()
            .Columns.Select(column => Math.Round(column.Numbers[1]!.Value, 9)).Should().Equal(2, 1.1, 1.15, 0.05);

    [Fact]
    public void Trend_is_shown_by_layer_and_by_basic_limit()
    {
        LayerTrend fixedLayer = Curve.TrendInLayer(2, Layer.Above(1000)), indexed = Curve.TrendInLayer(2, Layer.Above(1000), 2);
        new[] { fixedLayer }.ToExhibit().Rows().Should().Equal("unlimited|1,000|367.88|1,213.06|100.00%|229.74%");
        new[] { indexed }.ToExhibit().Rows().Should().Equal("unlimited|1,000|unlimited|2,000|367.88|735.76|100.00%|100.00%");
        BasicLimitsTrend.FromTotalLimits(Curve, 1000, 2).ToExhibit().Column("Value").Texts
            .Should().Equal("1,000", "632.12", "786.94", "2.0000", "1.2449", "0.2449", "0.3161");
    }

    [Fact]
    public void Trend_is_shown_by_size()
    {
        Exhibit exhibit = IndicatedTrend.FromMatchedPercentiles([Curve, Curve.Scaled(1.1)], [2020, 2021], [2000]).ToExhibit();
        exhibit.Headers().Should().Equal("Size", "Year 2020", "Year 2021", "Annual factor", "R squared");
        exhibit.Rows().Should().Equal("2,000|2,000|2,200|1.1000|1.0000");

        // The line through the logs of 1, 1.331 and 1 is flat at their mean, the log of 1.1.
        SizeTrendFit.LeastSquares([10, 100, 1000], [1, 1.331, 1], TrendForm.Power).ToExhibit().Rows()[1]
            .Should().Be("100|1.3310|1.1000");
    }

    [Fact]
    public void A_state_adjustment_shows_its_ratios_and_its_errors()
    {
        var state = new ScaleAdjustment(Curve, 1000, 2);
        state.ToExhibit().Column("Value").Texts.Should().Equal("1,000", "1.2449", "2.0000", "1.6065");

        Exhibit matrix = state.LayerRatios([1000, 2000, Unlimited]).ToExhibit();
        matrix.Headers().Should().Equal("Attachment", "2,000", "unlimited");
        matrix.Column("2,000").Numbers.Should().Equal([state.LayerRatio(new(1000, 1000)), null]);

        SingleLayerAdjustment single = state.SingleAdjustment([new(1000, 1000), Layer.Above(1000)]);
        Exhibit errors = single.ToExhibit();
        errors.Rows()[1].Should().StartWith("unlimited|1,000|2.6487|");
        errors.Column("Single adjustment").Numbers.Should().Equal(single.Factor, single.Factor);
        errors.Column("Error").Numbers.Should().Equal(single.Rows.Select(row => (double?)row.Error));
    }

    [Fact]
    public void Aggregate_results_are_shown_with_their_errors()
    {
        // With one claim for certain, the sum is that claim.
        Exhibit table = CompoundFactorTable.ForAggregateLimits(
            Curve, ClaimCount.Fixed(1), 1000, [2000], [Unlimited],
            new() { Loadings = new() { AlaeAmount = 100, UlaeRatio = 0.1 } }).ToExhibit();
        table.Rows()[0].Should().StartWith("1,000|unlimited|632.12|100.00|73.21|805.33|1.0000|");
        table.Rows()[1].Should().StartWith("2,000|unlimited|864.66|100.00|96.47|1,061.13|1.3176|");

        var sum = new AggregateDistribution(Curve, ClaimCount.Fixed(1));
        Exhibit tail = sum.ToExhibit([0.99]);
        tail.Rows()[0].Should().Match("0.99|4,605|*E*|5,605|*E*");
        Assert.Throws<ArgumentException>("probabilities", () => sum.ToExhibit([]));

        // A premium P buys one reinstatement at the same rate: P (1 + 0.63212) = 632.12.
        new AggregateDistribution(Curve, ClaimCount.Fixed(1), new(0, 1000)).PriceReinstatements([1], 0).ToExhibit()
            .Column("Value").Texts
            .Should().Equal("632.12", "387.30", "244.82");
    }

    [Fact]
    public void A_combined_single_limit_shows_each_coverage()
    {
        SingleLimitDiscounts discounts =
            new Aggregates.CombinedSingleLimit(Curve, Curve.Scaled(0.5), 0.5, 0.5, 0).MeasureDiscounts([1000, 2000]);
        discounts.ToExhibit().Rows()[0].Should().Be("1,000|316.06|216.17|532.23|1.0000");
    }

    [Fact]
    public void A_summary_shows_counts_and_totals()
    {
        Claim dated = new(500) { Alae = 50, AccidentDate = new(2020, 7, 1), PaymentDate = new(2021, 7, 1) };
        var summary = ClaimSummary.From([.. FiveClaims, dated, new(0)], [250, 450]);
        summary.ToExhibit().Column("Value").Texts
            .Should().Equal("6", "1", "0", "5", "1", "2,500.00", "416.67", "1,000.00", "50.00");
        summary.ByLimit.ToExhibit().Rows()
            .Should().Equal("300|1|1|100.0%|300.00|300.00|0.00", "unlimited|5|0|0.0%|2,200.00|440.00|50.00");
        summary.ByLag.ToExhibit().Rows().Should().Equal("2|1|0|0.0%|500.00|500.00|50.00");
        summary.Experience.ToExhibit().Rows().Should().Equal("250|6|6|4", "450|5|4|2");
        summary.Spikes.ToExhibit().RowCount.Should().Be(0);
        ClaimSummary.From([.. Enumerable.Repeat(new Claim(5000), 9), new(5100)], [1]).Spikes.ToExhibit().Rows()
            .Should().Equal("5,000|9|1");
    }

    [Fact]
    public void Empirical_curves_show_their_counts_and_stop_at_their_reach()
    {
        Exhibit estimate = ProductLimit.From(FiveClaims[..3]).ToExhibit([150, 400]);
        estimate.Rows()[0].Should().StartWith("150|0.666667|133.33|");
        estimate.Rows()[1].Should().Be("400|||");
        Assert.Throws<ArgumentOutOfRangeException>("limits", () => ProductLimit.From(FiveClaims).ToExhibit([double.NaN]));

        IntervalCounts.From(FiveClaims, [150, 250]).ToIntervals().ToExhibit().Rows()[1]
            .Should().Be("150|250|4|3|0.750000|0.600000");
        GroupedCurve.From([new(0, 100, 3) { Total = 150 }, new(100, 500, 1) { Total = 250 }]).LayersIn(new(0, 100)).ToExhibit()
            .Rows()
            .Should().Equal("100|0|4|4|250.00|62.50");
    }

    [Fact]
    public void A_fit_shows_its_parameters_its_status_and_its_comparison()
    {
        // The mean is 2,000 over the four uncensored claims, and its standard error is half of that.
        var fit = SeverityFit.From(FiveClaims, SeverityFamily.Exponential);
        Exhibit exhibit = fit.ToExhibit();
        exhibit.Title.Should().Be("Exponential fit");
        exhibit.Rows().Should().Equal("mean|500.000|250");
        exhibit.Notes[0]
            .Should().Contain("converged. Claims: 5, of which 1 censored. Log-likelihood -28.86, AIC 59.72, BIC 59.33.");
        fit.CompareWithClaims([100]).ToExhibit().Rows().Should().Equal("100|90.63|100.00|-9.37%");

        var intervals = FactorIntervals.DeltaMethod(fit, 100, [500]);
        FactorInterval row = intervals.Rows[^1];
        intervals.ToExhibit().Columns.Select(column => column.Numbers[^1])
            .Should().Equal(500, row.Factor, row.Lower, row.Upper, row.StandardError);
        intervals.ToExhibit().Notes[0].Should().Contain("90% confidence interval, by the delta method");
    }

    [Fact]
    public void A_ranking_accounts_for_every_family()
    {
        var ranking = FamilyRanking.From(FiveClaims);
        Exhibit exhibit = ranking.ToExhibit();
        exhibit.Rows().Should().Contain(row => row.StartsWith("Exponential|1|-28.86|59.72|59.33|", StringComparison.Ordinal));
        (exhibit.RowCount + exhibit.Notes.Count).Should().Be(Enum.GetValues<SeverityFamily>().Length);
        exhibit.ToString().Should().Contain("Shifted Pareto").And.Contain("Mixed exponential");
    }

    [Fact]
    public void A_mixed_exponential_shows_its_components_and_its_evidence()
    {
        Exhibit exhibit = new MixedExponentialSeverity([0.75, 0.25], [2000, 10_000]).ToExhibit();
        exhibit.Rows().Should().Equal("1|2,000|0.750000", "2|10,000|0.250000");
        exhibit.Notes[0].Should().EndWith("The unlimited mean is 4,000.");
        MixedExponentialFit.From(FiveClaims).ToExhibit().Notes[1].Should().StartWith("The log-likelihood is -28.858")
            .And.Contain("No mixture");
        MixedExponentialApproximation.From(Curve).ToExhibit().Notes[1].Should().Contain("largest relative error");
    }

    [Fact]
    public void The_steps_of_the_procedure_show_their_own_numbers()
    {
        IsoFit iso = Examples.Review.Iso!;
        iso.ToExhibit().Column("Lag").Texts.Should().Equal("1", "2", "3", "4", "5+");
        iso.ToExhibit().Column("Weight").Numbers.Should().Equal(iso.LagWeights.Cast<double?>());
        iso.ToExhibit().Column("Share of claims").Numbers.Sum().Should().BeApproximately(1, 1e-12);
        iso.LagFit!.ToExhibit().Columns.Select(column => column.Numbers[1])
            .Should().Equal(2, iso.LagFit!.ObservedCounts[1], iso.LagFit.ExpectedCounts[1]);
        iso.SurvivalByLag.ToExhibit().Column("Lag 5+").Numbers
            .Should().Equal(iso.SurvivalByLag.Lags[4].Survivals.Cast<double?>());
        ParetoTail tail = iso.Tail!;
        tail.ToExhibit().Column("Value").Numbers.Should().Equal(
            tail.TruncationPoint, iso.EmpiricalCurve.Survival(tail.TruncationPoint), tail.Shape, tail.Scale, tail.NearSize,
            tail.FarSize);
    }
}
