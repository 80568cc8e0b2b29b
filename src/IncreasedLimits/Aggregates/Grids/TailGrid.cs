namespace IncreasedLimits.Aggregates;

/// <summary>One tail of a sum of claims on one grid, which can be read at any amount near the center of its plan.</summary>
internal sealed class TailGrid
{
    // Toward the mean, undoing the tilt magnifies the noise. Nothing is kept once that passes e to this power.
    public const double LargestMagnification = 20;

    private readonly GridPlan plan;
    private readonly ClaimCount count;
    private readonly bool upper;
    private readonly bool smooth;
    private readonly double noise;

    // Cell i runs from node origin + i to the next, and holds the tail's probability in units of the plan's bound.
    private readonly double origin;
    private readonly ArraySegment<double> cells;

    // At each node, the expected added variance of the sums that land there; only for a grid that must stand alone.
    private readonly ArraySegment<double> blur;

    public TailGrid(GridPlan plan, ClaimCount count, bool upper, bool smooth)
    {
        this.smooth = smooth;
        (this.plan, this.count, this.upper, noise) = (plan, count, upper, plan.Noise);
        (double[] probabilities, double[]? slopes) = plan.Grid.IsExact || smooth
            ? (plan.Probabilities(), null)
            : plan.ProbabilitiesAndSlopes(plan.Grid.AddedVariances());

        double inward = (LargestMagnification / Math.Abs(plan.Tilt)) + GridPlan.Margin, center = plan.Center - plan.Start;
        int first = upper ? (int)Math.Max(center - inward, 0) : 0;
        int end = (int)(upper ? plan.Length : Math.Min(center + inward + 1, plan.Length));
        origin = plan.Start + first;
        cells = new(probabilities, first, end - first);
        Tilting.Apply(cells, plan.Tilt * (plan.Center - origin), -plan.Tilt);
        if (slopes is not null)
        {
            blur = new(slopes, first, end - first);
            Tilting.Apply(blur, plan.Tilt * (plan.Center - origin), -plan.Tilt);
        }

        Accumulate(cells, upper);
    }

    private CappedClaim Claim => plan.Grid.Claim;

    /// <summary>
    /// The tail at an amount. The errors leave out what <see cref="TailMoments.Extrapolate(TailMoments[])"/> measures.
    /// </summary>
    /// <param name="amount">The amount.</param>
    /// <param name="withMoments">Whether to add up the moments, which takes a pass over the grid.</param>
    public TailMoments Read(double amount, bool withMoments)
    {
        double step = plan.Grid.Step, position = ClaimGrid.Position(amount, step);
        int reach = plan.Grid.IsExact ? 0 : 4;
        if (!(position - origin >= reach && position - origin < cells.Count - reach) || (amount > Claim.Cut && !Claim.IsWhole))
        {
            return TailMoments.Unknown;
        }

        int cell = (int)(position - origin);
        double fraction = position - origin - cell;
        TailMoments tail = smooth ? ReadSmooth(cell, fraction, withMoments) : ReadSteps(cell, fraction, withMoments);

        double floor = noise * Math.Exp((plan.Tilt * (plan.Center - position)) + (Math.Abs(plan.Tilt) * Math.Max(reach, 1)));
        double depth = Math.Min(1 / Math.Abs(plan.Tilt), upper ? cells.Count - cell : cell) + 1, unit = Math.Exp(plan.LogBound);

        // The position itself is rounded, which matters a hair below the largest sum.
        double slip = CappedClaim.Nearby / 4 * position * Math.Abs(tail.Probability.Value);
        return new(
            tail.Probability.Plus(new Estimate(0, floor)).Times(unit),
            tail.First.Plus(new Estimate(0, (floor * depth) + slip)).Times(unit * step),
            tail.Second.Plus(new Estimate(0, 2 * floor * depth * depth)).Times(unit * step * step));
    }

    /// <summary>Sums from the far end inward, carrying what each addition loses.</summary>
    private static void Accumulate(Span<double> values, bool upper)
    {
        double sum = 0, lost = 0;
        for (int n = 0; n < values.Length; n++)
        {
            ref double value = ref values[upper ? values.Length - 1 - n : n];
            double term = value - lost, next = sum + term;
            (value, lost, sum) = (upper ? sum : next, next - sum - term, next);
        }
    }

