namespace IncreasedLimits.Tests;

public class LayerTests
{
    [Theory]
    [InlineData(50, 0)]
    [InlineData(130, 30)]
    [InlineData(double.PositiveInfinity, 400)]
    public void A_layer_pays_the_loss_above_its_attachment_up_to_its_width(double loss, double payment) =>
        new Layer(100, 400).Payment(loss).Should().Be(payment);

    [Fact]
    public void A_layer_can_be_stated_by_its_ends()
    {
        Layer.Between(100, 500).Should().Be(new Layer(100, 400));
        Layer.Between(100, 100).Width.Should().Be(0);
        Layer.Above(1e6).ToString().Should().Be("unlimited xs 1,000,000");
        new Layer(100, 400).Top.Should().Be(500);
    }
}
