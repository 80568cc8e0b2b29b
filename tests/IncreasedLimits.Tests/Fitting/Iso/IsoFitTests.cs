using IncreasedLimits.Claims;
using IncreasedLimits.Fitting;

namespace IncreasedLimits.Tests.Fitting;

public class IsoFitTests
{
    private static readonly SyntheticBook Book = SyntheticBook.Generate(8_000, seed: 3);
    private static readonly Claim[] Ladder = [.. Enumerable.Range(1, 400).Select(size => new Claim(size).In(2020, 1))];
    private static readonly IsoOptions Selected = new() { LagRatios = new(1, 0, 0) };

    [Fact]
    public void The_procedure_recovers_the_true_factors_and_a_fit_that_ignores_lags_does_not()
    {
        SyntheticBook[] books = [.. Enumerable.Range(0, 12).Select(seed => SyntheticBook.Generate(20_000, seed))];
        Severity[] fits = [.. books.Select(book => IsoFit.From(book.Claims, book.Options).Severity)];
        Severity[] naive =
            [.. books.Take(3).Select(book => MixedExponentialFit.From(book.Claims.Trended(1.05, new(2027, 7, 1))).Severity)];

        foreach (double limit in (double[])[250_000, 1e6, 5e6])
        {
            double Factor(Severity severity) => severity.LimitedExpectedValue(limit) / severity.LimitedExpectedValue(1e5);
            double truth = Factor(Book.TrueSeverity), mean = fits.Average(Factor);
            double standardError = Math.Sqrt(fits.Sum(fit => Math.Pow(Factor(fit) - mean, 2)) / 11 / 12);

            mean.Should().BeApproximately(truth, 3 * standardError);
            naive.Average(Factor).Should().BeLessThan(truth - (3 * standardError)).And.BeLessThan(0.98 * truth);
        }
    }

    [Fact]
    public void The_steps_called_alone_give_the_result_of_the_one_call()
    {
        var fit = IsoFit.From(Book.Claims, Book.Options);

        IReadOnlyList<Claim> trended = Book.Claims.Trended(1.05, new(2027, 7, 1));
        TabulatedSeverity curve = LagSurvival.From(trended, fit.SurvivalByLag.Sizes, 5).Weighted(
            LagFit.From(trended, new(2021, 2025)).Ratios);
        var tail = ParetoTail.Match(curve, fit.Tail!.TruncationPoint, fit.Tail.NearSize, fit.Tail.FarSize);
        var alone = MixedExponentialFit.FromSurvival(
            tail.Smoothed(fit.Fit.MaximumMean / 10), new() { MaximumMean = fit.Fit.MaximumMean });

        fit.EmpiricalCurve.Survivals.Should().Equal(curve.Survivals);
        alone.Severity.LimitedExpectedValue(5e6).ShouldBeNear(fit.Severity.LimitedExpectedValue(5e6), 1e-4);
        fit.SurvivalByLag.Lags[0].Intervals.Should().HaveCount(80);
        fit.Fit.LikelihoodGap.Should().BeLessThan(1e-6);
        fit.ToString().Should().StartWith("8,000 claims paid in 2021 to 2025; R1 ").And.Contain("5+").And.Contain("Pareto above");
    }

    [Fact]
    public void The_default_tail_starts_where_two_hundred_claims_remain()
    {
        var fit = IsoFit.From(Book.Claims, Book.Options);

        int start = fit.SurvivalByLag.Sizes.ToList().IndexOf(fit.Tail!.TruncationPoint);
        fit.SurvivalByLag.Survivors[start].Should().BeGreaterThanOrEqualTo(200);
        fit.SurvivalByLag.Survivors[start + 1].Should().BeLessThan(200);
        fit.Tail.FarSize.Should().BeGreaterThan(4 * fit.Tail.TruncationPoint);
    }

    [Fact]
    public void The_result_is_the_same_in_any_currency_unit()
    {
        var fit = IsoFit.From(Book.Claims, Book.Options with { MixedExponential = new() });

        var scaled = IsoFit.From(
            Book.Claims.Select(claim => claim.Scaled(137)),
            Book.Options with { MixedExponential = new() { MaximumMean = 137e8 } });

        scaled.Severity.LimitedExpectedValue(137e6).ShouldBeNear(137 * fit.Severity.LimitedExpectedValue(1e6), 1e-6);
    }

