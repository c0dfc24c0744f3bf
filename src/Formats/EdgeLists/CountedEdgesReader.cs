using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads an edge list below a line that counts its vertices. GeoDa's GWT is one, with a header of its own.
/// </summary>
internal sealed class CountedEdgesReader(InstanceSource source, bool isGwt) : GraphReader(source, "the first line")
{
    private const string HeaderForm = "VERTICES [EDGES]";
    private long declaredVertices, listed;
    private long? declaredEdges;

    protected override void ReadLines(LineScanner lines)
    {
        var header = RequireHeader(lines, "#%"u8, isGwt ? GeoDaHeader.Form : HeaderForm);
        var layout = new EdgeListLayout(Source.Head, skippedLines: 1);
        if (isGwt)
            declaredVertices = GeoDaHeader.ReadAreas(header);
        else
            (declaredVertices, declaredEdges) = ParseCounts(EdgeListLayout.Split(layout.CellsOf(header.Rest)));
        for (int columns = 0; TryReadRecord(lines, "#%"u8, out var fields); listed++)
        {
            var cells = layout.CellsOf(fields.Rest);
            int count = EdgeListLayout.CountColumns(cells);
            columns = listed == 0 ? count : columns;
            var (first, second) = (Fields.Decode(cells.Next()), Fields.Decode(cells.Next()));
            if (count != columns || count > 3 || first.Length == 0 || second.Length == 0)
            {
                throw new InputException(
                    "the line is not an edge like the others; write each as 'U V' or each as 'U V VALUE'");
            }

            AddEdge(Assembler.FindOrAddVertex(first), Assembler.FindOrAddVertex(second), count == 3 ? cells.Next() : []);
        }
    }

    protected override void Finish()
    {
        if (declaredEdges is long edges && listed != 2 * edges)
            CheckCount("edges", edges, listed, halfIsFine: true);
        int onEdges = UnlistedVertices.Add(Assembler, declaredVertices, "", Source.Cancellation);
        if (onEdges > declaredVertices)
        {
            throw new InputException(
                Invariant($"the first line declares {declaredVertices} vertices, but the edges name {onEdges}; ")
                + "correct one of the two");
        }

        if (declaredEdges is null && onEdges < declaredVertices)
        {
            Assembler.Warn(
                Invariant($"{declaredVertices - onEdges} of the {declaredVertices} vertices are on no edge; ")
                + "if that is too many, the file is cut short");
        }
    }

    // The size line of Matrix Market gives the vertices twice.
    private static (long Vertices, long? Edges) ParseCounts(string[] cells) => Array.ConvertAll(cells, Fields.AsCount) switch
    {
        [long vertices] => (vertices, null),
        [long vertices, long edges] => (vertices, edges),
        [long rows, long columns, long edges] when rows == columns => (rows, (long?)edges),
        _ => throw new InputException($"the first line does not hold the counts; write it as '{HeaderForm}'"),
    };
}
