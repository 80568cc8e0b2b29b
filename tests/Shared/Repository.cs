namespace IncreasedLimits.Testing;

/// <summary>Finds the files that the tests read.</summary>
internal static class Repository
{
    public const string DataVariable = "INCREASEDLIMITS_DATA";

    private static readonly string Root = FindRoot();

    /// <summary>The folder of real claims files, which others own; null where it is not at hand.</summary>
    public static string? DataFolder =>
        Environment.GetEnvironmentVariable(DataVariable) is { Length: > 0 } folder ? folder : null;

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    public static string DataFile(string name) => Path.Combine(DataFolder!, name);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "IncreasedLimits.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
