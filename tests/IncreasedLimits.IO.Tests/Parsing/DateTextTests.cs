using System.Globalization;
using CsCheck;
using IncreasedLimits.IO.Parsing;

namespace IncreasedLimits.IO.Tests.Parsing;

public class DateTextTests
{
    private static readonly DateText Parser = new(culture: null, uses1904Dates: false);

    [Theory]
    [InlineData("2020-03-04", "2020-03-04")]
    [InlineData("2020/3/4", "2020-03-04")]
    [InlineData("2020.03.04", "2020-03-04")]
    [InlineData("20200304", "2020-03-04")]
    [InlineData("2020-03-04T23:30:00-05:00", "2020-03-04")]
    [InlineData("2020-03-04 00:00:00.000 UTC", "2020-03-04")]
    [InlineData("4 Mar 2020", "2020-03-04")]
    [InlineData("04MAR2020", "2020-03-04")]
    [InlineData("04-mar-49", "2049-03-04")]
    [InlineData("04-Mar-50", "1950-03-04")]
    [InlineData("March 4th, 2020", "2020-03-04")]
    [InlineData("Wednesday, 4 March 2020 1:05 PM", "2020-03-04")]
    [InlineData("Sept. 4, 2020", "2020-09-04")]
    [InlineData("2020-Mar-04", "2020-03-04")]
    [InlineData("3/3/2020", "2020-03-03")]
    [InlineData("43894", "2020-03-04")]
    [InlineData("43894.75", "2020-03-04")]
    [InlineData("43894,5", "2020-03-04")]
    [InlineData("1910", "1910-07-01")]
    [InlineData("2199.0", "2199-07-01")]
    [InlineData("2020-03", "2020-03-15")]
    [InlineData("Mar 2020", "2020-03-15")]
    [InlineData("03/2020", "2020-03-15")]
    public void Some_dates_need_no_order(string text, string expected)
    {
        DateReading reading = Parser.Parse(text);
        (reading.DayFirst, reading.MonthFirst).Should().Be((Day(expected), Day(expected)));
    }

    [Theory]
    [InlineData("03/04/2020", "2020-04-03", "2020-03-04", null)]
    [InlineData("31.01.2020", "2020-01-31", null, null)]
    [InlineData("1/31/2020 0:00", null, "2020-01-31", null)]
    [InlineData("01-02-03", "2003-02-01", "2003-01-02", "2001-02-03")]
    public void Others_have_a_reading_in_each_order(string text, string? dayFirst, string? monthFirst, string? yearFirst)
    {
        DateReading reading = Parser.Parse(text);
        new[] { reading.DayFirst, reading.MonthFirst, reading.YearFirst }
            .Should().Equal(new[] { dayFirst, monthFirst, yearFirst }.Select(iso => iso is null ? (DateOnly?)null : Day(iso)));
    }

    [Fact]
    public void What_is_not_a_date_has_no_reading()
    {
        string[] texts =
        [
            "", "7", "1909", "2200", "9999", "100000", "2021-02-29", "2020-13-01", "2020-00-10", "31/04/2020", "13/13/2020",
            "1900-01-01",
            "9999-12-31", "Mar-20", "4 Ma 2020", "4 Marx 2020", "2020.5", "2020.25", "2020-3", "12:30", "2020-03-04 about 12:30",
            "1/2/3/2020", "-2020", "1/2/202", "Mar Apr 2020", "2020-03-04x", "99999999999", "2019/20", "2010/11", "2010-2011",
            new('1', 65),
        ];
        texts.Where(text => Parser.Parse(text) is not { DayFirst: null, MonthFirst: null, YearFirst: null }).Should().BeEmpty();
    }

    [Fact]
    public void The_fast_path_agrees_with_the_runtime() =>
        Gen.Select(Gen.Int[Day("1905-01-01").DayNumber, Day("2205-01-01").DayNumber], Gen.Int[0, 9], Gen.Char["01239/: "]).ForAll(
            sample =>
            {
                char[] text = [.. DateOnly.FromDayNumber(sample.Item1).ToString("O", CultureInfo.InvariantCulture)];
                text[sample.Item2] = sample.Item3;
                bool valid = DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out DateOnly date);
                Assert.Equal(valid && date.Year is >= 1910 and <= 2199 ? date : null, DateText.ParseIso(text));
            },
            20_000);

    [Fact]
    public void A_serial_counts_from_1904_in_that_date_system() =>
        new DateText(null, uses1904Dates: true).FromNumber(43894 - 1462).DayFirst.Should().Be(Day("2020-03-04"));

    [Fact]
    public void Dates_read_back_as_each_culture_prints_them() =>
        Gen.Select(
            Gen.Int[Day("1950-01-01").DayNumber, Day("2049-12-31").DayNumber],
            Gen.OneOfConst("en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL", "tr-TR", "pl-PL"),
            Gen.OneOfConst("d/M/yyyy", "dd.MM.yy", "d MMMM yyyy", "dd-MMM-yyyy", "MMMM d, yyyy", "yyyy-MM-dd", "yyyyMMdd"))
            .ForAll(
            sample =>
            {
                (DateOnly date, var culture) = (DateOnly.FromDayNumber(sample.Item1), CultureInfo.GetCultureInfo(sample.Item2));
                new DateText(culture, false).Parse(date.ToString(sample.Item3, culture)).DayFirst.Should().Be(date);
            },
            3000);

    [Fact]
    public void Any_text_gives_a_date_in_range_or_none() =>
        Gen.OneOfConst(
            "0", "1", "2", "12", "31", "2020", "99999", "-", "/", ".", ",", " ", ":", "T", "Jan", "th", "Mon", "é", "\0")
            .Array[0, 8].Select(string.Concat).ForAll(
            text =>
            {
                DateReading reading = Parser.Parse(text);
                Assert.InRange((reading.DayFirst ?? reading.MonthFirst ?? reading.YearFirst)?.Year ?? 2000, 1910, 2199);
            },
            100_000);
}
