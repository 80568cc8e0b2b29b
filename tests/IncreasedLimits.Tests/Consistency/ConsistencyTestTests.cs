using CsCheck;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Factors.SampleTables;

namespace IncreasedLimits.Tests.Consistency;

public class ConsistencyTestTests
{
    private static readonly ConsistencyOptions Neighbors = new() { Comparison = RateComparison.Neighbor };

    [Fact]
    public void Miccolis_example_is_reproduced()
    {
        foreach (CsvRow row in CsvRow.Exhibit("miccolis-consistency-test"))
        {
            string quantity = row.Text("quantity");
            ConsistencyRow found = Miccolis.CheckConsistency(quantity == "flag_adjacent" ? Neighbors : null).Rows
                .Single(candidate => candidate.Limit == row["limit"]);
            row.ShouldMatch(quantity == "marginal_rate" ? 1000 * found.MarginalRate!.Value : found.IsConsistent ? 0 : 1);
        }
    }

    [Fact]
    public void A_breach_names_the_rate_that_it_exceeds()
    {
        ConsistencyBreach breach = Miccolis.CheckConsistency().Breaches[3];
        (breach.Limit, breach.Kind, breach.ExceededLimit).Should().Be((1_250_000, BreachKind.RisingMarginalRate, 500_000));
        breach.MarginalRate.ShouldBeNear(7e-7, 1e-15);
        breach.ExceededRate!.Value.ShouldBeNear(6e-7, 1e-15);
        breach.ToString().Should().Be("At 1,250,000 the factor rises too fast: 0.0007 per 1,000 exceeds 0.0006 at 500,000.");
    }

    [Fact]
    public void Ties_pass_on_any_base_and_in_any_currency() =>
        Gen.Select(Seeded.LogUniform(1e-6, 1e6), Seeded.LogUniform(1e-6, 1e6)).ForAll(scale =>
            ConsistencyTest.Check(
                Miccolis.Limits.Select(limit => limit * scale.Item1), Miccolis.Factors.Select(factor => factor * scale.Item2))
                .Rows.Index().Where(row => !row.Item.IsConsistent).Select(row => row.Index).Should().Equal(6, 9, 10, 11, 16));

    [Fact]
    public void A_tie_passes_and_a_breach_in_the_last_digit_fails_at_any_number_of_decimals()
    {
        for (decimal unit = 0.01m; unit >= 1e-12m; unit /= 10)
        {
            double[] Factors(decimal last) => [7.1, (double)(7.4m + unit), (double)(8m + (3 * unit) + last)];
            ConsistencyTest.Check([1e6, 2e6, 4e6], Factors(0)).IsConsistent.Should().BeTrue();
            ConsistencyTest.Check([1e6, 2e6, 4e6], Factors(unit)).InconsistentLimits.Should().Equal(4e6);
            ConsistencyTest.Check([1, 2], [7.1, (double)(7.1m - unit)]).InconsistentLimits.Should().Equal(2);
        }

        ConsistencyTest.Check([1, 1e10 + 1, 2e10], [1, 1.000001, 1.000002]).IsConsistent.Should().BeFalse();
    }

    [Fact]
    public void Priced_tables_pass_where_they_are_straight_or_flat()
    {
        double[] limits = [.. Enumerable.Range(1, 300).Select(i => 1000.0 * i), Unlimited];
        Severity[] severities =
        [
            new ExponentialSeverity(3000), new ParetoSeverity(2, 77_777), new GammaSeverity(200, 500),
            new WeibullSeverity(9, 1e5),
            new LognormalSeverity(11, 0.05), TabulatedSeverity.FromLosses([1234, 56_789, 222_222]),
        ];
        foreach (Severity severity in severities)
        {
            FactorTable.From(severity, 7000, limits).CheckConsistency().InconsistentLimits.Should().BeEmpty(severity.ToString());
        }
    }

