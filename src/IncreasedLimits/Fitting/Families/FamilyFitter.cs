using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>Maximum likelihood for the families that have a fixed number of parameters.</summary>
internal static class FamilyFitter
{
    private const int FirstRuns = 512;

    // Per uncensored claim: how close the condensed log-likelihood must be to the full one, and two peaks to count as level.
    private const double Agreement = 1e-10;

    public static FittedModel Fit(ClaimSample sample, SeverityFamily family, CancellationToken cancellationToken)
    {
        RequireUncensored(sample);
        if (family is not (SeverityFamily.Exponential or SeverityFamily.ShiftedPareto))
        {
            RequireSpread(sample);
        }

        return Search(sample, Likelihoods, cancellationToken);

        IEnumerable<FamilyLikelihood> Likelihoods(LogSample logs) => family switch
        {
            SeverityFamily.Exponential or SeverityFamily.Weibull =>
                [new WeibullLikelihood(logs, family == SeverityFamily.Exponential)],
            SeverityFamily.Lognormal => [new LognormalLikelihood(logs)],
            SeverityFamily.Gamma => [new GammaLikelihood(logs)],
            _ => [new BurrLikelihood(logs, family == SeverityFamily.ShiftedPareto)],
        };
    }

    /// <summary>The Pareto with a given threshold, which no uncensored claim is below.</summary>
    public static FittedModel FitPareto(ClaimSample sample, double threshold, CancellationToken cancellationToken)
    {
        RequireUncensored(sample);
        return sample.LargestSize > threshold
            ? Search(sample, logs => [new ParetoLikelihood(logs, threshold, threshold)], cancellationToken)
            : throw new CalculationException(
                $"The likelihood has no maximum, because no claim is above {Text.Amount(threshold)}.");
    }

    /// <summary>
    /// The Pareto with its threshold estimated. The likelihood rises with the threshold until that meets an exact claim or enters
    /// a band, and from there has a kink at each bound.
    /// </summary>
    public static FittedModel FitPareto(ClaimSample sample, CancellationToken cancellationToken)
    {
        RequireUncensored(sample);
        RequireSpread(sample);
        double highest = LowestUpperBound(sample);
        double lowest = sample.Bands.Count > 0 ? Math.Min(sample.Bands[0].Lower, highest) : highest;
        if (lowest == highest)
        {
            FittedModel model = FitPareto(sample, highest, cancellationToken);
            string note =
                "The threshold is the smallest uncensored claim, the highest that the claims allow. It has no standard error.";
            return model with { ParameterCount = 2, Notes = [.. model.Notes, note] };
        }

        double[] bounds =
            [highest, .. sample.Bands.Select(band => band.Lower), .. sample.Censored.Sizes, .. sample.Attachments.Sizes];
        double[] kinks = [.. bounds.Where(size => size >= lowest && size <= highest).Distinct().Order()];
        return Search(
            sample, logs => kinks.Zip(kinks[1..], (from, to) => new ParetoLikelihood(logs, from, to)), cancellationToken);
    }

    public static void RequireUncensored(ClaimSample sample)
    {
        if (sample.UncensoredCount == 0)
        {
            throw new CalculationException(
                "The likelihood has no maximum, because every claim is censored: ever larger curves fit ever better.");
        }
    }

    private static void RequireSpread(ClaimSample sample)
    {
        double[] lowerBounds = [Last(sample.Exact), Last(sample.Censored), sample.Bands.Count > 0 ? sample.Bands[^1].Lower : 0];
        if (lowerBounds.Max() <= LowestUpperBound(sample))
        {
            throw new CalculationException(
                "The likelihood has no maximum, because the claims show no spread: one distinct value, "
                + $"{Text.Amount(LowestUpperBound(sample))}, would account for them all.");
        }

        static double Last(WeightedSizes points) => points.Count > 0 ? points.Sizes[^1] : 0;
    }

    private static double LowestUpperBound(ClaimSample sample) =>
        sample.Bands.Select(band => band.Upper).Append(sample.Exact.Count > 0 ? sample.Exact.Sizes[0] : double.PositiveInfinity)
            .Min();

    /// <summary>Climbs on condensed claims, and condenses them less until all the claims bear the answer out.</summary>
    private static FittedModel Search(
        ClaimSample sample, Func<LogSample, IEnumerable<FamilyLikelihood>> likelihoods, CancellationToken cancellationToken)
    {
        double[]? earlier = null;
        for (int runs = FirstRuns; ; runs *= 8)
        {
            var logs = new LogSample(sample, runs);
            (FamilyLikelihood likelihood, Ascent ascent) = Highest(likelihoods(logs), earlier, cancellationToken);
            Severity severity = FittedModel.InRange(() => likelihood.Build(ascent.Point));
            double logLikelihood = sample.LogLikelihood(severity);
            double difference = Math.Abs(logLikelihood - logs.InCurrency(ascent.Height.Value));
            if (!logs.IsCondensed || difference <= Agreement * sample.UncensoredCount)
            {
                return Describe(likelihood, ascent, severity, logLikelihood);
            }

            earlier = ascent.Point;
        }
    }

    private static (FamilyLikelihood, Ascent) Highest(
        IEnumerable<FamilyLikelihood> likelihoods, double[]? earlier, CancellationToken cancellationToken)
    {
        (FamilyLikelihood Likelihood, Ascent Ascent)[] peaks = [.. likelihoods
            .SelectMany(likelihood => earlier is null ? likelihood.Starts : [earlier], (likelihood, start) =>
                (likelihood, ascent: NewtonAscent.Climb(likelihood, start, cancellationToken)))
            .Where(peak => peak.ascent.Height.IsFinite)];
        double highest = peaks.Length > 0
            ? peaks.Max(peak => peak.Ascent.Height.Value)
            : throw new CalculationException("The likelihood cannot be computed, because the claims' sizes lie too far apart.");
        return peaks.Where(peak => peak.Ascent.Height.Value >= highest - Agreement).MinBy(peak => peak.Ascent.End);
    }

    private static FittedModel Describe(FamilyLikelihood likelihood, Ascent ascent, Severity severity, double logLikelihood)
    {
        int parameterCount = likelihood.Box.Count(range => range.Lower < range.Upper);
        string? edge = likelihood.Edge(ascent.Point);
        (FitStatus status, string? note) = ascent.End switch
        {
            AscentEnd.Maximum when ascent.Free.Length == parameterCount => (FitStatus.Converged, null),
            _ when edge is not null => (FitStatus.Boundary,
                $"The likelihood has no maximum in the range searched: the curve runs off to {edge}. The parameters are those at "
                + "which the search stopped, and mean little on their own."),
            AscentEnd.Maximum => (FitStatus.Boundary, "The likelihood is highest with a parameter at the end of its range."),
            AscentEnd.Flat =>
                (FitStatus.NotConverged, "The likelihood is flat along a ridge, so the claims do not determine the parameters."),
            _ => (FitStatus.NotConverged, "The search stopped where the slope of the likelihood is not zero."),
        };

        double[,] information = (likelihood.Sample.UncensoredCount * ascent.Height).Information(ascent.Free);
        return new FittedModel
        {
            Severity = severity,
            LogLikelihood = logLikelihood,
            ParameterCount = parameterCount,
            Status = status,
            Notes = note is null ? [] : [note],
            Information = () => ascent.End == AscentEnd.Maximum ? information : null,
            Moved = (index, step) => likelihood.Build([.. ascent.Point.Select((x, i) => i == ascent.Free[index] ? x + step : x)]),
        };
    }
}