    [Fact]
    public void Each_choice_can_be_made_by_the_caller()
    {
        var options = new IsoOptions
        {
            PaymentYears = new(2023, 2024),
            PooledLag = 2,
            LagRatios = new(3, 0, 0),
            UpperBounds = [.. GeometricGrid.Between(100, 1e7, 50)],
            TruncationPoint = 123_456,
        };

        var fit = IsoFit.From(Book.Claims, options);

        fit.ClaimCount.Should().Be(Book.Claims.Count(claim => claim.PaymentDate!.Value.Year is 2023 or 2024));
        fit.LagWeights.Should().Equal(0.25, 0.75);
        (fit.LagFit, fit.TargetDate, fit.Tail!.TruncationPoint).Should().Be((null, null, 123_456));
        fit.SurvivalByLag.Lags[0].Intervals.Should().HaveCount(51);
        IsoFit.From(Book.Claims, options with { TruncationPoint = double.PositiveInfinity }).Tail.Should().BeNull();
        FluentActions.Invoking(() => IsoFit.From(Book.Claims, options with { TruncationPoint = 5e7 }))
            .Should().Throw<CalculationException>().WithMessage("*choose a lower one*");
        FluentActions.Invoking(() => IsoFit.From(Book.Claims, options with { PaymentYears = new(1990, 1991) }))
            .Should().Throw<CalculationException>().WithMessage("No claim*1990 to 1991*");
    }

    [Fact]
    public void What_is_set_aside_is_counted_with_its_reason()
    {
        Claim[] others =
        [
            new Claim(0).In(2022, 1), new(5) { Weight = 2 }, new Claim(5) { Weight = 3 }.In(2023, 0),
            new(5) { Weight = 4, AccidentDate = new(2025, 1, 1), PaymentDate = new(2026, 2, 1) },
        ];

        var fit = IsoFit.From([.. Book.Claims, .. others], new() { AnnualTrendFactor = 1.05 });

        (fit.ClaimCount, fit.SetAsideCount, fit.TargetDate).Should().Be((8_000, 10, new DateOnly(2026, 2, 1)));
        fit.Notes.Take(4).Should().Equal(
            "Claims with no payment are set aside: 1.",
            "Claims that lack a date are set aside: 2.",
            "Claims paid in a year before their accident are set aside: 3.",
            "Claims paid outside the whole years 2021 to 2025 are set aside: 4.");
    }

    [Fact]
    public void A_book_too_small_for_a_tail_says_so()
    {
        var fit = IsoFit.From(Book.Claims.Take(6), new() { LagRatios = Book.TrueLagRatios, PaymentYears = new(2021, 2025) });

        fit.Tail.Should().BeNull();
        fit.Notes.Should().Contain(note => note.StartsWith("The tail is not smoothed", StringComparison.Ordinal));
    }

    [DataFact]
    public void The_whole_procedure_runs_on_the_auto_injury_claims()
    {
        var fit = IsoFit.From(DatedClaims.AustralianAuto);

        (fit.ClaimCount, fit.SetAsideCount).Should().Be((19_769, 22_036 - 19_769));
        fit.Tail.Should().NotBeNull();

        // With no limits or deductibles, a lag's survival is a plain share of its claims.
        var lags = DatedClaims.AustralianAuto.Where(claim => claim.PaymentDate!.Value.Year is >= 1994 and <= 1998)
            .ToLookup(claim => Math.Min(claim.PaymentLag!.Value, 5));
        double Empirical(double limit) => lags.Sum(
            lag => fit.LagWeights[lag.Key - 1] * lag.Average(claim => Math.Min(claim.Payment, limit)));
        fit.Severity.LimitedExpectedValue(1e5).ShouldBeNear(Empirical(1e5), 0.01);
        fit.Severity.LimitedExpectedValue(1e6).ShouldBeNear(Empirical(1e6), 0.01);
    }

    [Fact]
    public void The_bounds_on_the_means_are_the_callers_or_else_clear_of_the_largest_claim()
    {
        var given = IsoFit.From(Ladder, Selected with { MixedExponential = new() { MinimumMean = 7, MaximumMean = 3e3 } });

        (given.Fit.MinimumMean, given.Fit.MaximumMean).Should().Be((7, 3e3));
        IsoFit.From(Ladder.Select(claim => claim.Scaled(1e7)), Selected).Fit.MaximumMean.Should().Be(1e11);
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(100)]
    public void The_fit_sees_the_tail_to_a_tenth_of_the_largest_mean_and_at_least_as_far_as_it_was_matched(double largestMean)
    {
        var fit = IsoFit.From(
            Ladder.Select(claim => new Claim(400 / claim.Payment).In(2020, 1)),
            Selected with { TruncationPoint = 1.5, MixedExponential = new() { MaximumMean = largestMean } });

        fit.SmoothedCurve.Reach.Should().Be(largestMean == 1e4 ? 1e3 : fit.Tail!.FarSize);
    }