    [Fact]
    public void A_fall_is_reported_and_its_limit_listed_once()
    {
        ConsistencyReport report = ConsistencyTest.Check([1000, 2000, 3000], [2, 1.8, 1.7]);
        report.Breaches.Select(breach => breach.Kind).Should().Equal(
            BreachKind.FallingFactor, BreachKind.FallingFactor, BreachKind.RisingMarginalRate);
        report.Breaches[0].ExceededRate.Should().BeNull();
        report.Breaches[0].ToString().Should().Be("At 2,000 the factor falls.");
        report.Rows[1].ToString().Should().Be("2,000: 1.8 *");
        report.ToString().Should().EndWith("-0.1000  falls; exceeds -0.2000 at 2,000\nInconsistent at 2,000; 3,000.");
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(1.5, true)]
    [InlineData(1.499, false)]
    public void An_unlimited_factor_need_only_not_fall(double factor, bool consistent)
    {
        ConsistencyReport report = ConsistencyTest.Check([1, 2, Unlimited], [1, 1.5, factor]);
        report.IsConsistent.Should().Be(consistent);
        report.Rows.Select(row => row.MarginalRate).Should().Equal(null, 0.5, 0);
    }

    [Theory]
    [InlineData(1.10, 1.22, true)]
    [InlineData(1.10, 1.23, false)]
    [InlineData(1.10, 1.10, true)]
    [InlineData(1.10, 1.09, false)]
    public void Rounding_excuses_only_what_it_can_have_caused(double second, double third, bool consistent) =>
        ConsistencyTest.Check([1, 2, 3], [1, second, third], new() { RoundedToDecimals = 2 }).IsConsistent.Should()
            .Be(consistent);

    [Fact]
    public void A_consistent_table_still_passes_when_rounded_if_the_test_allows_for_it() => Consistent.ForAll(table =>
        ConsistencyTest.Check(
            table.Limits, table.Factors.Select(factor => Math.Round(factor, 2)), new() { RoundedToDecimals = 2 })
            .ToString().Should().EndWith("\nConsistent."));

    [Fact]
    public void A_narrow_step_does_not_hide_a_breach_from_the_allowance_for_rounding() =>
        ConsistencyTest.Check([100, 200, 201, 301], [1, 1.1, 1.1, 1.3], new() { RoundedToDecimals = 2 })
            .Breaches.Should().ContainSingle().Which.ExceededLimit.Should().Be(200);

    [Fact]
    public void A_two_way_table_is_tested_by_row_and_by_column_across_missing_cells()
    {
        TwoWayConsistencyReport report = new TwoWayTable(
            [100, 200, 300],
            [100, 200, 300, 400],
            [[1, null, 1.1, 1.2], [null, 1.2, 1.3, 1.35], [null, null, 1.45, 1.55]]).CheckConsistency();
        report.InconsistentCells.Should().Equal(new TwoWayCell(100, 400, 1.2), new TwoWayCell(300, 400, 1.55));
        report.AtEachLimit[100].InconsistentLimits.Should().Equal(400);
        report.AtTotalLimit[400].InconsistentLimits.Should().Equal(300);
        report.AtTotalLimit.Keys.Should().Equal(100, 200, 300, 400);
        report.ToString()
            .Should().Contain("Each-limit 100. At 400").And.Contain("Total limit 400. At 300").And.EndWith("Inconsistent.");
        new TwoWayTable([new(1, 1, 1)]).CheckConsistency().IsConsistent.Should().BeTrue();
    }

    [Fact]
    public void The_ends_of_the_consistent_range_pass_and_anything_beyond_fails() => Consistent.ForAll(
        table =>
        {
            foreach (double limit in Grid(table).Where((_, i) => i % 8 == 3).Append(2 * table.Limits[^1]))
            {
                bool Passes(double factor) => ConsistencyTest.Check(
                    table.Limits.Append(limit).Order(),
                    table.Limits.Append(limit).Order().Select(x => x == limit ? factor : table.FactorAt(x))).IsConsistent;
                FactorRange range = table.ConsistentRangeAt(limit);
                new[] { range.Lowest - 1e-9, range.Lowest, range.Highest, range.Highest + 1e-9 }.Select(Passes)
                    .Should().Equal(false, true, true, false);
            }
        },
        40);

