using System.Runtime.CompilerServices;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The highest point, over the whole range of means, of the rate at which the log-likelihood rises when weight moves to one more
/// exponential. For ground-up claims no mixture can gain more than that (Lindsay's mixture theorem, by concavity).
/// </summary>
/// <remarks>
/// The gradient is interpolated on panels at 17 Chebyshev points, and each polynomial is maximised by branch and bound. The
/// interpolation's error is at most 4 M / (7 * 8^16), where M bounds the sum on the panel's Bernstein ellipse of parameter 8.
/// Every kernel is a mixture of r e^(-r x) over x, so at a complex rate r its modulus is at most |r| / a times its value at any
/// real a up to Re r. One more evaluation therefore gives M.
/// </remarks>
internal sealed class GradientScan
{
    /// <summary>Allowance for rounding, as a share of the sum of the terms' sizes.</summary>
    public const double Rounding = 2e-14;

    private const int Degree = 16;
    private const double PanelWidth = 0.5;
    private const double Ellipse = 8;

    private static readonly double[] Cosines = [.. Enumerable.Range(0, 2 * Degree).Select(i => double.CosPi((double)i / Degree))];
    private static readonly double Truncation = 4 / ((Ellipse - 1) * Math.Pow(Ellipse, Degree));

    private readonly LikelihoodRows rows;
    private readonly double[] multipliers;
    private readonly double[] magnitudes;
    private readonly double[] kernel;
    private readonly double claimCount;
    private readonly double precision;
    private readonly List<Panel> panels = [];

    /// <param name="rows">The kernels.</param>
    /// <param name="multipliers">Each row's count over its fitted value.</param>
    /// <param name="claimCount">The size of the sum near a maximum.</param>
    /// <param name="precision">How far the bound may lie above a peak near 0.</param>
    public GradientScan(LikelihoodRows rows, double[] multipliers, double claimCount, double precision)
    {
        (this.rows, this.multipliers, this.claimCount, this.precision) = (rows, multipliers, claimCount, precision);
        magnitudes = Array.ConvertAll(multipliers, Math.Abs);
        kernel = new double[multipliers.Length];

        double length = rows.Range.Length;
        int count = Math.Max(1, (int)Math.Ceiling(length / PanelWidth));
        for (int i = 0; i < count; i++)
        {
            Interpolate(length * i / count, i == count - 1 ? length : length * (i + 1) / count);
        }

        foreach (Panel panel in panels)
        {
            Search(panel, 0, Math.PI, panel.ValueAt(0), panel.ValueAt(Math.PI));
        }
    }

    /// <summary>Where the gradient is highest.</summary>
    public double Position { get; private set; }

    /// <summary>The gradient there.</summary>
    public double Peak { get; private set; } = double.NegativeInfinity;

    /// <summary>A value that the gradient exceeds at no mean in the range.</summary>
    public double Bound { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] ChebyshevCoefficients(ReadOnlySpan<double> values)
    {
        double[] coefficients = new double[Degree + 1];
        for (int k = 0; k <= Degree; k++)
        {
            double sum = (values[0] + (values[Degree] * Cosines[k * Degree % (2 * Degree)])) / 2;
            for (int j = 1; j < Degree; j++)
            {
                sum += values[j] * Cosines[j * k % (2 * Degree)];
            }

            coefficients[k] = sum * (k is 0 or Degree ? 1.0 : 2.0) / Degree;
        }

        return coefficients;
    }

    private double Sum(double rate, double[] factors)
    {
        rows.Kernel(rate, kernel);
        return Columns.Dot(kernel, factors);
    }

    private void Interpolate(double start, double end)
    {
        double half = (end - start) / 2, center = start + half;
        double along = half * (Ellipse + (1 / Ellipse)) / 2, cosine = Math.Cos(half * (Ellipse - (1 / Ellipse)) / 2);
        double modulus = Sum(Math.Exp(-center - along) * cosine, magnitudes) * Math.Exp(2 * along) / cosine;

        // The sum is this steep only just beyond the largest mean, and only if claims lie far above that mean.
        double atEnd = Sum(rows.Range.RateAt(end), magnitudes);
        bool isSteep = !(modulus <= 30 * (atEnd + claimCount)) && center + (6 * half) > rows.Range.Length;
        if (isSteep && double.IsFinite(atEnd) && half > 1e-9)
        {
            Interpolate(start, center);
            Interpolate(center, end);
            return;
        }

        Span<double> values = stackalloc double[Degree + 1];
        for (int j = 0; j <= Degree; j++)
        {
            double position = j == 0 ? end : j == Degree ? start : center + (half * Cosines[j]);
            values[j] = Sum(rows.Range.RateAt(position), multipliers) - rows.GroundUpCount;
            Consider(position, values[j]);
        }

        double size = Math.Max(claimCount, Columns.Dot(kernel, magnitudes));
        panels.Add(new(center, half, ChebyshevCoefficients(values), (Truncation * modulus) + (Rounding * size)));
    }

    private void Consider(double position, double value)
    {
        if (value > Peak)
        {
            (Position, Peak) = (Math.Clamp(position, 0, rows.Range.Length), value);
        }
    }

    // The polynomial is a cosine series in the angle, so over a step it rises at most curvature * step^2 / 8 above its ends.
    private void Search(Panel panel, double from, double to, double atFrom, double atTo)
    {
        double bound = Math.Max(atFrom, atTo) + (panel.Curvature * (to - from) * (to - from) / 8);
        if (!(bound > Math.Max(Peak, 0) + Math.Max(Math.Max(precision, panel.Error), Peak / 100)) || to - from < 1e-9)
        {
            Bound = Math.Max(Bound, bound + panel.Error);
            return;
        }

        double middle = (from + to) / 2, atMiddle = panel.ValueAt(middle);
        Consider(panel.Center + (panel.Half * Math.Cos(middle)), atMiddle);
        Search(panel, from, middle, atFrom, atMiddle);
        Search(panel, middle, to, atMiddle, atTo);
    }

    private sealed record Panel(double Center, double Half, double[] Coefficients, double Error)
    {
        public double Curvature { get; } = Coefficients.Select((coefficient, k) => k * k * Math.Abs(coefficient)).Sum();

        /// <summary>Clenshaw's recurrence.</summary>
        public double ValueAt(double angle)
        {
            double x = Math.Cos(angle), next = 0, afterNext = 0;
            for (int k = Degree; k > 0; k--)
            {
                (next, afterNext) = (Coefficients[k] + (2 * x * next) - afterNext, next);
            }

            return Coefficients[0] + (x * next) - afterNext;
        }
    }
}
