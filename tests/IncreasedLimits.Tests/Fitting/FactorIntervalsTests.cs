using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Fitting;

public class FactorIntervalsTests
{
    private static readonly LognormalSeverity Truth = new(9, 1.7);
    private static readonly Claim[] Book = Simulate(Truth, 300, seed: 9, 0, 0, 5000);

    [Fact]
    public void The_delta_method_has_the_closed_form_of_the_exponential()
    {
        var fit = SeverityFit.From([new Claim(1000) { Weight = 100 }], SeverityFamily.Exponential);
        var intervals = FactorIntervals.DeltaMethod(fit, 1000, [500, 1000, 2000], new() { ConfidenceLevel = 0.95 });

        // The factor at twice the mean is 1 + exp(-1000 / mean), and the log of the mean has a standard error of 0.1.
        FactorInterval twice = intervals.Rows[2], basic = intervals.Rows[1], half = intervals.Rows[0];
        twice.StandardError.ShouldBeNear(0.1 / Math.E, 1e-8);
        twice.Lower.ShouldBeNear(1 + Math.Exp(-1 - 0.1959963984540054), 1e-9);
        twice.Upper.ShouldBeNear(1 + Math.Exp(-1 + 0.1959963984540054), 1e-9);
        half.Lower.ShouldBeNear(1 / (1 + Math.Exp(-0.5 * (1 - 0.1959963984540054))), 1e-9);
        half.Upper.ShouldBeNear(1 / (1 + Math.Exp(-0.5 * (1 + 0.1959963984540054))), 1e-9);
        (basic.Lower, basic.Upper, basic.StandardError, intervals.BasicLimit).Should().Be((1, 1, 0, 1000));
        intervals.ToString()
            .Should().StartWith("95% intervals by the delta method").And.EndWith("2,000  1.3679  1.3024  1.4475          0.0368");
    }

    [Fact]
    public void A_factor_that_is_one_but_for_rounding_has_no_wide_interval()
    {
        var fit = SeverityFit.From([new Claim(1000) { Weight = 1000 }], SeverityFamily.Exponential);

        foreach (double basicLimit in Enumerable.Range(20, 20).Select(i => 1000.0 * i))
        {
            FactorIntervals.DeltaMethod(fit, basicLimit, [1e6]).Rows[0].Upper.Should().BeInRange(1, 1 + 1e-7);
        }
    }

    [Fact]
    public void An_interval_from_few_claims_stays_within_what_a_factor_can_be()
    {
        var fit = SeverityFit.From([new Claim(1000)], SeverityFamily.Exponential);
        var loaded = new IntervalOptions { Loadings = new() { RiskLoad = RiskLoad.Variance(1e-4) } };

        IReadOnlyList<FactorInterval> rows = FactorIntervals.DeltaMethod(fit, 10_000, [5000, 20_000]).Rows;

        (rows[0].Lower, rows[1].Upper).Should().Be((0.5, 2));
        FactorIntervals.DeltaMethod(fit, 10_000, [20_000], loaded).Rows[0].Upper.Should().Be(4);
    }

    [Fact]
    public void Loadings_go_into_the_factors()
    {
        var fit = SeverityFit.From(Book, SeverityFamily.Lognormal);
        var loadings = new Loadings { AlaeAmount = 5000 };

        FactorIntervals.DeltaMethod(fit, 1e5, [1e6], new() { Loadings = loadings }).Rows[0].Factor
            .Should().Be(FactorTable.From(fit.Severity, 1e5, [1e6], loadings).FactorAt(1e6));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_mixtures_information_is_the_curvature_of_its_log_likelihood(bool grouped)
    {
        const double Step = 1e-3;
        Claim[] claims = Simulate(new MixedExponentialSeverity([0.7, 0.3], [3000, 90_000]), 300, seed: 10, 0, 2000);
        ClaimSample sample = grouped ? ClaimSample.From(Group(claims)) : ClaimSample.From(claims);
        FittedModel model = MixedExponentialModel.Of(
            sample, grouped ? MixedExponentialFit.FromGroups(Group(claims)) : MixedExponentialFit.From(claims));
        var fitted = (MixedExponentialSeverity)model.Severity;
        double[,] information = model.Information()!;

        information.GetLength(0).Should().BeGreaterThan(2);
        for (int i = 0; i < information.GetLength(0); i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double curvature = (At(Step, Step) - At(Step, -Step) - At(-Step, Step) + At(-Step, -Step)) / (4 * Step * Step);
                information[j, i].Should().BeApproximately(-curvature, 1e-4);

                // Each move multiplies parameters, so two moves combine as a product.
                double At(double first, double second)
                {
                    var a = (MixedExponentialSeverity)model.Moved(i, first);
                    var b = (MixedExponentialSeverity)model.Moved(j, second);
                    double[] weights = [.. fitted.Weights.Select((weight, k) => a.Weights[k] * b.Weights[k] / weight)];
                    return sample.LogLikelihood(new MixedExponentialSeverity(
                        weights.Select(weight => weight / weights.Sum()),
                        fitted.Means.Select((mean, k) => a.Means[k] * b.Means[k] / mean)));
                }
            }
        }
    }

