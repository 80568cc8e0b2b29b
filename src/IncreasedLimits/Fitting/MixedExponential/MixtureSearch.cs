namespace IncreasedLimits.Fitting;

/// <summary>
/// Finds the mixture of greatest likelihood. Each round moves the means and weights to a local maximum by Newton's method, then
/// adds an exponential where the gradient is highest, until the gradient is nowhere above the goal.
/// </summary>
internal sealed class MixtureSearch(LikelihoodRows rows, double goal, CancellationToken cancellationToken)
{
    private const int MostRounds = 120;

    /// <summary>Means closer than this in position are tried as one.</summary>
    private const double Close = 0.3;

    private readonly double goal = Math.Max(goal, 5 * GradientScan.Rounding * rows.ClaimCount);

    /// <summary>A change in log-likelihood that rounding could cause.</summary>
    private readonly double noise = 1e-15 * rows.ClaimCount;

    /// <summary>The mixture with the lowest bound on its gradient.</summary>
    /// <param name="guess">A mixture near the answer, if one is known.</param>
    public TrialMixture Run(MixedExponentialSeverity? guess)
    {
        TrialMixture? start = guess is null
            ? null
            : new(rows, [.. guess.Means.Select(rows.Range.PositionOf)], [.. guess.Weights]);
        TrialMixture mixture = start is { IsPossible: true } ? start : Spread();
        (TrialMixture Mixture, double Bound) best = (mixture, double.PositiveInfinity);
        for (int round = 0; round < MostRounds; round++)
        {
            mixture = BestPositions(BestWeights(mixture));

            // Merging and adding could undo each other for ever, so late rounds only add.
            mixture = round < MostRounds / 3 ? Merged(mixture) : mixture;
            var scan = new GradientScan(rows, mixture.Multipliers(), rows.ClaimCount, goal / 4);
            best = scan.Bound < best.Bound ? (mixture, scan.Bound) : best;
            if (!(scan.Peak > goal))
            {
                break;
            }

            mixture = WithComponentAt(mixture, scan.Position);
        }

        return best.Mixture;
    }

    /// <summary>Means across the whole range, with weights from a few steps of expectation and maximisation.</summary>
    private TrialMixture Spread()
    {
        double length = rows.Range.Length;
        int count = 1 + (int)Math.Ceiling(length / 1.5);
        double[] positions = [.. Enumerable.Range(0, count).Select(j => j == count - 1 ? length : length * j / (count - 1))];
        var mixture = new TrialMixture(rows, positions, [.. positions.Select(_ => 1.0 / count)]);
        double[] claims = Array.ConvertAll(rows.Counts, rowCount => Math.Max(rowCount, 0));
        double[] attached = Array.ConvertAll(rows.Counts, rowCount => Math.Max(-rowCount, 0));
        for (int step = 0; step < 5; step++)
        {
            mixture = mixture.WithWeights([.. mixture.Scores().Zip(mixture.Weights, (score, weight) =>
                weight * Columns.Dot(score, claims) / (rows.GroundUpCount + Columns.Dot(score, attached)))]);
        }

        return mixture;
    }

    /// <summary>Adds a component with about its best weight, which Newton's method would only reach by doubling.</summary>
    private TrialMixture WithComponentAt(TrialMixture mixture, double position)
    {
        double[] kernel = rows.KernelAt(position), score = mixture.ScoreOf(kernel);
        double low = -200, high = 0;
        while (high - low > 0.2)
        {
            double middle = (low + high) / 2, weight = Math.Exp(middle), slope = -rows.GroundUpCount;
            for (int i = 0; i < score.Length; i++)
            {
                // The attachments' terms are convex: holding their slope fixed understates the gain, so the step is uphill.
                slope += rows.Counts[i] * score[i] / (rows.Counts[i] > 0 ? 1 + (weight * score[i]) : 1);
            }

            (low, high) = slope > 0 ? (middle, high) : (low, middle);
        }

        return mixture.WithComponent(position, Math.Exp(low), kernel);
    }

