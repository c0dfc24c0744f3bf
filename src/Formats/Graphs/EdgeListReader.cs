using System.Text;
using System.Text.Unicode;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads one edge a line: two labels, then perhaps a value. The format declares nothing, so it looks for the signs
/// of a wrong reading: a first line that holds counts or titles, and SNAP's comment with the number of edges.
/// </summary>
internal sealed class EdgeListReader(ReadOptions options) : GraphReader(options.EdgeValues, "the 'Edges:' comment")
{
    private const string EdgeForm = "U V [VALUE]";
    private const string OtherFormats = "name the format with --format if this is METIS (metis) or a QUBO (biq-mac)";
    private long? declaredVertices, declaredEdges;
    private (long Vertices, long Edges)? possibleHeader;
    private long listed, highestLaterLabel;
    private int columns;

    protected override void ReadLines(LineScanner lines)
    {
        while (lines.TryReadLine(out var line))
        {
            var fields = new Fields(line);
            var word = fields.Next();
            if (word is [(byte)'#' or (byte)'%', ..])
                ReadComment(fields);
            else if (!word.IsEmpty)
                ReadEdge(new Fields(word.Contains((byte)',') && (word[^1] == ',' || fields.Next().IsEmpty) ? WithoutCommas(line) : line));
        }
    }

    protected override void Finish()
    {
        if (declaredEdges is { } edges && listed != 2 * edges)
            CheckCount("edges", edges, listed, halfIsFine: true);
        if (listed == 0)
            throw OnlyComments(EdgeForm);
        if (declaredVertices > Assembler.VertexCount)
            Assembler.Warn(Invariant($"the 'Nodes:' comment declares {declaredVertices} vertices, but only the {Assembler.VertexCount} that are on an edge were read"));
        if (declaredEdges == listed || possibleHeader is not { } header || !FitsAsHeader(header.Vertices, header.Edges))
            return;
        string doubt = Invariant($"the first line, '{header.Vertices} {header.Edges}', looks like the counts of vertices and edges");
        if (options.Format is null)
            throw new InputException($"{doubt}; if so, put 'p td' in front of it (for vertices numbered from 1) or remove it. If it is an edge, use --format edge-list; for METIS, --format metis");
        Assembler.Warn($"{doubt}, but was read as an edge");
    }

    private static byte[] WithoutCommas(ReadOnlySpan<byte> line)
    {
        byte[] copy = line.ToArray();
        copy.AsSpan().Replace((byte)',', (byte)' ');
        return copy;
    }

    // Replacement characters would merge labels that differ.
    private static string Decode(ReadOnlySpan<byte> label) => (Utf8.IsValid(label) ? Encoding.UTF8 : Encoding.Latin1).GetString(label);

    private static bool AreTitles(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) => $"{Decode(first)} {Decode(second)}".ToUpperInvariant()
        is "SOURCE TARGET" or "FROM TO" or "SRC DST" or "NODE1 NODE2" or "NODE_1 NODE_2" or "FROMNODEID TONODEID";

    /// <summary>The columns of a line whose labels are taken. A comment ends it, and NetworkX's attributes are one column.</summary>
    private static int CountColumns(Fields rest)
    {
        int count = 2;
        for (; rest.Next() is [not (byte)'#', ..] field; count++)
        {
            if (field[0] == '{')
                return count + 1;
        }

        return count;
    }

    /// <summary>Whether the rest could be such a graph: whole, cut short, listed in both directions, or METIS.</summary>
    private bool FitsAsHeader(long vertices, long edges)
    {
        long rest = listed - 1;
        return vertices >= Math.Max(highestLaterLabel, Assembler.VertexCount - 2) && edges <= (double)vertices * vertices
            && (rest <= edges || rest == 2 * edges);
    }

    private void ReadComment(Fields fields)
    {
        while (fields.Next() is { IsEmpty: false } word)
        {
            if (word.SequenceEqual("Nodes:"u8) && Fields.TryParseWhole(fields.Next(), out long vertices))
                declaredVertices = vertices;
            else if (word.SequenceEqual("Edges:"u8) && Fields.TryParseWhole(fields.Next(), out long edges))
                declaredEdges = edges;
        }
    }

    private void ReadEdge(Fields fields)
    {
        var first = Require(ref fields, EdgeForm);
        var second = Require(ref fields, EdgeForm);
        int count = CountColumns(fields);
        if (columns == 0 && AreTitles(first, second))
        {
            columns = count;
            return;
        }

        if (columns != 0 && count != columns)
        {
            string remedy = listed == 1 && possibleHeader is not null ? "remove a first line that holds counts" : "give every edge the same fields";
            throw new InputException(Invariant($"the line has {count} fields, but the first has {columns}; {remedy}, or {OtherFormats}"));
        }

        columns = count;
        bool firstIsWhole = Fields.TryParseWhole(first, out long left), secondIsWhole = Fields.TryParseWhole(second, out long right);
        if (listed++ > 0)
            highestLaterLabel = Math.Max(highestLaterLabel, Math.Max(left, right));
        else if (firstIsWhole && secondIsWhole && count == 2)
            possibleHeader = (left, right);
        var value = count > 2 ? fields.Next() : [];
        AddEdge(Assembler.FindOrAddVertex(Decode(first)), Assembler.FindOrAddVertex(Decode(second)), value.SequenceEqual("{}"u8) ? [] : value);
    }
}
