using System.Globalization;
using IncreasedLimits.Factors;
using static IncreasedLimits.Tests.Factors.SampleTables;

namespace IncreasedLimits.Tests.Factors;

public class FactorLookupTests
{
    public static TheoryData<MidpointRounding> Roundings => [.. Enum.GetValues<MidpointRounding>()];

    [Theory]
    [MemberData(nameof(Roundings))]
    public void Rounding_agrees_with_decimal_arithmetic_on_and_between_the_limits(MidpointRounding rounding)
    {
        for (decimal low = 1.005m; low < 12; low += 0.035m)
        {
            FactorLookup lookup = new PublishedTable(1, [1, 1000, 4000], [1, (double)low, (double)(low + 0.03m)])
                .ToLookup(new() { Decimals = 2, Rounding = rounding, Above = Extrapolation.Linear });
            foreach (int limit in new[] { 1000, 1001, 1499, 1500, 1501, 2000, 2500, 4000, 4500, 301_000, 301_500 })
            {
                Assert.Equal(decimal.Round(low + ((limit - 1000) * 0.00001m), 2, rounding), lookup.FactorAt(limit));
            }
        }
    }

    [Fact]
    public void Halves_go_up_by_default_and_the_result_carries_its_decimals()
    {
        var table = new PublishedTable(1, [1, 2], [1, 1.005]);
        table.ToLookup(new() { Decimals = 2 }).FactorAt(2).Should().Be(1.01m);
        table.ToLookup(new() { Decimals = 10 }).FactorAt(2).ToString(CultureInfo.InvariantCulture).Should().Be("1.0050000000");
        table.ToLookup(new() { Decimals = 2 }).ToString().Should().StartWith("Rounded AwayFromZero to 2 decimals; Linear");
        table.ToLookup().ToString().Should().StartWith("Not rounded; Linear");
    }

    [Fact]
    public void Without_rounding_a_limit_of_the_table_gives_every_digit_of_its_factor()
    {
        FactorTable table = FactorTable.From(new LognormalSeverity(8.9146, 1.7826), 25_000, [1e5, 3e5, 1e6, Unlimited]);
        foreach (FactorRow row in table.Rows)
        {
            double.Parse(
                table.ToLookup().FactorAt(row.Limit).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                .Should().Be(row.Factor);
        }

        FactorLookup lookup = new PublishedTable(3, [3, 6], [1, 2])
            .ToLookup(new() { Below = Extrapolation.Linear, Above = Extrapolation.Linear });
        new[] { 1, 4, 4.5, 9, 32 }.Select(limit => lookup.FactorAt(limit).ToString(CultureInfo.InvariantCulture))
            .Should().Equal("0.333333333333333", "1.33333333333333", "1.5", "3", "10.6666666666667");
    }

    [Fact]
    public void The_chosen_rules_are_those_of_the_curve()
    {
        var options = new FactorLookupOptions
        {
            Interpolation = FactorInterpolation.LogLog,
            Below = Extrapolation.Linear,
            Above = Extrapolation.Riebesell(0.21),
            Decimals = 2,
        };
        new[] { 50, Math.Sqrt(2e4), 2000 }.Select(Small.ToLookup(options).FactorAt).Should().Equal(0.5m, 1.22m, 3.03m);
        (options.Interpolation, options.Below, options.Above)
            .Should().Be((FactorInterpolation.LogLog, Extrapolation.Linear, Extrapolation.Riebesell(0.21)));
    }

    [Fact]
    public void A_huge_factor_is_rounded_until_a_decimal_cannot_hold_it()
    {
        FactorLookup lookup = Small.ToLookup(new() { Above = Extrapolation.Linear, Decimals = 0 });
        lookup.FactorAt(2e16).Should().Be(20_000_000_000_002m);
        lookup.Invoking(l => l.FactorAt(1e40)).Should().Throw<CalculationException>();
        lookup.Invoking(l => l.FactorAt(Unlimited)).Should().Throw<CalculationException>();
        new PublishedTable(1, [1, 2], [1, 1e30]).Invoking(table => table.ToLookup()).Should().Throw<CalculationException>();
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(99)]
    [InlineData(1001)]
    public void A_limit_with_no_factor_is_refused(double limit) =>
        Small.ToLookup().Invoking(lookup => lookup.FactorAt(limit))
            .Should().Throw<ArgumentOutOfRangeException>().WithParameterName(nameof(limit));

    [Fact]
    public void Faulty_options_are_refused()
    {
        FluentActions.Invoking(() => new FactorLookupOptions { Decimals = 11 }).Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new FactorLookupOptions { Decimals = -1 }).Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => new FactorLookupOptions { Rounding = (MidpointRounding)9 })
            .Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => ((FactorTable)null!).ToLookup()).Should().Throw<ArgumentNullException>();
    }

    [Theory]
    [InlineData(FactorInterpolation.Linear, null)]
    [InlineData(FactorInterpolation.LogLog, 3)]
    [InlineData(FactorInterpolation.Smooth, 3)]
    public void A_lookup_allocates_nothing_and_gives_every_thread_the_same(FactorInterpolation interpolation, int? decimals)
    {
        FactorLookup lookup = Small.ToLookup(
            new()
            {
                Interpolation = interpolation,
                Decimals = decimals,
                Below = Extrapolation.Power,
                Above = Extrapolation.Linear
            });
        decimal Total()
        {
            decimal total = 0;
            for (int limit = 1; limit < 2000; limit++)
            {
                total += lookup.FactorAt(limit);
            }

            return total;
        }

        decimal alone = Total();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Total();
        (GC.GetAllocatedBytesForCurrentThread() - before).Should().Be(0);
        ParallelEnumerable.Range(0, 16).Select(_ => Total()).Should().OnlyContain(total => total == alone);
    }
}
