namespace IncreasedLimits.Tests.Severities;

/// <summary>Every corner of every family's parameter range, at amounts from the smallest double to the largest.</summary>
public class ExtremeArgumentTests
{
    private static readonly double[] Amounts =
        [0, 5e-324, 1e-300, 1e-149, 1e-100, 1e-9, 1, 1e5, 1e39, 1e100, 1e149, 1e300, double.MaxValue];

    private static readonly Dictionary<string, Func<double, IEnumerable<Severity>>> Corners = new()
    {
        ["exponential"] = scale =>
            [new ExponentialSeverity(scale), new MixedExponentialSeverity([0.5, 0.5, 0], [scale, 1, 1e100])],
        ["lognormal"] = scale =>
            new[] { 1e-6, 2, 100 }.Select(sigma => new LognormalSeverity(Math.Clamp(Math.Log(scale), -230, 230), sigma)),
        ["weibull"] = scale => new[] { 0.01, 1, 1e4 }.Select(shape => new WeibullSeverity(shape, scale)),
        ["gamma"] = scale => new[] { 1e-6, 0.01, 1, 1e6 }.Select(shape => new GammaSeverity(shape, scale)),
        ["pareto"] = scale => new[] { 1e-6, 2, 1e12 }.Select(shape => new ParetoSeverity(shape, scale)),
        ["shifted pareto"] = scale => new[] { 1e-6, 2, 1e12 }.Select(shape => new ShiftedParetoSeverity(shape, scale)),
        ["transformed pareto"] = scale =>
            from shape in new[] { 1e-6, 2, 1e12 }
            from power in new[] { 0.05, 1, 1e4 }
            select new TransformedParetoSeverity(
                shape, power, scale),
        ["truncated pareto"] = scale =>
            from shape in new[] { 1e-6, 2, 1e12 }
            from share in new[] { 0, 0.9 }
            select new TruncatedParetoSeverity(Math.Max(scale, 3e-100), share, Math.Max(scale / 3, 1e-100), shape, scale),
    };

    public static TheoryData<string> Families => [.. Corners.Keys];

    [Theory]
    [MemberData(nameof(Families))]
    public void Each_result_lies_within_the_bounds_that_the_survival_sets(string family)
    {
        List<string> faults = [];
        foreach (Severity severity in new[] { 1e-100, 1e4, 1e100 }.SelectMany(Corners[family]))
        {
            void Check(string what, Func<double> value, double low, double high)
            {
                try
                {
                    double actual = value();
                    if (!(actual >= Math.Min(low * (1 - 1e-9), double.MaxValue) - 1e-300
                        && actual <= (high * (1 + 1e-9)) + 1e-300))
                    {
                        faults.Add($"{severity}: {what} is {actual}, not from {low} to {high}");
                    }
                }
                catch (CalculationException error)
                {
                    // The two documented refusals: too few claims for a mean excess, and a moment that lies beyond the doubles.
                    if (!error.Message.Contains("too few", StringComparison.Ordinal)
                        && !error.Message.EndsWith("1e300.", StringComparison.Ordinal))
                    {
                        faults.Add($"{what}: {error.Message}");
                    }
                }
            }

            Check("variance", () => severity.Variance, 0, severity.Moment(2));
            foreach (double probability in new[] { 0, 5e-324, 1e-20, 0.5, 1 })
            {
                Check($"quantile {probability}", () => severity.Quantile(probability), 0, double.PositiveInfinity);
                Check($"inverse survival {probability}", () => severity.InverseSurvival(probability), 0, double.PositiveInfinity);
            }

            foreach (double x in Amounts)
            {
                Check($"total at {x}", () => severity.Cdf(x) + severity.Survival(x), 1, 1);
                Check($"density at {x}", () => severity.Density(x), 0, double.PositiveInfinity);
                Check($"mean excess at {x}", () => severity.MeanExcess(x), 0, double.PositiveInfinity);
                foreach (int order in new[] { 1, 3 })
                {
                    foreach (double width in new[] { 1e-120, 1e4, 1e120, x })
                    {
                        foreach (double attachment in new[] { 0, x }.Where(attachment => double.IsFinite(attachment + width)))
                        {
                            double Bound(double size) => Math.Exp((order * Math.Log(width)) + severity.LogSurvival(size));
                            var layer = new Layer(attachment, width);
                            Check(
                                $"{layer}, order {order}",
                                () => severity.LayerMoment(layer, order),
                                Bound(layer.Top * (1 + 1e-15)),
                                Bound(attachment));
                        }
                    }

                    Check(
                        $"above {x}, order {order}",
                        () => severity.LayerMoment(Layer.Above(x), order),
                        0,
                        severity.Moment(order));
                    Check($"up to {x}, order {order}", () => severity.LimitedMoment(x, order), 0, severity.Moment(order));
                }
            }
        }

        string.Join('\n', faults.Where((_, i) => i % ((faults.Count / 12) + 1) == 0))
            .Should().BeEmpty($"of {faults.Count} faults");
    }
}
