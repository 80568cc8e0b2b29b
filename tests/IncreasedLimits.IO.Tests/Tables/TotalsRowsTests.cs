namespace IncreasedLimits.IO.Tests.Tables;

public class TotalsRowsTests
{
    [Theory]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nTotal,5167")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nTOTAL:,99999")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nTotal claims,5168")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nTotal,")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\n,5167")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nTotal,5167\nAverage,1722")]
    [InlineData("id,loss\nTotal,5167\nA,1200\nB,3400\nC,567")]
    [InlineData("id,loss\nA,1200\nB,3400\n2019 Total,4600\nC,567\n2020 Total,567\nGrand Total,5167")]
    [InlineData("id,loss\nA,1200\nSubtotal,1200\nB,3400\nC,567")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nInsgesamt,5167")]
    [InlineData("loss,id\n1200,A\n3400,B\n567,C\n5167,Total")]
    [InlineData("loss,id\n1200,A\n3400,B\n567,C\n99999,Total")]
    [InlineData("id,loss,limit\nA,1200,5000\nB,3400,5000\nC,567,5000\nSum,5167,")]
    [InlineData("id,loss,limit\nA,1200,5000\nB,3400,5000\nC,567,5000\nTotal for the book,99999,")]
    [InlineData("accident_date,loss\n2019,1200\n2019,3400\n2020,567\nTotal,5167")]
    [InlineData("loss,limit\n1200,5000\n3400,5000\n567,5000\nTotal,15000")]
    [InlineData("loss,limit\n1200,5000\n3400,5000\n567,5000\n5167,Total")]
    [InlineData("loss,limit\n1200,5000\n3400,5000\n567,5000\n5167,")]
    [InlineData("loss\n1200\n3400\n567\n\n5167")]
    public void A_totals_row_is_left_out_with_a_note(string content)
    {
        var result = ClaimsIn(content);
        result.Value.Select(claim => claim.Payment).Should().Equal(1200, 3400, 567);
        result.Notes.Should().ContainMatch("Left out as *totals row*line *");
    }

    [Theory]
    [InlineData("loss\n100\n200\n300")]
    [InlineData("loss,limit\n100,1000\n200,1000\n300,")]
    [InlineData("loss\n10000\n15000\n25000\n50000")]
    [InlineData("loss\n25000\n50000\n50000\n125000")]
    [InlineData("loss\n1200\n3400\n567\n5167\n80")]
    [InlineData("id,loss\nA,1200\nB,3400\nC,567\nD,5167")]
    [InlineData("loss,accident_date\n1200,2020-01-01\n3400,2020-01-02\n567,2020-01-03\n5167,2020-01-04")]
    [InlineData("kind,loss\nPartial,500\nTotal,9000\nPartial,700\nTotal,8000")]
    [InlineData("kind,loss,limit\nTotal,9000,9000\nPartial,700,9000\nTotal,8000,")]
    [InlineData("id,kind,loss\n1,Partial,500\n2,Partial,700\n3,Total,9000")]
    [InlineData("insured,loss\nAcme,500\nBolt,700\nTotal Energies,9000")]
    [InlineData("insured,loss\nAcme,500\nTotal Energies,500\nBolt,70")]
    [InlineData("name,loss,limit\nAnn,500,900\nMax,700,\nBob,50,900")]
    public void A_claim_that_resembles_a_total_is_kept(string content) =>
        ClaimsIn(content).RowCount.Should().Be(content.Count(c => c == '\n'));

    [Fact]
    public void A_doubtful_row_that_is_kept_is_noted()
    {
        ClaimsIn("loss\n100\n200\n300").Notes.Should().ContainMatch("The amount on line 4 is the sum of those above*");
        ClaimsIn("kind,loss\nTotal,9000\nPartial,700\nTotal,80").Notes
            .Should().ContainMatch("A word like \"Total\" stands in 2 rows*");
    }

    [Fact]
    public void Many_round_amounts_do_not_add_up_by_chance() =>
        Payments($"loss\n{string.Concat(Enumerable.Repeat("100\n", 8))}800").Should().HaveCount(8);

    [Fact]
    public void The_sum_takes_in_the_rows_that_are_skipped() =>
        Payments("id,loss\nA,1200\nB,-200\nC,567\n,1567", Skipping).Should().Equal(1200, 567);
}
