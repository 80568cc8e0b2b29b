using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Claims.Books;

namespace IncreasedLimits.Tests.Claims;

public class GroupedCurveTests
{
    [Fact]
    public void Palmers_uncensored_groups_give_his_factors()
    {
        var curve = GroupedCurve.From(CsvRow.Exhibit("palmer-uncensored-groups")
            .Select(row => new ClaimGroup(row["lower"] - 1, Upper(row), row["occurrences"]) { Total = row["losses"] }));
        var table = FactorTable.From(curve, 100_000, [500_000, 1_000_000]);

        foreach (CsvRow row in CsvRow.Exhibit("palmer-uncensored-las"))
        {
            row.ShouldMatch(
                row.Text("quantity") == "las" ? curve.LimitedExpectedValue(row["limit"]) : table.FactorAt(row["limit"]));
        }

        curve.LimitedExpectedValue(Unlimited).ShouldBeNear(205_000_000 / 1760.0, 1e-15);
        curve.Limits.Should().Equal(100_000, 250_000, 500_000, 1_000_000, Unlimited);
    }

    [Fact]
    public void Palmers_split_groups_capped_at_their_limits_give_his_censored_groups()
    {
        foreach (CsvRow row in CsvRow.Exhibit("palmer-censored-groups"))
        {
            var curve = GroupedCurve.From(Groups("palmer-split-groups", row["policy_limit"], capped: false));
            GroupedLayer band = Above(row["lower"] - 1, row["upper"]);
            double passing = row["upper"] == row["policy_limit"] ? 0 : Above(row["upper"], Unlimited).EnteringCount;
            double losses = band.Losses + (band.EnteringCount * band.Layer.Attachment) - (passing * row["upper"]);

            row.ShouldMatch(row.Text("quantity") == "losses" ? losses : band.EnteringCount - passing);

            GroupedLayer Above(double bottom, double top) => curve.LayersIn(Layer.Between(bottom, top)).Single();
        }
    }

    [Fact]
    public void Each_of_Palmers_censored_groups_has_his_losses_in_the_layer()
    {
        foreach (CsvRow row in CsvRow.Exhibit("palmer-censored-layers"))
        {
            var curve = GroupedCurve.From(
                Groups("palmer-censored-groups", row["policy_limit"]).Where(group => group.Upper == row["group_upper"]));
            row.ShouldMatch(curve.LayersIn(Layer.Between(row["layer_lower"], row["layer_upper"])).Single().Losses);
        }
    }

    [Fact]
    public void Palmers_censored_groups_give_his_layers()
    {
        GroupedCurve curve = Censored();

        foreach (CsvRow row in CsvRow.Exhibit("palmer-censored-las"))
        {
            GroupedLayer layer = curve.LayersIn(new Layer(0, 1_000_000))
                .Single(each => each.Layer.Attachment == row["layer_lower"]);
            double actual = row.Text("quantity") switch
            {
                "layer_losses" => layer.Losses,
                "eligible" => layer.EligibleCount,
                "entering" => layer.EnteringCount,
                "severity_given_entry" => layer.Losses / layer.EnteringCount,
                "entry_probability" => layer.EnteringCount / layer.EligibleCount,
                "layer_severity" => curve.LayerExpectedValue(layer.Layer),
                _ => curve.LimitedExpectedValue(row["layer_upper"]),
            };
            row.ShouldMatch(actual, printedTolerance: row.Text("quantity") == "las" ? 1 : null);
        }
    }

    [Fact]
    public void Bounds_in_whole_dollars_as_printed_give_the_same_values() =>
        GroupedCurve.From([new ClaimGroup(1, 100, 2) { Total = 60 }, new ClaimGroup(101, 500, 2) { Total = 700 }])
            .LimitedExpectedValue(100).Should().Be(65);

    [Fact]
    public void Claims_counted_apart_at_the_limit_need_no_total_and_zero_payments_are_set_aside()
    {
        var curve = GroupedCurve.From(
        [
            new(0, 0, 7),
            new(0, 100, 3) { Total = 90, Limit = 100 },
            new(100, Unlimited, 1) { Limit = 100 },
            new(100, 900, 0),
        ]);

        (curve.LimitedExpectedValue(100), curve.ClaimCount, curve.ZeroPaymentCount, curve.Reach).Should().Be((47.5, 4, 7, 100));
        curve.LimitedExpectedValue(0).Should().Be(0);
    }

