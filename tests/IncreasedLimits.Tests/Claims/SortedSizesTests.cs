using IncreasedLimits.Claims;

namespace IncreasedLimits.Tests.Claims;

public class SortedSizesTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 1)]
    [InlineData(25, 1)]
    [InlineData(30_000, 1e-6)]
    [InlineData(30_000, 2)]
    [InlineData(30_000, 50)]
    public void Sizes_are_sorted_with_their_weights(int count, double sigma)
    {
        double[] sizes =
            [.. new LognormalSeverity(5, sigma).Sample(count, seed: 3).Select((size, i) => i % 3 == 0 ? Math.Floor(size) : size)];
        double[] expected = [.. sizes.Order()], weights = [.. sizes.Select(size => -size)], alone = [.. sizes];

        SortedSizes.Sort(sizes, weights, new double[count]);
        SortedSizes.Sort(alone, [], new double[count]);

        Assert.Equal(expected, sizes);
        Assert.Equal(expected, alone);
        Assert.Equal(expected, weights.Select(weight => -weight));
    }

    [Fact]
    public void The_search_counts_the_bounds_strictly_below()
    {
        for (int length = 1; length < 20; length++)
        {
            double[] bounds = [.. Enumerable.Range(1, length).Select(i => (double)i)];
            for (double size = 0; size < length + 1; size += 0.5)
            {
                Assert.Equal(bounds.Count(bound => bound < size), SortedSizes.CountBelow(bounds, size));
            }
        }
    }
}
