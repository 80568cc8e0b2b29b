using System.Globalization;
using IncreasedLimits.Factors;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Factors;

public sealed class FactorTableTests
{
    [Fact]
    public void Palmers_five_losses_give_his_factor()
    {
        var table = FactorTable.From(Palmer, 100_000, [100_000, 1_000_000]);

        CsvRow.Exhibit("palmer-five-losses").Should().HaveCount(15).And.AllSatisfy(row =>
        {
            FactorRow priced = table.Rows.Single(candidate => candidate.Limit == row["limit"]);
            row.ShouldMatch(row.Text("quantity") switch
            {
                "capped" => new Layer(0, row["limit"]).Payment(row["loss"]),
                "total" => PalmerLosses.Length * priced.LimitedExpectedValue,
                "las" => priced.LimitedExpectedValue,
                _ => priced.Factor,
            });
        });
    }

    [Fact]
    public void Limits_may_lie_either_side_of_a_basic_limit_that_is_not_among_them()
    {
        var table = FactorTable.From(Palmer, 100_000, [50_000, Unlimited]);

        table.Rows.Select(row => row.Limit).Should().Equal(50_000, Unlimited);
        table.FactorAt(50_000).ShouldBeNear(50.0 / 85, 1e-14);
        table.FactorAt(Unlimited).ShouldBeNear(355.0 / 85, 1e-14);
        (table.BasicLimit, table.BasicRow.Factor, table.FactorAt(100_000)).Should().Be((100_000, 1, 1));
        table.ToPublished().Limits.Should().Equal(50_000, 100_000, Unlimited);
        table.ToPublished().Factors.Should().Equal(table.Rows[0].Factor, 1, table.Rows[1].Factor);
    }

    [Fact]
    public void A_limit_between_rows_is_priced_from_the_curve() =>
        FactorTable.From(Miccolis, 25_000, [1e6], new() { RiskLoad = MiccolisLoad }).FactorAt(300_000)
            .ShouldBeNear(3.25468615325315, 1e-12);

    [Fact]
    public void A_layer_is_loaded_for_its_own_variance()
    {
        var table = FactorTable.From(Miccolis, 25_000, [1e6, 2e6], new() { RiskLoad = MiccolisLoad });

        // Exhibit II's premiums. The difference of the two factors is 1.116.
        table.ExcessLayerFactor(new(1e6, 1e6)).ShouldBeNear(485.218474611427 / 1168.59024838534, 1e-11);
    }

    [Fact]
    public void An_ALAE_amount_stays_with_the_primary_layer()
    {
        var table = FactorTable.From(Palmer, 100_000, [1e6], new() { AlaeAmount = 15_000 });

        table.ExcessLayerFactor(Layer.Between(100_000, 1e6)).ShouldBeNear(2.2, 1e-14);
        table.ExcessLayerFactor(new(0, 1e6)).ShouldBeNear(3.2, 1e-14);
        table.ExcessLayerFactor(default).Should().Be(0);
    }

    [Fact]
    public void A_curve_is_asked_once_for_all_the_limits()
    {
        var curve = new SpanOnlyCurve();

        var table = FactorTable.From(curve, 4, [1, 16, 64], new() { UlaeRatio = 1, RiskLoad = RiskLoad.Variance(0) });

        table.Rows.Select(row => row.Factor).Should().Equal(0.5, 2, 4);
        (curve.Calls, table.Curve).Should().Be((1, curve));
    }

    [Fact]
    public void Looking_up_a_row_allocates_nothing()
    {
        var table = FactorTable.From(Miccolis, 25_000, [1e5, 1e6]);
        double first = table.FactorAt(1e6);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double second = table.FactorAt(1e6);

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().Be(0);
        second.Should().Be(first);
    }

