namespace IncreasedLimits.IO;

/// <summary>Names a property of <see cref="ReadOptions"/>, so that a program can point its users to its own setting.</summary>
public enum ReadOption
{
    /// <summary><see cref="ReadOptions.Columns"/>.</summary>
    Columns,

    /// <summary><see cref="ReadOptions.Sheet"/>.</summary>
    Sheet,

    /// <summary><see cref="ReadOptions.Culture"/>.</summary>
    Culture,

    /// <summary><see cref="ReadOptions.DateOrder"/>.</summary>
    DateOrder,

    /// <summary><see cref="ReadOptions.GroundUp"/>.</summary>
    GroundUp,

    /// <summary><see cref="ReadOptions.NoLimit"/>.</summary>
    NoLimit,

    /// <summary><see cref="ReadOptions.SkipBadRows"/>.</summary>
    SkipBadRows,

    /// <summary><see cref="ReadOptions.BasicLimit"/>.</summary>
    BasicLimit,
}