    [Fact]
    public void The_intervals_start_at_a_hundredth_of_the_typical_size_however_small_the_smallest_claim() =>
        // The weighted geometric mean is 1e4.
        IsoFit.From([new Claim(1e-2).In(2020, 1), new Claim(1e6) { Weight = 3 }.In(2020, 1)], Selected)
            .SurvivalByLag.Sizes[0].ShouldBeNear(100, 1e-13);

    [Fact]
    public void The_notes_of_the_lag_ratios_and_of_the_tail_are_passed_on()
    {
        IsoFit.From(Ladder, new() { PaymentYears = new(2020, 2021), TruncationPoint = 40 }).Notes.Should()
            .ContainMatch("No ground-up claim is paid after lag 1*").And.ContainMatch("The tail is close to an exponential*");
        IsoFit.From(Ladder, Selected with { TruncationPoint = double.PositiveInfinity }).Notes.Should()
            .NotContainMatch("*not smoothed*").And.NotContainMatch("*set aside*");
    }

    [Fact]
    public void Dates_in_the_wrong_order_within_a_year_are_used_and_any_date_may_be_the_latest()
    {
        Claim[] others =
        [
            new(5) { AccidentDate = new(2020, 9, 1), PaymentDate = new(2020, 8, 1) }, new(5) { AccidentDate = new(2023, 4, 5) },
        ];

        var fit = IsoFit.From([.. Ladder, .. others], Selected with { AnnualTrendFactor = 1.05, PaymentYears = new(2020, 2020) });

        (fit.ClaimCount, fit.TargetDate).Should().Be((401, new DateOnly(2023, 4, 5)));
    }

    [Theory]
    [InlineData(400, 100)]
    [InlineData(2_000, 200)]
    public void The_default_tail_runs_from_enough_claims_to_a_twentieth_of_them(int count, double enough)
    {
        var fit = IsoFit.From(
            Enumerable.Range(1, count).Select(i => new Claim(100.0 * count / i).In(2020, 1)), Selected with { PooledLag = 1 });
        double[] Around(double size) =>
            [.. fit.SurvivalByLag.Survivors.Skip(fit.SurvivalByLag.Sizes.Count(bound => bound < size)).Take(2)];
        (double[] start, double[] far) = (Around(fit.Tail!.TruncationPoint), Around(fit.Tail.FarSize));

        enough.Should().BeLessThanOrEqualTo(start[0]).And.BeGreaterThan(start[1]);
        (start[0] / 20).Should().BeLessThanOrEqualTo(far[0]).And.BeGreaterThan(far[1]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_refit_to_other_claims_keeps_the_choices_and_estimates_all_else_again(bool selected)
    {
        IsoOptions options = selected ? Selected with { TruncationPoint = double.PositiveInfinity } : new();
        var fit = IsoFit.From(Book.Claims.Take(1_000), options with { PaymentYears = new(2021, 2025) });
        Claim[] others = [.. Book.Claims.Skip(1_000).Take(1_000)];
        TabulatedSeverity curve = LagSurvival.From(others, fit.UpperBounds, 5)
            .Weighted(options.LagRatios ?? LagFit.From(others, new(2021, 2025)).Ratios);
        curve = selected ? curve
            : ParetoTail.Match(curve, fit.Tail!.TruncationPoint, fit.Tail.NearSize, fit.Tail.FarSize).Smoothed(1e7);

        fit.Refit(others, 1e-7, default).LimitedExpectedValue(5e6).ShouldBeNear(
            MixedExponentialFit.FromSurvival(curve, new() { MinimumMean = fit.Fit.MinimumMean }).Severity
                .LimitedExpectedValue(5e6),
            1e-3);
    }

    [Fact]
    public void Options_out_of_range_are_refused()
    {
        Func<IsoOptions>[] bad =
        [
            () => new() { AnnualTrendFactor = 0 },
            () => new() { PooledLag = 0 },
            () => new() { PooledLag = 101 },
            () => new() { TruncationPoint = double.NaN },
            () => new() { UpperBounds = [.. GeometricGrid.Between(1, 1e6, 49)] },
            () => new() { UpperBounds = [.. GeometricGrid.Between(1e6, 1, 50)] },
        ];

        bad.Should().AllSatisfy(make => make.Should().Throw<ArgumentException>());
    }
}
