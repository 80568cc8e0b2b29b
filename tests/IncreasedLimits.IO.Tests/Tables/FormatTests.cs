using System.Globalization;

namespace IncreasedLimits.IO.Tests.Tables;

public class FormatTests
{
    [Theory]
    [InlineData("loss;x\n1.250;a\n7.5;b", 1.25)]
    [InlineData("loss;x\n1.250;a\n7,5;b", 1250)]
    [InlineData("loss;x\n1,250;a\n7,5;b", 1.25)]
    [InlineData("loss;limit\n1.250;1.000.000", 1250)]
    [InlineData("loss\tlimit\n1,250\t1,000,000", 1250)]
    [InlineData("loss;reserve\n1.250;17,50", 1250)]
    [InlineData("loss;reserve\n1.250;17.50", 1.25)]
    [InlineData("loss;x\n€1.250;a", 1250)]
    [InlineData("loss\tx\n$1,250\ta", 1250)]
    [InlineData("loss,limit\n\"1,250\",\"5,000\"", 1250)]
    [InlineData("loss,limit\n12.345,100000\n250.500,100000", 12.345)]
    [InlineData("loss,x\n12.345,a\n500,b\n56789,c", 12.345)]
    [InlineData("loss,x\n1.000,a\n1234.500,b", 1)]
    public void The_whole_file_settles_a_mark_before_three_digits(string content, double first)
    {
        var result = ClaimsIn(content);
        result.Value[0].Payment.Should().Be(first);
        result.Notes.Should().ContainMatch("The decimal mark is a *on line 2 is *");
    }

    [Theory]
    [InlineData("loss\n1.000\n2.500")]
    [InlineData("loss;limit\n1.234;5000")]
    [InlineData("loss\tlimit\n1,234\t5000")]
    [InlineData("loss,limit\n1.000,5000\n2.500,5000")]
    [InlineData("loss,limit\n1.234,100.000")]
    [InlineData("loss,x\n1.234,a\n800,b")]
    [InlineData("loss,limit\n1.234,\"5,000\"")]
    [InlineData("loss;code\n1.234;847.0")]
    [InlineData("loss;a;b\n1.234;1.50;1,50")]
    [InlineData("loss;x\n$1.250M;a")]
    public void What_the_file_leaves_open_asks_for_the_culture(string content) =>
        Refusal(content, Skipping).Option.Should().Be(ReadOption.Culture);

    [Fact]
    public void The_question_shows_both_readings_and_the_callers_name_for_the_option()
    {
        InputFileException error = Refusal("loss\n1.000");
        error.Summary.Should().StartWith("\"1.000\" on line 2 is 1 with a decimal point and 1000 with a decimal comma");
        error.Message.Should().Contain("Use ReadOptions.Culture to say which");
        error.Describe(_ => "--culture").Should().Be($"{error.Summary} Use --culture {error.OptionPurpose}.");
        Payments("loss\n1.000", In("de-DE")).Should().Equal(1000);
        Payments("loss\n1.000", In("en-US")).Should().Equal(1);
    }

    [Fact]
    public void Mixed_marks_are_refused_until_a_culture_says_which_rows_are_bad()
    {
        const string Mixed = "loss;x\n12,5;a\n13.5;b\n14.5;c";
        Refusal(Mixed, Skipping).Summary
            .Should().Match("*\"12,5\" on line 2 needs a decimal comma, and \"13.5\" on line 3 a decimal point.");
        Refusal(Mixed, In("en-US")).BadRows.Single().Line.Should().Be(2);
        Refusal(Mixed, In("fr-FR")).BadRowCount.Should().Be(2);
    }

    [Fact]
    public void A_row_that_is_bad_only_with_the_wrong_mark_is_good() =>
        ClaimsIn("loss;limit\n900;1.000\n2,5;1.000").Value.Select(claim => claim.Limit).Should().Equal(1000, 1000);

