using System.Runtime.CompilerServices;
using System.Text;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>Reads the benchmark text format, and plain DIMACS, which is the same without removable edges.</summary>
internal class BenchmarkReader(InstanceSource source) : GraphReader(source, "the 'p' line")
{
    private const string HeaderForm = "p edge VERTICES PERMANENT_EDGES REMOVABLE_EDGES";
    private const string PermanentForm = "e U V";
    private const string ProfitForm = "n V PROFIT";
    private const string RemovableForm = "not_e U V PENALTY";
    private bool hasHeader;
    private long declaredPermanent, listedPermanent, listedRemovable;
    private long? declaredRemovable;

    private enum LineKind
    {
        Skipped,
        Header,
        Permanent,
        Profit,
        Removable,
        Unknown,
    }

    public static bool HasSignature(FileHead head) => head.ProblemLine switch
    {
        [_, "edge" or "edges" or "col", ..] => !PaceReader.HasBarePairs(head),
        [_, "cnf" or "wcnf" or "qubo" or "max" or "min" or "asn", ..] => false,
        [_, _, _, _, ..] =>
            head.DimacsRecords is [_, ["e" or "E" or "n" or "N" or "v" or "V" or "not_e", _, _, ..], ..],
        _ => false,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LineKind Classify(ReadOnlySpan<byte> word) => word switch
    {
        [(byte)'e' or (byte)'E'] => LineKind.Permanent,
        [(byte)'n' or (byte)'N' or (byte)'v' or (byte)'V'] => LineKind.Profit,
        [(byte)'n', (byte)'o', (byte)'t', (byte)'_', (byte)'e'] => LineKind.Removable,
        [(byte)'p' or (byte)'P'] => LineKind.Header,
        [] or [(byte)'c' or (byte)'C' or (byte)'#' or (byte)'%', ..] => LineKind.Skipped,
        _ => Ascii.EqualsIgnoreCase(word, "not_e"u8) ? LineKind.Removable : LineKind.Unknown,
    };

    protected override void ReadLines(LineScanner lines)
    {
        for (; lines.TryReadLine(out var line); ReadPlainEdges(lines))
        {
            var fields = new Fields(line);
            var word = fields.Next();
            switch (Classify(word))
            {
                case LineKind.Skipped:
                    break;
                case LineKind.Header when hasHeader && IsPair(fields):
                    ReadPermanent(ref fields);
                    break;
                case LineKind.Header:
                    ReadHeader(ref fields);
                    break;
                case LineKind.Permanent when hasHeader:
                    ReadPermanent(ref fields);
                    break;
                case LineKind.Profit when hasHeader:
                    ReadProfit(ref fields);
                    break;
                case LineKind.Removable when hasHeader:
                    ReadRemovable(ref fields);
                    break;
                default:
                    throw Unexpected(word);
            }
        }
    }

    /// <summary>Adds an edge that the header counts.</summary>
    protected void AddListedEdge(int first, int second, ReadOnlySpan<byte> value)
    {
        AddEdge(first, second, value);
        listedPermanent++;
    }

    // Some writers begin each edge with the header's letter.
    private static bool IsPair(Fields fields) =>
        Fields.TryParseWhole(fields.Next(), out _) && Fields.TryParseWhole(fields.Next(), out _);

    private void ReadPlainEdges(LineScanner lines)
    {
        var plain = new PlainLines(lines.Buffered);
        uint vertexCount = (uint)Assembler.VertexCount;
        while (plain.HasRoom)
        {
            bool isPermanent = plain.TryBegin("e"u8);
            if (!isPermanent && !plain.TryBegin("not_e"u8))
                break;
            int first = plain.TakeNumber() - 1;
            int second = plain.TakeNumber() - 1;
            int penalty = isPermanent ? 0 : plain.TakeNumber();
            if ((uint)first >= vertexCount || (uint)second >= vertexCount || penalty < 0 || !plain.TryEnd())
                break;
            if (isPermanent)
                Assembler.AddPermanentEdge(first, second);
            else
                Assembler.AddRemovableEdge(first, second, new Number(penalty));
            (isPermanent ? ref listedPermanent : ref listedRemovable)++;
        }

        lines.Skip(plain.Consumed, plain.Count);
    }

    private void ReadHeader(ref Fields fields)
    {
        if (hasHeader)
            throw new InputException("a second 'p' line; keep one instance in a file");
        var problem = Require(ref fields, HeaderForm);
        bool isKnown = Ascii.EqualsIgnoreCase(problem, "edge"u8)
            || Ascii.EqualsIgnoreCase(problem, "edges"u8)
            || Ascii.EqualsIgnoreCase(problem, "col"u8);
        if (!isKnown)
            throw new InputException($"unknown problem type {Fields.Quote(problem)}; write the line as '{HeaderForm}'");
        long vertices = ReadCount(ref fields, HeaderForm);
        declaredPermanent = ReadCount(ref fields, HeaderForm);
        declaredRemovable = fields.Next() is { IsEmpty: false } field ? ParseCount(field, HeaderForm) : null;
        RequireEnd(ref fields, HeaderForm);
        Declare(vertices, declaredPermanent, declaredRemovable ?? 0);
        Assembler.ProfitSource = "the 'n' lines";
        hasHeader = true;
    }

    private void ReadPermanent(ref Fields fields)
    {
        int first = ReadVertex(ref fields, PermanentForm), second = ReadVertex(ref fields, PermanentForm);
        var value = fields.Next();
        RequireEnd(ref fields, PermanentForm);
        AddListedEdge(first, second, value);
    }

    private void ReadProfit(ref Fields fields)
    {
        int vertex = ReadVertex(ref fields, ProfitForm);
        var profit = ReadNumber(ref fields, ProfitForm, "profit");
        RequireEnd(ref fields, ProfitForm);
        Assembler.SetProfit(vertex, profit);
    }

    private void ReadRemovable(ref Fields fields)
    {
        int first = ReadVertex(ref fields, RemovableForm), second = ReadVertex(ref fields, RemovableForm);
        var penalty = ReadNumber(ref fields, RemovableForm, "penalty");
        RequireEnd(ref fields, RemovableForm);
        Assembler.AddRemovableEdge(first, second, penalty);
        listedRemovable++;
    }

    private InputException Unexpected(ReadOnlySpan<byte> word) => new(hasHeader
        ? $"unknown line type {Fields.Quote(word)}; start the line with e, n or not_e, or with c for a comment"
        : $"found {Fields.Quote(word)} before any 'p' line; "
            + $"an instance starts with '{HeaderForm}', and a comment with c; "
            + "`ReadOptions.Format` names another format");

    protected override void Finish()
    {
        if (!hasHeader)
            throw OnlyComments(HeaderForm);

        // A header with one edge count may mean both kinds together.
        if (declaredRemovable is null && listedPermanent + listedRemovable == declaredPermanent)
            return;

        // Some DIMACS writers count each edge at both ends. They would do so for both kinds.
        if (2 * listedPermanent == declaredPermanent && 2 * listedRemovable == (declaredRemovable ?? 0))
            return;
        CheckCount("permanent edges", declaredPermanent, listedPermanent, halfIsFine: true);
        CheckCount("removable edges", declaredRemovable ?? 0, listedRemovable, halfIsFine: true);
    }
}
