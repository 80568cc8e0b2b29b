using System.Globalization;
using CsCheck;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;

namespace IncreasedLimits.IO.Tests;

public class CsvOutputTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("plain - text", "plain - text")]
    [InlineData("a, \"b\"", "\"a, \"\"b\"\"\"")]
    [InlineData(" padded", "\" padded\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("＝1", "'＝1")]
    [InlineData("  =1", "\"'  =1\"")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("a\n=1", "\"a\n'=1\"")]
    public void Text_stays_one_field_and_is_never_a_formula(string text, string field) => CsvOutput.Text(text).Should().Be(field);

    [Theory]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(-2.5, "-2.5")]
    [InlineData(1.125, "1.1250")]
    [InlineData(0.125, "0.125")]
    [InlineData(1e6, "1000000")]
    [InlineData(Unlimited, "Infinity")]
    public void A_number_has_full_precision_and_one_reading(double value, string field) =>
        CsvOutput.Number(value).Should().Be(field);

    [Fact]
    public void Claims_read_back_the_same()
    {
        Gen<double> amount = Gen.OneOf(
            Seeded.LogUniform(1e-20, 1e20), Gen.Int[0, 5].Select(i => (double)i), Gen.Int[1, 99_999].Select(i => i / 1000.0));
        Gen<DateOnly?> date = Gen.Int[0, 40_000].Select(day => day % 3 == 0 ? (DateOnly?)null : Day("1950-01-01").AddDays(day));
        Gen.Select(amount, amount, amount, Gen.Int[0, 2], date, date, (payment, more, other, kind, accident, paid) =>
            new Claim(payment, kind == 0 ? Unlimited : payment + more + 1e-30, other)
            {
                Alae = more,
                Weight = kind == 1 ? other + 1 : 1,
                AccidentDate = accident,
                PaymentDate = paid,
            }).Array[1, 12].ForAll(claims => ClaimsIn(Written(
                writer => CsvOutput.Write(claims, writer))).Value.Should().Equal(claims), 200);
    }

    [Fact]
    public void A_last_claim_that_is_the_sum_of_the_others_reads_back_too()
    {
        Claim[] claims = [new(1200, 9000), new(3400, 8000), new(567, 7000), new(5167, 6000)];
        ClaimsIn(Written(writer => CsvOutput.Write(claims, writer))).Value.Should().Equal(claims);
    }

    [Fact]
    public void A_factor_table_reads_back_the_same_with_its_basic_limit()
    {
        var table = FactorTable.From(
            new LognormalSeverity(8.9146, 1.7826), 25_000, [10_000, 1e6, Unlimited], new Loadings { UlaeRatio = 0.08 });
        string content = Written(writer => CsvOutput.Write(table, writer));
        content.Should().StartWith("limit,lev,alae,ulae,process_risk_load,parameter_risk_load,cost,factor\n");
        FactorRow row = table.Rows[0];
        content.Split('\n')[1].Split(',').Select(field => double.Parse(field, CultureInfo.InvariantCulture))
            .Should().Equal(10_000, row.LimitedExpectedValue, 0, row.Ulae, 0, 0, row.Cost, row.Factor);
        PublishedTable read = Csv(content).ReadPublishedTable().Value;
        read.Limits.Should().Equal(10_000, 25_000, 1e6, Unlimited);
        read.Factors.Should().Equal(read.Limits.Select(table.FactorAt));
        Csv(Written(writer => CsvOutput.Write(read, writer))).ReadPublishedTable().Value.Factors.Should().Equal(read.Factors);
    }

    [Fact]
    public void A_two_way_table_reads_back_the_same()
    {
        var table = new TwoWayTable([new(1.125, 2.125, 1), new(1.125, Unlimited, 4.0 / 3)]);
        Csv(Written(writer => CsvOutput.Write(table, writer))).ReadTwoWayTable().Value.Cells.Should().Equal(table.Cells);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("value", () => CsvOutput.Number(double.NaN));
        Assert.Throws<ArgumentNullException>("text", () => CsvOutput.Text(null!));
        Assert.Throws<ArgumentNullException>("claims", () => CsvOutput.Write((Claim[])null!, TextWriter.Null));
        Assert.Throws<ArgumentNullException>("writer", () => CsvOutput.Write([new Claim(1)], null!));
    }

    private static string Written(Action<TextWriter> write)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        write(writer);
        return writer.ToString();
    }
}
