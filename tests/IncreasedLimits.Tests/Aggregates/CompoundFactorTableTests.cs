using IncreasedLimits.Aggregates;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Tests.Aggregates;

public class CompoundFactorTableTests
{
    private const double Unlimited = double.PositiveInfinity;

    private static readonly Severity Lognormal = new LognormalSeverity(7.6, 2.4);
    private static readonly ClaimCount Count = ClaimCount.NegativeBinomial(1.2, 0.1);
    private static readonly Severity TenOrFifty = TabulatedSeverity.FromLosses([10, 50]);
    private static readonly Loadings Expenses = new() { AlaeAmount = 3, AlaeRatio = 0.2, UlaeRatio = 0.1 };

    [Fact]
    public void Both_kinds_of_table_match_the_reference_values()
    {
        var claimants = ClaimCount.FromProbabilities([0, 0.7, 0.2, 0.07, 0.03]);
        var aggregates = CompoundFactorTable.ForAggregateLimits(Lognormal, Count, 1e5, [5e5, 1e6, 2e6, 5e6], [1e6, 2e6, 5e6]);
        var splits = CompoundFactorTable.ForSplitLimits(
            new LognormalSeverity(9, 1.6), claimants, 25e3, [25e3, 5e4, 1e5, 2.5e5], [5e4, 1e5, 3e5, 5e5],
                new() { BasicTotalLimit = 5e4 });
        foreach (CsvRow row in CsvRow.Read(Repository.File("tests/reference/compound.csv"))
            .Where(row => row.Text("case") != "poisson_1000"))
        {
            (CompoundFactorTable table, double claims, double basic) =
                row.Text("case") == "claimants" ? (splits, 1, 16034.935) : (aggregates, 1.2, Lognormal.LimitedExpectedValue(1e5));
            CompoundFactorRow cell =
                table.Rows.Single(cell => cell.EachLimit == row["each_limit"] && cell.TotalLimit == row["total_limit"]);
            cell.LimitedExpectedValue.ShouldBeNear(row["expected_loss"] / claims, 1e-6);
            cell.Factor.ShouldBeNear(row["expected_loss"] / claims / basic, 1e-6);
            cell.FactorError.Should().BeLessThanOrEqualTo(1e-6 * cell.Factor);
            cell.LimitedExpectedValueError.Should().BeInRange(double.Epsilon, 1e-6 * cell.LimitedExpectedValue);
        }

        aggregates.CheckConsistency().IsConsistent.Should().BeTrue();
        splits.CheckConsistency().IsConsistent.Should().BeTrue();
        splits.FactorAt(25e3, 5e4).Should().Be(1);
        splits.ToTwoWayTable().FactorAt(1e5, 3e5).Should().Be(splits.FactorAt(1e5, 3e5));
    }

    // Two claims, each 10 or 30 under the limit, sum to 20, 40 or 45 under the total: the mean is 36.25 and the variance 92.1875.
    [Fact]
    public void The_risk_load_is_on_the_variance_of_the_capped_sum_per_claim()
    {
        var options = new CompoundTableOptions { Loadings = Expenses with { RiskLoad = RiskLoad.Variance(0.01) } };
        var table = CompoundFactorTable.ForAggregateLimits(TenOrFifty, ClaimCount.Fixed(2), 10, [30], [45], options);
        CompoundFactorRow row = table.Rows.Single();
        row.Alae.ShouldBeNear(3 + (0.2 * 18.125), 1e-12);
        row.Ulae.ShouldBeNear(0.1 * (18.125 + 6.625), 1e-12);
        row.RiskLoad.ShouldBeNear(0.01 * 92.1875 / 2, 1e-12);
        row.Factor.ShouldBeNear(((24.75 * 1.1) + (0.01 * 92.1875 / 2)) / (15 * 1.1), 1e-12);
        table.ToString().Should().Be(row.ToString()).And.Match(
            "Each limit  Total limit  Limited loss  ALAE  ULAE  Risk load   Cost  Factor\n*1.6779");
    }

