using System.Globalization;
using System.Runtime.Intrinsics;

namespace IncreasedLimits.Tests.Severities;

/// <summary>The span overload. CI runs these again with each vector width switched off in turn.</summary>
public class VectorPathTests
{
    public static TheoryData<string> All => Examples.All;

    public static TheoryData<string> Families => Examples.OfFamilies;

    [Fact]
    public void The_widest_vector_is_no_wider_than_the_run_asked_for()
    {
        int allowed =
            int.Parse(Environment.GetEnvironmentVariable("INCREASEDLIMITS_WIDEST_VECTOR") ?? "512", CultureInfo.InvariantCulture);

        int widest = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128 : 64;

        widest.Should().BeLessThanOrEqualTo(allowed);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Every_length_gives_the_scalar_values_and_writes_nothing_else(string name)
    {
        Severity severity = Examples.Named(name);
        var random = new Random(1);
        double[] pool = [.. Enumerable.Range(0, 600).Select(_ => Math.Pow(10, (12 * random.NextDouble()) - 3))];
        (pool[19], pool[40], pool[41], pool[66], pool[300]) = (0, double.PositiveInfinity, 1e-200, 1e200, -0.0);
        double[] expected = [.. pool.Select(severity.LimitedExpectedValue)];

        foreach (int length in Enumerable.Range(0, 71).Append(256).Append(600))
        {
            double[] apart = [.. Enumerable.Repeat(-1.0, length + 2)], inPlace = pool[..length];
            severity.LimitedExpectedValue(pool.AsSpan(0, length), apart.AsSpan(1, length));
            severity.LimitedExpectedValue(inPlace, inPlace);

            inPlace.AsSpan().SequenceEqual(apart.AsSpan(1, length)).Should().BeTrue();
            (apart[0], apart[^1]).Should().Be((-1, -1));
            for (int i = 0; i < length; i++)
            {
                inPlace[i].ShouldBeNear(expected[i], 1e-14);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Neither_path_allocates(string name)
    {
        Severity severity = Examples.Named(name);
        double[] limits = [0, .. Enumerable.Range(0, 99).Select(i => Math.Pow(1.2, i)), double.PositiveInfinity];
        double[] values = new double[limits.Length];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            severity.LimitedExpectedValue(limits, values);
            values[0] = severity.LimitedExpectedValue(25_000) + severity.LayerMoment(new Layer(1e4, 1e5), 3);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();

        Allocated().Should().Be(0);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(-1, 17)]
    [InlineData(double.NegativeInfinity, 34)]
    public void A_bad_limit_is_named_before_anything_is_written(double bad, int index)
    {
        foreach (ILimitedExpectedValue curve in
            new ILimitedExpectedValue[] { Examples.Named("lognormal"), new SquareRootCurve() })
        {
            double[] limits = [.. Enumerable.Range(1, 35).Select(i => i == index + 1 ? bad : i * 1e3)];
            double[] before = [.. limits];

            Action inPlace = () => curve.LimitedExpectedValue(limits, limits);

            inPlace.Should().Throw<ArgumentOutOfRangeException>().WithParameterName("limits")
                .WithMessage($"limits[{index}] must be 0 or more*");
            limits.Should().Equal(before);
        }
    }

    [Fact]
    public void Spans_that_differ_in_length_or_overlap_in_part_are_refused()
    {
        Severity severity = Examples.Named("lognormal");
        double[] limits = [1, 2, 3, 4];

        Action longer = () => severity.LimitedExpectedValue(limits, new double[5]);
        Action shifted = () => severity.LimitedExpectedValue(limits.AsSpan(0, 3), limits.AsSpan(1));

        longer
            .Should().Throw<ArgumentException>().WithParameterName("destination").WithMessage("*length of limits, 4, but has 5*");
        shifted.Should().Throw<ArgumentException>().WithParameterName("destination").WithMessage("*overlap*");
    }

    [Fact]
    public void A_curve_that_writes_one_member_gets_the_other_two()
    {
        ILimitedExpectedValue curve = new SquareRootCurve();
        double[] values = [4, 9, 0];

        curve.LimitedExpectedValue(values, values);

        values.Should().Equal(2, 3, 0);
        curve.LayerExpectedValue(new Layer(16, 9)).Should().Be(1);
        curve.LayerExpectedValue(new Layer(0, 9)).Should().Be(3);
    }

    private sealed class SquareRootCurve : ILimitedExpectedValue
    {
        public double LimitedExpectedValue(double limit) => Math.Sqrt(limit);
    }
}
