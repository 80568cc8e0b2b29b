namespace IncreasedLimits.Fitting;

/// <summary>
/// Newton's equations for a mixture's weights and means together. A mean that presses on its bound stays there.
/// </summary>
internal sealed class PositionSystem
{
    private readonly TrialMixture mixture;
    private readonly List<(int Component, double Slope, double Bend)> free = [];
    private readonly NewtonSystem system;

    public PositionSystem(TrialMixture mixture)
    {
        this.mixture = mixture;
        LikelihoodRows rows = mixture.Rows;
        List<double[]> scores = [.. mixture.Scores()];
        for (int j = 0; j < mixture.Count; j++)
        {
            (double[] slopes, double[] bends) = rows.DerivativesAt(mixture.Positions[j]);
            double[] score = Columns.Product(scores[j], slopes);
            double slope = Columns.Dot(score, rows.Counts);
            if (slope < 0 ? mixture.Positions[j] > 0 : mixture.Positions[j] < rows.Range.Length)
            {
                scores.Add(score);
                free.Add((j, slope, Columns.Dot(Columns.Product(scores[j], bends), rows.Counts)));
                Steepest = Math.Max(Steepest, Math.Abs(slope));
            }
        }

        // The unknown for a mean is its weight times its move, which keeps the equations of a tiny component in scale.
        system = new(rows, scores, mixture.Count);
        for (int k = 0; k < free.Count; k++)
        {
            (int j, double slope, double bend) = free[k];
            system.AddSecondDerivative(mixture.Count + k, j, slope / mixture.Weights[j]);
            system.AddSecondDerivative(mixture.Count + k, mixture.Count + k, bend / mixture.Weights[j]);
        }
    }

    /// <summary>The steepest slope of the gradient at a mean that can move; 0 at a local maximum.</summary>
    public double Steepest { get; }

    /// <summary>
    /// The mixture after a damped step that changes no mean by more than a factor of e; null if there is no step.
    /// </summary>
    public TrialMixture? Move(double damping)
    {
        if (system.Step(0, damping) is not { } step)
        {
            return null;
        }

        double[] moves = [.. free.Select((entry, k) => step[mixture.Count + k] / mixture.Weights[entry.Component])];
        double length = 1 / Math.Max(1, moves.Max(Math.Abs));
        double[] positions = [.. mixture.Positions];
        for (int k = 0; k < moves.Length; k++)
        {
            int j = free[k].Component;
            positions[j] = Math.Clamp(positions[j] + (length * moves[k]), 0, mixture.Rows.Range.Length);
        }

        double[] weights = [.. mixture.Weights.Select((weight, j) => Math.Max(weight + (length * step[j]), weight / 10))];
        return new(mixture.Rows, positions, weights);
    }
}
