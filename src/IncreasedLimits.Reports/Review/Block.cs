using IncreasedLimits.Reports.Formats;

namespace IncreasedLimits.Reports.Review;

/// <summary>One piece of a section of a report.</summary>
internal abstract record Block
{
    /// <summary>The block's words, a paragraph or an item each; none for a table or a chart.</summary>
    public virtual IEnumerable<string> Lines => [];

    public sealed record Paragraph(string Text) : Block
    {
        public override IEnumerable<string> Lines => [PlainText.Clean(Text)];
    }

    public sealed record Items(IReadOnlyList<string> Texts, bool Numbered) : Block
    {
        public override IEnumerable<string> Lines => Texts.Select(PlainText.Clean);
    }

    public sealed record Table(string SheetName, Exhibit Exhibit) : Block;

    public sealed record Figure(Chart Chart) : Block;
}
