using System.Text;
using IncreasedLimits.Reports.Formats;
using IncreasedLimits.Support;
using static IncreasedLimits.Reports.Formats.HtmlFormat;

namespace IncreasedLimits.Reports.Review;

/// <summary>A report as one HTML page, with its sections, exhibits and figures numbered.</summary>
internal static class DocumentPage
{
    private const string SyntheticFooter = """
        @page {
          @bottom-left { content: "Synthetic data: not real claims"; font: bold 8pt Arial, sans-serif; color: #b4530a; }
        }

        """;

    public static string Write(Document document)
    {
        var html = new StringBuilder("<header>\n").Append(Element("h1", document.Title)).Append("<dl>\n");
        html.AppendJoin("", document.Facts.Select(fact => Element("dt", fact.Name) + Element("dd", fact.Value)))
            .Append("</dl>\n");
        html.Append(document.SyntheticLabel is string label ? $"<p class=\"synthetic\">{PlainText.Escape(label)}</p>\n" : "");
        var sections = document.Sections.Select((section, i) => (Number: Text.Number(i + 1), section.Heading, section.Blocks))
            .ToList();
        html.Append("<nav>\n")
            .AppendJoin("", sections.Select(section => $"<a href=\"#section-{section.Number}\">{section.Heading}</a>\n"));
        html.Append("</nav>\n</header>\n");

        int tables = 0, figures = 0;
        foreach ((string number, string heading, IReadOnlyList<Block> blocks) in sections)
        {
            string start = $"<section id=\"section-{number}\">\n<h2><span>{number}</span> {heading}</h2>\n";
            html.Append(start).AppendJoin("", blocks.Select(block => block switch
            {
                Block.Table table => Figure(table.Exhibit, $"Exhibit {Text.Number(++tables)}"),
                Block.Figure { Chart: var chart } => "<figure class=\"ilf-exhibit\">\n"
                    + $"{Caption($"Figure {Text.Number(++figures)}", chart.Title)}{chart.ToSvg(drawTitle: false)}</figure>\n",
                Block.Items { Numbered: true } => $"<ol>\n{Each("li", block)}</ol>\n",
                Block.Items => $"<ul>\n{Each("li", block)}</ul>\n",
                _ => Each("p", block),
            }));
            html.Append("</section>\n");
        }

        html.Append(Element("footer", document.Sources));
        return Page(document.Title, document.SyntheticLabel is null ? "" : SyntheticFooter, html.ToString());
    }

    private static string Each(string element, Block block) => string.Concat(block.Lines.Select(line => Element(element, line)));
}
