using System.Numerics;
using FftFlat;
using MathNet.Numerics.Integration;

namespace IncreasedLimits.Aggregates;

/// <summary>
/// E[e^(s X)] - 1 of a capped claim at s = tilt + 2 pi i k / period, with no claim moved to a grid. It is s times the integral of
/// e^(s x) P(X &gt; x), taken by Gauss's rule. Each node's wave is a Taylor series about the nearest point of a grid, so one
/// transform for each power gives all the frequencies (Anderson and Dahleh, 1996).
/// </summary>
internal sealed class ClaimTransform
{
    /// <summary>Grid points for each frequency. No phase is then above pi / 4, where the series is good to 4e-13.</summary>
    public const int Oversampling = 4;

    private const int Powers = 14;

    // Off center and not round: the rule would get the area of a step in the middle of a panel right by symmetry.
    private const double Split = 0.41421356237309503;

    private readonly GaussLegendreRule rule = new(0, 1, 8);
    private readonly CappedClaim claim;
    private readonly double tilt;
    private readonly double step;
    private readonly double mean;
    private readonly int size;
    private readonly double[] moments;
    private int splitsLeft = 10_000;
    private double areaError;

    public ClaimTransform(CappedClaim claim, double cap, double tilt, double period, int frequencies)
    {
        (this.claim, this.tilt, mean, size) = (claim, tilt, claim.Mean(cap), Oversampling * frequencies);
        step = period / size;
        moments = new double[Powers * (int)Math.Min((cap / step) + 2, size)];
        double from = 0;
        foreach (double edge in claim.Severity.Breakpoints.Select(point => point - claim.Attachment)
            .Where(payment => payment > 0 && payment < claim.Cut).Append(claim.Cut).Append(cap))
        {
            if (claim.IsDiscrete || from >= claim.Cut)
            {
                Deposit(from, edge, from >= claim.Cut ? claim.CapProbability : Survival((from + edge) / 2));
            }
            else
            {
                AddParts(from, edge);
            }

            from = edge;
        }

        Values = Transform(period, frequencies);
    }

    /// <summary>The value at each frequency, from 0.</summary>
    public Complex[] Values { get; }

    /// <summary>By what share of their size the claims may be off.</summary>
    public double RelativeError => 1e-13 + (areaError / mean);

    private void AddParts(double from, double to)
    {
        double middle = from + (Split * (to - from));
        AddPanel(from, middle);
        AddPanel(middle, to);
    }

    /// <summary>Splits a panel until the rule gives the area that the severity itself does.</summary>
    private void AddPanel(double from, double to)
    {
        double width = to - from, heaviest = tilt > 0 ? to : from, area = 0;
        if (Tilted(width * Survival(from), heaviest) <= 1e-18 * mean)
        {
            return;
        }

        for (int i = 0; i < rule.Order; i++)
        {
            area += width * rule.GetWeight(i) * Survival(from + (width * rule.GetAbscissa(i)));
        }

        double error = Math.Abs(area - claim.Severity.LayerExpectedValue(new Layer(claim.Attachment + from, width)));
        if (error > 1e-12 * area && Tilted(error, heaviest) > 1e-15 * mean && width > 1e-13 * to && splitsLeft-- > 0)
        {
            AddParts(from, to);
            return;
        }

        areaError += Tilted(error, from);
        Deposit(from, to, level: null);
    }

    /// <summary>Adds a panel in pieces of at most half the shortest wave. The level is a flat survival, if any.</summary>
    private void Deposit(double from, double to, double? level)
    {
        double pieces = Math.Ceiling((to - from) / (2 * step)), width = (to - from) / pieces;
        for (int piece = 0; piece < pieces; piece++)
        {
            for (int i = 0; i < rule.Order; i++)
            {
                double payment = from + (width * (piece + rule.GetAbscissa(i))), node = Math.Round(payment / step);
                double term = Tilted(width * rule.GetWeight(i) * (level ?? Survival(payment)), payment);
                double offset = (payment / step) - node;
                foreach (ref double moment in moments.AsSpan(Powers * (int)(node % size), Powers))
                {
                    moment += term;
                    term *= offset;
                }
            }
        }
    }

    private Complex[] Transform(double period, int frequencies)
    {
        var transform = new RealFourierTransform(size);
        var values = new Complex[frequencies];
        double[] buffer = new double[size + 2];
        for (int power = Powers - 1; power >= 0; power--)
        {
            Array.Clear(buffer);
            for (int node = 0; node < moments.Length / Powers; node++)
            {
                buffer[node] = moments[(Powers * node) + power];
            }

            // Horner's rule. The transform's waves turn the other way.
            Span<Complex> sums = transform.Forward(buffer);
            double turn = 2 * Math.PI / size / (power + 1);
            for (int k = 0; k < frequencies; k++)
            {
                values[k] = Complex.Conjugate(sums[k]) + (values[k] * new Complex(0, k * turn));
            }
        }

        for (int k = 0; k < frequencies; k++)
        {
            values[k] *= new Complex(tilt, 2 * Math.PI * k / period);
        }

        return values;
    }

    private double Survival(double payment) => claim.Severity.Survival(claim.Attachment + payment);

    // In two halves, for the weight alone may overflow.
    private double Tilted(double area, double payment)
    {
        double half = Math.Exp(tilt * payment / 2);
        return area * half * half;
    }
}
