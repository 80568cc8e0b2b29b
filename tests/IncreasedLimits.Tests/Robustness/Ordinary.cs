using IncreasedLimits.Aggregates;
using IncreasedLimits.Claims;
using IncreasedLimits.Factors;
using IncreasedLimits.Fitting;
using IncreasedLimits.Layers;

namespace IncreasedLimits.Tests.Robustness;

/// <summary>What a user would pass, by the name of the parameter. Numbers of 100 and more are money.</summary>
internal static class Ordinary
{
    private static readonly Dictionary<string, double[]> Numbers = ByName<double>(
        ("basicLimit mean scale fullValue BasicLimitSeverity", [25_000]),
        ("limit width eachLimit nearSize splicePoint PolicyLimit size x loss", [100_000]),
        ("top upper totalLimit farSize BasicTotalLimit disappearsAt", [500_000]),
        ("largestSize MaximumMean", [1e7]),
        ("attachment lower truncationPoint size", [25_000, 1000]),
        ("payment amount threshold floor shift step aggregateDeductible ParetoThreshold", [1000]),
        ("smallLossMean AlaeAmount Alae MinimumMean", [400]),
        ("Total", [500_000]),
        ("mean scale shape power sigma weight count years ExpectedClaimCount", [1.5, 3]),
        ("mu", [9]),
        ("coefficientOfVariation", [1.5]),
        ("factor annualFactor AnnualTrendFactor level indexFactor severityRatio selectedRatio", [1.08, 0.95]),
        ("totalLimitsFactor basicLimitsFactor excessFactor bodilyInjuryAdjustment propertyDamageAdjustment", [1.08]),
        ("slope rate tolerance Tolerance variance CountVariance contagion", [0.01]),
        ("multiplier", [1e-6]),
        ("bodilyInjuryOnlyShare propertyDamageOnlyShare bothShare", [1.0 / 3]),
        ("ConfidenceLevel basicRequirement", [0.8]));

    private static readonly Dictionary<string, double[][]> Lists = ByName<double[]>(
        ("factors", [[1, 1.5, 2, 2.2], [1, 1.2, 2.3, 2.25], [0.8, 0.9, 1.1, 1.2]]),
        ("weights probabilities premiumRatios", [[0.25, 0.25, 0.25, 0.25], [0.6, 0.3, 0.09, 0.01]]),
        ("survivals", [[0.5, 0.2, 0.05, 0.01], [0.5, 0.2, 0.05, 0]]),
        ("requirements", [[0.5, 0.8, 0.9, 1]]),
        ("years", [[0, 1, 2, 3]]),
        ("annualFactors", [[1.05, 1.08, 1.12, 1.14]]),
        ("UpperBounds", [[.. Enumerable.Range(0, 50).Select(i => 100 * Math.Pow(1.2, i))]]));

    private static readonly Dictionary<string, int[]> Counts = ByName<int>(
        ("order", [1, 2, 3]),
        ("claimCount", [400]),
        ("first last", [2021, 2025]),
        ("MaximumGridSize", [4096]));

    private static readonly double[] Limits = [25_000, 100_000, 500_000, 1_000_000];
    private static readonly LognormalSeverity Lognormal = new(9, 1.5);
    private static readonly IReadOnlyList<Claim> Dated = SyntheticBook.Generate(400, seed: 1).Claims;

