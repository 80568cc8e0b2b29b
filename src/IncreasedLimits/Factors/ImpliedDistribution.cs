using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>Miccolis (1977), equation 7: the survival is the basic limit severity times the slope of the factors.</summary>
/// <remarks>
/// A corner of the curve is a point mass and a parabola spreads claims evenly, so both go in one tabulated severity. Each power
/// piece is a Pareto between its ends, and is mixed in beside it.
/// </remarks>
internal static class ImpliedDistribution
{
    // How far the severity's limited values may be from the curve's, relative to them.
    private const double Tolerance = 1e-10;

    // The range of ParetoSeverity. A survival that falls more slowly is straight to 12 digits.
    private const double SmallestShape = 1e-6;

    public static Severity Of(FactorCurve curve, CurvePiece[] pieces)
    {
        if (curve.Options.BasicLimitSeverity is not double unit || curve.Options.Below == Extrapolation.None)
        {
            throw new CalculationException(
                "A table says neither how large the average claim is nor how claims lie below its first limit. Set the options "
                + "BasicLimitSeverity and Below; Extrapolation.Linear serves if only the limits of the table and above matter.");
        }

        PublishedTable table = curve.Table;
        new MarginalRates(table.LimitArray, table.FactorArray).RequireConsistent("An implied severity");
        double share = unit * table.Factors[0] / table.Limits[0];
        if (share > 1 + 1e-14)
        {
            throw None(
                $"the average claim capped at {Text.Amount(table.Limits[0])} would exceed that limit. Lower BasicLimitSeverity");
        }

        Severity severity = Assemble(Stretches(pieces, unit, share));
        foreach (double limit in table.Limits.Where(limit => limit <= pieces[^1].End))
        {
            if (!(Math.Abs((severity.LimitedExpectedValue(limit) / curve.LimitedExpectedValue(limit)) - 1) <= Tolerance))
            {
                throw None($"no distribution under these rules gives the factor at the limit {Text.Amount(limit)}");
            }
        }

        return severity;
    }

    private static List<Stretch> Stretches(CurvePiece[] pieces, double unit, double share)
    {
        List<Stretch> stretches = [];
        double survival = 1;
        foreach (CurvePiece piece in pieces.Where(piece => piece.End > piece.Start))
        {
            double start = piece.Start;
            double shape = piece.Exponent == 0 ? 0 : 1 - piece.Exponent;
            if (shape < -Tolerance)
            {
                throw None($"the marginal rate rises above {Text.Amount(start)}");
            }

            if (start == 0 && shape >= SmallestShape)
            {
                // Every claim reaches the size at which the power curve crosses the limit itself.
                start = Math.Clamp(piece.End * Math.Pow(share, 1 / shape), 1e-100, piece.End);
                double first = Math.Min(unit * piece.FactorAt(start) / start, 1);
                stretches.Add(new(0, start, first, first, 0));
                if (start == piece.End)
                {
                    continue;
                }
            }

            double atStart = start == 0 ? share : unit * piece.RateAt(start);
            if (atStart * start > (survival * start) + (Tolerance * unit * piece.FactorAt(start)))
            {
                throw None($"the marginal rate rises at {Text.Amount(start)}. Choose another interpolation or extrapolation");
            }

            atStart = Math.Clamp(atStart, 0, survival);
            bool endless = double.IsPositiveInfinity(piece.End);
            if (endless && atStart > 0 && shape < SmallestShape)
            {
                throw None("a marginal rate that never falls to 0 would need infinite claims. Choose another rule Above");
            }

            survival = endless ? 0 : Math.Clamp(start == 0 ? share : unit * piece.RateAt(piece.End), 0, atStart);
            stretches.Add(new(start, piece.End, atStart, survival, shape >= SmallestShape ? shape : 0));
        }

        return stretches;
    }

    private static Severity Assemble(List<Stretch> stretches)
    {
        List<(double Weight, Severity Component)> parts = [];
        List<(double Size, double Survival)> points = [];
        bool steps = stretches.All(stretch => stretch.Shape > 0 || stretch.AtStart == stretch.AtEnd);

        // Summed down from the top, so that the small probabilities of the tail keep their digits.
        double tabulated = 0, above = 0;
        foreach (Stretch stretch in Enumerable.Reverse(stretches))
        {
            tabulated += stretch.AtEnd - above;
            if (double.IsFinite(stretch.End) && (!steps || stretch == stretches[^1]))
            {
                points.Add((stretch.End, tabulated));
            }

            double weight = stretch.AtStart - stretch.AtEnd;
            if (stretch.Shape > 0 && weight > 0)
            {
                var pareto = new ParetoSeverity(stretch.Shape, stretch.Start);
                parts.Add((weight, double.IsFinite(stretch.End) ? pareto.TruncatedAbove(stretch.End) : pareto));
            }
            else
            {
                tabulated += weight;
            }

            points.Add((stretch.Start, tabulated));
            above = stretch.AtStart;
        }

        double total = tabulated + (1 - above);
        points.Reverse();
        parts.Add((total, new TabulatedSeverity(
            points.Select(point => point.Size),
            points.Select(point => point.Survival / total),
            steps ? SurvivalInterpolation.Step : SurvivalInterpolation.Linear)));
        parts.Reverse();
        return parts.Count == 1
            ? parts[0].Component
            : new MixtureSeverity(parts.Select(part => part.Weight), parts.Select(part => part.Component));
    }

    private static CalculationException None(string reason) => new($"The curve implies no severity, because {reason}.");

    /// <summary>
    /// The survival at the two ends of a piece. It is Pareto between them if it has a shape, and otherwise straight.
    /// </summary>
    private readonly record struct Stretch(double Start, double End, double AtStart, double AtEnd, double Shape);
}
