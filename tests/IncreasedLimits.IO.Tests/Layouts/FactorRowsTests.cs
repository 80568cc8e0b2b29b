using IncreasedLimits.Factors;

namespace IncreasedLimits.IO.Tests.Layouts;

public class FactorRowsTests
{
    private static readonly TwoWayCell[] Cells = [new(1e5, 3e5, 1), new(1e5, 1e6, 1.05), new(5e5, 1e6, 1.4)];

    [Theory]
    [InlineData("limit,factor\n100000,1.000\n250000,1.250\n1000000,1.520")]
    [InlineData("limit;factor\n100000;1.000\n250000;1.250\n1000000;1.520")]
    [InlineData("Limit;ILF\n100.000;1,000\n250.000;1,250\n1M;1,520")]
    [InlineData("Table 2\nPolicy Limit\tIncreased Limits Factor\n100,000\t1.000\n250,000\t1.250\n1000k\t1.520")]
    [InlineData("Limit ($000),ILF\n100,100%\n250,125%\n\"1,000\",152%")]
    [InlineData("limit,lev,alae,factor\n1000000,9,1,1.52\n250000,8,1,1.25\n100000,7,1,1")]
    public void A_real_table_reads_without_a_question(string content)
    {
        PublishedTable table = Csv(content).ReadPublishedTable().Value;
        table.BasicLimit.Should().Be(100_000);
        table.Limits.Should().Equal(100_000, 250_000, 1e6);
        table.Factors.Should().Equal(1, 1.25, 1.52);
    }

    [Fact]
    public void An_inconsistent_table_is_read_as_it_stands()
    {
        FactorFile file = Csv("limit,factor\n50,0.8\n100,1\n200,0.9\nUnlimited,3").ReadFactors().Value;
        file.IsTwoWay.Should().BeFalse();
        (file.OneWay!.BasicLimit, file.OneWay.Limits[^1]).Should().Be((100, Unlimited));
        file.OneWay.Factors.Should().Equal(0.8, 1, 0.9, 3);
        file.ToString().Should().Be(file.OneWay.ToString());
    }

    [Fact]
    public void A_limit_out_of_line_is_refused() =>
        Refusal(() => Csv("limit,factor\n100,1\n500,1.5\n200,1.8").ReadFactors()).Message
            .Should().Match("*not sorted*200 on line 4*after 500.");

    [Fact]
    public void A_table_without_a_factor_of_1_is_put_on_a_basic_limit_with_a_note()
    {
        const string Content = "limit,factor\n500,2\n250,1.25";
        var result = Csv(Content).ReadPublishedTable();
        result.Value.Factors.Should().Equal(1, 1.6);
        result.Notes.Should().Equal(
            "The rows were sorted by limit.",
            "No factor is 1, so the lowest limit was taken as the basic limit. "
            + "All factors were divided by 1.25, the one at 250.");
        Csv(Content).ReadPublishedTable(new() { BasicLimit = 500 }).Value.Factors.Should().Equal(0.625, 1);
        Refusal(() => Csv(Content).ReadFactors(new() { BasicLimit = 100 })).Option.Should().Be(ReadOption.BasicLimit);
    }

    [Fact]
    public void Bad_rows_of_a_table_are_listed() =>
        Refusal(() => Csv("limit,factor\n100,1\n100,1.1\n,1.2\n300,0\n400,\n0,1").ReadFactors()).BadRows.Select(row => row.Reason)
            .Should().Equal("already has a factor, on line 2", "is blank", "must be above 0", "is blank", "must be above 0");

    [Fact]
    public void A_factor_is_never_in_the_thousands_for_the_sake_of_a_culture() =>
        Refusal(() => Csv("limit;factor\n100;1\n200;1.250").ReadFactors(In("de-DE"))).BadRows.Single().Line.Should().Be(3);

