using IncreasedLimits.Factors;
using IncreasedLimits.Support;

namespace IncreasedLimits.Consistency;

/// <summary>The consistent factors nearest to given ones, by the dual active set method of Goldfarb and Idnani.</summary>
/// <remarks>
/// The factors start where they are. Each round takes a breach from the consistency test and moves them as little as will close
/// it, letting go of earlier constraints whose multipliers reach 0. They are optimal for the constraints met so far throughout,
/// so they are the optimum as soon as the test passes. Vectors are in units of the root of each weight, where distance is
/// Euclidean.
/// </remarks>
internal sealed class ConcaveProjection
{
    private readonly RepairProblem problem;
    private readonly double[] factors;
    private readonly double[] widths;

    // How far a factor moves for a unit of distance: 0 if it is pinned.
    private readonly double[] freedoms;
    private readonly ActiveSet normals = new();
    private readonly List<Constraint> active = [];
    private readonly List<double> multipliers = [];

    private ConcaveProjection(RepairProblem problem, double[] start)
    {
        (this.problem, factors) = (problem, [.. start]);
        var rates = new MarginalRates(problem.Limits, start);
        widths = [.. start.Select((_, i) => i == 0 ? 0 : rates.Width(i))];
        freedoms = [.. problem.Weights.Select((weight, i) => problem.Pinned[i] ? 0 : 1 / Math.Sqrt(weight))];
    }

    /// <summary>The projection of factors whose pinned ones are consistent among themselves. It need not be above 0.</summary>
    public static double[] Of(RepairProblem problem, double[] start)
    {
        var projection = new ConcaveProjection(problem, start);
        for (int round = 0; round < 50 * start.Length && projection.WorstBreach() is Constraint breach; round++)
        {
            if (round == 0 && start.Length > RepairProblem.MostLimits)
            {
                throw new CalculationException(
                    $"A table of up to {Text.Amount(RepairProblem.MostLimits)} limits can be repaired, "
                    + $"but this has {Text.Amount(start.Length)}.");
            }

            projection.Enforce(breach);
        }

        // A factor that was moved and moved back is given its own digits again.
        double[] found = projection.factors;
        double[] tidy = [.. found.Select((factor, i) => Math.Abs(factor - start[i]) <= 2e-15 * start[i] ? start[i] : factor)];
        return problem.IsConsistent(tidy) ? tidy : problem.IsConsistent(found) ? found : throw Inaccurate();
    }

    private static CalculationException Inaccurate() =>
        new("The nearest consistent table cannot be found to full accuracy: "
            + "the weights or the gaps between limits differ too widely.");

    private Constraint? WorstBreach()
    {
        var rates = new MarginalRates(problem.Limits, factors);
        HashSet<Constraint> held = [.. active];
        Constraint? Worst(bool neighborsOnly) => rates.Breaches(neighborsOnly)
            .Select(breach => ConstraintOf(breach.Step, breach.Exceeded))
            .Where(constraint => constraint.Length > 0 && !held.Contains(constraint))
            .MinBy(Slack);

        // Neighbors suffice but for a breach that hides in the rounding error of a very narrow step between two wide ones.
        return Worst(neighborsOnly: true) ?? Worst(neighborsOnly: false);
    }

    private Constraint ConstraintOf(int step, int? exceeded)
    {
        Constraint constraint = exceeded is int earlier
            ? new(earlier, step, widths[earlier] / widths[step], 1)
            : new(step, step, 0, 1);
        double[] normal = Normal(constraint);
        return constraint with { Length = Math.Sqrt(ActiveSet.Dot(normal, normal)) };
    }

    private double[] Normal(Constraint constraint)
    {
        double[] normal = new double[factors.Length];
        ReadOnlySpan<(int, double)> rises = [(constraint.Step, 1), (constraint.Later, -constraint.Ratio)];
        foreach ((int step, double multiple) in rises)
        {
            normal[step] += multiple * freedoms[step] / constraint.Length;
            normal[step - 1] -= multiple * freedoms[step - 1] / constraint.Length;
        }

        return normal;
    }

    /// <summary>The distance from the constraint's boundary, below 0 if it is broken.</summary>
    private double Slack(Constraint constraint) =>
        (factors[constraint.Step] - factors[constraint.Step - 1]
            - (constraint.Ratio * (factors[constraint.Later] - factors[constraint.Later - 1]))) / constraint.Length;

    private void Enforce(Constraint constraint)
    {
        double[] normal = Normal(constraint);
        double multiplier = 0;
        while (true)
        {
            (double[] coordinates, double[] direction) = normals.Split(normal);
            double[] shares = normals.Multiples(coordinates);
            double square = ActiveSet.Dot(direction, direction);
            double step = square > 1e-28 ? Math.Max(-Slack(constraint), 0) / square : double.PositiveInfinity;
            int leaving = -1;
            for (int k = 0; k < shares.Length; k++)
            {
                if (shares[k] > 0 && multipliers[k] / shares[k] < step)
                {
                    (step, leaving) = (multipliers[k] / shares[k], k);
                }
            }

            Move(direction, !double.IsFinite(step) ? throw Inaccurate() : square > 1e-28 ? step : 0);
            multiplier += step;
            for (int k = 0; k < shares.Length; k++)
            {
                multipliers[k] = Math.Max(multipliers[k] - (step * shares[k]), 0);
            }

            if (leaving < 0)
            {
                normals.Add(coordinates, direction);
                active.Add(constraint);
                multipliers.Add(multiplier);

                // Rounding error would build up over the rounds, and turn the ties that were made into breaches.
                Move(normals.Shortest([.. active.Select(Slack)], factors.Length), -1);
                return;
            }

            normals.RemoveAt(leaving);
            active.RemoveAt(leaving);
            multipliers.RemoveAt(leaving);
        }
    }

    private void Move(double[] direction, double distance)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            factors[i] += distance * direction[i] * freedoms[i];
        }
    }

    /// <summary>The rise of a step is at least a ratio times that of a later one. The length is that of its normal.</summary>
    private sealed record Constraint(int Step, int Later, double Ratio, double Length);
}
