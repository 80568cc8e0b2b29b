using IncreasedLimits.Layers;
using static IncreasedLimits.Tests.Layers.PricingExamples;

namespace IncreasedLimits.Tests.Layers;

public sealed class TowerTests
{
    [Fact]
    public void Boundaries_give_layers_that_share_out_each_loss()
    {
        var tower = Tower.Between([50_000, 100_000, 500_000, Unlimited]);

        tower.ToString().Should().Be("50,000 xs 50,000; 400,000 xs 100,000; unlimited xs 500,000");
        (tower.Attachment, tower.Top).Should().Be((50_000, Unlimited));
        tower.Payments(250_000).Should().Equal(50_000, 150_000, 0);
        tower.ExpectedValues(Palmer).Should().Equal([35_000, 120_000, 150_000], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Layers_may_leave_a_gap_or_touch_within_rounding()
    {
        new Tower([new(0, 1), new(5, 1)]).Top.Should().Be(6);
        new Tower([new(0.1, 0.2), new(0.3, 1)]).Layers.Should().HaveCount(2);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        Refuses("layers", () => new Tower(null!));
        Refuses("layers", () => new Tower([]), "*empty*");
        Refuses("layers", () => new Tower([new(5, 0)]), "*width above 0*0 xs 5*");
        Refuses("layers", () => new Tower([new(0, 10), new(9, 1)]), "*1 xs 9 attaches below the top of 10 xs 0*");
        Refuses("layers", () => new Tower([Layer.Above(0), new(9, 1)]), "*overlap*");
        Refuses("boundaries", () => Tower.Between(null!));
        Refuses("boundaries", () => Tower.Between([1]), "*at least two*");
        Refuses("boundaries", () => Tower.Between([1, 1]), "*repeated*");
        Refuses("boundaries", () => Tower.Between([-1, 1]));
        Refuses("curve", () => Tower.Between([0, 1]).ExpectedValues(null!));
    }
}
