using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace HybridGis.Formats;

/// <summary>An answer for a spreadsheet: a row for each vertex, with 1 if it is chosen and 0 if not.</summary>
internal static class ChoiceTable
{
    // A spreadsheet may also split at a semicolon or a tab, and a formula could follow either.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Instance instance, IEnumerable<int> vertices, Stream stream)
    {
        bool[] chosen = instance.Mark(vertices);

        // Excel takes a file without a byte-order mark for its own code page. Scripts are better off without one.
        bool needsMark = instance.HasNames
            && Enumerable.Range(0, chosen.Length).Any(vertex => !Ascii.IsValid(instance.Label(vertex)));
        using var writer = new StreamWriter(stream, new UTF8Encoding(needsMark), leaveOpen: true);
        using var csv = new CsvWriter(writer, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        WriteRow(csv, "id", "selected");
        for (int vertex = 0; vertex < chosen.Length; vertex++)
            WriteRow(csv, SpreadsheetText.Escape(instance.Label(vertex)), chosen[vertex] ? "1" : "0");
    }

    private static void WriteRow(CsvWriter csv, string id, string selected)
    {
        csv.WriteField(id, shouldQuote: id.AsSpan().ContainsAny(NeedQuotes) || id.AsSpan().Trim().Length < id.Length);
        csv.WriteField(selected);
        csv.NextRecord();
    }
}
