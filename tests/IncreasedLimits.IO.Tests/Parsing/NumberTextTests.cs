using System.Globalization;
using CsCheck;
using IncreasedLimits.IO.Parsing;

namespace IncreasedLimits.IO.Tests.Parsing;

public class NumberTextTests
{
    private const double No = double.NaN;

    [Theory]
    [InlineData("0", 0, 0)]
    [InlineData("007", 7, 7)]
    [InlineData("1250", 1250, 1250)]
    [InlineData("12345678901234567890", 12345678901234567890.0, 12345678901234567890.0)]
    [InlineData("12.5", 12.5, No)]
    [InlineData("12,5", No, 12.5)]
    [InlineData(".5", 0.5, No)]
    [InlineData("5.", 5, No)]
    [InlineData("1.000", 1, 1000)]
    [InlineData("250,125", 250125, 250.125)]
    [InlineData("0.125", 0.125, No)]
    [InlineData("1234.567", 1234.567, No)]
    [InlineData("1,234.5", 1234.5, No)]
    [InlineData("1.234,5", No, 1234.5)]
    [InlineData("1,000,000", 1e6, No)]
    [InlineData("1.000.000", No, 1e6)]
    [InlineData("1 000 000", 1e6, 1e6)]
    [InlineData("1\u00A0234,567", No, 1234.567)]
    [InlineData("1\u202F234.5", 1234.5, No)]
    [InlineData("1’234.50", 1234.5, No)]
    [InlineData("12,34,567", 1234567, No)]
    [InlineData("1e+05", 1e5, 1e5)]
    [InlineData("1.250E3", 1250, No)]
    [InlineData("2,5e-1", No, 0.25)]
    [InlineData("250k", 250e3, 250e3)]
    [InlineData("1.1M", 1_100_000, No)]
    [InlineData("$2 million", 2e6, 2e6)]
    [InlineData("1.250MM", 1.25e6, 1.25e9)]
    [InlineData("1bn", 1e9, 1e9)]
    [InlineData("12.500%", 0.125, No)]
    [InlineData("$ 1,250.00", 1250, No)]
    [InlineData("US$5", 5, 5)]
    [InlineData("1.250,00 €", No, 1250)]
    [InlineData("eur 5", 5, 5)]
    [InlineData("5 kr.", 5, 5)]
    [InlineData("$ -", 0, 0)]
    [InlineData("- €", 0, 0)]
    [InlineData("+5", 5, 5)]
    [InlineData("-$5", -5, -5)]
    [InlineData("$-5", -5, -5)]
    [InlineData("($5)", -5, -5)]
    [InlineData("$(5)", -5, -5)]
    [InlineData("5-", -5, -5)]
    [InlineData("\u22125", -5, -5)]
    [InlineData("１２３", 123, 123)]
    public void A_number_is_read_with_either_decimal_mark(string text, double withPoint, double withComma)
    {
        NumberReading reading = NumberText.Parse(text);
        (reading.WithPoint, reading.WithComma).Should().Be((withPoint, withComma));
    }

    [Fact]
    public void What_is_not_a_number_has_no_reading()
    {
        string[] texts =
        [
            "", "-", ".", "$", "k", "e5", "1e", "1e+", "1e5.5", "1e999", "1e99999", "NaN", "Infinity", "about 5", "5 apples",
            "1,00,0",
            "1,2345.6", "12 34", "0,123.4", "1 234,567.8", "1,234 567.8", "1..2", "--5", "(-5)", "(5", "$5€", "5kk", "0x10",
            "1/2",
            "2020-01-31", "1,000,000e3", "٣", "($)", "-$-", "1e 5", new('9', 129),
        ];
        texts.Where(text => NumberText.Parse(text).IsNumber).Should().BeEmpty();
    }

    [Fact]
    public void A_multiplier_in_the_cell_takes_the_place_of_the_headers()
    {
        NumberText.Parse("1.1", exponent: 6).WithPoint.Should().Be(1_100_000);
        NumberText.Parse("2M", exponent: 3).WithPoint.Should().Be(2e6);
    }

    [Fact]
    public void Every_double_reads_back_exactly() =>
        Gen.OneOf(Gen.Double.Where(double.IsFinite), Seeded.LogUniform(1e-3, 1e12)).ForAll(
            value => NumberText.Parse(value.ToString("R", CultureInfo.InvariantCulture)).WithPoint.Should().Be(value), 3000);

    [Fact]
    public void Amounts_read_back_as_each_culture_prints_them() =>
        Gen.Select(
            Gen.Long[0, 999_999_999_999],
            Gen.Int[0, 4],
            Gen.OneOfConst("en-US", "en-GB", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "pt-BR", "tr-TR", "pl-PL"),
            Gen.OneOfConst("N", "F", "C"),
            Gen.Int[0, 11]).ForAll(
            sample =>
            {
                (long digits, int decimals, string name, string format, int cut) = sample;
                decimal amount = digits / (long)Math.Pow(10, cut) / (decimal)Math.Pow(10, decimals);
                var culture = CultureInfo.GetCultureInfo(name);
                NumberReading reading = NumberText.Parse(amount.ToString($"{format}{decimals}", culture));
                (culture.NumberFormat.NumberDecimalSeparator == "," ? reading.WithComma : reading.WithPoint)
                    .Should().Be(double.Parse(amount.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
            },
            3000);

    [Fact]
    public void Any_text_gives_finite_numbers_or_none_and_agrees_with_the_runtime() =>
        Gen.Char["0001123459..,,  '-+()eEkMm%$€\u00A0\0r"].Array[0, 9].Select(chars => new string(chars).Trim()).ForAll(
            text =>
            {
                NumberReading reading = NumberText.Parse(text);
                Assert.False(double.IsInfinity(reading.WithPoint) || double.IsInfinity(reading.WithComma));
                if (!text.Contains('\0')
                    && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    && Math.Abs(value) is > 0 and < double.PositiveInfinity)
                {
                    Assert.Equal(value, reading.WithPoint);
                }

                if (reading.IsOpen)
                {
                    Assert.Matches(@"(^|\D)[1-9]\d{0,2}[.,]\d{3}($|\D)", text);
                }
            },
            100_000);
}
