using System.Globalization;
using IncreasedLimits.Tests.Severities;

namespace IncreasedLimits.Tests;

public class SeverityJsonTests
{
    private static readonly string Saved =
        File.ReadAllText(Repository.File("tests/IncreasedLimits.Core.Tests/Fixtures/model-version-1.json"));

    public static TheoryData<string> BuiltIn => Examples.BuiltIn;

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Every_built_in_severity_reads_back_to_the_last_bit(string name)
    {
        Severity severity = Examples.Named(name).Scaled(Math.PI);
        string json = SeverityJson.Serialize(severity);

        Severity read = SeverityJson.Parse(json);

        json.Should().StartWith("{\n  \"formatVersion\": 1,\n  \"family\": ");
        read.Should().BeOfType(severity.GetType());
        SeverityJson.Serialize(read).Should().Be(json);
        read.LimitedMoment(123_456.7, 2).Should().Be(severity.LimitedMoment(123_456.7, 2));
    }

    [Fact]
    public void A_version_1_file_with_every_family_still_opens()
    {
        double[] means = [1000, 2000, 2 * Math.Exp(7.5), 2000, 3000, 3000, 500 * Math.PI, 200 + (0.2 * 2500), 300,
            (0.75 * 500) + (0.25 * 2000)];

        SeverityJson.Parse(Saved).Mean.ShouldBeNear(means.Average(), 1e-14);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Files_text_and_errors_are_the_same_in_any_culture(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Severity severity = SeverityJson.Parse("\uFEFF{\"family\": \"lognormal\", \"sigma\": 1.7826, \"mu\": 8.9146}");

        severity.ToString().Should().Be("lognormal(mu: 8.9146, sigma: 1.7826)");
        SeverityJson.Serialize(severity).Should().Contain("\"mu\": 8.9146");
        new Layer(1e6, 2500.5).ToString().Should().Be("2,500.5 xs 1,000,000");
        severity.Invoking(it => it.Survival(-1.5))
            .Should().Throw<ArgumentException>().WithMessage("x must be 0 or more, but is -1.5.*");
    }

    [Theory]
    [InlineData("""{"family": "cauchy"}""", "*family \"cauchy\" is unknown*lognormal*")]
    [InlineData("""{"family": "exponential", "mean": 1, "rate": 2}""", "*key \"rate\" is unknown*")]
    [InlineData("""{"family": "exponential", "Mean": 1}""", "*key \"mean\" is missing among*\"Mean\"*")]
    [InlineData("""{"family": "exponential", "mean": 1, "mean": 2}""", "*key \"mean\" is given twice*")]
    [InlineData("""{"formatVersion": 2, "family": "other"}""", "*formatVersion 2 is newer than 1*")]
    [InlineData("""{"formatVersion": 0, "family": "exponential", "mean": 1}""", "*formatVersion must be a whole number*")]
    [InlineData("""{"family": "exponential", "mean": "1"}""", "*mean must be a finite number, but is \"1\"*")]
    [InlineData("""{"family": "exponential", "mean": 1e999}""", "*mean must be a finite number*")]
    [InlineData("""{"family": "exponential", "mean": -1}""", "In the model: mean must be from 1E-100 to 1E+100, but is -1.")]
    [InlineData("""{"family": "mixedExponential", "weights": 1, "means": [1]}""", "*weights must be a list*")]
    [InlineData("""{"family": "mixture", "weights": [1], "components": [{"family": 3}]}""",
        "*at components[0]: family must be text*")]
    [InlineData("""{"family": "tabulated", "sizes": [1], "survivals": [0], "interpolation": "x"}""", "*one of step, linear*")]
    [InlineData("""{"family": "\ud800"}""", "*not a character*")]
    [InlineData("{}", "*\"family\" is missing.")]
    [InlineData("[1]", "*must be an object*")]
    [InlineData("{\n\"family\": }", "*not valid JSON at line 2*")]
    [InlineData("", "*not valid JSON*")]
    public void A_faulty_file_is_an_error_that_names_the_fault(string json, string message) =>
        FluentActions.Invoking(() => SeverityJson.Parse(json)).Should().Throw<FormatException>().WithMessage(message);

    [Fact]
    public void Nesting_too_deep_to_read_is_not_written_either()
    {
        Severity deep = Enumerable.Range(0, 40).Aggregate(
            (Severity)new ExponentialSeverity(1), (inner, _) => new MixtureSeverity([1], [inner]));

        deep.Invoking(SeverityJson.Serialize).Should().Throw<NotSupportedException>().WithMessage("*64 levels*");
        FluentActions.Invoking(() => SeverityJson.Parse(new string('[', 100_000)))
            .Should().Throw<FormatException>().WithMessage("*depth of 64*");
    }

    [Fact]
    public void A_callers_own_class_cannot_be_saved() =>
        Examples.Named("own, composed").Invoking(SeverityJson.Serialize)
            .Should().Throw<NotSupportedException>().WithMessage("OwnSeverity*");

    [Fact]
    public void A_damaged_file_gives_a_working_severity_or_a_format_error()
    {
        string[] pieces =
            ["", "-", "0", "e300", "e-320", "null", "[]", "{}", "\"", ",", "\\u0000", "\ud800", "true", "9999999999", "."];
        var random = new Random(1);
        int opened = 0, refused = 0;
        for (int i = 0; i < 4000; i++)
        {
            int at = random.Next(Saved.Length - 4);
            try
            {
                Severity severity =
                    SeverityJson.Parse(Saved.Remove(at, random.Next(4)).Insert(at, pieces[random.Next(pieces.Length)]));
                severity.LimitedExpectedValue(100).Should().BeInRange(0, 100);
                opened++;
            }
            catch (FormatException)
            {
                refused++;
            }
        }

        Math.Min(opened, refused).Should().BeGreaterThan(100);
    }
}