    /// <summary>
    /// The sum has point masses only at the multiples of the cap, and is smooth between them. So a cubic is fitted within one
    /// such stretch. A multiple itself is read from the left, for the density of small claims may be unbounded just to its right.
    /// </summary>
    private TailMoments ReadSmooth(int cell, double fraction, bool withMoments)
    {
        double jump = 0, mismatch = 0;
        bool followsMultiple = (origin + cell) % plan.Grid.LastNode == 0;
        if (followsMultiple)
        {
            jump = Claim.IsWhole ? (upper ? -1 : 1) * PointMass(cell) : 0;
            if (fraction == 0)
            {
                (cell, fraction) = (cell - 1, 1);
            }
            else
            {
                // Claims far smaller than a step look like no claim at all, and show only in a jump of the wrong size.
                (mismatch, jump) = (Math.Abs(CubicFrom(cell).At(0) - CubicFrom(cell - 4).At(4) - jump), 0);
            }
        }

        int place = PlaceInStencil(cell);
        CellCubic cubic = CubicFrom(cell - place);
        var probability = new Estimate(cubic.At(place + fraction) + jump, cubic.Roughness + mismatch + (1e-12 * Math.Abs(jump)));
        if (!withMoments)
        {
            return TailMoments.Unknown with { Probability = probability };
        }

        // Simpson's rule over the part of the cell that is in the tail.
        double width = upper ? 1 - fraction : fraction;
        double middle = cubic.At(place + fraction + ((upper ? width : -width) / 2)), edge = cubic.At(upper ? place + 1 : place);
        (double first, double second) = MomentsBeyond(cell, width);
        double error = (cubic.Roughness / 2) + (mismatch * fraction);
        return new(
            probability,
            new(first + (width * (cubic.At(place + fraction) + (4 * middle) + edge) / 6), error),
            new(second + (width * width * ((2 * middle) + edge) / 3), 2 * error));
    }

    /// <summary>
    /// The grid's own step function. Dispersing a claim changes E[(S - x)+] only if the other claims leave x inside its cell, and
    /// then by at most its added variance over the step. Summed over the claims, that is the blur at x.
    /// </summary>
    private TailMoments ReadSteps(int cell, double fraction, bool withMoments)
    {
        double width = upper ? 1 - fraction : fraction, level = cells[cell];

        // Masses that come from differences of limited values are rounded, and one grid alone does not show it.
        double rounding = Claim.IsDiscrete ? 0 : 1e-15 * plan.Grid.LastNode * (1 + (plan.Center / plan.Scale));
        var probability = new Estimate(level, plan.Grid.IsExact ? 0 : MisplacedMass(cell) + (rounding * Math.Abs(level)));
        if (!withMoments)
        {
            return TailMoments.Unknown with { Probability = probability };
        }

        (double first, double second) = MomentsBeyond(cell, width);
        double near = 0, beyond = 0;
        if (!plan.Grid.IsExact)
        {
            near = (1.5 * Math.Max(Math.Abs(blur[cell]), Math.Abs(blur[cell + 1]))) + (rounding * Math.Abs(first));
            beyond =
                Math.Abs(Numerics.CompensatedSum.Of(upper ? blur[cell..] : blur[..(cell + 2)])) + (rounding * Math.Abs(second));
        }

        return new(probability, new(first + (width * level), near), new(second + (width * width * level), beyond + near));
    }

    /// <summary>
    /// The probability close enough to a cell for dispersal to have carried it across, but for what never moves.
    /// </summary>
    private double MisplacedMass(int cell)
    {
        double mass = Math.Abs(cells[cell + 1] - cells[cell - 1]), blurred = Math.Abs(blur[cell] + blur[cell + 1]);
        double spread = Math.Sqrt(Math.Min(blurred / Math.Max(2 * mass, double.Epsilon), plan.TiltedCount.Mean));
        int radius = 1 + (int)(2 * spread);
        if (cell - radius - 1 < 0 || cell + radius + 1 >= cells.Count)
        {
            return double.PositiveInfinity;
        }

        double misplaced = Math.Abs(cells[cell + radius + 1] - cells[cell - radius - 1]);
        for (int node = cell - radius; node <= cell + radius + 1; node++)
        {
            misplaced -= (origin + node) % plan.Grid.LastNode == 0 ? (1 - 1e-12) * PointMass(node) : 0;
        }

        return Math.Abs(misplaced);
    }

    /// <summary>The chance that the sum is at a multiple of the cap because every claim is 0 or capped.</summary>
    private double PointMass(int node) =>
        Math.Exp(count.LogCoefficient((origin + node) / plan.Grid.LastNode, Claim.ZeroProbability, Claim.CapProbability)
            - plan.LogBound);

    private int PlaceInStencil(int cell)
    {
        int period = plan.Grid.LastNode, sinceMultiple = (int)((origin + cell) % period);
        return sinceMultiple == 0 ? 0 : Math.Max(1, sinceMultiple - (period - 4));
    }

    private CellCubic CubicFrom(int cell) => new(cells.AsSpan(cell, 4));

    /// <summary>What the whole cells beyond one add to the two moments, about a point at a distance before them.</summary>
    private (double First, double Second) MomentsBeyond(int cell, double distance)
    {
        ReadOnlySpan<double> beyond = upper ? cells.AsSpan(cell + 1) : cells.AsSpan(0, cell);
        Numerics.CompensatedSum first = default;
        double second = 0;
        for (int n = beyond.Length - 1; n >= 0; n--)
        {
            double level = beyond[upper ? n : beyond.Length - 1 - n];
            first.Add(level);
            second += 2 * (distance + n + 0.5) * level;
        }

        return (first.Value, second);
    }
}
