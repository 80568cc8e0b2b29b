using IncreasedLimits.Layers;

namespace IncreasedLimits.IO.Tests.Layouts;

public class ProfileRowsTests
{
    [Theory]
    [InlineData("limit,attachment,weight\n1000000,0,0.75\nUnlimited,50000,0.25")]
    [InlineData("Policy Limit;SIR;Share\n1M;;75%\nunlimited;50k;25 %\nTotal;;100%")]
    [InlineData("Limit,Deductible,Policies,Premium\n1e6,0,30,0.75\nInf,5e4,4,0.25\n,,34,1")]
    public void A_profile_is_read_without_its_total(string content) =>
        Csv(content).ReadLimitsProfile().Value.Entries
            .Should().Equal(new ProfileEntry(1e6, 0.75), new ProfileEntry(Unlimited, 5e4, 0.25));

    [Fact]
    public void A_blank_limit_is_unlimited_only_if_the_caller_says_so()
    {
        const string Content = "limit,premium\n100,5\n,7";
        Refusal(() => Csv(Content).ReadLimitsProfile()).Option.Should().Be(ReadOption.NoLimit);
        Csv(Content).ReadLimitsProfile(new() { NoLimit = "" }).Value.Entries[1].Limit.Should().Be(Unlimited);
    }

    [Fact]
    public void A_profile_needs_some_business() =>
        Refusal(() => Csv("limit,premium\n100,0").ReadLimitsProfile()).Summary.Should().Be("Every value under \"premium\" is 0.");
}
