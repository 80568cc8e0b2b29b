using IncreasedLimits.Layers;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Layers;

public sealed class ExposureRatingTests
{
    private static readonly LimitsProfile Book =
        new([new(100_000, 1e6), new(250_000, 2e6), new(1_000_000, 60_000, 3e6), new(Unlimited, 4e6)]);

    [Theory]
    [InlineData(100_000, 400_000)]
    [InlineData(0, 50_000)]
    [InlineData(200_000, Unlimited)]
    public void The_rating_is_what_ceding_each_payment_gives(double attachment, double width)
    {
        var layer = new Layer(attachment, width);

        var rating = ExposureRating.From(Palmer, Book, layer, lossRatio: 0.6);

        double total = 0, frequency = 0;
        foreach ((ProfileEntry entry, ExposureRow row) in Book.Entries.Zip(rating.Rows))
        {
            double[] payments = [.. PalmerLosses.Select(entry.Layer.Payment)];
            double repeats = 0.6 * entry.Weight / payments.Sum();
            row.Entry.Should().Be(entry);
            row.ExpectedLoss.ShouldBeNear(repeats * payments.Sum(layer.Payment), 1e-13);
            total += repeats * payments.Sum(layer.Payment);
            frequency += repeats * payments.Count(payment => payment > attachment);
        }

        rating.ExpectedLoss.ShouldBeNear(total, 1e-13);
        rating.Share.ShouldBeNear(total / 6e6, 1e-13);
        rating.Rate.ShouldBeNear(total / 1e7, 1e-13);
        rating.Frequency!.Value.ShouldBeNear(frequency, 1e-13);
    }

    [Fact]
    public void A_curve_of_factors_gives_the_same_loss_and_no_frequency()
    {
        var layer = new Layer(100_000, 400_000);

        var rating = ExposureRating.From(Curve(limit => Palmer.LimitedExpectedValue(limit) / 85_000), Book, layer, 1);

        rating.ExpectedLoss.ShouldBeNear(ExposureRating.From(Palmer, Book, layer, 1).ExpectedLoss, 1e-13);
        rating.Frequency.Should().BeNull();
    }

    [Fact]
    public void A_layer_above_every_limit_asks_nothing_beyond_the_data()
    {
        var censored = new TabulatedSeverity([100], [0.5], SurvivalInterpolation.Linear);

        var rating = ExposureRating.From(censored, new([new(100, 1)]), new Layer(500, 500), 1);

        (rating.ExpectedLoss, rating.Frequency).Should().Be((0, 0));
    }

    [Fact]
    public void It_prints_each_row_and_the_total()
    {
        var rating = ExposureRating.From(Palmer, new([new(100_000, 1_700), new(50_000, 300)]), Layer.Above(50_000), 0.5);

        rating.ToString()
            .Should().MatchRegex(@"100,000 xs 0 +1,700 +850.00 +0.4118 +350.00\n.*\n +Total +2,000 +1,000.00 +0.3500 +350.00$");
        rating.Rows[1].ToString().Should().MatchRegex(@"Layer loss\n.*\n50,000 xs 0 +300 +150.00 +0.0000 +0.00$");
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("curve", () => ExposureRating.From(null!, Book, default, 1));
        Refuses("profile", () => ExposureRating.From(Palmer, null!, default, 1));
        Refuses("lossRatio", () => ExposureRating.From(Palmer, Book, default, 0));
        Refuses("lossRatio", () => ExposureRating.From(Palmer, Book, default, 1e308));
        HasNoResult(() => ExposureRating.From(InfiniteMean, Book, default, 1), "*infinite mean*");
        HasNoResult(() => ExposureRating.From(Palmer, new([new(1, 2e6, 1)]), default, 1), "*1 xs 2,000,000 is 0*");
    }
}
