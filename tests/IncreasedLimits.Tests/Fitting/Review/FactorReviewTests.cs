using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class FactorReviewTests
{
    private static readonly SyntheticBook Book = SyntheticBook.Generate(4_000, seed: 5);
    private static readonly ReviewOptions Quick = new() { Bootstrap = null };
    private static readonly Claim[] Undated =
        [.. Book.Claims.Take(600).Select(claim => claim with { AccidentDate = null, PaymentDate = null })];

    [Fact]
    public void A_synthetic_book_is_labelled_and_shows_its_true_factors()
    {
        var review = FactorReview.FromSynthetic(Book, Quick with { Limits = [1e5, 1e6] });

        review.Method.Should().Be(ReviewMethod.IsoProcedure);
        review.ToString().Should().StartWith("Synthetic data, not real claims: 4,000 simulated from seed 5")
            .And.Contain("True").And.NotContain("Lower").And.Contain("pass the consistency test");
        review.Rows[1].TrueFactor!.Value
            .ShouldBeNear(Book.TrueSeverity.LimitedExpectedValue(1e6) / Book.TrueSeverity.LimitedExpectedValue(1e5), 1e-14);
        review.Assumptions.Should().Contain(KeyValuePair.Create("Trend", "5% a year to 2027-07-01"));
        review.Steps.Select(step => step.Split(':')[0]).Should().Equal("Trend", "Survival by lag", "Lag weights", "Tail", "Fit");
        review.Summary.All.Count.Should().Be(4_000);
    }

    [Fact]
    public void The_table_is_the_loaded_table_of_the_procedures_curve_and_holds_the_basic_limit()
    {
        var loadings = new Loadings { AlaeAmount = 2_000, UlaeRatio = 0.08 };

        var review = FactorReview.From(Book.Claims, Quick with { BasicLimit = 5e4, Limits = [25e3, 1e6], Loadings = loadings });

        review.Rows.Select(row => row.Factor).Should().Equal(
            FactorTable.From(IsoFit.From(Book.Claims).Severity, 5e4, [25e3, 5e4, 1e6], loadings).Rows.Select(row => row.Factor));
        (review.SyntheticLabel, review.Intervals, review.Rows[0].TrueFactor).Should().Be((null, null, null));
        review.Assumptions.Should().Contain(KeyValuePair.Create("Loadings", "ALAE amount: 2,000; ULAE ratio: 0.08"));
        review.Notes.Should().ContainMatch("No trend is applied*");
    }

    [Fact]
    public void Claims_without_dates_get_the_fit_to_individual_claims_and_a_note()
    {
        var review = FactorReview.From(Undated, Quick);

        (review.Method, review.Iso).Should().Be((ReviewMethod.IndividualClaims, null));
        review.Notes[0].Should().StartWith(
            "The ISO procedure is not used. It needs accident and payment dates, and no claim has both.");
        review.Fit.LogLikelihood.Should().Be(MixedExponentialFit.From(Undated).LogLikelihood);
        review.Rows[0].Empirical.Should().Be(ProductLimit.From(Undated).Severity.LimitedExpectedValue(1e5));
    }

    [Fact]
    public void The_procedure_needs_dates_on_half_of_the_claims()
    {
        FactorReview.From([.. Undated, .. Book.Claims.Take(600)], Quick).SetAsideCount.Should().Be(600);
        FactorReview.From([.. Undated, .. Book.Claims.Take(599)], Quick).Notes[0].Should().Contain("under half");
    }

    [Fact]
    public void Lags_that_cannot_be_estimated_are_said_unless_the_caller_relies_on_the_procedure()
    {
        Claim[] young = [.. Book.Claims.Where(claim => claim.AccidentDate!.Value.Year >= 2024)];

        var review = FactorReview.From(young, Quick with { Procedure = Book.Options });

        review.Notes[0].Should().StartWith("The ISO procedure is not used. There are too few lags");
        var direct = MixedExponentialFit.From(
            young.Trended(1.05, new(2027, 7, 1)), new() { MaximumMean = review.Fit.MaximumMean });
        review.Fit.LogLikelihood.Should().Be(direct.LogLikelihood);
        FluentActions.Invoking(() => FactorReview.From(young, new() { Procedure = new() { TruncationPoint = 1e5 } }))
            .Should().Throw<CalculationException>().WithMessage("*too few lags*");
    }

    [Fact]
    public void With_no_ground_up_claim_the_comparison_is_above_the_lowest_attachment()
    {
        var review = FactorReview.From(Book.Claims.Where(claim => claim.Attachment > 0), Quick);

        review.Fit.MinimumMean.Should().Be(1_000);
        review.Rows[0].RelativeDifference!.Value.Should().BeApproximately(0, 0.02);
        review.Rows[0].Fitted.Should().BeGreaterThan(1.1 * review.Table.BasicRow.LimitedExpectedValue);
        review.Notes.Should().ContainMatch("No claim attaches below 1,000*");
    }

    [Fact]
    public void A_curve_that_misses_the_claims_and_ALAE_left_out_are_noted() =>
        FactorReview.From(Enumerable.Range(0, 50).Select(i => new Claim(2_000 + i) { Alae = (2_000 + i) / 4.0 }), Quick)
            .Notes.Should()
            .ContainMatch("At 2,500 the fitted limited expected value is 29.1% below*")
            .And.ContainMatch("The curve misses the claims at the basic limit*")
            .And.ContainMatch("The claims have ALAE of 25.0%*")
            .And.ContainMatch("Factors above 2,049.00*");

    [Theory]
    [InlineData(12_000, 2.2e6, new[] { 1e5, 2.5e5, 5e5, 1e6, 2e6, 5e6 })]
    [InlineData(5_000, 25_000, new[] { 1e4, 2.5e4, 5e4 })]
    [InlineData(3e7, 1e13, new[] { 1e8, 2.5e8, 5e8, 1e9, 2.5e9, 5e9, 1e10, 2.5e10, 5e10 })]
    [InlineData(0.01, 1, new[] { 0.1, 0.25, 0.5, 1 })]
    public void The_default_limits_suit_the_size_of_the_claims(double typical, double largest, double[] limits) =>
        ReviewLimits.From(ReviewLimits.Basic(typical, largest), largest).Should().Equal(limits);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1e-30)]
    [InlineData(7, 1e30)]
    [InlineData(40, 1)]
    [InlineData(150, 15_000)]
    public void The_defaults_work_on_few_claims_in_any_unit(int count, double unit)
    {
        var review = FactorReview.From(
            Book.Claims.Take(count).Select(claim => claim.Scaled(unit)), new() { Bootstrap = new() { ResampleCount = 19 } });

        review.Consistency.IsConsistent.Should().BeTrue();
        review.Rows.Should().OnlyContain(row => row.Factor >= 1 && double.IsFinite(row.Factor));
        (review.Intervals is null)
            .Should().Be(review.Notes.Any(note => note.StartsWith("There are no confidence", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_cells_of_the_procedure_give_the_same_counts_and_lag_ratios_as_the_claims()
    {
        var fit = IsoFit.From(Book.Claims, Book.Options);

        Claim[] cells = ClaimCells.ByLagAndInterval(fit.Selection.Claims(), fit.UpperBounds, 5);

        cells.Length.Should().BeLessThan(2_500);
        LagSurvival.From(cells, fit.UpperBounds, 5).Weighted(LagFit.From(cells, fit.PaymentYears).Ratios).Survivals
            .Should().Equal(fit.EmpiricalCurve.Survivals);
    }

    [Fact]
    public void The_cells_of_many_undated_claims_give_nearly_the_same_curve()
    {
        IReadOnlyList<Claim> claims = SyntheticBook.Generate(12_000, seed: 2).Claims;

        Claim[] cells = ClaimCells.BySize(claims);

        cells.Length.Should().BeLessThan(2_000);
        MixedExponentialFit.From(cells).Severity.LimitedExpectedValue(1e6)
            .ShouldBeNear(MixedExponentialFit.From(claims).Severity.LimitedExpectedValue(1e6), 2e-4);
        ProductLimit.From(cells).Severity.LimitedExpectedValue(1e6)
            .ShouldBeNear(ProductLimit.From(claims).Severity.LimitedExpectedValue(1e6), 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_intervals_surround_the_factors_and_are_the_same_on_any_number_of_threads(bool dated)
    {
        FactorReview Run(int threads) => FactorReview.From(
            dated
                ? Book.Claims
                : Undated, new() { Limits = [1e5, 5e5], Bootstrap = new() { ResampleCount = 19, ThreadCount = threads } });

        FactorInterval one = Run(1).Rows[1].Interval!;
        ReviewRow three = Run(3).Rows[1];

        (three.Interval!.Lower, three.Interval.Upper, three.Factor).Should().Be((one.Lower, one.Upper, one.Factor));
        one.Factor.Should().BeGreaterThan(one.Lower).And.BeLessThan(one.Upper);
    }

    [Fact]
    public void The_bootstraps_standard_error_is_the_spread_over_simulated_books()
    {
        ReviewOptions options = Quick with { Limits = [1e5, 5e5] };
        ReviewRow[] rows = [.. Enumerable.Range(0, 40).Select(seed => FactorReview.FromSynthetic(
            SyntheticBook.Generate(2_000, seed),
            options with { Bootstrap = seed < 5 ? new() { ResampleCount = 19 } : null }).Rows[1])];

        // The two estimates have standard errors of about 11% and 9%.
        rows.Take(5).Average(row => row.Interval!.StandardError)
            .ShouldBeNear(Math.Sqrt(rows.Average(row => Math.Pow(row.Factor - row.TrueFactor!.Value, 2))), 0.35);
    }

    [DataFact]
    public void The_defaults_work_on_the_auto_injury_claims()
    {
        var review = FactorReview.From(DatedClaims.AustralianAuto, Quick);

        review.Rows.Select(row => row.Limit).Should().Equal(1e5, 2.5e5, 5e5, 1e6, 2e6, 5e6);
        review.Rows.Should().OnlyContain(row => Math.Abs(row.RelativeDifference!.Value) < 0.01);
        review.Notes[0].Should().Be("Claims paid outside the whole years 1994 to 1998 are set aside: 2,267.");
    }

    [Fact]
    public void Progress_names_each_stage_and_cancellation_stops_the_work()
    {
        var stages = new Stages();

        FactorReview.FromSynthetic(Book, new() { Bootstrap = new() { ResampleCount = 2 } }, stages);

        stages.Distinct().Should().Equal(
            "Selecting and trending the claims", "Fitting the lag ratios", "Counting claims by lag and size",
            "Fitting the mixed exponential", "Summarizing the claims", "Resampling");
        FluentActions.Invoking(() => FactorReview.FromSynthetic(Book, cancellationToken: new(canceled: true)))
            .Should().Throw<OperationCanceledException>();
    }

    [Fact]
    public void Under_a_trend_the_fit_to_individual_claims_sets_aside_those_with_no_accident_date()
    {
        var review = FactorReview.From([.. Undated, .. Book.Claims.Take(50)], Quick with { Procedure = Book.Options });

        (review.Method, review.ClaimCount).Should().Be((ReviewMethod.IndividualClaims, 50));
        review.Notes.Should().Contain("Claims with no accident date to trend from are set aside: 600.");
    }

    [Fact]
    public void The_assumptions_and_notes_state_what_was_done_and_no_more()
    {
        var options = new ReviewOptions { BasicLimit = 500, Limits = [100, 1_000], Bootstrap = new() { ResampleCount = 4 } };
        Claim[] claims = [.. Enumerable.Range(0, 40).Select(i => new Claim(Math.Round(-1e3 * Math.Log((i + 0.5) / 40))))];

        var review = FactorReview.From([.. claims, new(0)], options);

        review.Assumptions.Select(entry => $"{entry.Key}: {entry.Value}").Should().Equal(
            "Method: Mixed exponential fit to individual claims", "Claims: 40 used, 1 set aside", "Trend: none",
            "Means: from 13 to 100,000,000", "Basic limit: 500", "Loadings: none",
            "Intervals: 90%, from 4 resamples with seed 0");
        review.Rows[2].Interval!.StandardError.Should().BePositive();
        review.Notes.Should().SatisfyRespectively(
            note => note.Should().StartWith("The ISO procedure is not used."),
            note => note.Should().Be("Claims with no payment are set aside: 1."),
            note => note.Should().StartWith("There are too few resamples"));
    }

    [Fact]
    public void Only_paid_claims_with_both_dates_count_toward_the_half_that_the_procedure_needs()
    {
        Claim[] claims =
        [
            new Claim(5).In(2020, 1), new Claim(0) { Weight = 9 }.In(2020, 1),
            new(9) { Weight = 2, AccidentDate = new(2020, 7, 1) },
        ];

        FactorReview.From(claims, Quick).Notes[0].Should().Contain("under half of the claims have both");
    }

    [Fact]
    public void A_resample_of_dated_claims_goes_through_the_procedure_again()
    {
        var curve = ReviewCurve.From([.. Book.Claims.Take(1_000)], Book.Options, progress: null, default);

        curve.Refit(curve.Cells, default).LimitedExpectedValue(1e6)
            .ShouldBeNear(curve.Iso!.Severity.LimitedExpectedValue(1e6), 1e-3);
    }

    [Fact]
    public void A_limit_on_an_intervals_bound_keeps_a_claim_apart_from_those_that_could_pass_it() =>
        ClaimCells.ByLagAndInterval([new Claim(15, 20).In(2020, 1), new Claim(15, 21).In(2020, 1)], [10, 20], 5)
            .Should().HaveCount(2);

    [Fact]
    public void A_cell_of_many_claims_has_their_average_attachment() =>
        ClaimCells.BySize(Enumerable.Range(0, 10_002).Select(i => new Claim(50, 900, i % 2 == 0 ? 1_000 : 1_010)))
            .Should().ContainSingle().Which.Attachment.Should().Be(1_005);

    [Fact]
    public void The_empirical_value_is_known_right_up_to_a_censored_largest_claim() =>
        FactorReview.From([new(50), new(100, 100)], Quick with { Limits = null, BasicLimit = 100 })
            .Rows.Take(2).Select(row => row.Empirical).Should().Equal(75, null);

    [Fact]
    public void What_cannot_be_reviewed_says_why()
    {
        FluentActions.Invoking(() => FactorReview.From([new(0)])).Should().Throw<ArgumentException>().WithParameterName("claims");
        FluentActions.Invoking(() => FactorReview.From(Undated, new() { Procedure = Book.Options }))
            .Should().Throw<CalculationException>().WithMessage("The trend cannot be applied*");
        FluentActions.Invoking(() => FactorReview.From(Undated, new() { Procedure = new() { PaymentYears = new(2021, 2022) } }))
            .Should().Throw<CalculationException>().WithMessage("The options choose steps*");
        FluentActions.Invoking(() => new ReviewOptions { BasicLimit = double.PositiveInfinity })
            .Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new ReviewOptions { Limits = [2, 1] }).Should().Throw<ArgumentException>();
    }

    private sealed class Stages : List<string>, IProgress<FitProgress>
    {
        public void Report(FitProgress value) => Add(value.Stage);
    }
}
