using System.Collections.ObjectModel;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>The distribution of a sum of claims on evenly spaced amounts, for charts and for further work.</summary>
/// <remarks>
/// Each claim is shared between the two amounts around it so that its mean stays. The probabilities are those of the sum of such
/// claims, within 1e-11 in the cdf up to a thousand expected claims and in proportion beyond. They are not accurate relative to
/// their own size in the tails: <see cref="AggregateDistribution"/> is.
/// </remarks>
public sealed class AggregateGrid
{
    // Each end of the window leaves out at most e^-28, which is below 1e-12.
    private const double WindowExponent = 28;

    // The cdf is kept only at every so many amounts: that is quicker to make, and rounds less, than one running sum.
    private const int Block = 64;

    private readonly AggregateDistribution distribution;
    private readonly ArraySegment<double> probabilities;
    private readonly double firstNode;
    private readonly double[] claimMasses;
    private double[]? cumulative;

    private AggregateGrid(
        AggregateDistribution distribution,
        double step,
        double firstNode,
        ArraySegment<double> probabilities,
        double[] claimMasses)
    {
        (this.distribution, Step, this.firstNode, this.probabilities, this.claimMasses) =
            (distribution, step, firstNode, probabilities, claimMasses);
        Probabilities = new ReadOnlyCollection<double>(probabilities);
    }

    /// <summary>The first amount. It is above 0 where smaller sums are too unlikely to matter.</summary>
    public double Start => firstNode * Step;

    /// <summary>The distance between amounts.</summary>
    public double Step { get; }

    /// <summary>The probability of each amount: <see cref="Start"/>, one step more, and so on.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The variance on the grid less the true variance: the measure of what the step costs.</summary>
    /// <exception cref="CalculationException">The true variance is infinite or unknown.</exception>
    public double AddedVariance =>
        Blame.OnNothing(() => distribution.Severity.LayerMoment(distribution.ClaimLayer, 2))
            is < double.PositiveInfinity and double moment
            ? distribution.ClaimCount.Mean
                * ((claimMasses.Select((mass, node) => mass * node * node).Sum() * Step * Step) - moment)
            : throw new CalculationException("The true variance is infinite, so the grid's cannot be compared with it.");

    /// <summary>The sum of the probabilities at and below an amount.</summary>
    /// <param name="x">An amount, 0 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative or NaN.</exception>
    public double Cdf(double x)
    {
        double node = Math.Floor(ClaimGrid.Position(Guard.Amount(x), Step)) - firstNode;
        if (node < 0 || node >= probabilities.Count)
        {
            return node < 0 ? 0 : 1;
        }

        (int block, int rest) = Math.DivRem((int)node, Block);
        return Math.Min(LazyInitializer.EnsureInitialized(ref cumulative, Accumulate)[block] + Sum(block * Block, rest + 1), 1);
    }

    /// <summary>The number of amounts, the first and the step.</summary>
    public override string ToString() =>
        $"{Text.Amount(probabilities.Count)} amounts from {Text.Amount(Start)} in steps of {Text.Amount(Step)}";

    internal static AggregateGrid Of(AggregateDistribution distribution, double step, bool neverPays)
    {
        if (neverPays)
        {
            return new(distribution, step, 0, new([1]), [1]);
        }

        // Claims so large that the sum hardly ever holds one need no nodes of their own.
        (Severity severity, Layer layer, ClaimCount count) =
            (distribution.Severity, distribution.ClaimLayer, distribution.ClaimCount);
        double rare = Math.Min(Math.Exp(-WindowExponent) / count.Mean, 0.5), most = distribution.Options.MaximumGridSize;
        double horizon = severity.Survival(layer.Top) > rare
            ? layer.Width
            : Math.Min(Math.Max(severity.InverseSurvival(rare) - layer.Attachment, step), layer.Width);
        double needed = horizon / step;
        if (needed <= most)
        {
            var plan = GridPlan.Whole(
                ClaimGrid.Dispersed(new(severity, layer, horizon), step, 0, accuracy: 1e-8), count, WindowExponent);
            if (plan.Size <= most)
            {
                var probabilities = new ArraySegment<double>(plan.Probabilities(), 0, (int)plan.Length);
                foreach (ref double probability in probabilities.AsSpan())
                {
                    probability = double.MaxNative(probability, 0);
                }

                return new(distribution, step, plan.Start, probabilities, plan.Grid.Masses);
            }

            needed = plan.Size;
        }

        throw new CalculationException(
            $"A step of {Text.Amount(step)} needs a grid of {Text.Amount(Math.Ceiling(needed))} points or more, but at most "
            + $"{Text.Amount(most)} are allowed. Take a longer step, or put a lower limit on each claim.");
    }

    /// <summary>The sum of the probabilities before each block.</summary>
    private double[] Accumulate()
    {
        double[] sums = new double[(probabilities.Count / Block) + 1];
        for (int i = 1; i < sums.Length; i++)
        {
            sums[i] = sums[i - 1] + Sum((i - 1) * Block, Block);
        }

        return sums;
    }

    private double Sum(int start, int count)
    {
        double sum = 0;
        foreach (double probability in probabilities.AsSpan(start, count))
        {
            sum += probability;
        }

        return sum;
    }
}
