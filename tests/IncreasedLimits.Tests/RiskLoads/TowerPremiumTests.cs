using CsCheck;
using IncreasedLimits.Layers;
using IncreasedLimits.RiskLoads;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.RiskLoads;

public sealed class TowerPremiumTests
{
    private static readonly RiskLoad Unit = RiskLoad.Variance(1);

    // Small claims and rare large ones: the saving has a hump near each size, and the weight decides which is higher.
    public static TheoryData<double, double> Humps => new() { { 3e-5, 0 }, { 3e-4, 0 }, { 1e-4, 4 }, { 1e-3, -0.9 } };

    [Fact]
    public void The_saving_of_a_tower_with_a_gap_is_what_the_listed_payments_give()
    {
        var tower = new Tower([new(20_000, 50_000), new(100_000, 100_000), Layer.Above(200_000)]);
        double whole = VarianceOf([.. PalmerLosses.Select(loss => tower.Payments(loss).Sum())]);
        double[] parts = [.. tower.Layers.Select(layer => VarianceOf([.. PalmerLosses.Select(layer.Payment)]))];

        var variance = TowerPremium.From(Palmer, tower, ClaimCount.Fixed(3), RiskLoad.Variance(1e-6));
        var deviation = TowerPremium.From(Palmer, tower, ClaimCount.Fixed(3), RiskLoad.StandardDeviation(0.1));

        variance.VarianceReduction.ShouldBeNear(3 * (whole - parts.Sum()), 1e-13);
        variance.Saving.ShouldBeNear(3e-6 * (whole - parts.Sum()), 1e-13);
        variance.Premium.ShouldBeNear(
            (3 * PalmerLosses.Average(loss => tower.Payments(loss).Sum())) + (3e-6 * parts.Sum()), 1e-13);
        deviation.Saving.Should().BeNegative();
        deviation.Saving.ShouldBeNear(0.3 * (Math.Sqrt(whole) - parts.Sum(Math.Sqrt)), 1e-12);
    }

    [Fact]
    public void The_unlayered_premium_is_that_of_the_whole_cover() =>
        Gen.Select(Seeded.LogUniform(1e3, 1e7).Array[4], Gen.Double.Unit).ForAll(
            terms =>
            {
                var tower = Tower.Between(terms.Item1.Order());
                var count = ClaimCount.NegativeBinomial(5, terms.Item2);

                TowerPremium.From(Miccolis, tower, count, MiccolisLoad).UnlayeredPremium.ShouldBeNear(
                    LayerPremium.From(Miccolis, Layer.Between(tower.Attachment, tower.Top), count, MiccolisLoad).Premium, 1e-11);
            },
            count: 30);