    // The bounds are 90% and three standard errors either side.
    [Fact]
    public void Ninety_percent_intervals_by_the_delta_method_cover_about_ninety_percent_of_the_time() =>
        Coverage(500, 1_000_000, claims => FactorIntervals.DeltaMethod(
            SeverityFit.From(claims, SeverityFamily.Lognormal), 25_000, [1_000_000]))
            .Should().BeInRange(0.86, 0.94);

    [Fact]
    public void Ninety_percent_intervals_by_the_bootstrap_cover_about_ninety_percent_of_the_time() =>
        Coverage(200, 50_000, claims => FactorIntervals.Bootstrap(
            claims, Empirical, new() { ResampleCount = 59, Seed = claims[0].Payment.GetHashCode(), ThreadCount = 1 }))
            .Should().BeInRange(0.836, 0.964);

    [Fact]
    public void The_bootstrap_depends_on_the_seed_and_not_on_the_threads()
    {
        Ends(threads: 1, seed: 1).Should().Be(Ends(threads: 7, seed: 1)).And.NotBe(Ends(threads: 1, seed: 2));

        static (double, double, double) Ends(int threads, int seed)
        {
            FactorInterval row = FactorIntervals.Bootstrap(
                Book, Empirical, new() { ResampleCount = 40, Seed = seed, ThreadCount = threads }).Rows[0];
            return (row.Lower, row.Upper, row.StandardError);
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(50)]
    [InlineData(1e10)]
    public void The_bootstrap_reads_a_weight_as_a_count_as_the_delta_method_does(double weight)
    {
        Claim[] claims =
            [.. Simulate(new ExponentialSeverity(30_000), 100, seed: 12).Select(claim => claim with { Weight = weight })];
        ClaimGroup[] groups = Group(claims);
        var options = new BootstrapOptions { ResampleCount = 200 };

        // A standard error from 200 resamples is good to 5%, and 100 claims give their own variance to about 10%.
        FactorIntervals.Bootstrap(claims, drawn => Table(SeverityFit.From(drawn, SeverityFamily.Exponential).Severity), options)
            .Rows[0].StandardError.ShouldBeNear(DeltaError(SeverityFit.From(claims, SeverityFamily.Exponential)), 0.25);
        FactorIntervals.BootstrapGroups(
            groups, drawn => Table(SeverityFit.FromGroups(drawn, SeverityFamily.Exponential).Severity), options)
            .Rows[0].StandardError.ShouldBeNear(DeltaError(SeverityFit.FromGroups(groups, SeverityFamily.Exponential)), 0.25);

        static double DeltaError(SeverityFit fit) => FactorIntervals.DeltaMethod(fit, 25_000, [50_000]).Rows[0].StandardError;
    }

    [Fact]
    public void The_ends_are_order_statistics_of_the_resamples()
    {
        int calls = 0;
        var progress = new ProgressLog();

        // The claims give the factor 1.01, and the resamples 1.02 to 1.20.
        var intervals = FactorIntervals.Bootstrap(
            Book, _ => Table(TabulatedSeverity.FromLosses([25_000 + (250 * ++calls)])),
            new() { ResampleCount = 19, ThreadCount = 1, ConfidenceLevel = 0.75 }, progress);

        intervals.Rows[0].ToString().Should().EndWith("50,000  1.0100  1.0350  1.1850          0.0563");
        intervals.ToString().Should().StartWith("75% intervals from 19 resamples");
        intervals.Notes.Should().BeEmpty();
        progress.Should().HaveCount(19).And.EndWith("Resampling: 19 of 19");
        FactorIntervals.Bootstrap(Book, Empirical, new() { ResampleCount = 19 }).Notes.Should().BeEmpty();
        FactorIntervals.Bootstrap(Book, Empirical, new() { ResampleCount = 18 }).Notes.Should().ContainSingle().Which.Should()
            .Contain("too few");
    }

    [Fact]
    public void A_few_failed_resamples_are_counted_and_many_are_an_error()
    {
        FactorIntervals few = Failing(4, new CalculationException("No luck."));

        few.ResampleCount.Should().Be(36);
        few.Notes.Should().ContainSingle().Which.Should().StartWith("4 of 40").And.EndWith("No luck.");
        Assert.Throws<CalculationException>(() => Failing(5, new ArgumentException("Too far.")))
            .Message.Should().Contain("Too far.");
        Assert.Throws<InvalidOperationException>(() => Failing(1, new InvalidOperationException()));

        static FactorIntervals Failing(int count, Exception error)
        {
            int calls = 0;
            return FactorIntervals.Bootstrap(
                Book,
                claims => ++calls > 1 && calls <= count + 1 ? throw error : Empirical(claims),
                new() { ResampleCount = 40, ThreadCount = 1 });
        }
    }

    [Fact]
    public void A_resampled_group_keeps_its_average_payment()
    {
        List<double?> averages = [];

        FactorIntervals.BootstrapGroups(
            [new(0, 100, 40) { Total = 1200 }],
            drawn =>
            {
                averages.AddRange(drawn.Select(group => group.Total / group.Count));
                return Table(Truth);
            },
            new() { ResampleCount = 3, ThreadCount = 1 });

        averages.Should().Equal(30, 30, 30, 30);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1000)]
    public void A_resample_holds_each_claim_a_Poisson_number_of_times(double weight)
    {
        const int Claims = 10_000;
        double[] counts =
            [.. Resampling.Of([.. Enumerable.Repeat(new Claim(1) { Weight = weight }, Claims)], 1, 0).Select(c => c.Weight)];

        // Four standard errors at the least.
        (counts.Sum() / Claims).Should().BeApproximately(weight, 4 * Math.Sqrt(weight / Claims));
        ((counts.Sum(count => count * count) / Claims) - Math.Pow(counts.Sum() / Claims, 2)).ShouldBeNear(weight, 0.08);
        (1 - (counts.Length / (double)Claims)).Should().BeApproximately(Math.Exp(-weight), 0.02);
    }

