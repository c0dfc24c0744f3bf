namespace HybridGis.Formats;

/// <summary>
/// Reads a network from KONECT: an edge list below "% STRUCTURE WEIGHTS" and perhaps "% EDGES VERTICES VERTICES".
/// A bipartite one numbers each side from 1, so its vertices are labelled L1, L2 and so on, and R1, R2 and so on.
/// </summary>
internal sealed class KonectReader(InstanceSource source) : GraphReader(source, "the comment with the counts")
{
    private readonly string[] kind = Words(source.Head.Comments.Find(IsHeader));
    private ParallelEdges? parallel;
    private long listed;

    private LabelLookup Lookup => field ??= new LabelLookup(Assembler);

    private (string Left, string Right) Prefixes => kind is ["bip", ..] ? ("L", "R") : ("", "");

    public static bool HasSignature(FileHead head) => head.Comments.Exists(IsHeader);

    protected override void ReadLines(LineScanner lines)
    {
        if (!HasSignature(Source.Head))
            throw new InputException("a KONECT file starts with '% sym', '% asym' or '% bip'; add that line");
        var layout = new EdgeListLayout(Source.Head);
        bool hasParallelEdges = kind is [_, "positive" or ['m', 'u', 'l', 't', 'i', ..], ..];
        parallel = hasParallelEdges && ValueMeaning == EdgeValues.Penalty ? new ParallelEdges(Assembler) : null;
        for (; TryReadRecord(lines, "#%"u8, out var fields); listed++)
        {
            var cells = layout.CellsOf(fields.Rest);
            int first = ReadLabel(ref cells, Prefixes.Left), second = ReadLabel(ref cells, Prefixes.Right);
            var value = cells.Next();

            // An unweighted network has a weight of 1 only to make room for a time after it.
            if (value is [(byte)'#', ..] || (ValueMeaning is null && kind is [_, "unweighted", ..] && value is [(byte)'1']))
                value = [];
            if (parallel is not null && !value.IsEmpty)
                parallel.Add(new AttributedEdge(first, second, kind[0] == "asym"), Fields.ParseNumber(value, "penalty"));
            else
                AddEdge(first, second, value);
        }
    }

    protected override void Finish()
    {
        parallel?.Finish();
        var comments = Source.Head.Comments;
        string? belowHeader = comments.ElementAtOrDefault(comments.FindIndex(IsHeader) + 1);
        long?[] counts = Array.ConvertAll(Words(belowHeader), Fields.AsCount);
        if (counts is not [long edges, long left, long right])
        {
            if (listed == 0)
                throw OnlyComments("U V");
            return;
        }

        CheckCount("edges", edges, listed, halfIsFine: true);
        UnlistedVertices.Add(Assembler, left, Prefixes.Left, Source.Cancellation);
        if (kind[0] == "bip")
            UnlistedVertices.Add(Assembler, right, Prefixes.Right, Source.Cancellation);
    }

    private static bool IsHeader(string comment) =>
        comment[0] == '%' && Words(comment) is ["sym" or "asym" or "bip", ..] and { Length: <= 3 };

    private static string[] Words(string? comment) => Cells.Split(comment?.TrimStart('%') ?? "", Cells.Blanks);

    private int ReadLabel(ref Cells cells, string prefix)
    {
        var label = cells.Next();
        if (label.IsEmpty)
            throw new InputException("the line ends too early; write it as 'U V [WEIGHT [TIME]]'");
        return prefix.Length == 0 ? Lookup.FindOrAdd(label) : Assembler.FindOrAddVertex(prefix + Fields.Decode(label));
    }
}
