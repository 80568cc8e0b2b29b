using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Factors.SampleTables;

namespace IncreasedLimits.Tests.Factors;

public class FactorCurveTests
{
    private static readonly FactorCurveOptions Smooth = new() { Interpolation = FactorInterpolation.Smooth };

    public static TheoryData<FactorInterpolation> Interpolations => [.. Enum.GetValues<FactorInterpolation>()];

    [Fact]
    public void Linear_and_log_log_interpolation_give_the_arithmetic_and_geometric_means()
    {
        Small.ToCurve().FactorAt(300).ShouldBeNear(1.7, 1e-15);
        Small.ToCurve(new() { Interpolation = FactorInterpolation.LogLog }).FactorAt(Math.Sqrt(200 * 400))
            .ShouldBeNear(Math.Sqrt(1.5 * 1.9), 1e-15);
    }

    [Theory]
    [MemberData(nameof(Interpolations))]
    public void The_curve_passes_exactly_through_every_factor(FactorInterpolation interpolation) => Consistent.ForAll(table =>
        table.Limits.Select(table.ToCurve(new() { Interpolation = interpolation }).FactorAt).Should().Equal(table.Factors));

    [Fact]
    public void The_smooth_curve_is_consistent_on_a_fine_grid_and_continuous_at_each_limit() => Consistent.ForAll(
        table =>
        {
            FactorCurve curve = table.ToCurve(Smooth with { Below = Extrapolation.Power, Above = Extrapolation.Power });
            double[] grid =
                [table.Limits[0] / 2, table.Limits[0] * 0.99, .. Grid(table), table.Limits[^1] * 1.01, table.Limits[^1] * 2];
            ConsistencyTest.Check(grid, grid.Select(curve.FactorAt)).InconsistentLimits.Should().BeEmpty();
            foreach (double limit in table.Limits)
            {
                curve.FactorAt(Math.BitDecrement(limit)).ShouldBeNear(table.FactorAt(limit), 1e-14);
            }
        },
        300);

    [Theory]
    [InlineData(new[] { 1, 1.5, 1.8, 2.0, 2.1 })]
    [InlineData(new[] { 1, 1.5, 1.8, 2.1, 2.2 })]
    [InlineData(new[] { 1, 1.5, 1.8, 1.9, 1.9 })]
    public void The_smooth_curve_has_no_corner_unless_two_straight_stretches_meet(double[] factors)
    {
        FactorCurve curve = new PublishedTable(1, [1, 2, 3, 4, 5], factors).ToCurve(Smooth);
        foreach (double limit in new[] { 2.0, 3, 4 })
        {
            curve.MarginalRateAt(limit - 1e-9).Should().BeApproximately(curve.MarginalRateAt(limit), 1e-7);
        }
    }

    [Theory]
    [InlineData(FactorInterpolation.Linear, 0.036)]
    [InlineData(FactorInterpolation.LogLog, 0.015)]
    [InlineData(FactorInterpolation.Smooth, 0.003)]
    public void Interpolation_recovers_the_lognormal_behind_a_table(FactorInterpolation interpolation, double error)
    {
        var severity = new LognormalSeverity(8.9146, 1.7826);
        PublishedTable table = FactorTable.From(severity, 25e3, [25e3, 5e4, 1e5, 25e4, 5e5, 1e6, 2e6, 5e6, 1e7]).ToPublished();
        FactorCurve curve =
            table.ToCurve(new() { Interpolation = interpolation, BasicLimitSeverity = severity.LimitedExpectedValue(25e3) });
        Grid(table).Max(limit => RelativeError.Of(curve.LimitedExpectedValue(limit), severity.LimitedExpectedValue(limit)))
            .Should().BeInRange(error / 2, error);
    }

    [Fact]
    public void Only_smooth_interpolation_needs_a_consistent_table()
    {
        Miccolis.ToCurve().FactorAt(325_000).ShouldBeNear(1.82, 1e-15);
        Miccolis.Invoking(table => table.ToCurve(Smooth))
            .Should().Throw<CalculationException>().WithMessage("*rises at 350,000*");
    }

