using IncreasedLimits.Claims;
using IncreasedLimits.IO.Layouts;

namespace IncreasedLimits.IO.Tests.Layouts;

public class ClaimRowsTests
{
    private const string Flawed = "id,Paid,limit\na,50,100\nb,lots,100\nc,-5,100\nd,150,100\ne,9,0\nf,,100\ng,100,100";

    [Fact]
    public void All_bad_rows_are_listed_with_line_column_and_value() =>
        Refusal(Flawed).Message.Should().Be(
            "5 rows are bad. The first is line 3, column \"Paid\": \"lots\" is not a number. "
            + """
            Use ReadOptions.SkipBadRows to leave bad rows out.
              line 3, column "Paid": "lots" is not a number
              line 4, column "Paid": "-5" is negative
              line 5, column "Paid": "150" is above its limit
              line 6, column "limit": "0" must be above 0
              line 7, column "Paid": the cell is blank
            """);

    [Fact]
    public void Skipped_rows_are_reported()
    {
        var result = ClaimsIn(Flawed, Skipping);
        result.Value.Should().Equal(new Claim(50, 100), new Claim(100, 100));
        (result.RowCount, result.SkippedRowCount).Should().Be((2, 5));
        result.SkippedRows.Select(row => row.Line).Should().Equal(3, 4, 5, 6, 7);
        result.ToString().Should().Contain("Skipped 5 bad rows.\n  line 3,");
    }

    [Fact]
    public void The_list_of_bad_rows_has_a_cap_but_their_count_has_none()
    {
        InputFileException error = Refusal($"loss\n{string.Concat(Enumerable.Repeat("x\n", 1200))}", Skipping);
        (error.BadRows.Count, error.BadRowCount, error.Option).Should().Be((1000, 1200, null));
        error.Message.Split('\n').Should().HaveCount(22).And.EndWith("  and 1,180 more");
    }

    [Fact]
    public void A_bad_value_is_shown_short_and_without_control_characters() =>
        Refusal($"loss\n\"a\nb\u001B[2J{new string('c', 100)}\"").BadRows[0].Value
            .Should().StartWith("a b [2Jccc").And.HaveLength(60);

    [Theory]
    [InlineData("NaN,1,0,0,,1", "loss")]
    [InlineData("inf,,0,0,,1", "loss")]
    [InlineData("NA,1,0,0,,1", "loss")]
    [InlineData("1e101,,0,0,,1", "loss")]
    [InlineData("5%,1,0,0,,1", "loss")]
    [InlineData("1,#N/A,0,0,,1", "limit")]
    [InlineData("1,NaN,0,0,,1", "limit")]
    [InlineData("1,-,0,0,,1", "limit")]
    [InlineData("0,1e-200,0,0,,1", "limit")]
    [InlineData("1,1,-1,0,,1", "attachment")]
    [InlineData("1,1,0,(1),,1", "alae")]
    [InlineData("1,1,0,0,2021-02-29,1", "accident_date")]
    [InlineData("1,1,0,0,,0", "weight")]
    [InlineData("1,1,0,0,,", "weight")]
    public void Each_column_refuses_what_a_claim_cannot_hold(string row, string column) =>
        Refusal($"loss,limit,attachment,alae,accident_date,weight\n{row}").BadRows.Single().Column.Should().Be(column);

    [Fact]
    public void A_blank_or_a_word_is_no_limit()
    {
        string[] words = ["", "NA", "n/a", "NULL", "Unlimited", "UNLIMITED.", "no limit", "None", "Inf", "∞"];
        ClaimsIn($"loss,limit\n{string.Concat(words.Select(word => $"5,{word}\n"))}").Value
            .Should().Equal(words.Select(_ => new Claim(5)));
    }

    [Fact]
    public void Missing_attachments_and_expenses_are_0_with_a_note()
    {
        var result = ClaimsIn("loss,deductible,alae\n5,,NA\n0,None,$ -");
        result.Value.Should().Equal(new Claim(5), new Claim(0));
        result.Notes.Should().Contain("\"deductible\" is missing in 2 rows, the first on line 2, and was read as 0.")
            .And.Contain("The payment is 0 on line 3.");
    }