    [Fact]
    public void Under_split_limits_the_accident_is_the_claim_of_the_loadings()
    {
        Loadings loadings = Expenses with { RiskLoad = RiskLoad.StandardDeviation(0.1), ExpectedClaimCount = 4, Contagion = 0.5 };
        var table =
            CompoundFactorTable.ForSplitLimits(TenOrFifty, ClaimCount.Fixed(2), 10, [30], [45], new() { Loadings = loadings });
        table.Rows[0].Cost.ShouldBeNear((((1.2 * 36.25) + 3) * 1.1) + (0.1 * Math.Sqrt(92.1875 + (3 * 36.25 * 36.25))), 1e-12);
    }

    [Fact]
    public void With_no_aggregate_or_a_remote_one_the_factors_are_the_one_way_tables()
    {
        Loadings loadings = Expenses with { RiskLoad = RiskLoad.Variance(1e-6), ExpectedClaimCount = 1.2, Contagion = 0.1 };
        var oneWay = FactorTable.From(Lognormal, 1e5, [1e6], loadings);
        var table =
            CompoundFactorTable.ForAggregateLimits(Lognormal, Count, 1e5, [1e6], [1e9, Unlimited], new() { Loadings = loadings });
        table.Rows[0].Factor.ShouldBeNear(oneWay.FactorAt(1e6), 1e-12);
        table.Rows[1].Factor.ShouldBeNear(oneWay.FactorAt(1e6), 1e-12);
        table.FactorAt(Unlimited, Unlimited).ShouldBeNear(oneWay.FactorAt(Unlimited), 1e-12);
        (table.BasicRow.EachLimit, table.BasicRow.TotalLimit, table.BasicRow.Factor).Should().Be((1e5, Unlimited, 1));
    }

    [Fact]
    public void An_occurrence_limit_above_the_aggregate_adds_nothing_even_with_an_infinite_mean()
    {
        var pareto = new ShiftedParetoSeverity(0.7, 1e4);
        var table = CompoundFactorTable.ForAggregateLimits(pareto, Count, 1e5, [1e6, 2e6, Unlimited], [1e6]);
        table.Rows.Select(row => row.Factor).Distinct().Should().Equal(table.FactorAt(3e6, 1e6));
        table.Invoking(t => t.FactorAt(Unlimited, Unlimited))
            .Should().Throw<CalculationException>().WithMessage("*infinite mean*");
    }

    [Theory]
    [InlineData(0.001, 2e5)]
    [InlineData(4, 3e5)]
    [InlineData(1e3, 1e7)]
    public void Censored_claims_are_priced_with_a_risk_load_up_to_their_reach(double claims, double aggregate)
    {
        Severity severity = IncreasedLimits.Claims.ProductLimit.From(
            Lognormal.Sample(300, seed: 2).Select(loss => new IncreasedLimits.Claims.Claim(Math.Min(loss, 2e5), 2e5))).Severity;
        var options = new CompoundTableOptions { Loadings = new() { RiskLoad = RiskLoad.Variance(1e-6) } };
        var table =
            CompoundFactorTable.ForAggregateLimits(severity, ClaimCount.Poisson(claims), 25e3, [1e5, 2e5], [aggregate], options);

        // A fine grid that knows nothing of tilts, tails or error estimates.
        AggregateGrid grid =
            new AggregateDistribution(severity, table.ClaimCount, new Layer(0, 2e5)).ToGrid(Math.Max(aggregate / 2e5, 20));
        double Moment(Func<double, double> of) =>
            grid.Probabilities.Select((p, k) => p * of(Math.Min(grid.Start + (k * grid.Step), aggregate))).Sum();
        double mean = Moment(x => x);
        table.Rows[1].LimitedExpectedValue.ShouldBeNear(mean / claims, 1e-6);
        table.Rows[1].Cost.ShouldBeNear((mean + (1e-6 * Moment(x => Math.Pow(x - mean, 2)))) / claims, 1e-6);
    }

