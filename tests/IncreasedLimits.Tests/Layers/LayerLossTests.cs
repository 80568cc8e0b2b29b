using IncreasedLimits.Layers;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Layers;

public sealed class LayerLossTests
{
    [Fact]
    public void One_claim_has_the_moments_of_the_listed_payments()
    {
        var loss = LayerLoss.From(Palmer, new Layer(75_000, 175_000));

        loss.ExpectedClaimCount.Should().Be(1);
        loss.ExpectedLoss.ShouldBeNear(85_000, 1e-14);
        loss.Variance.ShouldBeNear(VarianceOf([0, 0, 75_000, 175_000, 175_000]), 1e-14);
        loss.StandardDeviation.ShouldBeNear(Math.Sqrt(6.15e9), 1e-14);
        loss.Frequency.ShouldBeNear(0.6, 1e-14);
        loss.ExhaustionFrequency.ShouldBeNear(0.4, 1e-14);
        loss.SeverityPerPayment!.Value.ShouldBeNear(425_000.0 / 3, 1e-14);
    }

    [Theory]
    [InlineData(0.3, 0.6, 0.1)]
    [InlineData(0.8, 0.0, 0.2)]
    [InlineData(0.0, 0.0, 1.0)]
    public void A_total_has_the_moments_of_all_its_outcomes(double none, double one, double two)
    {
        var layer = new Layer(60_000, 400_000);
        double[] paid = [.. PalmerLosses.Select(layer.Payment)];
        double Moment(int order) => (one * paid.Average(x => Math.Pow(x, order)))
            + (two * paid.SelectMany(x => paid.Select(y => Math.Pow(x + y, order))).Average());

        var loss = LayerLoss.From(Palmer, layer, ClaimCount.FromProbabilities([none, one, two]));

        loss.ExpectedLoss.ShouldBeNear(Moment(1), 1e-13);
        loss.Variance.ShouldBeNear(Moment(2) - (Moment(1) * Moment(1)), 1e-13);
        loss.Frequency.ShouldBeNear((one + (2 * two)) * 0.8, 1e-13);
        loss.ExhaustionFrequency.ShouldBeNear((one + (2 * two)) * 0.2, 1e-13);
    }

    // From the lognormal's closed forms in mpmath, at 50 digits.
    [Theory]
    [InlineData(1, 0, 10, 2.9383316167533297e-11)]
    [InlineData(1, 5, 10, 1.0724217405787489e-9)]
    [InlineData(1.0 / 1024, 0, 20_000, 62.618315758456664)]
    [InlineData(1.0 / 1024, 4_000, 20_000, 62.618315758456664)]
    [InlineData(1, 200, 1, 0.00010778146018021591)]
    [InlineData(1, 100_000, 400_000, 30218898.041807618)]
    public void The_variance_is_accurate_where_the_payment_hardly_varies(
        double sigma, double attachment, double width, double expected) =>
        LayerLoss.From(new LognormalSeverity(9, sigma), new Layer(attachment, width)).Variance.ShouldBeNear(expected, 1e-10);

    [Fact]
    public void A_layer_that_is_always_used_up_has_no_variance() =>
        LayerLoss.From(Palmer, new Layer(10_000, 20_000)).Variance.Should().Be(0);

    [Fact]
    public void An_exponential_pays_the_same_per_payment_however_high_the_layer() =>
        LayerLoss.From(new ExponentialSeverity(1_000), new Layer(500_000, 1_000)).SeverityPerPayment!.Value
            .ShouldBeNear(1_000 * (1 - Math.Exp(-1)), 1e-12);

    [Fact]
    public void Divergent_moments_are_infinite()
    {
        var loss = LayerLoss.From(InfiniteMean, Layer.Above(1_000));

        (loss.ExpectedLoss, loss.Variance, loss.SeverityPerPayment).Should().Be((Unlimited, Unlimited, Unlimited));
        loss.ExhaustionFrequency.Should().Be(0);
        LayerLoss.From(InfiniteMean, Layer.Above(0), MiccolisCount).Variance.Should().Be(Unlimited);
        LayerLoss.From(InfiniteVariance, Layer.Above(0)).Variance.Should().Be(Unlimited);
    }

    [Fact]
    public void A_layer_that_no_claim_reaches_has_no_severity_per_payment()
    {
        var loss = LayerLoss.From(Palmer, Layer.Above(2e6));

        (loss.ExpectedLoss, loss.Variance, loss.Frequency, loss.SeverityPerPayment).Should().Be((0, 0, 0, null));
        loss.ToString().Should().EndWith("none");
        LayerLoss.From(Palmer, default).SeverityPerPayment.Should().Be(0);
    }

    [Fact]
    public void It_prints_its_results() =>
        LayerLoss.From(Palmer, new Layer(75_000, 175_000)).ToString().Split('\n')[2]
            .Split("  ", StringSplitOptions.RemoveEmptyEntries)
            .Select(cell => cell.Trim()).Should().Equal("175,000 xs 75,000", "85,000.00", "78,421.94", "0.6", "141,666.67");

    [Fact]
    public void An_excess_layer_factor_keeps_its_accuracy_far_in_the_tail() =>
        new ExponentialSeverity(1_000).ExcessLayerFactor(1_000, new Layer(100_000, 1_000)).ShouldBeNear(Math.Exp(-100), 1e-12);

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("severity", () => LayerLoss.From(null!, default));
        Refuses("claimCount", () => LayerLoss.From(Palmer, default, null!));
        Refuses("curve", () => LayerFactors.ExcessLayerFactor(null!, 1, default));
        Refuses("basicLimit", () => Palmer.ExcessLayerFactor(0, default));
        HasNoResult(() => InfiniteMean.ExcessLayerFactor(1, Layer.Above(5)), "*unlimited xs 5*infinite mean*");
        HasNoResult(() => Curve(_ => 0).ExcessLayerFactor(1, new Layer(1, 1)), "*at the limit 1 is 0*");
        HasNoResult(() => Curve(limit => 1 / limit).ExcessLayerFactor(1, new Layer(1, 1)), "*-0.5 in the layer 1 xs 1*");
    }
}