    [Theory]
    [InlineData("limit,aggregate_limit,lev,factor\n100000,300000,5,1.000\n100000,1000000,6,1.050\n500000,1000000,7,1.400")]
    [InlineData("Per Person,Per Accident,ILF\n100k,300k,1\n100k,1M,1.05\n500k,1M,1.4")]
    [InlineData("Occurrence \\ Aggregate,300000,1000000\n100000,1.000,1.050\n500000,,1.400")]
    [InlineData("Table 3\n,300k,1M\n100k,1,1.05\n500k,-,1.4")]
    [InlineData(";100.000;500.000\n300.000;1,000;\n1.000.000;1,050;1,400")]
    [InlineData(",Occurrence limit\nAggregate,100000,500000\n300000,1,NA\n1000000,1.05,1.4")]
    [InlineData("Limit,100000,500000\n300000,1,\n1000000,1.05,1.4")]
    [InlineData("Limit ($000),300,1000\n100,1,1.05\n500,,1.4")]
    public void A_two_way_table_is_a_list_or_a_grid_either_way_round(string content) =>
        Csv(content).ReadTwoWayTable().Value.Cells.Should().Equal(Cells);

    [Fact]
    public void A_grid_is_read_from_a_workbook() =>
        Of(Xlsx(book => book.Sheet("ILF", [], [null, null, 3e5, 1e6], [null, 1e5, 1, 1.05], [null, 5e5, null, 1.4])))
            .ReadFactors().Value.TwoWay!.Cells.Should().Equal(Cells);

    [Fact]
    public void A_blank_aggregate_is_none() =>
        Csv("limit,aggregate_limit,factor\n100,,1").ReadTwoWayTable().Value.FactorAt(100, Unlimited).Should().Be(1);

    [Theory]
    [InlineData("x", "", null)]
    [InlineData("x", "limit=rows", 1.1)]
    [InlineData("x", "limit=Columns", 1.2)]
    [InlineData("Limit", "", 1.1)]
    [InlineData("Aggregate", "", 1.2)]
    [InlineData(",Aggregate limit\nx", "", 1.1)]
    public void A_full_square_grid_needs_a_label_or_a_mapping(string corner, string mapping, double? expected)
    {
        TwoWayTable Read() =>
            Csv($"{corner},100,200\n100,1,1.1\n200,1.2,1.3").ReadTwoWayTable(mapping.Length == 0 ? null : Mapping(mapping)).Value;
        if (expected is null)
        {
            Refusal(Read).OptionPurpose.Should().EndWith("limit=rows or limit=columns");
        }
        else
        {
            Read().FactorAt(100, 200).Should().Be(expected);
        }
    }

    [Theory]
    [InlineData("Aggregate,300,1000\n100,1,1.05", "The grid's labels*")]
    [InlineData("x,300,300\n100,1,1.05", "*\"300\" on line 1 heads two columns.")]
    [InlineData("x,0,300\n100,1,1.05", "*\"0\" on line 1 must be above 0.")]
    [InlineData("x,200,300\n100,,", "*no factors.")]
    [InlineData("x,200,300\n100,1,2\n100,1,2", "*already has factors, on line 2.")]
    [InlineData("x,200,300\n100,1,2,3", "*lies past the last header*")]
    [InlineData("x,200,,400\n100,1,2,3", "*column \"C\": \"2\" has no limit above it.")]
    [InlineData("limit,#REF!,300,400\n100,1,2,3", "No column is named factor.*")]
    [InlineData("25000,1\n50000,1.25", "The file has no header.*")]
    public void A_faulty_grid_is_refused(string content, string summary) =>
        Refusal(() => Csv(content).ReadFactors()).Summary.Should().Match(summary);

    [Fact]
    public void Tables_side_by_side_are_not_taken_for_a_grid()
    {
        const string Content = "Limit,1,2,3\n100000,1,1,1\n500000,1.3,1.5,1.7";
        Refusal(() => Csv(Content).ReadFactors()).OptionPurpose.Should().Contain("factor=1");
        Csv(Content).ReadPublishedTable(Mapping("factor=2")).Value.Factors.Should().Equal(1, 1.5);
    }

    [Fact]
    public void The_wrong_kind_of_table_is_named()
    {
        Refusal(() => Csv("limit,agg,factor\n1,2,1").ReadPublishedTable()).Summary.Should().Contain("is two-way");
        Refusal(() => Csv("limit,factor\n1,1").ReadTwoWayTable()).Summary.Should().Contain("no aggregate limits");
    }
}
