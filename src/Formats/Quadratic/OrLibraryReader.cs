using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads one of Beasley's QUBOs, which ask for the maximum of x'Qx. The first line counts the problems in the file.
/// </summary>
internal sealed class OrLibraryReader(InstanceSource source) : TriangleReader(source, ObjectiveSense.Maximise)
{
    private const string CountForm = "PROBLEMS";

    protected override void ReadLines(LineScanner lines)
    {
        var fields = RequireHeader(lines, "#%"u8, CountForm);
        long problems = ReadCount(ref fields, CountForm);
        if (!fields.Next().IsEmpty)
        {
            throw new InputException(
                "the first line must count the problems; "
                + $"for a file without that line use {FormatTable.Option(InstanceFormat.BiqMac)} "
                + "`ReadOptions.Sense = ObjectiveSense.Maximise`");
        }

        long chosen = ChosenProblem(problems);
        for (long problem = 1; problem < chosen; problem++)
        {
            fields = NextRecord(lines, problem);
            ReadCount(ref fields, HeaderForm);
            for (long left = ReadCount(ref fields, HeaderForm); left > 0; left--)
                NextRecord(lines, problem);
        }

        ReadCounts(NextRecord(lines, chosen));
        while ((Listed < Declared || chosen == problems) && TryReadRecord(lines, "#%"u8, out fields))
            ReadEntry(fields);
    }

    protected override void Finish()
    {
        base.Finish();
        Objective.WarnOfMinimum(
            "`ReadOptions.Sense = ObjectiveSense.Minimise` asks for the minimum of x'Qx", isAssumed: false);
    }

    private static Fields NextRecord(LineScanner lines, long problem) => TryReadRecord(lines, "#%"u8, out var fields)
        ? fields
        : throw new InputException(Invariant($"the file is cut short in problem {problem}; get the whole file"));
}