    /// <summary>Values for a slot; none if they are to come from the results of other calls.</summary>
    public static IEnumerable<object> For(Slot slot) => (Nullable.GetUnderlyingType(slot.Type) ?? slot.Type) switch
    {
        var type when type == typeof(double) => Numbers.GetValueOrDefault(slot.Name, [0.2, 0.7]).Cast<object>(),
        var type when type == typeof(int) => Counts.GetValueOrDefault(slot.Name, [2, 3]).Cast<object>(),
        var type when type == typeof(bool) => [false, true],
        var type when type.IsEnum => Enum.GetValues(type).Cast<object>(),
        var type when type == typeof(DateOnly) => [new DateOnly(2022, 7, 1), new DateOnly(2025, 3, 1)],
        var type when type == typeof(object) => [Lognormal],
        var type when type == typeof(string) =>
            [SeverityJson.Serialize(Lognormal), FactorTableJson.Serialize(FactorTable.From(Lognormal, 25_000, Limits))],
        var type when type.IsAssignableFrom(typeof(double[])) => Lists.GetValueOrDefault(slot.Name, [Limits]),
        var type => Others.Where(type.IsInstanceOfType).Where(_ => !PublicMember.IsOurs(type)),
    };

    /// <summary>A caller's own classes, and objects that random calls would seldom or never return.</summary>
    public static IEnumerable<object> Rarities =>
    [
        new OwnCurve(Lognormal.LimitedExpectedValue),
        new OwnSeverity(),
        new FitProgress("Fitting", 1000, 2000),
        new PaymentSpike(5000, 12.5, 3),
        new AggregateDistribution(Lognormal, ClaimCount.Poisson(3), new Layer(25_000, 100_000)),
        FactorTable.From(Lognormal, 25_000, Limits).ToPublished()
            .ToCurve(new() { Below = Extrapolation.Linear, BasicLimitSeverity = 11_000 }),
    ];

    private static object[] Others { get; } =
    [
        new Random(1),
        CancellationToken.None,
        new Progress<FitProgress>(),
        (Func<double, double>)(size => 1.1 * Math.Pow(size, 1.01)),
        (Func<IEnumerable<Claim>, FactorTable>)(
            claims => FactorTable.From(new ExponentialSeverity(claims.Sum(claim => claim.Weight) + 1), 250, [500])),
        (Func<IEnumerable<ClaimGroup>, FactorTable>)(
            groups => FactorTable.From(new ExponentialSeverity(groups.Sum(group => group.Count) + 1), 250, [500])),
        Dated.ToArray(),
        Lognormal.Sample(40, seed: 1).Select(size => new Claim(Math.Min(size, 100_000), 100_000)).ToArray(),
        new ClaimGroup[]
        {
            new(0, 25_000, 70) { Total = 500_000 },
            new(25_000, 100_000, 20) { Total = 1_000_000 },
            new(100_000, 500_000, 8) { Total = 1_600_000 },
            new(500_000, 1_000_000, 2) { Total = 1_500_000 },
        },
        new Layer[] { new(25_000, 75_000), new(100_000, 400_000), new(500_000, 500_000) },
        new ProfileEntry[] { new(100_000, 30), new(500_000, 25_000, 20) },
        new TwoWayCell[] { new(100_000, 100_000, 1), new(100_000, 500_000, 1.2), new(500_000, 500_000, 1.5) },
        Limits.Select((_, year) => (Severity)Lognormal.Scaled(Math.Pow(1.1, year))).ToArray(),
        Limits.Select((_, row) => (IReadOnlyList<double?>)[1 + row, null, 2 + row, 2.1 + row]).ToArray(),
    ];

    private static Dictionary<string, T[]> ByName<T>(params (string Names, T[] Values)[] entries) => entries
        .SelectMany(entry => entry.Names.Split(' '), (entry, name) => (name, entry.Values))
        .GroupBy(entry => entry.name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(
            same => same.Key, same => same.SelectMany(entry => entry.Values).ToArray(), StringComparer.OrdinalIgnoreCase);

    internal sealed class OwnCurve(Func<double, double> value) : ILimitedExpectedValue
    {
        public double LimitedExpectedValue(double limit) => value(limit);

        public override string ToString() => "own curve";
    }

    private sealed class OwnSeverity : Severity
    {
        protected override double SurvivalCore(double x) => Math.Exp(-x / 20_000);

        protected override double LogSurvivalCore(double x) => -x / 20_000;

        protected override double DensityCore(double x) => Math.Exp(-x / 20_000) / 20_000;
    }
}
