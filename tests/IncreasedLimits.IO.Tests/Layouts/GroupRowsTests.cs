using IncreasedLimits.Claims;

namespace IncreasedLimits.IO.Tests.Layouts;

public class GroupRowsTests
{
    [Fact]
    public void Printed_bands_start_where_the_one_below_ends()
    {
        var result =
            Csv("From,To,Losses,Occurrences\n1,100000,25000000,1000\n100001,250000,75000000,500\n250000.01,,,200\nTotal,,,1700")
            .ReadClaimGroups();
        result.Value.Should().Equal(
            new ClaimGroup(0, 1e5, 1000) { Total = 25e6 }, new ClaimGroup(
                1e5, 25e4, 500)
            { Total = 75e6 }, new ClaimGroup(25e4, Unlimited, 200));
        result.Notes.Should().Contain("Bands were joined to those below: 100,001 was read as above 100,000.");
    }

    [Theory]
    [InlineData("0,1,5\n2,3,6", 2)]
    [InlineData("0,100,5\n101,102,6\n100,101,7", 101)]
    [InlineData("0,99999,5\n100000,100000,6", 100_000)]
    [InlineData("0,0,5\n1,100,6", 1)]
    public void Other_bounds_are_left_as_they_are(string rows, double secondLower) =>
        Csv($"lower,upper,count\n{rows}").ReadClaimGroups().Value[1].Lower.Should().Be(secondLower);

    [Fact]
    public void A_group_may_have_policy_terms() =>
        Csv("policy_limit,deductible,lower,upper,count\n500,25,100,Unlimited,3\n50,0,100,200,0\n,,,,3").ReadClaimGroups().Value
            .Should().Equal(
            new ClaimGroup(
                100, Unlimited, 3)
            { Limit = 500, Attachment = 25 }, new ClaimGroup(100, 200, 0) { Limit = 50 });

    [Fact]
    public void Bad_groups_are_listed() =>
        Refusal(
            () => Csv("lower,upper,count,total,limit\n10,5,1,,\n0,10,-1,,\n0,10,2,21,\n10,20,1,,5\n0,10,20,,").ReadClaimGroups())
            .BadRows.Select(row => row.Column).Should().Equal("upper", "count", "total", "limit");

    [Fact]
    public void Groups_cannot_be_read_from_the_ground_up() =>
        Assert.Throws<ArgumentException>(() => Csv("lower,upper,count\n0,1,1").ReadClaimGroups(new() { GroundUp = true }));
}