    [Theory]
    [InlineData(99.999, "*option Below*")]
    [InlineData(1000.001, "*option Above*")]
    [InlineData(Unlimited, "*option Above*")]
    [InlineData(-1, "*0 or more*")]
    [InlineData(double.NaN, "*NaN*")]
    public void Nothing_is_extrapolated_without_a_rule(double limit, string message) =>
        Small.ToCurve().Invoking(curve => curve.FactorAt(limit))
            .Should().Throw<ArgumentOutOfRangeException>().WithMessage(message);

    [Fact]
    public void Each_rule_extends_the_table_by_its_formula()
    {
        static double Below(Extrapolation rule, double limit) => Small.ToCurve(new() { Below = rule }).FactorAt(limit);
        static double Above(Extrapolation rule, double limit) => Small.ToCurve(new() { Above = rule }).FactorAt(limit);

        Below(Extrapolation.None, 0).Should().Be(0);
        Below(Extrapolation.Linear, 25).ShouldBeNear(0.25, 1e-15);
        Below(Extrapolation.Power, 25).ShouldBeNear(1 / 1.5 / 1.5, 1e-15);
        Below(Extrapolation.Riebesell(0.2), 25).ShouldBeNear(1 / 1.44, 1e-15);
        Above(Extrapolation.Flat, 2000).Should().Be(2.5);
        Above(Extrapolation.Flat, Unlimited).Should().Be(2.5);
        Above(Extrapolation.Linear, 2000).ShouldBeNear(3.5, 1e-15);
        Above(Extrapolation.Linear, Unlimited).Should().Be(Unlimited);
        Above(Extrapolation.Power, 2500).ShouldBeNear(2.5 * 2.5 / 1.9, 1e-15);
        Above(Extrapolation.Riebesell(0.2), 4000).ShouldBeNear(3.6, 1e-15);
        Above(Extrapolation.Riebesell(0.2), Unlimited).Should().Be(Unlimited);
    }

    [Fact]
    public void One_limit_is_enough_for_Riebesell_but_not_for_a_rule_that_follows_the_table()
    {
        var table = new PublishedTable(1e6, [1e6], [1]);
        table.ToCurve(Smooth with { Above = Extrapolation.Riebesell(0.3) }).FactorAt(2e6).ShouldBeNear(1.3, 1e-15);
        table.Invoking(t => t.ToCurve(new() { Above = Extrapolation.Linear }))
            .Should().Throw<CalculationException>().WithMessage("*two*");
        table.Invoking(t => t.ToCurve(new() { Below = Extrapolation.Power }))
            .Should().Throw<CalculationException>().WithMessage("*two*");
        table.ToCurve().Invoking(curve => curve.MarginalRateAt(1e6)).Should().Throw<CalculationException>();
        new PublishedTable(Unlimited, [Unlimited], [1]).Invoking(t => t.ToCurve()).Should().Throw<CalculationException>();
    }

    [Fact]
    public void A_rule_is_refused_where_the_end_of_the_table_cannot_carry_it()
    {
        static void Refused(double[] limits, double[] factors, FactorCurveOptions options) =>
            new PublishedTable(1, limits, factors).Invoking(table => table.ToCurve(options))
                .Should().Throw<CalculationException>();

        Refused([1, 2], [1, 0.9], new() { Above = Extrapolation.Linear });
        Refused([1, Unlimited], [1, 0.9], new() { Above = Extrapolation.Flat });
        Refused([1, 2], [1, 1], new() { Below = Extrapolation.Power });
    }

    [Fact]
    public void A_rule_levels_off_at_the_unlimited_factor()
    {
        var table = new PublishedTable(100, [100, 200, Unlimited], [1, 1.5, 2.25]);
        table.ToCurve().FactorAt(Unlimited).Should().Be(2.25);
        table.ToCurve().LayerExpectedValue(Layer.Above(150)).ShouldBeNear(1, 1e-15);
        table.ToCurve().Invoking(curve => curve.FactorAt(201)).Should().Throw<ArgumentOutOfRangeException>();

        FactorCurve line = table.ToCurve(new() { Above = Extrapolation.Linear });
        new[] { 300, 350, 1e300 }.Select(line.FactorAt).Should().Equal(2, 2.25, 2.25);
        line.LayerExpectedValue(Layer.Above(300)).ShouldBeNear(0.25, 1e-15);

        FactorCurve power = table.ToCurve(new() { Above = Extrapolation.Power });
        power.MarginalRateAt(399).Should().BePositive();
        power.MarginalRateAt(401).Should().Be(0);
        table.ToCurve(new() { Above = Extrapolation.Riebesell(1e-9) }).LayerExpectedValue(Layer.Above(200))
            .ShouldBeNear(0.75, 1e-14);
    }

