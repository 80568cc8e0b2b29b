using IncreasedLimits.Factors;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Layers;

public sealed class ExtremeArgumentTests
{
    private static readonly double[] Sizes = [0, double.Epsilon, 1e-200, 1, 1e5, 1e200, double.MaxValue, Unlimited, double.NaN];

    private static readonly Dictionary<string, Func<Severity, double, double, double[]>> Calls = new()
    {
        ["table"] = (severity, a, b) =>
            [FactorTable.From(severity, a, [b], new() { RiskLoad = MiccolisLoad, Contagion = -1 }).FactorAt(b)],
        ["expenses"] = (severity, a, b) =>
            [Table(severity, new() { AlaeAmount = a, AlaeRatio = b, AlaeInsideLimit = true }).FactorAt(Unlimited)],
        ["shared risk"] = (severity, a, b) =>
            [Table(severity, new() { RiskLoad = MiccolisLoad, ParameterRisk = SharedRisk }).ExcessLayerFactor(new(a, b))],
        ["target"] = (severity, a, b) => [RiskLoad.FromTarget(severity, a, b, RiskPrinciple.Variance).Multiplier],
        ["layer factor"] = (severity, a, b) => [severity.ExcessLayerFactor(a, new(0, b))],
        ["layer"] = (severity, a, b) => LayerLoss.From(severity, new(a, b)) is var loss
            ? [loss.ExpectedLoss, loss.Variance, loss.Frequency, loss.ExhaustionFrequency, loss.SeverityPerPayment ?? 0] : [],
        ["straight"] = (severity, a, b) => Credit(severity, Deductible.Straight(a), b),
        ["franchise"] = (severity, a, b) => Credit(severity, Deductible.Franchise(a), b),
        ["disappearing"] = (severity, a, b) => Credit(severity, Deductible.Disappearing(a, b), 5e4),
        ["exposure"] = (severity, a, b) => ExposureRating.From(severity, new([new(b, a, 1)]), new(a, b), 1) is var rating
            ? [rating.ExpectedLoss, rating.Frequency!.Value] : [],
        ["tower"] = (severity, a, b) =>
            [TowerPremium.From(severity, Tower.Between([0, a, b]), MiccolisCount, MiccolisLoad).SavingRatio],
        ["split"] = (severity, a, b) => [TowerPremium.Cheapest(severity, new(a, b), 2, MiccolisCount, MiccolisLoad).SavingRatio],
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_call_gives_a_number_of_0_or_more_or_a_documented_error(string name)
    {
        int answered = 0;
        foreach (Severity severity in new[] { new ExponentialSeverity(1e5), InfiniteMean, Palmer })
        {
            foreach ((double a, double b) in Sizes.SelectMany(a => Sizes.Select(b => (a, b))))
            {
                double[] results = [];
                Exception? error = Record.Exception(() => results = Calls[name](severity, a, b));
                (error is null or ArgumentException or CalculationException && results.All(result => result >= 0))
                    .Should().BeTrue("{0} at {1} and {2} gave [{3}] {4}", severity, a, b, string.Join(", ", results), error);
                answered += error is null ? 1 : 0;
            }
        }

        answered.Should().BeGreaterThan(15);
    }

    private static FactorTable Table(Severity severity, Loadings loadings) => FactorTable.From(severity, 1e5, [7], loadings);

    private static double[] Credit(Severity severity, Deductible deductible, double limit)
    {
        var credit = DeductibleCredit.From(severity, deductible, new() { Limit = limit });
        return [credit.ExpectedPayment, credit.Credit, 1 - credit.Credit, credit.Factor];
    }
}
