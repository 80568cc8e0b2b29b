using IncreasedLimits.Layers;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Layers;

public sealed class LimitsProfileTests
{
    [Fact]
    public void The_average_weights_each_cover_by_its_claims() =>
        new LimitsProfile([new(100_000, 3), new(400_000, 100_000, 1)]).AverageExpectedValue(Palmer)
            .ShouldBeNear(((3 * 85_000) + 120_000) / 4.0, 1e-14);

    [Fact]
    public void An_infinite_mean_counts_only_where_there_is_weight()
    {
        new LimitsProfile([new(Unlimited, 1), new(10, 1)]).AverageExpectedValue(InfiniteMean).Should().Be(Unlimited);
        new LimitsProfile([new(Unlimited, 0), new(10, 1)]).AverageExpectedValue(InfiniteMean)
            .Should().Be(InfiniteMean.LimitedExpectedValue(10));
    }

    [Fact]
    public void A_profile_is_a_value_that_keeps_its_own_entries()
    {
        ProfileEntry[] entries = [new(1_000, 50, 2)];
        var profile = new LimitsProfile(entries);
        entries[0] = new(1_000, 2);

        profile.Should().Be(new LimitsProfile([new(1_000, 50, 2)])).And.NotBe(new LimitsProfile(entries));
        profile.GetHashCode().Should().Be(new LimitsProfile([new(1_000, 50, 2)]).GetHashCode());
        profile.Entries[0].ToString().Should().Be("1,000 xs 50, weight 2");
        profile.ToString().Should().Be("Limit  Attachment  Weight\n-----  ----------  ------\n1,000          50       2");
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("limit", () => new ProfileEntry(0, 1));
        Refuses("attachment", () => new ProfileEntry(1, Unlimited, 1));
        Refuses("weight", () => new ProfileEntry(1, -1));
        Refuses("entries", () => new LimitsProfile(null!));
        Refuses("entries", () => new LimitsProfile([]), "*empty*");
        Refuses("entries", () => new LimitsProfile([default, new(1, 1)]), "entries[0]*limit above 0*");
        Refuses("entries", () => new LimitsProfile([new(1, 0)]), "*sum to 0*");
        Refuses("entries", () => new LimitsProfile([new(1, 1e308), new(1, 1e308)]), "*sum to Infinity*");
        Refuses("curve", () => new LimitsProfile([new(1, 1)]).AverageExpectedValue(null!));
    }
}
