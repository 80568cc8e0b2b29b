using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Factors.SampleTables;

namespace IncreasedLimits.Tests.Factors;

public class PublishedTableTests
{
    [Theory]
    [InlineData(new[] { 100.0, 300, 200 }, new[] { 1, 1.2, 1.3 }, "*200 comes after 300*")]
    [InlineData(new[] { 100.0, 200, 200 }, new[] { 1, 1.2, 1.3 }, "*200 is repeated*")]
    [InlineData(new[] { 100, Unlimited, Unlimited }, new[] { 1, 1.2, 1.3 }, "*is repeated*")]
    [InlineData(new[] { 50.0, 200 }, new[] { 1, 1.2 }, "basicLimit*100 is missing*")]
    [InlineData(new[] { 100.0, 200 }, new[] { 1.001, 1.2 }, "*must be 1, but is 1.001*")]
    [InlineData(new[] { 100.0, 200 }, new[] { 1.0 }, "factors must have the length*")]
    [InlineData(new[] { 0.0, 100 }, new[] { 0.5, 1 }, "limits must be above 0*")]
    [InlineData(new[] { 100, double.NaN }, new[] { 1, 1.2 }, "limits*NaN*")]
    [InlineData(new[] { 100.0, 200 }, new[] { 1, Unlimited }, "factors must be finite*")]
    [InlineData(new[] { 100.0, 200 }, new[] { 1.0, 0 }, "factors must be finite and above 0*")]
    [InlineData(new double[0], new double[0], "*is empty*")]
    public void A_faulty_table_is_refused_with_the_cause(double[] limits, double[] factors, string message) =>
        FluentActions.Invoking(() => new PublishedTable(100, limits, factors))
            .Should().Throw<ArgumentException>().WithMessage(message);

    [Fact]
    public void A_basic_factor_that_is_1_but_for_rounding_becomes_1() =>
        new PublishedTable(100, [100], [1 + 2e-16]).Factors.Should().Equal(1);

    [Fact]
    public void The_table_keeps_its_own_copy()
    {
        double[] factors = [1, 2];
        var table = new PublishedTable(1, [1, 2], factors);
        factors[1] = 3;
        table.FactorAt(2).Should().Be(2);
        table.Invoking(t => t.FactorAt(1.5)).Should().Throw<ArgumentOutOfRangeException>().WithParameterName("limit");
    }

    [Fact]
    public void Rebasing_divides_by_the_new_basic_factor()
    {
        PublishedTable table = Small.Rebased(1000);
        table.BasicLimit.Should().Be(1000);
        table.Factors.Should().Equal([0.4, 0.6, 0.76, 1], (actual, expected) => Math.Abs(actual - expected) < 1e-15);
        Small.Invoking(t => t.Rebased(150)).Should().Throw<ArgumentOutOfRangeException>().WithParameterName("basicLimit");
        FluentActions.Invoking(() => PublishedTable.FromCosts(1, [1, 2], [0, 1]))
            .Should().Throw<ArgumentException>().WithParameterName("costs");
        FluentActions.Invoking(() => PublishedTable.FromCosts(2, [1, 2], [1]))
            .Should().Throw<ArgumentException>().WithParameterName("costs");
    }

    [Fact]
    public void A_table_prints_with_its_own_decimals() =>
        new PublishedTable(1000, [1000, Unlimited], [1, 1.425]).ToString().Should().Be(
            "    Limit  Factor\n---------  ------\n    1,000   1.000\nunlimited   1.425");

    [Fact]
    public void A_two_way_table_is_the_same_from_a_grid_or_from_cells_in_any_order()
    {
        var grid = new TwoWayTable([100, 200], [100, 300], [[1, 1.2], [null, 1.5]]);
        grid.Cells.Should().Equal(new TwoWayTable([new(200, 300, 1.5), new(100, 300, 1.2), new(100, 100, 1)]).Cells);
        grid.EachLimits.Should().Equal(100, 200);
        grid.TotalLimits.Should().Equal(100, 300);
        grid.FactorAt(100, 300).Should().Be(1.2);
        grid.TryGetFactor(200, 100, out _).Should().BeFalse();
        grid.Invoking(t => t.FactorAt(200, 100)).Should().Throw<ArgumentException>().WithParameterName("totalLimit");
        grid.Invoking(t => t.FactorAt(150, 100)).Should().Throw<ArgumentException>().WithParameterName("eachLimit");
        grid.Cells[2].ToString().Should().Be("200/300: 1.5");
        grid.ToString().Should()
            .Be("Each \\ total   100   300\n------------  ----  ----\n         100  1.00  1.20\n         200        1.50");
    }

    [Fact]
    public void A_missing_list_is_named()
    {
        Assert.Throws<ArgumentNullException>("limits", () => new PublishedTable(1, null!, [1]));
        Assert.Throws<ArgumentNullException>("factors", () => new PublishedTable(1, [1], null!));
        Assert.Throws<ArgumentNullException>("costs", () => PublishedTable.FromCosts(1, [1], null!));
        Assert.Throws<ArgumentNullException>("cells", () => new TwoWayTable(null!));
        Assert.Throws<ArgumentNullException>("factors", () => new TwoWayTable([1], [1], null!));
        Assert.Throws<ArgumentNullException>("factors", () => new TwoWayTable([1], [1], [null!]));
    }

    [Fact]
    public void A_faulty_two_way_table_is_refused_with_the_cause()
    {
        static void Refused(Func<object> make, string message) => make.Should().Throw<ArgumentException>().WithMessage(message);

        Refused(() => new TwoWayTable([new(1, 2, 1), new(1, 2, 1.1)]), "*1/2 is repeated*");
        Refused(() => new TwoWayTable([default]), "cells must be above 0*");
        Refused(() => new TwoWayTable([]), "cells*empty*");
        Refused(() => new TwoWayTable([2, 1], [2], [[1], [1]]), "eachLimits*increasing*");
        Refused(() => new TwoWayTable([1], [2], [[1], [1]]), "*length of eachLimits*");
        Refused(() => new TwoWayTable([1], [2], [[1, 1]]), "*length of totalLimits*");
        Refused(() => new TwoWayTable([1], [2], [[null]]), "factors*empty*");
        Refused(() => new TwoWayCell(1, 0, 1), "totalLimit*");
        Refused(() => new TwoWayCell(1, 1, double.NaN), "factor*");
    }
}
