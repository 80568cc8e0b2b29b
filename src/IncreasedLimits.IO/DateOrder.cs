namespace IncreasedLimits.IO;

/// <summary>The order of the parts of a date such as 03/04/2020. A date that starts with a four-digit year needs none.</summary>
public enum DateOrder
{
    /// <summary>03/04/2020 is 3 April 2020.</summary>
    DayFirst,

    /// <summary>03/04/2020 is 4 March 2020.</summary>
    MonthFirst,

    /// <summary>20/03/04 is 4 March 2020.</summary>
    YearFirst,
}
