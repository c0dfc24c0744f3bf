using HybridGis.Core;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads METIS: a header, then one line per vertex with its size, weights and neighbours, as the header's code says.
/// </summary>
internal sealed class MetisReader(InstanceSource source) : GraphReader(source, "the METIS header")
{
    private const string HeaderForm = "VERTICES EDGES [FMT [NCON]]";
    private const string VertexForm = "[SIZE] [WEIGHTS] NEIGHBOUR [VALUE] ...";
    private bool hasSizes, hasValues;
    private long weightCount, declaredEdges, edgeEnds;
    private int vertex;

    // Each edge adds its hash at one end and takes it away at the other, so a number that lost a digit shows.
    private ulong imbalance;

    protected override void ReadLines(LineScanner lines)
    {
        ReadHeader(RequireHeader(lines, "%#"u8, HeaderForm));
        while (lines.TryReadLine(out var line))
        {
            var word = new Fields(line).Next();
            if (word is [(byte)'%' or (byte)'#', ..])
                continue;
            if (vertex < Assembler.VertexCount)
            {
                ReadVertexLine(new Fields(line));
            }
            else if (!word.IsEmpty)
            {
                throw new InputException(
                    Invariant($"more lines than the {vertex} vertices of the METIS header; ")
                    + "correct it, or name another format with `ReadOptions.Format`");
            }
        }
    }

    protected override void Finish()
    {
        CheckCount("vertices", Assembler.VertexCount, vertex);
        CheckCount("edges", declaredEdges, edgeEnds / 2);
        if (imbalance != 0)
        {
            throw new InputException(
                "an edge is listed at only one end, so the file looks cut short or is not METIS; "
                + "list every edge at both ends, or name another format with `ReadOptions.Format`");
        }
    }

    private static ulong Hash(int low, int high) => Rng.Mix(((ulong)low << 32) | (uint)high);

    private void ReadHeader(Fields fields)
    {
        long vertices = ReadCount(ref fields, HeaderForm);
        declaredEdges = ReadCount(ref fields, HeaderForm);
        long code = fields.Next() is { IsEmpty: false } fmt ? ParseCount(fmt, HeaderForm) : 0;
        long weights = fields.Next() is { IsEmpty: false } ncon ? ParseCount(ncon, HeaderForm) : 1;
        RequireEnd(ref fields, HeaderForm);
        if (code is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111))
        {
            throw new InputException(
                Invariant($"{code} is not a METIS fmt code; ")
                + "use up to three digits, each 0 or 1, or name another format with `ReadOptions.Format`");
        }

        // The digits of the code say whether there are sizes, vertex weights and edge values.
        hasSizes = code >= 100;
        weightCount = code / 10 % 10 * Math.Max(1, weights);
        hasValues = code % 10 == 1;
        if (weightCount > 1)
            Assembler.Warn(Invariant($"each vertex has {weightCount} weights; the first is taken as its profit"));
        Assembler.ProfitSource = "the vertex weights";
        Declare(vertices, declaredEdges);
    }

    private void ReadVertexLine(Fields fields)
    {
        if (hasSizes)
            ReadNumber(ref fields, VertexForm, "size");
        for (long index = 0; index < weightCount; index++)
        {
            var weight = ReadNumber(ref fields, VertexForm, "profit");
            if (index == 0)
                Assembler.SetProfit(vertex, weight);
        }

        while (fields.Next() is { IsEmpty: false } field)
        {
            int other = ParseVertex(field);
            var value = hasValues ? Require(ref fields, VertexForm) : [];

            // The second listing matters only for its value, which must agree with the first.
            if (other >= vertex || hasValues)
                AddEdge(vertex, other, value);
            edgeEnds += other == vertex ? 2 : 1;
            if (other != vertex)
                imbalance += other > vertex ? Hash(vertex, other) : 0 - Hash(other, vertex);
        }

        vertex++;
    }
}
