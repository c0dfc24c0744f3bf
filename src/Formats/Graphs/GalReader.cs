using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads the neighbour lists of GeoDa, spdep and PySAL: for each area its id and a count, then a line of neighbours.
/// </summary>
internal sealed class GalReader(InstanceSource source) : GraphReader(source)
{
    private const string AreaForm = "ID NEIGHBOURS";
    private readonly List<(long Line, string[] Neighbours)> areas = [];
    private long declared;

    /// <summary>The old header is a bare number, so there the counts must fit too.</summary>
    public static bool HasSignature(FileHead head)
    {
        if (head.Records is not [var header, [_, _], ..])
            return false;
        if (header is not [var areas])
            return GeoDaHeader.Fits(header);
        HashSet<string> ids = [];
        for (int place = 1; place < head.Records.Count; place++)
        {
            if (head.Records[place] is not [var id, var stated] || Fields.AsCount(stated) is not long count || !ids.Add(id))
                return false;
            if (count > 0 && ++place < head.Records.Count && head.Records[place].Length != count)
                return false;
        }

        return head.IsWhole ? Fields.AsCount(areas) == ids.Count : Fields.IsCount(areas);
    }

    protected override void ReadLines(LineScanner lines)
    {
        declared = GeoDaHeader.ReadAreas(RequireHeader(lines, "#%"u8, GeoDaHeader.Form));
        while (TryReadRecord(lines, [], out var fields))
        {
            string id = Fields.Decode(Require(ref fields, AreaForm));
            long count = ReadCount(ref fields, AreaForm);
            RequireEnd(ref fields, AreaForm);
            if (Assembler.FindOrAddVertex(id) < areas.Count)
                throw new InputException($"the area {Fields.Quote(id)} is listed twice; keep one entry");
            List<string> neighbours = [];
            if (count > 0 && TryReadRecord(lines, [], out fields))
            {
                while (fields.Next() is { IsEmpty: false } neighbour)
                    neighbours.Add(Fields.Decode(neighbour));
            }

            if (neighbours.Count != count)
            {
                throw new InputException(
                    Invariant($"the area {Fields.Quote(id)} declares {count} neighbours, but lists {neighbours.Count}; ")
                    + "get the whole file, or correct the count");
            }

            areas.Add((lines.LineNumber, [.. neighbours]));
        }
    }

    protected override void Finish()
    {
        CheckCount("areas", declared, areas.Count);
        foreach (var (area, (line, neighbours)) in areas.Index())
        {
            FaultLine = line;
            foreach (string id in neighbours)
            {
                if (!Assembler.TryFindVertex(id, out int other))
                {
                    throw new InputException(
                        $"the neighbour {Fields.Quote(id)} has no entry of its own; add one, or correct the id");
                }

                Assembler.AddPermanentEdge(area, other);
            }
        }

        FaultLine = null;
    }
}