    [Fact]
    public void Two_currencies_are_not_added_up()
    {
        Refusal("loss\n$5\n€7").BadRows.Single().Reason.Should().Contain("another currency");
        Refusal("loss\nUSD 5\nEUR 7").BadRowCount.Should().Be(1);
        Refusal("loss\n$1\nA$5\nUS$7").BadRowCount.Should().Be(1);
        Payments("loss\n$5\nUSD 7\nUS$9").Should().Equal(5, 7, 9);
    }

    [Theory]
    [InlineData("loss,accident_date\n1,03/04/2020\n2,13/04/2020", "2020-04-03")]
    [InlineData("loss,accident_date\n1,03/04/2020\n2,04/13/2020", "2020-03-04")]
    [InlineData("loss,accident_date,payment_date\n1,03/04/2020,12/31/2020", "2020-03-04")]
    [InlineData("loss,accident_date,reported\n1,03/04/2020,12/31/2020", "2020-03-04")]
    [InlineData("loss,accident_date,reported\n1,03/04/2020,31/12/2020", "2020-04-03")]
    public void Any_date_in_the_file_settles_the_order(string content, string first)
    {
        var result = ClaimsIn(content);
        result.Value[0].AccidentDate.Should().Be(Day(first));
        result.Notes.Should().ContainMatch("Dates have the * first, as * shows.");
    }

    [Fact]
    public void An_open_order_is_asked_for_unless_the_dates_are_not_read()
    {
        const string Open = "loss,accident_date,policy\n1,03/04/05,12-25-34";
        DateOnly? Read(ReadOptions options) => ClaimsIn(Open, options).Value[0].AccidentDate;
        Refusal(Open).Option.Should().Be(ReadOption.DateOrder);
        Refusal(Open, new() { Culture = CultureInfo.InvariantCulture }).Option.Should().Be(ReadOption.DateOrder);
        Refusal(Open, In("sv-SE")).Option.Should().Be(ReadOption.DateOrder);
        Read(new() { DateOrder = DateOrder.DayFirst }).Should().Be(Day("2005-04-03"));
        Read(new() { DateOrder = DateOrder.YearFirst }).Should().Be(Day("2003-04-05"));
        Read(In("en-GB") with { DateOrder = DateOrder.MonthFirst }).Should().Be(Day("2005-03-04"));
        Read(In("en-US")).Should().Be(Day("2005-03-04"));
        Read(In("en-GB")).Should().Be(Day("2005-04-03"));
        Read(Mapping("accident_date=")).Should().BeNull();
    }

    [Fact]
    public void Mixed_orders_are_refused_until_the_order_says_which_rows_are_bad()
    {
        const string Mixed = "loss,accident_date\n1,13/04/2020\n2,04/13/2020";
        Refusal(Mixed).Summary.Should().StartWith("The file mixes date formats");
        Refusal(Mixed, new() { DateOrder = DateOrder.DayFirst }).BadRows.Single().Line.Should().Be(3);
    }

    [Fact]
    public void Conventions_for_dates_are_noted() =>
        ClaimsIn("loss,accident_date\n1,2020\n20,2020-03\n300,43894\n4000,4-Mar-20").Notes.Should().Equal(
            "A plain year was read as 1 July.",
            "A month without a day was read as its 15th.",
            "Dates of five digits were read as Excel's days since 1900.",
            "Years of two digits were read as 1950 to 2049.");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("th-TH")]
    public void The_current_culture_changes_nothing(string name)
    {
        const string Content = "PAID,LIMIT,LOSS DATE\n\"1,250\",UNLIMITED,4 APRIL 2020\n2.5,1 MILLION,13/1/2020\n-1.5,,";
        string Read()
        {
            var result = ClaimsIn(Content, Skipping);
            using var writer = new StringWriter(CultureInfo.CurrentCulture);
            CsvOutput.Write(result.Value, writer);
            return $"{result}{writer}";
        }

        CultureInfo before = CultureInfo.CurrentCulture;
        string expected = Read();
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(name);
            Read().Should().Be(expected).And.Contain("1250,Infinity,0,0,2020-04-04,,1");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
