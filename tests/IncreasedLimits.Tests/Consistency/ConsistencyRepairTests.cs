using CsCheck;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Factors.SampleTables;

namespace IncreasedLimits.Tests.Consistency;

public class ConsistencyRepairTests
{
    // The expected values of the first two tests are from SciPy's nnls, on the dual of the quadratic program.
    [Fact]
    public void Miccolis_table_is_repaired_as_SciPy_repairs_it()
    {
        RepairedTable repair = Miccolis.NearestConsistent();
        repair.Table.Factors.Should().Equal(
            [
                1, 1.25, 1.425, 1.624, 1.703, 1.782, 1.861, 1.902391930836, 1.98386167147, 2.187536023055, 2.39121037464, 2.575,
                2.7,
                2.825, 2.941666666667, 3.116666666667, 3.291666666667, 3.6, 3.8, 4.3, 4.8,
            ],
            (actual, expected) => Math.Abs(actual - expected) < 1e-12);
        repair.SumOfSquares.ShouldBeNear(0.0009585686839577342, 1e-11);
        repair.LargestChange.ShouldBeNear(1 / 60.0, 1e-12);
        repair.Changes.Count(change => change == 0).Should().Be(10);
    }

    [Fact]
    public void Weights_and_pins_give_what_SciPy_gives()
    {
        RepairedTable repair = Miccolis.NearestConsistent(
            new() { Weights = [.. Enumerable.Range(0, 21).Select(i => 21.0 - i)], PinnedLimits = [1e6, 1e7] });
        repair.Table.FactorAt(1e6).Should().Be(2.4);
        repair.Table.FactorAt(750_000).ShouldBeNear(2.192447034532, 1e-12);
        repair.SumOfSquares.ShouldBeNear(0.010927465486581994, 1e-11);
    }

    // Every consistent table with a basic factor of 1 is 1 plus a positive mix of these hinges. So the Karush-Kuhn-Tucker
    // conditions are that no hinge lowers the sum of squares, and that the table's own mix does not change it.
    [Fact]
    public void The_repair_meets_the_conditions_for_an_optimum() =>
        Gen.Select(Consistent, Gen.Double.Unit.Array[14], Seeded.LogUniform(1e-3, 1e3).Array[14], Gen.Int[0, 1], Gen.Bool).ForAll(
            drawn =>
            {
                (PublishedTable clean, double[] noise, double[] weights, int basic, bool unlimited) = drawn;
                double[] limits =
                    [.. clean.Limits, .. unlimited && clean.Limits.Count < 14 ? [Unlimited] : Array.Empty<double>()];
                double[] costs = [.. limits.Select((_, i) =>
                    (3 + clean.Factors[Math.Min(i, clean.Limits.Count - 1)]) * (1 + (0.1 * noise[i])))];
                RepairedTable repair = PublishedTable.FromCosts(limits[basic], limits, costs)
                    .NearestConsistent(new() { Weights = weights[..limits.Length] });
                double Slope(Func<int, double> direction) =>
                    limits.Select((_, i) => weights[i] * repair.Changes[i] * direction(i)).Sum();

                repair.Table.CheckConsistency().IsConsistent.Should().BeTrue();
                Slope(i => repair.Table.Factors[i] - 1).Should().BeApproximately(0, 1e-9);
                foreach (double knot in limits.Skip(1))
                {
                    double Hinge(double limit) => limit >= knot ? 1 : limit / knot;
                    Slope(i => Hinge(limits[i]) - Hinge(limits[basic])).Should().BeGreaterThan(-1e-9);
                }
            },
            300);

    [Fact]
    public void A_consistent_table_is_its_own_repair() =>
        Consistent.ForAll(table => table.NearestConsistent().Table.Factors.Should().Equal(table.Factors));

    [Fact]
    public void Three_pins_in_line_force_a_straight_line() =>
        new PublishedTable(1, [1, 2, 4, 5, 7], [1, 1.3, 1.3, 1.2, 1.6]).NearestConsistent(new() { PinnedLimits = [4, 7] })
            .Table.Factors.Should().Equal([1, 1.1, 1.3, 1.4, 1.6], (actual, expected) => Math.Abs(actual - expected) < 1e-14);