    [Fact]
    public void The_consistent_range_at_the_edges_of_a_table()
    {
        Small.ConsistentRangeAt(200).ToString().Should().Be("1.5000 to 1.5000");
        Small.ConsistentRangeAt(Unlimited).ToString().Should().Be("2.5000 to infinite");
        new PublishedTable(1, [1, 2, Unlimited], [1, 1.5, 1.7]).ConsistentRangeAt(9).ToString().Should().Be("1.5000 to 1.7000");
        Small.Invoking(table => table.ConsistentRangeAt(99)).Should().Throw<ArgumentOutOfRangeException>();
        Small.Invoking(table => table.ConsistentRangeAt(double.NaN)).Should().Throw<ArgumentOutOfRangeException>();
        Miccolis.Invoking(table => table.ConsistentRangeAt(60_000)).Should().Throw<CalculationException>();
    }

    [Fact]
    public void A_level_step_may_come_before_the_unlimited_factor() =>
        ConsistencyTest.Check([1, 2, 3, Unlimited], [1, 1.5, 1.5, 1.6]).IsConsistent.Should().BeTrue();

    [Fact]
    public void A_straight_line_passes_when_a_spreadsheet_has_cut_it_to_15_digits() =>
        ConsistencyTest.Check([3, 4, 5, 6], [1, 1.33333333333333, 1.66666666666667, 2]).IsConsistent.Should().BeTrue();

    [Fact]
    public void A_straight_line_passes_when_its_narrow_steps_differ_only_by_the_rounding_of_the_limits() =>
        ConsistencyTest.Check(
            Enumerable.Range(0, 20).Select(i => (1e6 / 3) + (0.1 * i)), Enumerable.Range(0, 20).Select(i => 1.0 + i))
            .IsConsistent.Should().BeTrue();

    [Fact]
    public void A_narrow_first_step_does_not_hide_a_breach_from_the_allowance_for_rounding() =>
        ConsistencyTest.Check([100, 101, 201, 301], [1, 1, 1.1, 1.3], new() { RoundedToDecimals = 2 })
            .Breaches.Should().ContainSingle().Which.ExceededLimit.Should().Be(201);

    [Fact]
    public void The_consistent_range_at_the_first_limit_is_its_factor() =>
        Small.ConsistentRangeAt(100).Should().BeEquivalentTo(new { Lowest = 1.0, Highest = 1.0 });

    [Fact]
    public void A_missing_table_is_named()
    {
        Assert.Throws<ArgumentNullException>("table", () => ((PublishedTable)null!).CheckConsistency());
        Assert.Throws<ArgumentNullException>("table", () => ((TwoWayTable)null!).CheckConsistency());
        Assert.Throws<ArgumentNullException>("table", () => ((CoinsuranceTable)null!).CheckConsistency());
        Assert.Throws<ArgumentNullException>("table", () => ((PublishedTable)null!).ConsistentRangeAt(1));
        Assert.Throws<ArgumentNullException>("table", () => ((PublishedTable)null!).NearestConsistent());
        Assert.Throws<ArgumentNullException>("table", () => ((PublishedTable)null!).ToLookup());
    }

    [Fact]
    public void Faulty_arguments_are_refused()
    {
        FluentActions.Invoking(() => ConsistencyTest.Check([2, 1], [1, 2]))
            .Should().Throw<ArgumentException>().WithMessage("*comes after*");
        FluentActions.Invoking(() => new ConsistencyOptions { RoundedToDecimals = 16 })
            .Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new ConsistencyOptions { Comparison = (RateComparison)2 })
            .Should().Throw<ArgumentOutOfRangeException>();
    }
}
