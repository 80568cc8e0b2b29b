namespace IncreasedLimits.IO.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("an older and longer text")]
    public void The_file_changes_only_when_the_content_is_complete(string? before)
    {
        string path = folder["out.csv"];
        string? Content() => File.Exists(path) ? File.ReadAllText(path) : null;
        if (before is not null)
        {
            File.WriteAllText(path, before);
        }

        Assert.Throws<TimeoutException>(() => OutputFile.ReplaceText(path, writer =>
        {
            writer.Write("half");
            writer.Flush();
            throw new TimeoutException();
        }));
        Content().Should().Be(before);
        folder.Names.Should().HaveCount(before is null ? 0 : 1);

        OutputFile.ReplaceText(path, writer =>
        {
            writer.WriteLine("é");
            writer.Flush();
            Content().Should().Be(before);
        });
        File.ReadAllBytes(path).Should().Equal(0xC3, 0xA9, 0x0A);
        folder.Names.Should().Equal("out.csv");
    }

    [Fact]
    public void A_workbook_can_be_saved_to_the_stream()
    {
        using var book = new ClosedXML.Excel.XLWorkbook();
        book.Sheet("Claims", ["loss"], [5]);
        OutputFile.Replace(folder["out.xlsx"], stream => book.SaveAs(stream));
        new InputFile(folder["out.xlsx"]).ReadClaims().Value.Single().Payment.Should().Be(5);
    }

    [Fact]
    public void A_link_and_the_files_permissions_are_kept()
    {
        File.WriteAllText(folder["real"], "old");
        if (OperatingSystem.IsWindows())
        {
            return; // A link there needs a privilege, and a file has no mode.
        }

        File.SetUnixFileMode(folder["real"], UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(folder["link"], "real");
        File.CreateSymbolicLink(folder["dangling"], "new");
        OutputFile.ReplaceText(folder["link"], writer => writer.Write("new"));
        OutputFile.ReplaceText(folder["dangling"], writer => writer.Write("first"));
        (File.ReadAllText(folder["real"]), File.ReadAllText(folder["new"])).Should().Be(("new", "first"));
        new FileInfo(folder["link"]).LinkTarget.Should().Be("real");
        File.GetUnixFileMode(folder["real"]).Should().Be(UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }

    [Fact]
    public void A_path_that_cannot_be_a_file_is_named()
    {
        Directory.CreateDirectory(folder["sub"]);
        Assert.Throws<IOException>(() => OutputFile.Replace(folder["sub"], _ => { })).Message.Should().Contain("is a folder");
        Assert.Throws<DirectoryNotFoundException>(() => OutputFile.Replace(folder["no/out"], _ => { })).Message
            .Should().NotContain(".tmp");
        Assert.Throws<ArgumentException>("path", () => OutputFile.Replace("", _ => { }));
        Assert.Throws<ArgumentNullException>("write", () => OutputFile.ReplaceText(folder["out"], null!));
    }
}