    [Fact]
    public void Factors_with_no_basic_limit_may_all_move() =>
        ConsistencyRepair.NearestFactors([1, 2, 3], [2, 2, 2.6])
            .Should().Equal([1.9, 2.2, 2.5], (actual, expected) => Math.Abs(actual - expected) < 1e-14);

    [Fact]
    public void A_repair_that_cannot_be_made_says_why()
    {
        Miccolis.Invoking(table => table.NearestConsistent(new() { PinnedLimits = [4e5, 5e5, 75e4] }))
            .Should().Throw<CalculationException>().WithMessage("*pinned*At 750,000*");
        new PublishedTable(100, [1, 100, 101], [0.5, 1, 2])
            .Invoking(table => table.NearestConsistent(new() { PinnedLimits = [101] }))
            .Should().Throw<CalculationException>().WithMessage("*not above 0*");
        double[] limits = [.. Enumerable.Range(1, 1001).Select(i => (double)i)];
        FluentActions.Invoking(() => ConsistencyRepair.NearestFactors(limits, limits.Reverse()))
            .Should().Throw<CalculationException>().WithMessage("*up to 1,000 limits*");
    }

    [Fact]
    public void Rounding_is_the_best_of_all_tables_or_says_that_there_is_none()
    {
        int impossible = 0;
        Gen.Select(Gen.Int[1, 4].Array[5], Gen.Int[0, 250].Array[5], Gen.Int[1, 9].Array[5], Gen.Int[0, 2], Gen.Int[0, 4]).ForAll(
            drawn =>
            {
                (int[] gaps, int[] rises, int[] weights, int basic, int pin) = drawn;
                double[] limits = [.. gaps.Select((_, i) => (double)gaps[..(i + 1)].Sum())];
                double[] factors =
                    [.. rises.Select((_, i) => (1000.0 + rises[..(i + 1)].Sum() - rises[..(basic + 1)].Sum()) / 1000)];
                var table = new PublishedTable(limits[basic], limits, factors);
                var options =
                    new RepairOptions { Weights = [.. weights.Select(weight => (double)weight)], PinnedLimits = [limits[pin]] };

                double Best(int i, int last, int rise)
                {
                    double best = i == 5 ? 0 : Unlimited;
                    for (int tenths = last; i < 5 && tenths <= 30
                        && (i < 2 || (tenths - last) * gaps[i - 1] <= rise * gaps[i]); tenths++)
                    {
                        if ((i != basic && i != pin)
                            || tenths == Math.Round(10 * (decimal)factors[i], MidpointRounding.AwayFromZero))
                        {
                            best = Math.Min(best,
                                (weights[i] * Math.Pow((tenths / 10.0) - factors[i], 2)) + Best(i + 1, tenths, tenths - last));
                        }
                    }

                    return best;
                }

                if (Best(0, 1, 0) is < Unlimited and double best)
                {
                    RepairedTable rounded = table.RoundedConsistently(1, options);
                    rounded.SumOfSquares.Should().BeApproximately(best, 1e-12);
                    rounded.Table.CheckConsistency().IsConsistent.Should().BeTrue();
                    rounded.Table.Factors.Should().OnlyContain(factor => factor == Math.Round(factor, 1));
                }
                else
                {
                    impossible++;
                    table.Invoking(t => t.RoundedConsistently(1, options))
                        .Should().Throw<CalculationException>().WithMessage("No consistent*");
                }
            },
            500);
        impossible.Should().BePositive();
    }

    [Fact]
    public void Ordinary_rounding_is_kept_where_it_is_consistent()
    {
        RepairedTable rounded = new PublishedTable(1, [1, 2, Unlimited], [1, 1.005, 1.2]).RoundedConsistently(2);
        rounded.Table.Factors.Should().Equal(1, 1.01, 1.2);
        rounded.ToString().Should().Contain("2     1.005   1.010   0.005\n");
    }

    [Fact]
    public void A_dense_priced_table_rounds_consistently()
    {
        FactorTable table = FactorTable.From(
            new LognormalSeverity(8.9146, 1.7826), 25_000, [.. Enumerable.Range(1, 60).Select(i => 50_000.0 * i), Unlimited]);
        PublishedTable published = table.ToPublished();
        ConsistencyTest.Check(published.Limits, published.Factors.Select(factor => Math.Round(factor, 3))).IsConsistent.Should()
            .BeFalse();
        RepairedTable rounded = table.RoundedConsistently(3);
        rounded.Table.CheckConsistency().IsConsistent.Should().BeTrue();
        rounded.LargestChange.Should().BeLessThan(0.005);
    }

