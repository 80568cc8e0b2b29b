using System.Text.RegularExpressions;

namespace IncreasedLimits.Docs.Tests;

/// <summary>
/// Holds the manual to the code: each C# block is a region that is compiled and run, and each link leads somewhere.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
        [.. Files("docs", "*.md").Concat([Repository.File("README.md"), Repository.File("src/README.md")])
            .Select(path => Path.GetRelativePath(Repository.File(""), path))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_code_block_is_a_compiled_region(string page)
    {
        Dictionary<string, string> regions =
            Files("tests/IncreasedLimits.Docs.Tests", "*.cs").Concat(Files("docs/samples", "*.cs"))
            .SelectMany(path => Region().Matches(File.ReadAllText(path)))
            .ToDictionary(region => region.Groups["name"].Value, region => Unindent(region.Groups["code"].Value));

        foreach (Match block in CodeBlock().Matches(File.ReadAllText(Repository.File(page))))
        {
            regions.Should().ContainKey(block.Groups["name"].Value, "a C# block needs a line <!-- snippet: name --> before it")
                .WhoseValue.Should().Be(Unindent(block.Groups["code"].Value));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_a_heading(string page)
    {
        string path = Repository.File(page);
        foreach (Match link in Link().Matches(File.ReadAllText(path)))
        {
            string target = link.Groups["file"].Length == 0
                ? path
                : Path.Combine(Path.GetDirectoryName(path)!, link.Groups["file"].Value);

            Path.Exists(target).Should().BeTrue(link.Value);
            if (link.Groups["heading"].Success)
            {
                File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor)
                    .Should().Contain(link.Groups["heading"].Value);
            }
        }
    }

    private static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.EnumerateFiles(Repository.File(folder), pattern, SearchOption.AllDirectories);

    private static string Anchor(string heading) => string.Concat(
        heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'));

    private static string Unindent(string code)
    {
        string[] lines = code.TrimEnd().Trim('\n').Split('\n');
        int indent = lines.Where(line => line.Length > 0).Min(line => line.Length - line.TrimStart().Length);
        return string.Join('\n', lines.Select(line => line.Length > 0 ? line[indent..] : line));
    }

    [GeneratedRegex(@"^ *#region (?<name>\S+)\n(?<code>.*?)^ *#endregion", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Region();

    [GeneratedRegex(@"(<!-- snippet: (?<name>\S+) -->\n)?```(csharp|cs|c#)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();
}