    [Fact]
    public void An_empty_group_stays_empty_in_a_resample() =>
        FactorIntervals.BootstrapGroups(
            [new(0, 100, 0) { Total = 0 }], _ => Table(Truth), new() { ResampleCount = 3 }).ResampleCount.Should().Be(3);

    [Fact]
    public void With_too_few_resamples_an_interval_is_their_whole_range()
    {
        int calls = 0;

        FactorInterval row = FactorIntervals.Bootstrap(
            Book.Select(claim => claim), _ => Table(TabulatedSeverity.FromLosses([25_000 + (250 * ++calls)])),
            new() { ResampleCount = 3, ThreadCount = 1 }).Rows[0];

        row.Lower.ShouldBeNear(1.02, 1e-14);
        row.Upper.ShouldBeNear(1.04, 1e-14);
    }

    [Fact]
    public void Bad_arguments_are_named_and_the_work_can_be_canceled()
    {
        int calls = 0;

        Assert.Throws<ArgumentNullException>("fit", () => FactorIntervals.DeltaMethod(null!, 1, [2]));
        Assert.Throws<ArgumentNullException>(
            "limits", () => FactorIntervals.DeltaMethod(SeverityFit.From(Small, SeverityFamily.Gamma), 1, null!));
        Assert.Throws<ArgumentNullException>("claims", () => FactorIntervals.Bootstrap(null!, Empirical));
        Assert.Throws<ArgumentException>("claims", () => FactorIntervals.Bootstrap([], Empirical));
        Assert.Throws<ArgumentException>("groups", () => FactorIntervals.BootstrapGroups([], _ => Table(Truth)));
        Assert.Throws<ArgumentNullException>("estimate", () => FactorIntervals.Bootstrap(Book, null!));
        Assert.Throws<ArgumentNullException>("estimate", () => FactorIntervals.BootstrapGroups(Group(Book), null!));
        Assert.Throws<ArgumentException>("estimate", () => FactorIntervals.Bootstrap(Book, _ => null!));
        Assert.Throws<ArgumentException>("estimate", () => FactorIntervals.Bootstrap(
            Book, _ => FactorTable.From(Truth, 1, [Interlocked.Increment(ref calls)])));
        Assert.Throws<ArgumentOutOfRangeException>("ConfidenceLevel", () => new IntervalOptions { ConfidenceLevel = 90 });
        Assert.Throws<ArgumentOutOfRangeException>("ConfidenceLevel", () => new BootstrapOptions { ConfidenceLevel = 0.05 });
        Assert.Throws<ArgumentOutOfRangeException>("ResampleCount", () => new BootstrapOptions { ResampleCount = 1 });
        Assert.Throws<ArgumentOutOfRangeException>("ThreadCount", () => new BootstrapOptions { ThreadCount = 0 });
        Assert.Throws<OperationCanceledException>(
            () => FactorIntervals.Bootstrap(Book, Empirical, cancellationToken: new(canceled: true)));
    }

    private static FactorTable Table(Severity severity) => FactorTable.From(severity, 25_000, [50_000]);

    private static FactorTable Empirical(IEnumerable<Claim> claims) => Table(ProductLimit.From(claims).Severity);

    private static double Coverage(int books, double limit, Func<Claim[], FactorIntervals> intervals)
    {
        double truth = Truth.LimitedExpectedValue(limit) / Truth.LimitedExpectedValue(25_000);
        return Enumerable.Range(0, books).Select(seed => intervals(Simulate(Truth, 150, seed, 0, 0, 5000)).Rows[0])
            .Average(row => row.Lower <= truth && truth <= row.Upper ? 1.0 : 0);
    }
}
