using System.Reflection;
using System.Text.RegularExpressions;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Order =
        ["Layers", "RiskLoads", "Factors", "Consistency", "Trend", "Scaling", "Aggregates", "Claims", "Fitting"];

    private static readonly Assembly[] Libraries = [typeof(Severity).Assembly, typeof(FactorTable).Assembly];

    public static TheoryData<string> Modules => [.. Order];

    [Theory]
    [MemberData(nameof(Modules))]
    public void A_module_has_its_own_namespace_and_uses_only_the_modules_before_it(string module)
    {
        // A type of another namespace can be reached only by a using directive or by a qualified name.
        string later = string.Join('|', Order.SkipWhile(name => name != module).Skip(1).Append("IO").Append("Reports"));
        string[] laterTypes = [.. typeof(FactorTable).Assembly.GetTypes()
            .Where(type => Array.IndexOf(Order, ModuleOf(type)) > Array.IndexOf(Order, module) && !type.IsNested)
            .Select(type => $"{ModuleOf(type)}.{type.Name}")];
        string[] files =
            Directory.GetFiles(Repository.File($"src/IncreasedLimits/{module}"), "*.cs", SearchOption.AllDirectories);

        files.Should().NotBeEmpty();
        foreach (string file in files)
        {
            string code = Comment().Replace(File.ReadAllText(file), "");
            code.Should().Contain($"namespace IncreasedLimits.{module};", file);
            Regex.IsMatch(code, $@"IncreasedLimits\.({later})\b|global using").Should().BeFalse(file);
            laterTypes.Where(name => Regex.IsMatch(code, $@"(?<![\w.]){Regex.Escape(name)}\b")).Should().BeEmpty(file);
        }
    }

    [Fact]
    public void Every_public_type_is_in_a_module_and_no_two_share_a_name()
    {
        typeof(FactorTable).Assembly.GetExportedTypes().Select(ModuleOf).Distinct().Should().BeEquivalentTo(Order);
        typeof(Severity).Assembly.GetExportedTypes().Should().OnlyContain(type => type.Namespace == "IncreasedLimits");
        Libraries.SelectMany(library => library.GetExportedTypes()).Select(type => type.Name).Should().OnlyHaveUniqueItems();
    }

    [Fact]
    public void The_two_computing_libraries_touch_no_file_or_console() =>
        Directory.EnumerateDirectories(Repository.File("src"))
            .Where(folder => Path.GetFileName(folder) is "IncreasedLimits" or "IncreasedLimits.Core")
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
            .Where(file => Outside().IsMatch(Comment().Replace(File.ReadAllText(file), "")))
            .Should().BeEmpty();

    [Fact]
    public void Public_types_are_immutable_and_show_no_dependency()
    {
        foreach (Type type in Libraries.SelectMany(library => library.GetExportedTypes()).Where(type => !type.IsEnum))
        {
            (type.IsSealed || type.IsAbstract).Should().BeTrue(type.Name);
            type.GetFields().Should().NotContain(field => !field.IsLiteral && !field.IsInitOnly, type.Name);
            type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
                .Where(property => property.PropertyType.IsArray || IsSettable(property))
                .Should().BeEmpty(type.Name);
            type.GetMembers().Select(member => member.ToString()).Should().NotContainMatch("*MathNet*", type.Name);
        }
    }

    private static bool IsSettable(PropertyInfo property) =>
        property.SetMethod is { IsPublic: true } setter && setter.ReturnParameter.GetRequiredCustomModifiers().Length == 0;

    private static string? ModuleOf(Type type) => type.Namespace?.Split('.')[^1];

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\b(Console|File|Directory|Path)\.[A-Z]|FileStream|CurrentCulture"
        + @"|DateTime\.(Utc)?Now|Random\.Shared|GetEnvironmentVariable")]
    private static partial Regex Outside();
}
