namespace IncreasedLimits.Layers;

/// <summary>
/// A curve that may know only ratios, as one through a table of factors does. Its values then have no currency, so an amount
/// of money must not be added to them.
/// </summary>
internal interface IRelativeCurve
{
    bool IsRelative { get; }
}
