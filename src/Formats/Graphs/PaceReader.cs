namespace HybridGis.Formats;

/// <summary>Reads the .gr files of the PACE challenges: a 'p' line, then one pair of vertices a line.</summary>
internal sealed class PaceReader() : GraphReader(null, "the 'p' line")
{
    private const string HeaderForm = "p td VERTICES EDGES";
    private const string EdgeForm = "U V";
    private long declared, listed;

    protected override void ReadLines(LineScanner lines)
    {
        var fields = RequireHeader(lines, "c#%"u8, HeaderForm);
        if (fields.Next() is not [(byte)'p' or (byte)'P'])
            throw new InputException($"a PACE file starts with '{HeaderForm}'; add that line, or name another format with --format");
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
