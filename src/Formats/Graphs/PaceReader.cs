namespace HybridGis.Formats;

/// <summary>Reads the .gr files of the PACE challenges: a 'p' line, then one pair of vertices a line.</summary>
internal sealed class PaceReader(InstanceSource source) : GraphReader(source, "the 'p' line")
{
    private const string HeaderForm = "p td VERTICES EDGES";
    private const string EdgeForm = "U V";
    private long declared, listed;

    /// <summary>Each challenge has its own word after the p, so the bare pairs below it decide.</summary>
    public static bool HasSignature(FileHead head) => head.ProblemLine switch
    {
        [_, "td" or "tw" or "vc" or "ds", _, ..] => true,
        [_, "cnf" or "wcnf" or "hs" or "htd" or "sp" or "max" or "min" or "asn", ..] => false,
        [_, _, var vertices, "0"] => Fields.IsCount(vertices) && head.DimacsRecords.Count == 1,
        [_, _, _, _] => HasBarePairs(head),
        _ => false,
    };

    public static bool HasBarePairs(FileHead head) =>
        head.DimacsRecords is [_, [var first, _], ..] && Fields.IsCount(first);

    protected override void ReadLines(LineScanner lines)
    {
        var fields = RequireHeader(lines, "c#%"u8, HeaderForm);
        if (fields.Next() is not [(byte)'p' or (byte)'P'])
        {
            throw new InputException(
                $"a PACE file starts with '{HeaderForm}'; "
                + "add that line, or name another format with `ReadOptions.Format`");
        }

        Require(ref fields, HeaderForm);
        long vertices = ReadCount(ref fields, HeaderForm);
        declared = ReadCount(ref fields, HeaderForm);
        RequireEnd(ref fields, HeaderForm);
        Declare(vertices, declared);
        for (; TryReadRecord(lines, "c#%"u8, out fields); listed++)
        {
            Assembler.AddPermanentEdge(ReadVertex(ref fields, EdgeForm), ReadVertex(ref fields, EdgeForm));
            RequireEnd(ref fields, EdgeForm);
        }
    }

    protected override void Finish() => CheckCount("edges", declared, listed);
}
