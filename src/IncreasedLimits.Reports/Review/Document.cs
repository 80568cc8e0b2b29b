namespace IncreasedLimits.Reports.Review;

/// <summary>What a report says, apart from the format that it is written in.</summary>
internal sealed record Document(
    string Title,
    string? SyntheticLabel,
    IReadOnlyList<(string Name, string Value)> Facts,
    IReadOnlyList<(string Heading, IReadOnlyList<Block> Blocks)> Sections,
    string Sources)
{
    public IEnumerable<Block> Blocks => Sections.SelectMany(section => section.Blocks);

    private IEnumerable<(string Name, string Value)> Head =>
        SyntheticLabel is null ? Facts : [("Synthetic data", SyntheticLabel), .. Facts];

    /// <summary>A sheet with all the words, each section pointing to its sheets, and then those sheets.</summary>
    public IEnumerable<(string Name, Exhibit Exhibit)> Sheets()
    {
        (string Name, string Value)[] rows =
        [
            .. Head,
            .. Sections.SelectMany(section => section.Blocks
                .SelectMany(block => block is Block.Table table ? [$"See the sheet \"{table.SheetName}\"."] : block.Lines)
                .Select((line, i) => (i == 0 ? section.Heading : "", line))),
            ("", Sources),
        ];
        var words = new Exhibit(
            Title,
            [
                ExhibitColumn.OfText("Section", rows.Select(row => row.Name)),
                ExhibitColumn.OfText("Text", rows.Select(row => row.Value)),
            ]);
        return [("Report", words), .. Blocks.OfType<Block.Table>().Select(table => (table.SheetName, table.Exhibit))];
    }

    public override string ToString() => string.Join("\n\n", (string[])
    [
        Title,
        string.Join('\n', Head.Select(fact => $"{fact.Name}: {fact.Value}")),
        .. Sections.SelectMany(section => section.Blocks
            .Select(block => block is Block.Table table ? table.Exhibit.ToString() : string.Join('\n', block.Lines))
            .Where(text => text.Length > 0)
            .Prepend($"{section.Heading}\n{new string('=', section.Heading.Length)}")),
        Sources,
    ]);
}
