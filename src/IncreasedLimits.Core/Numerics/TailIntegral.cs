using IncreasedLimits.Support;

namespace IncreasedLimits.Numerics;

/// <summary>
/// A layer's moment as the integral of n t^(n-1) S(attachment + t) over its width. No term is negative, so nothing cancels.
/// </summary>
/// <remarks>
/// The work is in logs and relative to the survival at the attachment, so no size is too large or too small. The first panel
/// ends where the survival has halved. Later panels are in ln t and end at each breakpoint. A tail that has settled into a
/// power law is finished in closed form, which is also how a divergent moment is recognised.
/// </remarks>
internal ref struct TailIntegral
{
    private const double Epsilon = 2.220446049250313e-16;
    private const double Tolerance = 1e-13;
    private const double LongestStep = 8;
    private const double Horizon = 1e300;

    private readonly Severity severity;
    private readonly double origin;
    private readonly bool downward;
    private readonly int order;
    private readonly double logAtOrigin;

    // The sum so far is total * e^logUnit. Refining a panel spends the budget; what is still unresolved then is doubt.
    // The stretch up to the halving point alone gives the least total, which spares work on slivers before it.
    private double logUnit;
    private double total;
    private double doubt;
    private double leastTotal = 0.5;
    private int budget = 20_000;

    private TailIntegral(Severity severity, double origin, bool downward, int order)
    {
        this.severity = severity;
        this.origin = origin;
        this.downward = downward;
        this.order = order;
        logAtOrigin = downward ? LogCdfBelow(0, inward: 1) : severity.LogSurvival(origin);
    }

    public static double LayerMoment(Severity severity, Layer layer, int order) =>
        new TailIntegral(severity, layer.Attachment, downward: false, order).Moment(layer.Width);

    /// <summary>E[min(max(size - X, 0), cap)^order]: the same integral, down the cdf.</summary>
    public static double ShortfallMoment(Severity severity, double size, int order, double cap = double.PositiveInfinity) =>
        new TailIntegral(severity, size, downward: true, order).Moment(Math.Min(size, cap));

    public static double MeanExcess(Severity severity, double size)
    {
        var integral = new TailIntegral(severity, size, downward: false, 1);

        // The log of the survival has an absolute error in proportion to its size, and that error passes to the result.
        return integral.logAtOrigin > -1e5
            ? Math.Exp(integral.LogIntegral(double.PositiveInfinity))
            : throw new CalculationException(
                $"There is no mean excess at {Text.Amount(size)}: no claims, or too few, exceed it.");
    }

    // Below e^-3000, not even the cube of the largest double lifts the moment above 0.
    private double Moment(double width) => logAtOrigin < -3000 || width == 0 ? 0 : Math.Exp(logAtOrigin + LogIntegral(width));

    private double LogIntegral(double width)
    {
        double end = double.IsFinite(width) ? width : Math.Max(Horizon, origin / 1e4);
        double start = HalvingPoint(end);
        IReadOnlyList<double> breakpoints = severity.Breakpoints;
        logUnit = order * Math.Log(start);

        double from = 0, step = 1, lastDecay = double.NaN;
        while (from < end)
        {
            double kink = NextBreakpoint(breakpoints, from);
            double stride = from < start ? start : Math.Max(from * Math.Exp(step), Math.BitIncrement(from));
            double to = Math.Min(Math.Min(stride, kink), end);
            double logFrom = LogFall(from);
            if (double.IsNegativeInfinity(logFrom))
            {
                break;
            }

            AddPanel(from, to, logFrom);
            if (double.IsPositiveInfinity(width) && from >= start
                && FinishTail(from, to, logFrom, start, kink, end, ref lastDecay))
            {
                break;
            }

            step = from < start ? step : Math.Min(step * 1.5, LongestStep);
            from = to;
        }

        return doubt <= 1e-10 * total
            ? logUnit + Math.Log(total)
            : throw Failure(
                "is too rough to integrate to 1e-10. List its kinks and jumps in Breakpoints, and do not compute it as 1 - cdf");
    }

    /// <summary>Looks at the decay of t^n S(t) over the last panel, and says whether the integral is now complete.</summary>
    private bool FinishTail(double from, double to, double logFrom, double start, double kink, double end, ref double lastDecay)
    {
        double logTo = LogFall(to);
        if (double.IsNegativeInfinity(logTo))
        {
            // Either the claims end here, or the survival has underflowed, perhaps too early for the moment.
            bool underflowed = logAtOrigin + logFrom < -600;
            return underflowed && order * Height(from, logFrom) > 1e-11 * total ? throw Failure(
                "underflows before its moment has converged. Override LogSurvivalCore, or give the layer a finite width") : true;
        }

        double span = Elementary.LogRatio(to, from);
        double decay = ((logFrom - logTo) / span) - order;
        double noise = 4 * Epsilon * (1 + Math.Abs(logAtOrigin + logTo)) / span;

        // Thirty decades out, a second, heavier tail with any weight worth the name has had room to show.
        bool settled = to > 1e30 * (origin + start) && double.IsPositiveInfinity(kink) && span > 1
            && Math.Abs(decay - lastDecay) <= 4 * noise;
        lastDecay = decay;
        double height = order * Height(to, logTo);
        if (!settled)
        {
            return to >= end && height > 1e-13 * total ? throw Failure("has a tail that is still changing at 1e300") : false;
        }

        double rest = decay > noise ? height / decay : double.PositiveInfinity;
        total += rest;
        return double.IsFinite(rest) && rest * noise / decay > 1e-10 * total
            ? throw Failure(
                "has a moment too close to diverging to integrate to 1e-10. Override LayerMomentCore and LimitedMomentCore")
            : true;
    }

    private void AddPanel(double from, double to, double logFrom)
    {
        // The survival never rises, so this bounds the panel.
        double logBound = (order * Math.Log(to)) + logFrom;
        if (logBound > logUnit + 200)
        {
            double shrink = Math.Exp(logUnit - logBound);
            (total, doubt, leastTotal, logUnit) = (total * shrink, doubt * shrink, leastTotal * shrink, logBound);
        }

        if (Math.Exp(logBound - logUnit) > 1e-18 * total)
        {
            Refine(from, to, depth: 0);
        }
    }

    private void Refine(double from, double to, int depth)
    {
        Span<double> values = stackalloc double[ClenshawCurtis.Count];
        bool inLogs = from > Elementary.SmallestNormal && to > 1.5 * from;
        double span = inLogs ? Elementary.LogRatio(to, from) : to - from;
        double logTop = (order * Math.Log(to)) - logUnit;

        // The ends are moved just inside, to stay on this side of any jump.
        double first = LogFall(from, inward: 1), last = LogFall(to, inward: -1);
        for (int i = 0; i < values.Length; i++)
        {
            // t as a share of the panel's top.
            double node = ClenshawCurtis.Node(i);
            double share = inLogs ? Math.Exp((node - 1) * span) : (from / to) + (node * (span / to));
            double log = i == 0 ? first : i == values.Length - 1 ? last : LogFall(share * to);
            double slope = inLogs ? share * span : span / to;
            values[i] = order * (order == 1 ? 1 : Elementary.Power(share, order - 1)) * slope * Math.Exp(logTop + log);
        }

        double value = ClenshawCurtis.Integrate(values, out double error);
        if (double.IsNaN(value))
        {
            throw Failure("is not a number somewhere in the layer");
        }

        // Rounding origin + t moves each node by up to a unit in the last place, and no refinement can remove that noise.
        double fall = Math.Exp(logTop + first) - Math.Exp(logTop + last);
        double noise = (inLogs ? 0 : 4 * Epsilon * order * (((origin + Elementary.SmallestNormal) / to) + 1) * fall)
            + (8 * Epsilon * Math.Abs(logAtOrigin) * value);
        double known = Math.Max(total + value, leastTotal);
        double middle = inLogs ? from * Math.Exp(span / 2) : from == 0 && depth > 1 ? to / 16 : from + (span / 2);
        if (error > (Tolerance * known) + noise && middle > from && middle < to)
        {
            if (depth < 200 && budget-- > 0)
            {
                Refine(from, middle, depth + 1);
                Refine(middle, to, depth + 1);
                return;
            }

            doubt += error;
        }

        total += value;
    }

    /// <summary>A distance, within a factor of two, up to which the survival keeps half of its first value.</summary>
    private readonly double HalvingPoint(double end)
    {
        const double LogHalf = -0.6931471805599453;
        if (LogFall(end, inward: -1) >= LogHalf)
        {
            return end;
        }

        int keeps = -1074, loses = Math.ILogB(end) + 1;
        while (loses - keeps > 1)
        {
            int middle = keeps + ((loses - keeps) / 2);
            (keeps, loses) = LogFall(Math.ScaleB(1, middle)) >= LogHalf ? (middle, loses) : (keeps, middle);
        }

        return Math.ScaleB(1, keeps);
    }

    private readonly double NextBreakpoint(IReadOnlyList<double> breakpoints, double from)
    {
        int low = 0, high = breakpoints.Count;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = Distance(breakpoints, middle) > from ? (low, middle) : (middle + 1, high);
        }

        return low < breakpoints.Count ? Distance(breakpoints, low) : double.PositiveInfinity;
    }

    private readonly double Distance(IReadOnlyList<double> breakpoints, int index) =>
        downward ? origin - breakpoints[^(index + 1)] : breakpoints[index] - origin;

    /// <summary>The log of the survival at a distance from the origin, over that at the origin.</summary>
    private readonly double LogFall(double distance, int inward = 0)
    {
        if (downward)
        {
            return LogCdfBelow(distance, inward) - logAtOrigin;
        }

        double x = Math.Min(origin + distance, double.MaxValue);
        return severity.LogSurvival(inward < 0 ? Math.Max(Math.BitDecrement(x), origin) : x) - logAtOrigin;
    }

    // A point mass at the origin itself falls short of it by nothing.
    private readonly double LogCdfBelow(double distance, int inward)
    {
        double size = origin - distance;
        return severity.LogCdf(Math.Max(inward > 0 || size == origin ? Math.BitDecrement(size) : size, 0));
    }

    private readonly double Height(double distance, double logFall) => Math.Exp((order * Math.Log(distance)) + logFall - logUnit);

    private readonly CalculationException Failure(string reason) =>
        new($"A moment of order {Text.Number(order)} from {Text.Amount(origin)} cannot be computed: "
            + $"the survival of {severity} {reason}.");
}