    [Fact]
    public void The_table_prints_aligned_in_any_culture()
    {
        var table = FactorTable.From(Palmer, 100_000, [1e6, Unlimited], new() { AlaeAmount = 15_000, UlaeRatio = 0.1 });
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        string text = table.ToString();
        CultureInfo.CurrentCulture = before;

        text.Should().Be(
            """
                Limit  Limited severity       ALAE       ULAE        Cost  Factor
            ---------  ----------------  ---------  ---------  ----------  ------
              100,000         85,000.00  15,000.00  10,000.00  110,000.00  1.0000
            1,000,000        305,000.00  15,000.00  32,000.00  352,000.00  3.2000
            unlimited        355,000.00  15,000.00  37,000.00  407,000.00  3.7000
            """);
    }

    [Fact]
    public void Columns_and_decimals_follow_what_there_is_to_show()
    {
        FactorTable.From(Palmer.Scaled(1e-6), 0.1, [1]).Rows[0].ToString()
            .Should().MatchRegex(@"^Limit  Limited severity  Factor\n.*\n +1 +0.3050 +3.5882$");
        FactorTable.From(Miccolis, 25_000, [1e6], new() { RiskLoad = MiccolisLoad, ParameterRisk = SharedRisk }).ToString()
            .Should().MatchRegex("Limited severity +Process load +Parameter load +Cost +Factor");
    }

    [Fact]
    public void Bad_limits_are_named()
    {
        Refuses("curve", () => FactorTable.From(null!, 1, [1]));
        Refuses("basicLimit", () => FactorTable.From(Palmer, 0, [1]));
        Refuses("basicLimit", () => FactorTable.From(Palmer, Unlimited, [1]));
        Refuses("limits", () => FactorTable.From(Palmer, 1, null!));
        Refuses("limits", () => FactorTable.From(Palmer, 1, []), "*empty*");
        Refuses("limits", () => FactorTable.From(Palmer, 1, [0]), "*above 0*");
        Refuses("limits", () => FactorTable.From(Palmer, 1, [double.NaN]), "*NaN*");
        Refuses("limits", () => FactorTable.From(Palmer, 1, [5, 2]), "*2 comes after 5*");
        Refuses("limits", () => FactorTable.From(Palmer, 1, [5, 5]), "*5 is repeated*");
        Refuses("limit", () => FactorTable.From(Palmer, 1, [5]).FactorAt(0));
    }

    [Fact]
    public void What_cannot_be_priced_says_why()
    {
        var loaded = new Loadings { RiskLoad = RiskLoad.StandardDeviation(0.1) };

        Refuses("curve", () => FactorTable.From(Curve(Math.Sqrt), 1, [5], loaded), "A risk load needs second moments*OwnCurve*");
        HasNoResult(() => FactorTable.From(InfiniteVariance, 1, [Unlimited], loaded), "*unlimited*variance there is infinite*");
        HasNoResult(() => FactorTable.From(InfiniteMean, 1, [Unlimited]), "*unlimited*infinite mean*");
        HasNoResult(() => FactorTable.From(Curve(_ => 0), 1, [5]), "*cost at the basic limit is 0*");
        HasNoResult(() => FactorTable.From(Curve(_ => double.NaN), 1, [5]), "*NaN at the limit 5*");
        HasNoResult(() => FactorTable.From(Curve(_ => Unlimited), 1, [5]), "*Infinity at the limit 5*");
        HasNoResult(() => FactorTable.From(Palmer, 1, [5], new() { AlaeRatio = 1e308 }), "*too large*");
        FactorTable.From(InfiniteVariance, 30_000, [Unlimited]).FactorAt(Unlimited).ShouldBeNear(2, 1e-13);
    }

    private sealed class SpanOnlyCurve : ILimitedExpectedValue
    {
        public int Calls { get; private set; }

        public double LimitedExpectedValue(double limit) => throw new NotSupportedException();

        public void LimitedExpectedValue(ReadOnlySpan<double> limits, Span<double> destination)
        {
            Calls++;
            limits.ToArray().Select(Math.Sqrt).ToArray().CopyTo(destination);
        }
    }
}