    [Theory]
    [MemberData(nameof(Interpolations))]
    public void A_wide_layer_is_a_difference_and_a_thin_one_is_its_width_times_the_rate(FactorInterpolation interpolation)
    {
        FactorCurve curve = Small.ToCurve(
            new()
            {
                Interpolation = interpolation,
                Below = Extrapolation.Power,
                Above = Extrapolation.Power,
                BasicLimitSeverity = 40
            });
        double[] ends = [0, 1e-3, 30, 100, 170, 200, 555, 1000, 3000, 1e9];
        foreach (double attachment in ends)
        {
            foreach (double top in ends.Where(top => top >= attachment))
            {
                curve.LayerExpectedValue(Layer.Between(attachment, top))
                    .ShouldBeNear(40 * (curve.FactorAt(top) - curve.FactorAt(attachment)), 1e-13);
            }

            if (attachment > 0)
            {
                curve.LayerExpectedValue(new(attachment, 1e-20)).ShouldBeNear(40e-20 * curve.MarginalRateAt(attachment), 1e-14);
            }
        }

        curve.LayerExpectedValue(Layer.Above(50)).Should().Be(Unlimited);
    }

    [Fact]
    public void A_layer_between_close_factors_keeps_its_digits() =>
        new PublishedTable(1, [1, 2, 3], [1, 3.000000001, 3.000000002]).ToCurve().LayerExpectedValue(new(2.25, 0.5))
            .ShouldBeNear(5e-10, 1e-15);

    [Theory]
    [InlineData(50, 100)]
    [InlineData(0, 50)]
    [InlineData(500, 501)]
    [InlineData(1001, 1)]
    [InlineData(500, Unlimited)]
    public void A_layer_outside_the_table_needs_a_rule(double attachment, double width) =>
        Small.ToCurve().Invoking(curve => curve.LayerExpectedValue(new(attachment, width)))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName("layer");

    [Fact]
    public void A_layer_may_pass_the_last_limit_by_a_rounding() =>
        new PublishedTable(0.1, [0.1, 0.3], [1, 2]).ToCurve().LayerExpectedValue(new(0.1, 0.2)).ShouldBeNear(1, 1e-15);

    [Fact]
    public void Many_limits_are_priced_in_place_or_not_at_all()
    {
        FactorCurve curve = Small.ToCurve(new() { BasicLimitSeverity = 10 });
        double[] good = [200, 0, 100], bad = [200, 5000];
        curve.LimitedExpectedValue(good, good);
        good.Should().Equal(15, 0, 10);
        curve.Invoking(c => c.LimitedExpectedValue(bad, bad))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName("limits");
        bad.Should().Equal(200, 5000);
    }

    [Fact]
    public void A_curve_rebases_to_a_limit_that_the_table_lacks()
    {
        Small.ToCurve().ToPublished(150, [150, 1000]).Factors.Should().Equal(1, 2);
        Small.ToCurve(new() { Above = Extrapolation.Linear }).Invoking(curve => curve.ToPublished(100, [100, Unlimited]))
            .Should().Throw<CalculationException>().WithMessage("*infinite*");
    }

    [Theory]
    [MemberData(nameof(Interpolations))]
    public void Extreme_limits_give_numbers_in_order(FactorInterpolation interpolation)
    {
        double[] limits = [0, double.Epsilon, 1e-300, 1e-100, 1, 1e100, 1e300, double.MaxValue, Unlimited];
        foreach (PublishedTable table in new[] { Small, new(1, [1e-100, 1, 1e100], [1e-50, 1, 1e50]) })
        {
            foreach (Extrapolation rule in new[] { Extrapolation.Linear, Extrapolation.Power, Extrapolation.Riebesell(0.5) })
            {
                FactorCurve curve = table.ToCurve(new() { Interpolation = interpolation, Below = rule, Above = rule });
                limits.Select(curve.FactorAt).Should().BeInAscendingOrder().And.OnlyContain(factor => factor >= 0);
                limits[..^1].SelectMany(attachment => limits.Select(width => curve.LayerExpectedValue(new(attachment, width))))
                    .Should().OnlyContain(loss => loss >= 0);
            }
        }
    }

