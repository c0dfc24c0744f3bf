using System.Xml;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Looks through a workbook before its cells are read, for what would exhaust the machine or pass unseen. An error such
/// as #N/A reads as an empty cell, and so does a formula that was never worked out. An empty penalty is a permanent edge.
/// </summary>
internal sealed class WorkbookSurvey
{
    private const int MostDepth = 64;
    private readonly Dictionary<string, string> linkOfSheet = [], targetOfLink = [];
    private readonly Dictionary<string, HashSet<(int Row, int Column)>> errorsOfPart = [];

    /// <exception cref="InvalidDataException">The workbook is refused.</exception>
    /// <exception cref="XmlException">One of its parts is malformed, or defines entities.</exception>
    public WorkbookSurvey(ZipPackage package, CancellationToken cancellation)
    {
        package.CheckTotalSize();
        foreach (string name in package.Names.Where(name => Path.GetExtension(name).ToLowerInvariant() is ".xml" or ".rels"))
        {
            using var part = package.Open(name)!;
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
            using var xml = XmlReader.Create(part, settings);
            bool isSheet = name.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);
            bool isIndex = name.Contains("/workbook.xml", StringComparison.OrdinalIgnoreCase);
            var cells = new SheetCells();
            while (xml.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                if (xml.Depth > MostDepth)
                {
                    throw new InvalidDataException(
                        Invariant($"the workbook's XML is nested more than {MostDepth} deep; save it again"));
                }

                if (isSheet)
                    cells.Visit(xml);
                else if (isIndex && xml.NodeType == XmlNodeType.Element)
                    NoteLink(xml);
            }

            if (cells.Errors.Count > 0)
                errorsOfPart[Path.GetFileName(name)] = cells.Errors;
        }
    }

    /// <summary>The cells of a sheet that hold an error, counted from 0.</summary>
    public HashSet<(int Row, int Column)> ErrorsOf(string sheet) => errorsOfPart.Count == 0
        ? []
        : errorsOfPart.GetValueOrDefault(Path.GetFileName(targetOfLink[linkOfSheet[sheet]])) ?? [];

    // A sheet has the id of a link, and the link has the sheet's part.
    private void NoteLink(XmlReader xml)
    {
        if (xml.LocalName == "Relationship" && xml.GetAttribute("Id") is { } id)
            targetOfLink[id] = xml.GetAttribute("Target") ?? "";
        if (xml.LocalName != "sheet" || xml.GetAttribute("name") is not { } sheet)
            return;
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
                linkOfSheet[sheet] = xml.Value;
        }
    }

    /// <summary>
    /// Follows the cells of one sheet. A row or a cell that does not give its place comes after the one before.
    /// </summary>
    private sealed class SheetCells
    {
        private int row = -1, column;
        private string? reference;
        private bool isText, isInValue, needsValue;

        public HashSet<(int Row, int Column)> Errors { get; } = [];

        public void Visit(XmlReader xml)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    row = (int)(Fields.AsCount(xml.GetAttribute("r") ?? "") - 1 ?? row + 1);
                    column = -1;
                    break;
                case (XmlNodeType.Element, "c"):
                    BeginCell(xml.GetAttribute("r"), xml.GetAttribute("t"));
                    break;
                case (XmlNodeType.Element, "f" or "v"):
                    isInValue = xml.LocalName == "v";
                    needsValue = !isInValue || (needsValue && !isText);
                    break;
                case (XmlNodeType.Text, _) when isInValue:
                    needsValue = false;
                    break;
                case (XmlNodeType.EndElement, "c") when needsValue:
                    throw new InvalidDataException(
                        $"the formula in cell {Fields.Quote(reference ?? "?")} has no stored result; "
                        + "open the workbook in a spreadsheet, and save it");
                default:
                    break;
            }
        }

        /// <summary>The column of a reference such as "AB7", counted from 0. Its letters are digits in base 26.</summary>
        private static int ColumnOf(string place) =>
            place.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1;

        private void BeginCell(string? place, string? type)
        {
            (reference, isText, needsValue) = (place, type == "str", false);
            column = place is null ? column + 1 : ColumnOf(place);
            if (type == "e")
                Errors.Add((row, column));
        }
    }
}