    [Fact]
    public void A_limit_that_the_groups_cannot_price_is_refused_with_the_reason()
    {
        GroupedCurve curve = Censored();
        var misaligned = GroupedCurve.From([new(0, 100, 1) { Total = 50, Limit = 100 }, new(0, 200, 1) { Total = 150 }]);

        Assert.Throws<ArgumentOutOfRangeException>("limit", () => curve.LimitedExpectedValue(2e6))
            .Message.Should().Contain("only to 1,000,000");
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => curve.LimitedExpectedValue(3e5))
            .Message.Should().Contain("250,000 to 500,000");
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => curve.LimitedExpectedValue(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => misaligned.LimitedExpectedValue(200));
        Assert.Throws<ArgumentOutOfRangeException>("layer", () => curve.LayerExpectedValue(Layer.Between(5e4, 1e5)));
        Assert.Throws<ArgumentOutOfRangeException>("layer", () => curve.LayersIn(Layer.Above(1e5)));
    }

    [Fact]
    public void Groups_that_the_method_cannot_use_are_refused()
    {
        Assert.Throws<ArgumentNullException>("groups", () => GroupedCurve.From(null!));
        Assert.Throws<ArgumentException>("groups", () => GroupedCurve.From([null!]));
        Assert.Throws<ArgumentException>("groups", () => GroupedCurve.From([new ClaimGroup(0, 10, 0)]));
        Assert.Throws<ArgumentException>("groups", () => GroupedCurve.From([new ClaimGroup(0, 10, 1)]));
        Assert.Throws<ArgumentException>(
            "groups", () => GroupedCurve.From([new ClaimGroup(0, 10, 1) { Total = 5, Attachment = 1 }]));
    }

    [Fact]
    public void A_group_that_contradicts_itself_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("lower", () => new ClaimGroup(-1, 10, 1));
        Assert.Throws<ArgumentOutOfRangeException>("upper", () => new ClaimGroup(11, 10, 1));
        Assert.Throws<ArgumentOutOfRangeException>("upper", () => new ClaimGroup(1, double.NaN, 1));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => new ClaimGroup(1, 10, -1));
        Assert.Throws<ArgumentOutOfRangeException>("Attachment", () => new ClaimGroup(5, 10, 2) { Attachment = -1 });
        Assert.Throws<ArgumentOutOfRangeException>("Limit", () => new ClaimGroup(5, 10, 2) { Limit = 4 });
        Assert.Throws<ArgumentOutOfRangeException>("Limit", () => new ClaimGroup(0, 10, 2) { Limit = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("Total", () => new ClaimGroup(5, 10, 2) { Total = 9 });
        Assert.Throws<ArgumentOutOfRangeException>("Total", () => new ClaimGroup(5, 10, 2) { Total = 21 });
        Assert.Throws<ArgumentOutOfRangeException>("Total", () => new ClaimGroup(5, Unlimited, 0) { Total = 1 });
        Assert.Throws<ArgumentOutOfRangeException>("Total", () => new ClaimGroup(5, 10, 2) { Total = 18, Limit = 8 });
        (new ClaimGroup(5, 10, 0) { Limit = 4, Total = 0 }).Limit.Should().Be(4);
    }

    // Four claims put 260 into the first 100, and the two with the higher limit put 50 into the next.
    [Fact]
    public void A_layer_across_a_policy_limit_is_the_sum_of_its_parts() =>
        GroupedCurve.From(
        [
            new(0, 100, 2) { Total = 120, Limit = 100 },
            new(0, 100, 1) { Total = 40, Limit = 200 },
            new(100, 200, 1) { Total = 150, Limit = 200 },
        ]).LayerExpectedValue(new Layer(0, 200)).Should().Be(65 + 25);

    [Fact]
    public void Claims_of_one_size_need_no_total() =>
        GroupedCurve.From([new(50, 50, 2), new(50, 100, 2) { Total = 140 }]).LimitedExpectedValue(100).Should().Be(60);

    [Fact]
    public void A_total_may_be_below_its_least_by_a_rounding() =>
        new ClaimGroup(0.1, 1, 3) { Total = 0.3 }.Total.Should().Be(0.3);

    [Fact]
    public void The_text_shows_the_groups_and_the_values()
    {
        (new ClaimGroup(5, 10, 2) { Total = 12, Limit = 8, Attachment = 1 }).ToString()
            .Should().Be("2 claims of 5 to 10, total 12, limit 8, attachment 1");
        Censored().ToString().Should().EndWith("113,636.36");
        Censored().LayersIn(new Layer(1e5, 4e5))[0].ToString()
            .Should().Be("400,000 xs 100,000: 608 of 1,408 claims enter, at a cost of 71,200,000");
    }

    private static double Upper(CsvRow row) => row.Has("upper") ? row["upper"] : Unlimited;

    private static GroupedCurve Censored() =>
        GroupedCurve.From(new[] { 1e5, 5e5, 1e6 }.SelectMany(limit => Groups("palmer-censored-groups", limit)));

    // An exhibit has a row of losses and then one of occurrences for each group.
    private static IEnumerable<ClaimGroup> Groups(string exhibit, double policyLimit, bool capped = true) =>
        CsvRow.Exhibit(exhibit).Where(row => row["policy_limit"] == policyLimit).Chunk(2).Select(
            rows => new ClaimGroup(rows[0]["lower"] - 1, Upper(rows[0]), rows[1]["printed"])
            {
                Total = rows[0]["printed"],
                Limit = capped ? policyLimit : Unlimited,
            });
}
