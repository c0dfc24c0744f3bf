using System.Runtime.CompilerServices;
using System.Text;
using HybridGis.Core.Building;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads the benchmark text format, and plain DIMACS, which is the same without removable edges.</summary>
internal sealed class BenchmarkReader
{
    private const string HeaderForm = "p edge VERTICES PERMANENT_EDGES REMOVABLE_EDGES";
    private const string PermanentForm = "e U V";
    private const string ProfitForm = "n V PROFIT";
    private const string RemovableForm = "not_e U V PENALTY";
    private readonly InstanceAssembler assembler = new();
    private bool hasHeader;
    private long declaredPermanent, listedPermanent, listedRemovable;
    private long? declaredRemovable;

    private BenchmarkReader()
    {
    }

    private enum LineKind
    {
        Skipped,
        Header,
        Permanent,
        Profit,
        Removable,
        Unknown,
    }

    public static Instance Read(LineScanner lines, string name, CancellationToken cancellation)
    {
        var reader = new BenchmarkReader();
        string? place = null;
        try
        {
            reader.ReadLines(lines);

            // Whatever is wrong from here on belongs to no single line.
            place = name;
            if (!reader.hasHeader)
            {
                string found = lines.LineNumber == 0 ? "the file is empty" : "the file has only comments and blank lines";
                throw new InputException($"{found}; an instance starts with '{HeaderForm}'");
            }

            reader.CheckCounts();
            return reader.assembler.Build(keepEdges: false, cancellation);
        }
        catch (InputException error)
        {
            throw new InputException($"{place ?? Invariant($"{name}:{lines.LineNumber}")}: {error.Message}", error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LineKind Classify(ReadOnlySpan<byte> word) => word switch
    {
        [(byte)'e' or (byte)'E'] => LineKind.Permanent,
        [(byte)'n' or (byte)'N'] => LineKind.Profit,
        [(byte)'n', (byte)'o', (byte)'t', (byte)'_', (byte)'e'] => LineKind.Removable,
        [(byte)'p' or (byte)'P'] => LineKind.Header,
        [] or [(byte)'c' or (byte)'C' or (byte)'#' or (byte)'%', ..] => LineKind.Skipped,
        _ => Ascii.EqualsIgnoreCase(word, "not_e"u8) ? LineKind.Removable : LineKind.Unknown,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Require(ref Fields fields, string form)
    {
        var field = fields.Next();
        return field.IsEmpty ? throw EndsEarly(form) : field;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RequireEnd(ref Fields fields, string form)
    {
        if (!fields.AtEnd && fields.Next() is { IsEmpty: false } extra)
            throw ExtraField(extra, form);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Number ReadNumber(ref Fields fields, string form, string what) =>
        Fields.ParseNumber(Require(ref fields, form), what);

    private static InputException EndsEarly(string form) => new($"the line ends too early; write it as '{form}'");

    private static InputException ExtraField(ReadOnlySpan<byte> extra, string form)
    {
        string alternative = form == PermanentForm ? $", or as '{RemovableForm}' for an edge with a penalty" : "";
        return new InputException($"unexpected {Fields.Quote(extra)} at the end of the line; write it as '{form}'{alternative}");
    }

    private static long ParseCount(ReadOnlySpan<byte> field) => Fields.TryParseWhole(field, out long count) && count >= 0
        ? count
        : throw new InputException($"{Fields.Quote(field)} is not a count; write the line as '{HeaderForm}', with whole numbers");

    private void ReadLines(LineScanner lines)
    {
        for (; lines.TryReadLine(out var line); ReadPlainEdges(lines))
        {
            var fields = new Fields(line);
            var word = fields.Next();
            switch (Classify(word))
            {
                case LineKind.Skipped:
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

    private void ReadPlainEdges(LineScanner lines)
    {
        var plain = new PlainLines(lines.Buffered);
        uint vertexCount = (uint)assembler.VertexCount;
        while (plain.HasRoom)
        {
            bool isPermanent = plain.TryBegin("e"u8);
            if (!isPermanent && !plain.TryBegin("not_e"u8))
                break;
            int first = plain.TakeNumber() - 1, second = plain.TakeNumber() - 1, penalty = isPermanent ? 0 : plain.TakeNumber();
            if ((uint)first >= vertexCount || (uint)second >= vertexCount || penalty < 0 || !plain.TryEnd())
                break;
            if (isPermanent)
                assembler.AddPermanentEdge(first, second);
            else
                assembler.AddRemovableEdge(first, second, new Number(penalty));
            (isPermanent ? ref listedPermanent : ref listedRemovable)++;
        }

        lines.Skip(plain.Consumed, plain.Count);
    }

    private void ReadHeader(ref Fields fields)
    {
        if (hasHeader)
            throw new InputException("a second 'p' line; keep one instance in a file");
        var problem = Require(ref fields, HeaderForm);
        if (!Ascii.EqualsIgnoreCase(problem, "edge"u8) && !Ascii.EqualsIgnoreCase(problem, "edges"u8) && !Ascii.EqualsIgnoreCase(problem, "col"u8))
            throw new InputException($"unknown problem type {Fields.Quote(problem)}; write the line as '{HeaderForm}'");
        long vertices = ParseCount(Require(ref fields, HeaderForm));
        declaredPermanent = ParseCount(Require(ref fields, HeaderForm));
        declaredRemovable = fields.Next() is { IsEmpty: false } field ? ParseCount(field) : null;
        RequireEnd(ref fields, HeaderForm);
        Capacity.Check(vertices, declaredPermanent, declaredRemovable ?? 0);
        assembler.EnsureVertices(vertices);
        hasHeader = true;
    }

    private void ReadPermanent(ref Fields fields)
    {
        int first = ReadVertex(ref fields, PermanentForm), second = ReadVertex(ref fields, PermanentForm);
        RequireEnd(ref fields, PermanentForm);
        assembler.AddPermanentEdge(first, second);
        listedPermanent++;
    }

    private void ReadProfit(ref Fields fields)
    {
        int vertex = ReadVertex(ref fields, ProfitForm);
        var profit = ReadNumber(ref fields, ProfitForm, "profit");
        RequireEnd(ref fields, ProfitForm);
        assembler.SetProfit(vertex, profit);
    }

    private void ReadRemovable(ref Fields fields)
    {
        int first = ReadVertex(ref fields, RemovableForm), second = ReadVertex(ref fields, RemovableForm);
        var penalty = ReadNumber(ref fields, RemovableForm, "penalty");
        RequireEnd(ref fields, RemovableForm);
        assembler.AddRemovableEdge(first, second, penalty);
        listedRemovable++;
    }

    private int ReadVertex(ref Fields fields, string form)
    {
        var field = Require(ref fields, form);
        return Fields.TryParseWhole(field, out long number) && number >= 1 && number <= assembler.VertexCount
            ? (int)number - 1
            : throw NotAVertex(field);
    }

    private InputException NotAVertex(ReadOnlySpan<byte> field)
    {
        if (!Fields.TryParseWhole(field, out long number))
            return new InputException(Invariant($"{Fields.Quote(field)} is not a vertex number; use a whole number from 1 to {assembler.VertexCount}"));
        return new InputException(number < 1
            ? $"vertex {Fields.Quote(field)} is out of range; number the vertices from 1"
            : Invariant($"vertex {Fields.Quote(field)} is out of range, as the 'p' line declares {assembler.VertexCount} vertices; correct one of the two"));
    }

    private InputException Unexpected(ReadOnlySpan<byte> word) => new(word switch
    {
        _ when hasHeader => $"unknown line type {Fields.Quote(word)}; start the line with e, n or not_e, or with c for a comment",
        [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..] => "the file is compressed; unpack it first",
        _ => $"found {Fields.Quote(word)} before any 'p' line; an instance starts with '{HeaderForm}', and a comment with c",
    });

    private void CheckCounts()
    {
        // A header with one edge count may mean both kinds together.
        if (declaredRemovable is null && listedPermanent + listedRemovable == declaredPermanent)
            return;

        // Some DIMACS writers count each edge at both ends. They would do so for both kinds.
        if (2 * listedPermanent == declaredPermanent && 2 * listedRemovable == (declaredRemovable ?? 0))
            return;
        CheckCount("permanent", declaredPermanent, listedPermanent);
        CheckCount("removable", declaredRemovable ?? 0, listedRemovable);
    }

    private void CheckCount(string kind, long declared, long listed)
    {
        string counts = Invariant($"the 'p' line declares {declared} {kind} edges, but the file lists {listed}");
        if (listed > declared)
            assembler.Warn($"{counts}; all were read");
        else if (listed < declared && 2 * listed == declared)
            assembler.Warn($"{counts}; taken as a count of both directions");
        else if (listed < declared)
            throw new InputException($"{counts}, so it looks cut short; get the whole file, or correct the 'p' line");
    }
}
