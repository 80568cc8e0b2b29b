namespace IncreasedLimits.Tests.Severities;

/// <summary>One or more of every family and wrapper, for the tests that all of them must pass.</summary>
internal static class Examples
{
    private static readonly LognormalSeverity Lognormal = new(8.9146, 1.7826);
    private static readonly ShiftedParetoSeverity Lomax = new(3.4, 4e4);

    private static readonly Dictionary<string, Severity> Families = new()
    {
        ["exponential"] = new ExponentialSeverity(4e4),
        ["mixed exponential"] = new MixedExponentialSeverity([0.8, 0.15, 0.0499], [2763, 24548, 275654]),
        ["lognormal"] = Lognormal,
        ["heavy weibull"] = new WeibullSeverity(0.42, 7300),
        ["light weibull"] = new WeibullSeverity(2.5, 5e4),
        ["heavy gamma"] = new GammaSeverity(0.3, 9e4),
        ["light gamma"] = new GammaSeverity(25, 2000),
        ["gamma of tiny shape"] = new GammaSeverity(0.009, 1e6),
        ["pareto"] = new ParetoSeverity(1.5, 1e4),
        ["pareto of shape 1"] = new ParetoSeverity(1, 5e3),
        ["shifted pareto"] = Lomax,
        ["shifted pareto without a mean"] = new ShiftedParetoSeverity(0.78, 1e4),
        ["transformed pareto"] = new TransformedParetoSeverity(2.6, 1.4, 3e4),
        ["transformed pareto without a mean"] = new TransformedParetoSeverity(1.25, 0.8, 1e4),
        ["truncated pareto"] = new TruncatedParetoSeverity(1e4, 0.8, 2500, 1.7, 2e4),
        ["truncated pareto with few small losses"] = new TruncatedParetoSeverity(1e4, 0.3, 6000, 3.7, -2e3),
        ["truncated pareto with a low knee"] = new TruncatedParetoSeverity(1e4, 0.7, 4000, 2.5, 2e3),
    };

    private static readonly Dictionary<string, Severity> Wrappers = new()
    {
        ["scaled"] = new ScaledSeverity(Lognormal, 1.37),
        ["mixture"] = new MixtureSeverity([0.7, 0.3, 0], [Lognormal, Lomax, new ParetoSeverity(0.5, 1)]),
        ["spliced"] = new SplicedSeverity(Lognormal, new ParetoSeverity(1.8, 1e5), 1e5),
        ["spliced with a weight"] = new SplicedSeverity(new GammaSeverity(2, 3000), Lomax, 2e4, 0.25),
        ["truncated below"] = Lomax.TruncatedBelow(5000),
        ["truncated above"] = Lognormal.TruncatedAbove(2e5),
        ["truncated to the far tail"] = new TruncatedSeverity(Lognormal, 1e7, 5e7),
        ["tabulated"] = new TabulatedSeverity([100, 1000, 2e4, 1e6], [1, 0.6, 0.1, 0], SurvivalInterpolation.Linear),
    };

    private static readonly Dictionary<string, Severity> Own = new()
    {
        ["own"] = new OwnSeverity(Lomax),
        ["own, composed"] =
            new MixtureSeverity([0.5, 0.5], [new OwnSeverity(Lognormal).Scaled(2), new OwnSeverity(Lomax).TruncatedAbove(1e5)]),
    };

    private static readonly Dictionary<string, Severity> Stepped = new()
    {
        ["discrete"] = TabulatedSeverity.FromProbabilities([0, 700, 1e4, 3e5], [0.1, 0.4, 0.3, 0.2]),
        ["tabulated with a point mass"] =
            new TabulatedSeverity([1e3, 1e3, 5e4, 5e4], [0.7, 0.4, 0.2, 0], SurvivalInterpolation.Linear),
        ["discrete, scaled and truncated"] =
            new ScaledSeverity(TabulatedSeverity.FromLosses([3, 70, 70, 900, 1e4, 7e5]), 1.1).TruncatedAbove(5e4),
    };

    private static readonly Dictionary<string, Severity> Everything =
        Families.Concat(Wrappers).Concat(Own).Concat(Stepped).ToDictionary();

    public static TheoryData<string> All => [.. Everything.Keys];

    public static TheoryData<string> OfFamilies => [.. Families.Keys];

    public static TheoryData<string> Continuous => [.. Everything.Keys.Except(Stepped.Keys)];

    public static TheoryData<string> BuiltIn => [.. Everything.Keys.Except(Own.Keys)];

    public static Severity Named(string name) => Everything[name];
}
