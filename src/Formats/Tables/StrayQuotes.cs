namespace HybridGis.Formats;

/// <summary>
/// Many programs write tab-separated text without quoting, so a quote in it is just a letter. Read as CSV, such a quote
/// swallows the rows up to the next. The sign of that is that each swallowed line has a cell for every column.
/// </summary>
internal static class StrayQuotes
{
    /// <summary>
    /// The lines of a record as rows of their own, or null if not each has this many cells. A blank line has none.
    /// </summary>
    public static string[][]? LinesAsRows(string record, char separator, int width)
    {
        string[] CellsOf(string line) => line.Length == 0 ? [] : Array.ConvertAll(line.Split(separator), Clean);
        string[][] rows = [.. record.TrimEnd('\n').Split('\n').Select(CellsOf)];
        return width > 1 && Array.TrueForAll(rows, row => row.Length == width || row.Length == 0) ? rows : null;
    }

    private static string Clean(string cell) => Cells.Unquote(cell.Trim()).Trim();
}
