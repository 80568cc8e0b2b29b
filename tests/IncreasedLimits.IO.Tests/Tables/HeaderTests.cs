using IncreasedLimits.Claims;
using IncreasedLimits.IO.Layouts;
using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Tables;

namespace IncreasedLimits.IO.Tests.Tables;

public class HeaderTests
{
    [Fact]
    public void The_plain_names_need_no_note()
    {
        var result = ClaimsIn("loss,limit,attachment,alae,accident_date,payment_date\n5,10,2,1,2020-01-02,2021-03-04");
        result.Value
            .Should().Equal(new Claim(5, 10, 2) { Alae = 1, AccidentDate = Day("2020-01-02"), PaymentDate = Day("2021-03-04") });
        result.ToString().Should().Be("Read 1 row.");
    }

    [Fact]
    public void Synonyms_and_unused_columns_are_noted()
    {
        var result = ClaimsIn("Claim No,Paid,Policy Limit,Deductible\n1,5,10,2");
        result.Value.Should().Equal(new Claim(5, 10, 2));
        result.Notes.Should().Equal(
            "Read \"Paid\" as loss, \"Policy Limit\" as limit, \"Deductible\" as attachment.", "Columns not used: \"Claim No\".");
    }

    [Fact]
    public void Two_columns_that_could_be_the_loss_need_a_mapping()
    {
        const string Content = "Paid,Incurred\n5,7";
        InputFileException error = Refusal(Content);
        error.Describe(_ => "--column").Should().Be(
            "More than one column could be loss: \"Paid\", \"Incurred\". Use --column to name the column, as \"loss=Paid\".");
        Payments(Content, Mapping("LOSS= incurred")).Should().Equal(7);
    }

    [Fact]
    public void A_columns_own_name_comes_before_a_synonym_and_a_date_before_a_year()
    {
        var result = ClaimsIn("Incurred,Loss,Accident Year,Loss Date\n7,5,2020,2020-02-03");
        result.Value.Should().Equal(new Claim(5) { AccidentDate = Day("2020-02-03") });
        result.Notes.Should().Contain("\"Loss\" was taken as loss, and not \"Incurred\".");
    }

    [Fact]
    public void A_header_that_may_be_the_limit_is_asked_about_for_it_would_change_the_censoring()
    {
        const string Content = "loss,BI Limit\n10,10";
        Refusal(Content).Message.Should().Contain("\"limit=BI Limit\", or to read none, as \"limit=\"");
        ClaimsIn(Content, Mapping("limit=bi_limit")).Value[0].IsCensored.Should().BeTrue();
        ClaimsIn(Content, Mapping("limit=")).Value[0].IsCensored.Should().BeFalse();
        Payments("loss,Aggregate Limit,Limit Type,Deductible Code\n10,20,CSL,B").Should().Equal(10);
    }

    [Fact]
    public void A_mapped_column_serves_nothing_else() =>
        ClaimsIn("loss,alae\n5,7", Mapping("loss=alae")).Value.Should().Equal(new Claim(7));

    [Fact]
    public void A_unit_in_the_header_is_applied_and_noted()
    {
        var result = ClaimsIn("Loss,Limit ($000)\n5000,25\n7000,1M");
        result.Value.Select(claim => claim.Limit).Should().Equal(25_000, 1e6);
        result.Notes.Should().Contain("Amounts under \"Limit ($000)\" were multiplied by 1,000.");
    }

    [Theory]
    [InlineData("Title\nid;size;limit\n1;2;3", "", "No column is named loss. Line 2 has \"id\", \"size\", \"limit\".")]
    [InlineData("id,Net Amt\n1,2", "", "No column is named loss, but \"Net Amt\" may be it.")]
    [InlineData("Losses\nid,size\n1,2", "", "No column is named loss. Line 2 has \"id\", \"size\".")]
    [InlineData("Losses,\nid,size\n1,2", "", "No column is named loss. Line 2 has \"id\", \"size\".")]
    [InlineData("loss,cap\n1,2", "limit=top", "No column is headed \"top\". Line 1 has \"loss\", \"cap\".")]
    [InlineData("loss,cap\n1,2", "loss=paid", "No column is headed \"paid\". Line 1 has \"loss\", \"cap\".")]
    [InlineData("loss,x,loss\n1,2,3", "", "Columns A, C are all headed \"loss\". Rename all but one.")]
    public void A_missing_column_is_named_with_what_the_file_has(string content, string mapping, string summary) =>
        Refusal(content, mapping.Length == 0 ? null : Mapping(mapping)).Summary.Should().Be(summary);

    [Theory]
    [InlineData("factor=x", "There is no column \"factor\" to map. The columns are loss, limit, *")]
    [InlineData("loss=", "*required*")]
    [InlineData("loss=a,Loss=b", "*mapped twice*")]
    public void A_mapping_that_fits_no_file_is_a_bad_argument(string mappings, string message) =>
        FluentActions.Invoking(() => ClaimsIn("loss\n1", Mapping(mappings.Split(','))))
            .Should().Throw<ArgumentException>().WithMessage(message);

    [Fact]
    public void No_columns_name_is_a_synonym_of_its_neighbor()
    {
        foreach (Column[] columns in new[] { ClaimRows.Columns, GroupRows.Columns, FactorRows.Columns, ProfileRows.Columns })
        {
            columns.Should().OnlyContain(column => columns.Count(other => other.Rank(new HeaderText(column.Name)) != null) == 1);
        }
    }
}