    [Fact]
    public void Pins_that_leave_no_room_for_a_rounded_factor_are_named_at_any_decimals() =>
        new PublishedTable(1, [1, 2, 4, 7], [1, 4 / 3.0, 2, 3])
            .Invoking(table => table.RoundedConsistently(10, new() { PinnedLimits = [4, 7] }))
            .Should().Throw<CalculationException>().WithMessage("No consistent table with 10 decimals*");

    // The least squares line through i squared, for i from 0 to n - 1, is (n - 1) i - (n - 1) (n - 2) / 6.
    [Fact]
    public void A_long_convex_table_becomes_its_least_squares_line()
    {
        double[] steps = [.. Enumerable.Range(0, 120).Select(i => (double)i)];

        ConsistencyRepair.NearestFactors(steps.Select(i => 1 + i), steps.Select(i => 1 + (i * i / 3_000))).Should().Equal(
            steps.Select(i => 1 + (((119 * i) - (119 * 118 / 6.0)) / 3_000)),
            (actual, expected) => Math.Abs(actual - expected) < 1e-12);
    }

    // The two middle limits count as one of double weight, and the answer is the least squares line.
    [Fact]
    public void A_breach_across_a_very_narrow_step_is_repaired() =>
        ConsistencyRepair.NearestFactors([1, 2, 2 + 1e-13, 3], [1, 1.1, 1.1, 1.4])
            .Should().Equal([0.95, 1.15, 1.15, 1.35], (actual, expected) => Math.Abs(actual - expected) < 1e-12);

    [Theory]
    [InlineData(null)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Equal_weights_of_any_size_are_no_weights(double? weight) =>
        ConsistencyRepair.NearestFactors([1, 2, 3], [2, 2, 2.6], new() { Weights = weight is double w ? [w, w, w] : null })
            .Should().Equal([1.9, 2.2, 2.5], (actual, expected) => Math.Abs(actual - expected) < 1e-14);

    [Fact]
    public void A_small_factor_is_not_rounded_to_0() =>
        new PublishedTable(1000, [1, 1000], [0.004, 1]).RoundedConsistently(2).Table.Factors.Should().Equal(0.01, 1);

    [Fact]
    public void Rounding_is_the_same_when_a_change_of_currency_leaves_the_limits_inexact() =>
        Gen.Select(Gen.Int[80, 120].Array[6], Seeded.LogUniform(0.01, 100)).ForAll(
            drawn =>
            {
                (int[] rises, double exchangeRate) = drawn;
                double[] factors = [.. rises.Select((_, i) => (1000.0 + rises[..i].Sum()) / 1000)];
                double SumOfSquares(double unit) =>
                    new PublishedTable(1000 * unit, rises.Select((_, i) => (1000 + i) * unit), factors)
                        .RoundedConsistently(2).SumOfSquares;

                SumOfSquares(exchangeRate).Should().BeApproximately(SumOfSquares(1), 1e-15);
            },
            30);

    [Fact]
    public void Faulty_arguments_are_refused()
    {
        static void Refused(Func<object> make, string name) => make.Should().Throw<ArgumentException>().WithParameterName(name);

        Refused(() => new RepairOptions { Weights = [1, 0] }, "Weights");
        Refused(() => new RepairOptions { Weights = [1, 2e12] }, "Weights");
        Refused(() => new RepairOptions { PinnedLimits = [0] }, "PinnedLimits");
        Refused(() => new RepairOptions { PinnedLimits = null! }, "PinnedLimits");
        Refused(() => Small.NearestConsistent(new() { Weights = [1] }), "Weights");
        Refused(() => Small.NearestConsistent(new() { PinnedLimits = [150] }), "PinnedLimits");
        Refused(() => Small.RoundedConsistently(-1), "decimals");
        Refused(() => Small.RoundedConsistently(11), "decimals");
        Refused(() => new PublishedTable(1, [1, 2], [1, 100]).RoundedConsistently(10), "decimals");
    }
}
