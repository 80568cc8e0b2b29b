using IncreasedLimits.Claims;

namespace IncreasedLimits.IO.Tests;

/// <summary>The sums and counts here are those that Python's csv and decimal modules give.</summary>
public class RealFilesTests
{
    [DataFact]
    public void The_general_liability_claims_need_no_option()
    {
        var result = Read("lossalaefull.csv", new());
        result.Value.Should().HaveCount(1500);
        result.Value.Sum(claim => claim.Payment).Should().Be(61_812_637);
        result.Value.Sum(claim => claim.Alae).Should().Be(18_882_244);
        result.Value.Count(claim => claim.IsCensored).Should().Be(34);
        result.Value.Count(claim => claim.Limit == Unlimited).Should().Be(148);
        result.Notes.Should().ContainSingle().Which.Should().Match("\"Limit\" is missing in 148 rows*unlimited.");
    }

    [DataFact]
    public void Their_tab_separated_copy_needs_its_code_for_no_limit()
    {
        Refusal(() => Read("copula-loss.tab", new())).Option.Should().Be(ReadOption.NoLimit);
        Read("copula-loss.tab", new() { NoLimit = "-99" }).Value.Should().Equal(Read("lossalaefull.csv", new()).Value);
    }

    [DataFact]
    public void The_auto_injury_settlements_need_no_option()
    {
        IReadOnlyList<Claim> claims = Read("ausautoBI8999.csv", new()).Value;
        claims.Count.Should().Be(22_036);
        claims.Sum(claim => claim.Payment).Should().BeApproximately(845_459_954.87822, 1e-4);
        (claims.Min(claim => claim.PaymentDate), claims.Max(claim => claim.PaymentDate))
            .Should().Be((Day("1993-07-01"), Day("1999-03-01")));
        claims.Sum(claim => claim.PaymentLag).Should().Be(69_867);
    }

    [DataFact]
    public void The_resampling_claims_have_one_limit_of_0()
    {
        Refusal(() => Read("DerrigResampling.csv", new())).BadRows.Single().ToString()
            .Should().Be("line 324, column \"PolicyLimit\": \"0\" must be above 0");
        Read("DerrigResampling.csv", Skipping).Value.Should().HaveCount(431);
        Read("DerrigResampling.csv", new() { NoLimit = "0" }).Value.Sum(claim => claim.Payment).Should().Be(3_199_870);
    }

    [DataFact]
    public void The_fleet_claims_need_the_choice_of_paid_or_incurred()
    {
        Refusal(() => Read("ANUMotorClaims2022.csv", new())).Summary
            .Should().Contain("\"Motor Net Paid\", \"Motor Net Incurred\"");
        IReadOnlyList<Claim> claims = Read("ANUMotorClaims2022.csv", Mapping("loss=Motor Net Incurred")).Value;
        (claims.Count, claims.Count(claim => claim.Payment == 0)).Should().Be((318, 50));
        claims.Sum(claim => claim.Payment).Should().BeApproximately(1_748_602.89, 1e-6);
        claims.Sum(claim => claim.Attachment).Should().BeApproximately(106_587.24, 1e-6);
        claims.Sum(claim => claim.AccidentDate?.Month).Should().Be(1_546);
    }

    private static ReadResult<IReadOnlyList<Claim>> Read(string name, ReadOptions options) =>
        new InputFile(Repository.DataFile(name)).ReadClaims(options);
}
