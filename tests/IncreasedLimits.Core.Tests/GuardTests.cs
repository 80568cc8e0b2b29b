namespace IncreasedLimits.Tests;

public class GuardTests
{
    private const double NaN = double.NaN;
    private const double Infinity = double.PositiveInfinity;
    private const SurvivalInterpolation Step = SurvivalInterpolation.Step;

    private static readonly Severity Any = new WeibullSeverity(0.5, 1000);
    private static readonly Severity FromTen = new ParetoSeverity(2, 10);

    private static readonly Dictionary<string, (string Parameter, Func<object> Call)> Faults = new()
    {
        ["attachment must be finite and 0 or more, but is Infinity"] = ("attachment", () => new Layer(Infinity, 1)),
        ["width must be 0 or more, but is NaN"] = ("width", () => new Layer(0, NaN)),
        ["top must be at least the attachment, 5, but is 4"] = ("top", () => Layer.Between(5, 4)),
        ["limit must be 0 or more, but is -1"] = ("limit", () => Any.LimitedExpectedValue(-1)),
        ["order must be 1, 2 or 3, but is 4"] = ("order", () => Any.LimitedMoment(1, 4)),
        ["order must be 1, 2 or 3, but is 0"] = ("order", () => Any.LayerMoment(default, 0)),
        ["x must be 0 or more, but is NaN"] = ("x", () => Any.Cdf(NaN)),
        ["x must be 0 or more, but is -Infinity"] = ("x", () => Any.Density(-Infinity)),
        ["x must be finite and 0 or more, but is Infinity"] = ("x", () => Any.MeanExcess(Infinity)),
        ["upper must be at least lower, 2, but is 1"] = ("upper", () => Any.ProbabilityBetween(2, 1)),
        ["probability must be from 0 to 1, but is 1.5"] = ("probability", () => Any.Quantile(1.5)),
        ["probability must be from 0 to 1, but is NaN"] = ("probability", () => Any.InverseSurvival(NaN)),
        ["count must be from 0 to * but is -1"] = ("count", () => Any.Sample(-1, 1)),
        ["factor must be finite and above 0, but is 0"] = ("factor", () => Any.Scaled(0)),
        ["factor must be from * to 1E+97, but is 1E+300"] = ("factor", () => Any.Scaled(1e300)),
        ["factor must be such that mu stays"] = ("factor", () => new LognormalSeverity(1, 1).Scaled(1e300)),
        ["mean must be from 1E-100 to 1E+100, but is 0"] = ("mean", () => new ExponentialSeverity(0)),
        ["mu must be from -230 to 230, but is NaN"] = ("mu", () => new LognormalSeverity(NaN, 1)),
        ["sigma must be from 1E-06 to 100, but is 0"] = ("sigma", () => new LognormalSeverity(1, 0)),
        ["shape must be from 0.01 to 10000, but is -1"] = ("shape", () => new WeibullSeverity(-1, 1)),
        ["scale must be * but is Infinity"] = ("scale", () => new GammaSeverity(1, Infinity)),
        ["threshold must be * but is 0"] = ("threshold", () => new ParetoSeverity(1, 0)),
        ["shape must be * but is 0"] = ("shape", () => new ShiftedParetoSeverity(0, 1)),
        ["coefficientOfVariation must be from 1.000001 *"] =
            ("coefficientOfVariation", () => ShiftedParetoSeverity.FromMeanAndCV(1, 1)),
        ["power must be * but is 0"] = ("power", () => new TransformedParetoSeverity(1, 0, 1)),
        ["beta must be such that"] = ("beta", () => TransformedParetoSeverity.FromBeta(1, 0.1, 1e20)),
        ["smallLossProbability must be from 0 to below 1"] =
            ("smallLossProbability", () => new TruncatedParetoSeverity(9, 1, 3, 1, 1)),
        ["smallLossMean must be below the truncation point, 9"] =
            ("smallLossMean", () => new TruncatedParetoSeverity(9, 0.5, 9, 1, 1)),
        ["scale must be above -9"] = ("scale", () => new TruncatedParetoSeverity(9, 0.5, 3, 1, -9)),
        ["weights must sum to 1 within 0.001, but sum to 0.998"] =
            ("weights", () => new MixedExponentialSeverity([0.5, 0.498], [1, 2])),
        ["weights must be finite and 0 or more, but is -0.5"] =
            ("weights", () => new MixedExponentialSeverity([1.5, -0.5], [1, 2])),
        ["weights must hold at least one value"] = ("weights", () => new MixtureSeverity([], [])),
        ["means must have the length of weights, 1, but has 2"] = ("means", () => new MixedExponentialSeverity([1], [1, 2])),
        ["upper must be above lower, 5, but is 5"] = ("upper", () => new TruncatedSeverity(Any, 5, 5)),
        ["The severity has no claims*up to 3"] = ("upper", () => FromTen.TruncatedAbove(3)),
        ["splicePoint must be above some claims of the body"] = ("splicePoint", () => new SplicedSeverity(FromTen, Any, 3, 0.5)),
        ["splicePoint must be below some claims of the tail"] =
            ("splicePoint", () => new SplicedSeverity(Any, Any.TruncatedAbove(2), 3)),
        ["sizes must be in increasing order, but 1 comes after 2"] =
            ("sizes", () => new TabulatedSeverity([2, 1], [0.5, 0], Step)),
        ["sizes must be in increasing order, but 2 is repeated"] = ("sizes", () => new TabulatedSeverity([2, 2], [0.5, 0], Step)),
        ["survivals must be at most the survival before it"] =
            ("survivals", () => new TabulatedSeverity([1, 2], [0.5, 0.6], Step)),
        ["interpolation must be one of Step, Linear"] =
            ("interpolation", () => new TabulatedSeverity([1], [0], (SurvivalInterpolation)7)),
    };

    public static TheoryData<string> Messages => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void Bad_input_names_the_parameter_the_value_and_the_range(string message) =>
        Faults[message].Call
            .Should().Throw<ArgumentException>().WithParameterName(Faults[message].Parameter).WithMessage(message + "*");

    [Fact]
    public void A_ratio_of_moments_that_does_not_exist_is_an_error_and_not_NaN()
    {
        new ParetoSeverity(1, 10).Invoking(it => it.CoefficientOfVariation)
            .Should().Throw<CalculationException>().WithMessage("*mean is Infinity*");
        FromTen.Invoking(it => it.Skewness).Should().Throw<CalculationException>().WithMessage("*variance is Infinity*");
        TabulatedSeverity.FromLosses([5]).Invoking(it => it.Skewness)
            .Should().Throw<CalculationException>().WithMessage("*variance is 0*");
        Any.TruncatedAbove(10).Invoking(it => it.MeanExcess(10))
            .Should().Throw<CalculationException>().WithMessage("*no claims*");
    }
}