    [Fact]
    public void An_exponential_is_best_split_where_calculus_says()
    {
        // The last width w maximizes w e^-w, and each one before it is 1 - e^-w of the next.
        double[] widths = [1 - Math.Exp(Math.Exp(-1) - 1), 1 - Math.Exp(-1), 1];

        var best = TowerPremium.Cheapest(new ExponentialSeverity(1e5), Layer.Above(3e5), 4, MiccolisCount, MiccolisLoad);

        (best.Tower.Attachment, best.Tower.Top).Should().Be((3e5, Unlimited));
        best.Tower.Layers.SkipLast(1).Select(layer => layer.Width / 1e5).Should().Equal(widths, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void Fifty_layers_are_split_as_well_as_four()
    {
        var best = TowerPremium.Cheapest(new ExponentialSeverity(1), Layer.Above(0), 50, ClaimCount.Poisson(1), Unit);

        double width = 1;
        foreach (Layer layer in best.Tower.Layers.Reverse().Skip(1))
        {
            layer.Width.ShouldBeNear(width, 1e-5);
            width = 1 - Math.Exp(-width);
        }
    }

    [Fact]
    public void A_heavy_tail_is_best_split_far_above_its_mean() =>
        // s (1 + s)^(1 - shape) peaks at 1 / (shape - 2).
        TowerPremium.Cheapest(new ShiftedParetoSeverity(2.01, 1), Layer.Above(0), 2, MiccolisCount, Unit).Tower.Layers[0].Width
            .ShouldBeNear(100, 1e-5);

    [Fact]
    public void A_vast_cover_is_searched_to_its_top() =>
        // Far above the scale, s (top^0.1 - s^0.1) peaks at top / 1.1^10.
        TowerPremium.Cheapest(InfiniteMean, new(0, 1e200), 2, MiccolisCount, Unit).Tower.Layers[0].Width
            .ShouldBeNear(1e200 / Math.Pow(1.1, 10), 1e-5);

    [Theory]
    [MemberData(nameof(Humps))]
    public void No_two_points_of_a_fine_grid_beat_the_best_split(double weight, double contagion)
    {
        var severity = new MixedExponentialSeverity([1 - weight, weight], [1e3, 1e5]);
        ClaimCount count = contagion < 0 ? ClaimCount.Binomial(1, -contagion) : ClaimCount.NegativeBinomial(1, contagion);
        double[] grid = [.. Enumerable.Range(0, 200).Select(i => 100 * Math.Pow(1e4, i / 200.0))];
        double Variance(double from, double to) => LayerLoss.From(severity, Layer.Between(from, to), count).Variance;
        double one = grid.Min(s => Variance(0, s) + Variance(s, 1e6));
        double two =
            grid.SelectMany(s => grid.Where(t => t > s).Select(t => Variance(0, s) + Variance(s, t) + Variance(t, 1e6))).Min();

        TowerPremium.Cheapest(severity, new(0, 1e6), 2, count, Unit).RiskLoad.Should().BeInRange(one * 0.999, one);
        TowerPremium.Cheapest(severity, new(0, 1e6), 3, count, Unit).RiskLoad.Should().BeInRange(two * 0.999, two);
    }

    [Fact]
    public void No_step_of_an_empirical_curve_hides_a_better_split() =>
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[2, 400]).ForAll(
            terms =>
            {
                // Between two losses the saving 2 s (total - s count) / n is a parabola in s, over the losses above s.
                double[] losses = [.. Miccolis.Sample(terms.Item2, terms.Item1).OrderDescending()];
                double total = 0, exact = 0;
                for (int count = 1; count <= losses.Length; count++)
                {
                    total += losses[count - 1];
                    double s = Math.Clamp(total / count / 2, count < losses.Length ? losses[count] : 0, losses[count - 1]);
                    exact = Math.Max(exact, 2 * s * (total - (s * count)) / losses.Length);
                }

                TowerPremium.Cheapest(TabulatedSeverity.FromLosses(losses), Layer.Above(0), 2, ClaimCount.Poisson(1), Unit)
                    .Saving.ShouldBeNear(exact, 1e-12);
            },
            count: 40);

    [Fact]
    public void One_layer_saves_nothing()
    {
        var whole = TowerPremium.Cheapest(Palmer, new(2e6, 1e6), 1, MiccolisCount, MiccolisLoad);

        whole.Tower.Layers.Should().Equal(new Layer(2e6, 1e6));
        (whole.Saving, whole.SavingRatio).Should().Be((0, 0));
    }

    [Fact]
    public void It_prints_the_layers_and_the_saving() =>
        TowerPremium.From(Miccolis, Tower.Between([0, 1e6, 2e6]), MiccolisCount, MiccolisLoad).ToString().Should().MatchRegex(
            @"xs 1,000,000 +160.11 +325.11 +485.22\n +Layered +3,494.76 +2,779.05 +6,273.80\n"
            + @" +Unlayered +3,494.76 +3,598.47 +7,093.23\n +Saving +0.00 +819.42 +819.42$");

    [Fact]
    public void An_infinite_variance_has_no_best_split_even_if_it_is_not_loaded() =>
        HasNoResult(
            () => TowerPremium.Cheapest(InfiniteVariance, Layer.Above(0), 2, MiccolisCount, RiskLoad.Variance(0)),
            "*variance*infinite*");

    // The layers' variances add up to 1.06e11, and the whole cover's is 2.05e11.
    [Fact]
    public void An_unlayered_premium_too_large_for_a_double_is_an_error() =>
        HasNoResult(
            () => TowerPremium.From(Palmer, Tower.Between([0, 650_000, 2e6]), ClaimCount.Fixed(1), RiskLoad.Variance(1.2e297)),
            "*at the limit 2,000,000 is too large*");

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("tower", () => TowerPremium.From(Palmer, null!, MiccolisCount, Unit));
        Refuses("cover", () => TowerPremium.Cheapest(Palmer, default, 2, MiccolisCount, Unit));
        Refuses("layerCount", () => TowerPremium.Cheapest(Palmer, new(0, 1), 0, MiccolisCount, Unit));
        Refuses("layerCount", () => TowerPremium.Cheapest(Palmer, new(0, 1), 51, MiccolisCount, Unit));
        Refuses("riskLoad", () => TowerPremium.Cheapest(Palmer, new(0, 1), 2, MiccolisCount, null!));
        Refuses("riskLoad", () => TowerPremium.Cheapest(Palmer, new(0, 1), 2, MiccolisCount, RiskLoad.StandardDeviation(1)));
        HasNoResult(() => TowerPremium.Cheapest(InfiniteVariance, Layer.Above(0), 2, MiccolisCount, Unit), "*variance*infinite*");
        HasNoResult(() => TowerPremium.Cheapest(Palmer, Layer.Above(2e6), 2, MiccolisCount, Unit), "No claim reaches*");
        HasNoResult(() => TowerPremium.Cheapest(Palmer, new(1e6, 1e-10), 3, MiccolisCount, Unit), "*too thin*3 layers*");
    }
}