    // Two claims, each 10 or 30 under the limit, have a mean of 40, or of 36.25 under a total of 45.
    [Fact]
    public void The_basic_limit_may_have_an_aggregate_of_its_own() =>
        CompoundFactorTable.ForAggregateLimits(
            TenOrFifty, ClaimCount.Fixed(2), 30, [30], [Unlimited], new() { BasicTotalLimit = 45 })
            .Rows[0].Factor.ShouldBeNear(40 / 36.25, 1e-12);

    // Between 10 and 50 the mean is straight in the limit, and the variance is convex.
    [Fact]
    public void A_slight_risk_load_that_bends_the_factors_upward_is_found_inconsistent() =>
        CompoundFactorTable.ForAggregateLimits(
            TenOrFifty, ClaimCount.Fixed(1), 20, [20, 30, 40], [Unlimited],
            new() { Loadings = new() { RiskLoad = RiskLoad.Variance(1e-6) } })
            .CheckConsistency().InconsistentCells.Should().ContainSingle().Which.EachLimit.Should().Be(40);

    // The sum is 0, or in three cases of four exponential with the mean 4: its mean is 3 and its variance 15.
    [Theory]
    [InlineData(0.01)]
    [InlineData(100)]
    public void The_error_of_a_factor_covers_that_of_its_risk_load(double multiplier)
    {
        const double Total = 6;
        double tail = 0.75 * Math.Exp(-Total / 4), mean = 3 - (4 * tail);
        double cost = (mean + (multiplier * ((8 * (mean - (Total * tail))) - (mean * mean)))) / 3;
        var options = new CompoundTableOptions
        {
            Loadings = new() { RiskLoad = RiskLoad.Variance(multiplier) },
            Accuracy = new() { Tolerance = 1e-4 },
        };

        CompoundFactorRow row = CompoundFactorTable.ForAggregateLimits(
            new ExponentialSeverity(1), ClaimCount.NegativeBinomial(3, 1), 1e3, [Unlimited], [Total], options).Rows[0];

        new Estimate(row.Factor, row.FactorError).ShouldHold(cost / (1 + (5 * multiplier)), 1e-4);
    }

    [Fact]
    public void What_cannot_be_priced_says_why()
    {
        static CompoundFactorTable With(Loadings loadings) =>
            CompoundFactorTable.ForAggregateLimits(Lognormal, Count, 1e5, [1e6], [2e6], new() { Loadings = loadings });

        (string Name, Func<object> Call)[] calls =
        [
            ("options", () => With(new() { ExpectedClaimCount = 3 })),
            ("options", () => With(new() { Contagion = 0.2 })),
            ("basicLimit", () => CompoundFactorTable.ForAggregateLimits(Lognormal, Count, Unlimited, [1], [1])),
            ("limits", () => CompoundFactorTable.ForAggregateLimits(Lognormal, Count, 1, [2, 1], [1])),
            ("aggregateLimits", () => CompoundFactorTable.ForAggregateLimits(Lognormal, Count, 1, [1], [])),
            ("claimantCount", () => CompoundFactorTable.ForSplitLimits(Lognormal, null!, 1, [1], [1])),
            ("personLimits", () => CompoundFactorTable.ForSplitLimits(Lognormal, Count, 1, [0], [1])),
            ("accidentLimits", () => CompoundFactorTable.ForSplitLimits(Lognormal, Count, 1, [1], [double.NaN])),
            ("BasicTotalLimit", () => new CompoundTableOptions { BasicTotalLimit = 0 }),
            ("totalLimit", () => With(new()).FactorAt(1, -1)),
        ];
        foreach ((string name, Func<object> call) in calls)
        {
            call.Should().Throw<ArgumentException>().WithParameterName(name);
        }

        Assert.Throws<NotSupportedException>(() => With(new() { AlaeInsideLimit = true }));
        Assert.Throws<CalculationException>(
            () => CompoundFactorTable.ForAggregateLimits(TabulatedSeverity.FromLosses([0]), Count, 1, [1], [1]));
    }
}
