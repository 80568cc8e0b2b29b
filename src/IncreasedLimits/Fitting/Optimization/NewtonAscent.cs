namespace IncreasedLimits.Fitting;

/// <summary>Why a climb ended.</summary>
internal enum AscentEnd
{
    /// <summary>The slope is zero and the curvature negative in every coordinate that no bound holds.</summary>
    Maximum,

    /// <summary>Nothing is left to gain, but some direction has no curvature to speak of.</summary>
    Flat,

    /// <summary>The slope is not zero, and no step was found that gains.</summary>
    Stalled,
}

/// <summary>Where a climb ended, the log-likelihood per claim there, and the coordinates that no bound holds.</summary>
internal sealed record Ascent(double[] Point, Jet Height, int[] Free, AscentEnd End);

/// <summary>
/// Newton's method in a box, damped as by Levenberg and Marquardt. It stops on the size of the step and never on the gain alone,
/// for a likelihood that runs off to the edge of its family gains ever less from steps that stay long.
/// </summary>
internal static class NewtonAscent
{
    private const int MostSteps = 1000;
    private const double LongestStep = 4;
    private const double FinalStep = 1e-7;

    // One claim's worth of information must fix each coordinate to a variance below this.
    private const double LargestVariance = 1e9;

    public static Ascent Climb(FamilyLikelihood likelihood, double[] start, CancellationToken cancellationToken)
    {
        (double Lower, double Upper)[] box = likelihood.Box;
        double[] point = [.. start.Select((value, i) => Math.Clamp(value, box[i].Lower, box[i].Upper))];
        Jet height = likelihood.At(point, out double rounding);
        double radius = 1;
        int blindSteps = 0;
        for (int count = 0; count < MostSteps && height.IsFinite && radius > 1e-12; count++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double[] step = Step(height, point, box, radius, out int[] free, out bool damped);
            double length = step.Max(Math.Abs);
            if (!damped && length <= FinalStep)
            {
                point = Move(point, step, box);
                height = likelihood.At(point, out _);
                return new(point, height, free, IsDetermined(height, free) ? AscentEnd.Maximum : AscentEnd.Flat);
            }

            // Close to a maximum the gain is lost in rounding, while the slope still shows the way.
            bool blind = free.Sum(i => height.Slope(i) * step[i]) <= rounding;
            if (blind && (damped || ++blindSteps > 8))
            {
                return new(
                    point, height, free, free.All(i => Math.Abs(height.Slope(i)) < 1e-6) ? AscentEnd.Flat : AscentEnd.Stalled);
            }

            double[] next = Move(point, step, box);
            Jet nextHeight = likelihood.At(next, out double nextRounding);
            if (nextHeight.IsFinite && nextHeight.Value >= height.Value - rounding)
            {
                (point, height, rounding) = (next, nextHeight, nextRounding);
                radius = Math.Min(Math.Max(radius, 2.5 * length), LongestStep);
            }
            else
            {
                radius = length / 4;
            }
        }

        return new(point, height, [], AscentEnd.Stalled);
    }

    private static bool IsDetermined(Jet height, int[] free) =>
        CholeskyFactor.Of(height.Information(free)) is CholeskyFactor factor
        && free.All(i => factor.InverseForm([.. free.Select(j => i == j ? 1.0 : 0)]) < LargestVariance);

    /// <summary>The least damped step within the radius, in the coordinates that it does not press against a bound.</summary>
    private static double[] Step(
        Jet height, double[] point, (double Lower, double Upper)[] box, double radius, out int[] free, out bool damped)
    {
        free = [.. Enumerable.Range(0, point.Length).Where(i => box[i].Lower < box[i].Upper)];
        while (true)
        {
            double[,] information = height.Information(free);
            double[] slopes = [.. free.Select(height.Slope)];
            double damping = 0;
            double[]? solved;
            while ((solved = CholeskyFactor.Of(information, damping)?.Solve(slopes)) is null
                || solved.Any(x => Math.Abs(x) > radius))
            {
                damping = Math.Max(3 * damping, Math.Max(1e-15, 1e-3 * slopes.Min(Math.Abs) / radius));
            }

            double[] step = new double[point.Length];
            for (int i = 0; i < free.Length; i++)
            {
                step[free[i]] = solved[i];
            }

            // A coordinate is held first if its own slope presses too; the others may then come free.
            int[] pressing = [.. free.Where(i => Presses(i, step[i])).OrderByDescending(i => Presses(i, height.Slope(i)))];
            if (pressing.Length == 0)
            {
                damped = damping > 0;
                return step;
            }

            free = [.. free.Where(i => i != pressing[0])];
        }

        bool Presses(int i, double direction) => direction < 0 ? point[i] == box[i].Lower : point[i] == box[i].Upper;
    }

    /// <summary>Takes as much of a step as stays in the box. Cutting one coordinate alone would leave the ridge.</summary>
    private static double[] Move(double[] point, double[] step, (double Lower, double Upper)[] box)
    {
        double[] ends = [.. step.Select((direction, i) => direction < 0 ? box[i].Lower : box[i].Upper)];
        double[] shares = [.. step.Select((length, i) => length == 0 ? double.PositiveInfinity : (ends[i] - point[i]) / length)];
        double share = Math.Min(shares.Min(), 1);
        return [.. point.Select(
            (x, i) => shares[i] <= share ? ends[i] : Math.Clamp(x + (share * step[i]), box[i].Lower, box[i].Upper))];
    }
}