    /// <summary>Newton's method on the weights alone. A weight that reaches 0 takes its component out.</summary>
    private TrialMixture BestWeights(TrialMixture mixture)
    {
        for (int iteration = 0; iteration < 100; iteration++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double[][] scores = mixture.Scores();
            var system = new NewtonSystem(rows, scores, mixture.Count);
            if (system.Gradient.Max(Math.Abs) < goal / 20)
            {
                break;
            }

            double[]? step = null;
            for (double damping = NewtonSystem.LeastDamping; step is null && damping < 1e6; damping *= 30)
            {
                step = system.Step(damping, 0);
            }

            if (step is null || Advance(mixture, scores, step) is not { } next)
            {
                break;
            }

            mixture = next;
        }

        return mixture;
    }

    private TrialMixture? Advance(TrialMixture mixture, double[][] scores, double[] step)
    {
        double[] change = new double[rows.Counts.Length], weights = mixture.Weights;
        double[] room = new double[step.Length];
        for (int j = 0; j < step.Length; j++)
        {
            Columns.AddMultiple(change, step[j], scores[j]);
            room[j] = step[j] < 0 ? -weights[j] / step[j] : double.PositiveInfinity;
        }

        // A step stops where the first weight reaches 0, or where some row has lost nine tenths of its probability.
        double fall = Math.Max(-change.Min(), 0), largest = Math.Max(fall, change.Max());
        double length = Math.Min(room.Min(), 0.9 / Math.Max(fall, 0.9));
        for (int halving = 0; halving < 40; halving++, length /= 2)
        {
            double[] moved = new double[step.Length];
            for (int j = 0; j < step.Length; j++)
            {
                moved[j] = room[j] <= length ? 0 : weights[j] + (length * step[j]);
            }

            TrialMixture next = mixture.WithWeights(moved);
            if (length * largest < 1e-4 || next.GainOver(mixture) >= -noise)
            {
                return next.IsPossible ? next : null;
            }
        }

        return null;
    }

    /// <summary>
    /// Levenberg and Marquardt's method on the means, with the best weights at each trial (variable projection).
    /// </summary>
    private TrialMixture BestPositions(TrialMixture mixture)
    {
        double damping = 1e-4;
        var current = new PositionSystem(mixture);
        for (int iteration = 0; iteration < 100 && damping < 1e4 && current.Steepest > goal / 20; iteration++)
        {
            TrialMixture? moved = current.Move(damping);
            TrialMixture? trial = moved is { IsPossible: true } ? BestWeights(moved) : null;
            double gain = trial?.GainOver(mixture) ?? double.NegativeInfinity;
            PositionSystem? next = gain >= -noise ? new(trial!) : null;

            // Where the gain is lost in rounding, a flatter gradient shows the progress.
            if (next is not null && (gain > noise || next.Steepest < 0.9 * current.Steepest))
            {
                (mixture, current, damping) = (trial!, next, Math.Max(damping / 20, NewtonSystem.LeastDamping));
            }
            else
            {
                damping *= 10;
            }
        }

        return mixture;
    }

    /// <summary>Joins the closest two components for as long as that loses no likelihood.</summary>
    private TrialMixture Merged(TrialMixture mixture)
    {
        while (mixture.Count > 1)
        {
            double[] positions = [.. mixture.Positions], weights = [.. mixture.Weights];
            Array.Sort(positions, weights);
            int j = Enumerable.Range(1, positions.Length - 1).MinBy(k => positions[k] - positions[k - 1]);
            double distance = positions[j] - positions[j - 1];
            if (distance > Close)
            {
                break;
            }

            positions[j] -= distance * weights[j - 1] / (weights[j - 1] + weights[j]);
            (weights[j - 1], weights[j]) = (0, weights[j - 1] + weights[j]);
            var joined = new TrialMixture(rows, positions, weights);
            joined = joined.IsPossible ? BestPositions(BestWeights(joined)) : joined;
            if (!(joined.GainOver(mixture) >= -noise))
            {
                break;
            }

            mixture = joined;
        }

        return mixture;
    }
}