    [Fact]
    public void Faulty_options_are_refused()
    {
        static void Refused(Func<object> make, string name) => make.Should().Throw<ArgumentException>().WithParameterName(name);

        Refused(() => new FactorCurveOptions { Below = Extrapolation.Flat }, "Below");
        Refused(() => new FactorCurveOptions { Below = null! }, "Below");
        Refused(() => new FactorCurveOptions { Above = null! }, "Above");
        Refused(() => new FactorCurveOptions { Interpolation = (FactorInterpolation)9 }, "Interpolation");
        Refused(() => new FactorCurveOptions { BasicLimitSeverity = 0 }, "BasicLimitSeverity");
        Refused(() => Small.ToCurve(new() { BasicLimitSeverity = 101 }), "BasicLimitSeverity");
        Refused(() => Extrapolation.Riebesell(0), "doublingRate");
        Refused(() => Extrapolation.Riebesell(1), "doublingRate");
        Refused(() => Small.ToCurve().MarginalRateAt(99), "limit");
        Refused(() => Small.ToCurve().MarginalRateAt(1001), "limit");
    }

    [Fact]
    public void Only_an_unlimited_layer_takes_in_the_unlimited_factor()
    {
        FactorCurve curve = new PublishedTable(100, [100, 200, Unlimited], [1, 1.5, 2.25]).ToCurve();

        curve.LayerExpectedValue(new(150, 25)).ShouldBeNear(0.125, 1e-15);
        curve.LayerExpectedValue(Layer.Above(0)).Should().Be(2.25);
    }

    [Fact]
    public void The_last_limit_has_the_rate_of_the_step_up_to_it() =>
        Small.ToCurve().MarginalRateAt(1000).ShouldBeNear(0.001, 1e-15);

    [Fact]
    public void A_power_below_a_smooth_curve_joins_it_without_a_corner_on_any_base()
    {
        FactorCurve curve = Small.Rebased(1000).ToCurve(Smooth with { Below = Extrapolation.Power });

        curve.MarginalRateAt(100 - 1e-9).ShouldBeNear(curve.MarginalRateAt(100), 1e-9);
    }

    // A concave curve through three points in line is straight between them. In the first case one of them is the origin.
    [Theory]
    [InlineData(new[] { 1, 2, 2.5, 2.7 }, 1.5, 1.5)]
    [InlineData(new[] { 1, 1.5, 1.7, 1.9 }, 2.5, 1.6)]
    [InlineData(new[] { 1, 1.5, 1.7, 1.9 }, 3.5, 1.8)]
    public void The_smooth_curve_is_straight_where_an_end_of_the_table_is(double[] factors, double limit, double expected) =>
        new PublishedTable(1, [1, 2, 3, 4], factors).ToCurve(Smooth).FactorAt(limit).ShouldBeNear(expected, 1e-15);

    [Theory]
    [InlineData(new[] { 1, 1.4, 1.5, 1.5 })]
    [InlineData(new[] { 1, 1.5, 1.5, 2 })]
    public void A_rule_adds_nothing_after_a_level_step_or_at_the_unlimited_factor(double[] factors)
    {
        foreach (Extrapolation rule in new[] { Extrapolation.Linear, Extrapolation.Power })
        {
            FactorCurve curve = new PublishedTable(1, [1, 2, 3, Unlimited], factors).ToCurve(new() { Above = rule });

            (curve.FactorAt(double.MaxValue), curve.MarginalRateAt(3)).Should().Be((1.5, 0));
        }
    }

    [Fact]
    public void Many_limits_are_checked_before_any_is_priced()
    {
        FactorCurve curve = Small.ToCurve();
        double[] values = [0, 0];

        curve.Invoking(c => c.LimitedExpectedValue([200, double.NaN], values)).Should().Throw<ArgumentOutOfRangeException>();
        curve.Invoking(c => c.LimitedExpectedValue([200, 200, 200], values)).Should().Throw<ArgumentException>();
        values.Should().Equal(0, 0);
    }

    [Fact]
    public void A_curve_prints_its_rules() =>
        Small.ToCurve(new() { Above = Extrapolation.Riebesell(0.2) }).ToString()
            .Should().StartWith("Linear interpolation; below: None; above: Riebesell(0.2)\nLimit");
}
