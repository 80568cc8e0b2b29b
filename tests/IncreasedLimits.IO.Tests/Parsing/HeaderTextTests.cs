using CsCheck;
using IncreasedLimits.IO.Parsing;

namespace IncreasedLimits.IO.Tests.Parsing;

public class HeaderTextTests
{
    [Theory]
    [InlineData(" Policy_LIMIT ", "policylimit", 0)]
    [InlineData("Policy\nLimit", "policylimit", 0)]
    [InlineData("LİMİT", "limit", 0)]
    [InlineData("Ｌｏｓｓ（＄）", "loss", 0)]
    [InlineData("LossUSD", "loss", 0)]
    [InlineData("Loss (US$)", "loss", 0)]
    [InlineData("Loss ($000)", "loss", 3)]
    [InlineData("Loss (£'000s)", "loss", 3)]
    [InlineData("Limit in thousands", "limit", 3)]
    [InlineData("Limit (in thousands of dollars)", "limit", 3)]
    [InlineData("Limit (EUR m)", "limit", 6)]
    [InlineData("Loss (000,000)", "loss", 6)]
    [InlineData("Loss over 25,000", "lossover25000", 0)]
    [InlineData("Loss (%)", "loss%", 0)]
    [InlineData("K", "k", 0)]
    public void A_header_is_its_words_and_a_unit(string text, string key, int exponent)
    {
        var header = new HeaderText(text);
        (header.Key, header.Exponent).Should().Be((key, exponent));
    }

    [Fact]
    public void Case_and_spacing_never_change_which_column_is_read() =>
        Gen.Select(Gen.Bool, Gen.OneOfConst("", "", "", " ", "_", "-", ".", "\u00A0")).Array[11].ForAll(
            changes =>
            {
                string header = string.Concat("policylimit".Zip(changes, (c, change) =>
                    (change.Item1 ? char.ToUpperInvariant(c) : c) + change.Item2));
                ClaimsIn($"loss,{header}\n5,10").Value[0].Limit.Should().Be(10);
            },
            300);

    [Fact]
    public void Any_text_gives_a_key_of_plain_characters() =>
        Gen.OneOf(Gen.String, Gen.Char["aAkKmM0 $(_'İ%"].Array[0, 12].Select(chars => new string(chars))).ForAll(
            text =>
            {
                var header = new HeaderText(text);
                Assert.All(header.Key, c => Assert.True(char.IsLetterOrDigit(c) || c is '%' or '#'));
                Assert.StartsWith(header.Key, header.FullKey, StringComparison.Ordinal);
                Assert.InRange(header.Exponent, 0, 9);
            },
            10_000);
}