    [Theory]
    [InlineData("-99", "-99")]
    [InlineData("-99.0", "-99")]
    [InlineData("0", "0")]
    [InlineData("Statutory", "statutory")]
    public void A_value_may_stand_for_no_limit(string cell, string option)
    {
        string content = $"loss,limit\n5,{cell}\n6,10\n7,{cell}";
        Refusal(content).Describe(each => $"<{each}>")
            .Should().EndWith($"Use <NoLimit> if \"{cell}\" stands for no limit, or <SkipBadRows> to leave bad rows out.");
        ClaimsIn(content, new() { NoLimit = option }).Value.Should().Equal(new Claim(5), new Claim(6, 10), new Claim(7));
    }

    [Fact]
    public void Losses_from_the_ground_up_become_payments()
    {
        const string Content = "loss,limit,deductible\n700,1000,100\n5000,1000,100\n100,1000,100\n1000.3,1000,0.3\n0,1000,0";
        Refusal(Content).Option.Should().Be(ReadOption.GroundUp);
        var result = ClaimsIn(Content, new() { GroundUp = true });
        result.Value.Should()
            .Equal(new Claim(600, 1000, 100), new Claim(1000, 1000, 100), new Claim(1000, 1000, 0.3), new Claim(0, 1000));
        result.Notes.Should().Contain("The loss does not exceed its attachment on line 4, and was left out.")
            .And.Contain("The loss exceeds its limit on line 3, and was capped.");
        Refusal("loss,deductible\n5,10", new() { GroundUp = true }).Summary.Should().StartWith("No loss");
    }

    [Fact]
    public void A_header_that_says_ground_up_is_not_read_as_payments_above_a_deductible() =>
        Refusal("Ground-up loss,deductible\n700,100").Option.Should().Be(ReadOption.GroundUp);

    [Fact]
    public void A_payment_a_rounding_error_above_its_limit_is_censored() =>
        ClaimsIn("loss,limit\n100000.00000000001,100000").Value[0].IsCensored.Should().BeTrue();

    [Fact]
    public void A_censored_column_is_checked_against_the_limits()
    {
        var result = ClaimsIn("loss,limit,censored\n10,10,TRUE\n5,10,1\n10,10,no\n4,10,\n3,10,?");
        result.Value.Select(claim => claim.IsCensored).Should().Equal(true, false, true, false, false);
        result.Notes.Should().ContainMatch("\"censored\" disagrees with the limit in 3 rows, the first on line 3.*");
    }

    [Fact]
    public void Without_limits_a_censored_column_gives_the_censoring()
    {
        var result = ClaimsIn("loss,censored\n10,1\n5,0");
        result.Value.Should().Equal(new Claim(10, 10), new Claim(5));
        result.Notes.Should().ContainSingle().Which.Should().EndWith("so the payment was taken as the limit.");
        Refusal("loss,censored\n10,maybe\n0,1").BadRowCount.Should().Be(2);
    }

    [Fact]
    public void A_payment_before_its_accident_is_noted() =>
        ClaimsIn("loss,accident_date,payment_date\n5,2020-05-01,2020-04-01\n6,2020-05-01,2020-05-01")
            .Notes.Should().Equal("The payment date is before the accident date on line 2.");

    [Fact]
    public void The_list_allocates_little_more_than_it_holds()
    {
        const int Count = 300_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        var list = new ChunkedList<long>();
        for (int i = 0; i < Count; i++)
        {
            list.Append(i);
        }

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(Count * sizeof(long) * 12 / 10);
    }

    [Fact]
    public void The_list_keeps_its_order_across_chunks_and_is_read_only()
    {
        var list = new ChunkedList<int>();
        int[] expected = [.. Enumerable.Range(0, 40_000)];
        Array.ForEach(expected, item => list.Append(item));
        Assert.True(list.SequenceEqual(expected) && list.ToArray().SequenceEqual(expected));
        (list.Contains(39_999), list.Contains(40_000), list.IsReadOnly).Should().Be((true, false, true));
        Assert.Throws<ArgumentOutOfRangeException>(() => list[40_000]);
        Assert.Throws<ArgumentOutOfRangeException>(() => list[-1]);
        Assert.Throws<NotSupportedException>(() => ((ICollection<int>)list).Add(1));
    }
}
