using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Aggregates;

/// <summary>Encloses a quantile above 0 between an amount that is surely below it and one that surely reaches it.</summary>
internal sealed class QuantileSearch
{
    // How far from its start, as a share of it, the search on one set of grids may go.
    private const double Range = 0.25;

    private readonly double probability;
    private double root;
    private double below;
    private double above = double.PositiveInfinity;

    /// <summary>Finds the neighborhood of the quantile on coarse grids, each planned for its own amount.</summary>
    /// <param name="probability">The probability.</param>
    /// <param name="guess">An amount above 0.</param>
    /// <param name="solverAt">Makes the solver for an amount and a horizon.</param>
    public QuantileSearch(double probability, double guess, Func<double, double, TailSolver> solverAt)
    {
        (this.probability, root) = (probability, guess);
        double low = 0, high = double.PositiveInfinity, stride = 1.5;
        do
        {
            Solver = root is > 1e-290 and < 1e290
                ? solverAt(root, root)
                : throw new CalculationException($"The {Name} is too far in the tail: no amount could be shown to enclose it.");
            if (Gap(root) is var gap && !(Math.Abs(gap.Value) > gap.Error) && !Solver.Refine(double.PositiveInfinity))
            {
                throw Solver.Refusal(Name);
            }

            (low, high) = IsBelow(root) ? (root, high) : (low, root);
            root = low == 0 ? high / stride : double.IsFinite(high) ? Math.Sqrt(low) * Math.Sqrt(high) : low * stride;
            stride = Math.Min(stride * stride, 1e10);
        }
        while (!(high - low <= Math.Max(Math.Min(Solver.Scale / 2, low / 20), 1e-12 * low)));

        Solver = solverAt(root, root * (1 + Range));
    }

    public TailSolver Solver { get; }

    public string Name => $"quantile at {Text.Number(probability)}";

    public Estimate Quantile
    {
        get
        {
            double value = Solver.Snap(root);
            return new(value, Math.Max(Math.Abs(value - below), Math.Abs(above - value)));
        }
    }

    /// <summary>
    /// By how much x + E[(S - x)+] / (1 - p) may exceed the tail value at risk, which is its least value and is reached at the
    /// true quantile. Its slope is the gap over 1 - p.
    /// </summary>
    public double TailValueError =>
        double.IsFinite(above)
            ? Quantile.Error * new[] { Gap(below), Gap(above) }.Max(gap => Math.Abs(gap.Value) + gap.Error) / (1 - probability)
            : double.PositiveInfinity;

    /// <summary>Refines until an error, as a share of the quantile, is within a tolerance; false if it cannot be.</summary>
    public bool Narrow(Func<double> error, double tolerance)
    {
        while (error() / (tolerance * root) is var shortfall && !(shortfall <= 1))
        {
            if (!Solver.Refine(shortfall))
            {
                return false;
            }

            root = Edge(IsBelow) ?? root;
            double? low = Edge(x => Gap(x) is var gap && gap.Value > gap.Error);

            // On the exact grid a cdf within rounding of the probability is taken to reach it, as 0.5 + 0.3 reaches 0.8.
            bool settled = Solver.IsExact && Gap(root).Error <= tolerance * Math.Min(probability, 1 - probability);
            double? high = settled ? root : Edge(x => Gap(x) is var gap && gap.Value > -gap.Error);
            (below, above) =
                low is null || high is null ? (0, double.PositiveInfinity) : (Math.BitDecrement(low.Value), high.Value);
        }

        return true;
    }

    /// <summary>The probability less the cdf, from whichever side keeps its digits.</summary>
    private Estimate Gap(double amount)
    {
        TailReading reading = Solver.Read(amount, withMoments: false);
        return probability < 0.5 ? reading.Cdf.Times(-1).Plus(probability) : reading.Survival.Plus(probability - 1);
    }

    private bool IsBelow(double amount) => Gap(amount) is var gap && gap.Value > (Solver.IsExact ? gap.Error : 0);

    /// <summary>The nearest amount to the root at which a condition that holds on the left stops holding.</summary>
    private double? Edge(Func<double, bool> holds)
    {
        bool rightward = holds(root);
        for (double distance = 1e-15 * root, near = root; distance < Range * root; distance *= 2)
        {
            double far = rightward ? root + distance : root - distance;
            if (holds(far) != rightward)
            {
                return MonotoneSearch.First(x => !holds(x), Math.Min(near, far), Math.Max(near, far));
            }

            near = far;
        }

        return null;
    }
}
