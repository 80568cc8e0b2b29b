namespace IncreasedLimits.Aggregates;

/// <summary>A capped claim on the multiples of a step, with its mean kept.</summary>
internal sealed class ClaimGrid
{
    private ClaimGrid(CappedClaim claim, double step, double cap, double[] masses, bool isExact) =>
        (Claim, Step, Cap, Masses, IsExact) = (claim, step, cap, masses, isExact);

    public CappedClaim Claim { get; }

    public double Step { get; }

    /// <summary>Where the payments beyond the cut stand.</summary>
    public double Cap { get; }

    /// <summary>The probability at each node, from 0.</summary>
    public double[] Masses { get; }

    /// <summary>Whether every payment is on a node already.</summary>
    public bool IsExact { get; }

    public int LastNode => Masses.Length - 1;

    /// <summary>A discrete claim on a step that divides all its payments.</summary>
    public static ClaimGrid Exact(CappedClaim claim, double step)
    {
        int last = (int)(claim.IsWhole ? Math.Round(claim.Cut / step) : Math.Floor(Position(claim.Cut, step)) + 1);
        double[] masses = new double[last + 1];
        masses[0] = claim.ZeroProbability;
        masses[last] = claim.CapProbability;
        foreach ((double payment, double probability) in claim.Atoms)
        {
            masses[(int)Math.Round(payment / step)] += probability;
        }

        return new(claim, step, claim.IsWhole ? claim.Cut : last * step, masses, isExact: true);
    }

    /// <summary>
    /// Shares each payment between the two nodes around it so that its mean stays. The grid's survival in a cell is then the
    /// average of the true survival over that cell.
    /// </summary>
    /// <param name="claim">The claim.</param>
    /// <param name="step">The distance between nodes.</param>
    /// <param name="extraCells">How far above the cut the cap stands.</param>
    /// <param name="accuracy">The relative error allowed in each average.</param>
    public static ClaimGrid Dispersed(CappedClaim claim, double step, int extraCells, double accuracy)
    {
        int cells = Math.Max((int)Math.Ceiling(Position(claim.Cut, step)), 1);
        double[] masses = new double[cells + extraCells + 1];
        if (claim.IsDiscrete)
        {
            AddPointMasses(claim, step, claim.Cut + (extraCells * step), masses, 1);
        }
        else
        {
            AverageSurvivals(claim, step, cells, accuracy, masses);
        }

        return new(claim, step, claim.Cut + (extraCells * step), masses, isExact: false);
    }

    /// <summary>
    /// An amount in steps. One that is a rounding away from a node is on it, so that 0.3 is three steps of 0.1.
    /// </summary>
    public static double Position(double amount, double step)
    {
        double position = amount / step, node = Math.Round(position);
        return Math.Abs(position - node) <= 4 * CappedClaim.Nearby * node ? node : position;
    }

    /// <summary>
    /// The variance, in squared steps, that dispersal adds in each cell, put on both its nodes. It is f (1 - f) for a point mass
    /// at the fraction f of a cell, and at most a quarter for the rest.
    /// </summary>
    public double[] AddedVariances()
    {
        double[] variances = new double[Masses.Length];
        if (!Claim.IsDiscrete)
        {
            Masses.CopyTo(variances, 0);
            AddPointMasses(Claim, Step, Cap, variances, -1);
            variances = Array.ConvertAll(variances, continuous => Math.Max(continuous, 0) / 2);

            // Most claims may be far below the step, and f (1 - f) is at most f, the share that moves up.
            variances[0] = Math.Min(variances[0], Masses[1]);
        }

        foreach ((double payment, double probability) in Claim.Atoms)
        {
            (int node, double fraction) = Locate(payment, Step, Masses.Length);
            variances[node] += probability * fraction * (1 - fraction);
            variances[node + 1] += probability * fraction * (1 - fraction);
        }

        return variances;
    }

    /// <summary>Adds or takes away the masses at 0, at the cap and between, each shared by the two nodes around it.</summary>
    private static void AddPointMasses(CappedClaim claim, double step, double cap, double[] masses, int sign)
    {
        masses[0] += sign * claim.ZeroProbability;
        foreach ((double payment, double probability) in claim.Atoms.Append((cap, claim.CapProbability)))
        {
            (int node, double fraction) = Locate(payment, step, masses.Length);
            masses[node] += sign * probability * (1 - fraction);
            masses[node + 1] += sign * probability * fraction;
        }
    }

    private static (int Node, double Fraction) Locate(double payment, double step, int nodes)
    {
        double position = Position(payment, step);
        int node = Math.Min((int)position, nodes - 2);
        return (node, Math.Min(position - node, 1));
    }

    private static void AverageSurvivals(CappedClaim claim, double step, int cells, double accuracy, double[] masses)
    {
        for (int i = 0; i <= cells; i++)
        {
            masses[i] = claim.Attachment + Math.Min(i * step, claim.Cut);
        }

        claim.Severity.LimitedExpectedValue(masses.AsSpan(0, cells + 1), masses.AsSpan(0, cells + 1));
        IReadOnlyList<double> breakpoints = claim.Severity.Breakpoints;
        double previous = 1, smallestShare = 2 * CappedClaim.Nearby / accuracy;
        for (int i = 0, next = 0; i < cells; i++)
        {
            double area = masses[i + 1] - masses[i];
            if ((i + 1) * step <= claim.Smallest)
            {
                area = step;
            }
            else if (area < smallestShare * masses[i + 1])
            {
                // In the tail the difference of two limited values has lost the digits that are needed.
                var cell = new Layer(claim.Attachment + (i * step), Math.Min(step, claim.Cut - (i * step)));
                while (next < breakpoints.Count && breakpoints[next] < cell.Attachment)
                {
                    next++;
                }

                bool broken = next < breakpoints.Count && breakpoints[next] <= cell.Top;
                area = broken ? claim.Severity.LayerExpectedValue(cell) : SmoothArea(claim.Severity, cell, accuracy);
            }

            double survival = area < previous * step ? area / step : previous;
            (masses[i], previous) = (previous - survival, survival);
        }

        double atCap = cells == masses.Length - 1 ? previous : Math.Min(claim.CapProbability, previous);
        masses[cells] = previous - atCap;
        masses[^1] += atCap;
    }

    /// <summary>
    /// Simpson's rule or Boole's, where the survival bends little enough. For an exponential tail their relative errors are the
    /// square of the relative bend over 45, and its cube over 3,780.
    /// </summary>
    private static double SmoothArea(Severity severity, Layer cell, double accuracy)
    {
        double At(double fraction) => severity.Survival(cell.Attachment + (fraction * cell.Width));

        double middle = At(0.5), ends = At(0) + At(1), bend = Math.Abs((ends / 2) - middle);
        return bend <= Math.Sqrt(accuracy) * middle ? cell.Width * (ends + (4 * middle)) / 6
            : bend <= Math.Cbrt(100 * accuracy) * middle
                ? cell.Width * ((7 * ends) + (32 * (At(0.25) + At(0.75))) + (12 * middle)) / 90
            : severity.LayerExpectedValue(cell);
    }
}
