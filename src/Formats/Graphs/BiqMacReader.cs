using System.Text;
using HybridGis.Core.Building;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads a Biq Mac QUBO: minimise x'Qx for a symmetric Q, given by one triangle. That is to maximise with the
/// profits -Q(i,i) and the penalties 2 Q(i,j).
/// </summary>
internal sealed class BiqMacReader() : GraphReader(null)
{
    private const string HeaderForm = "VARIABLES ENTRIES";
    private const string EntryForm = "I J VALUE";
    private long declared, listed;

    protected override void ReadLines(LineScanner lines)
    {
        var fields = RequireHeader(lines, "#%"u8, HeaderForm);
        long variables = ReadCount(ref fields, HeaderForm);
        declared = ReadCount(ref fields, HeaderForm);
        RequireEnd(ref fields, HeaderForm);
        Declare(variables, 0, declared);
        var hasDiagonal = new bool[variables];
        for (; TryReadRecord(lines, "#%"u8, out fields); listed++)
        {
            int row = ReadVertex(ref fields, EntryForm), column = ReadVertex(ref fields, EntryForm);
            var value = ReadNumber(ref fields, EntryForm, "value");
            RequireEnd(ref fields, EntryForm);
            hasDiagonal[row] |= row == column;
            if (row == column)
                Assembler.SetProfit(row, value with { Mantissa = -value.Mantissa });
            else
                Assembler.AddRemovableEdge(row, column, Twice(value));
        }

        for (int vertex = 0; vertex < hasDiagonal.Length; vertex++)
        {
            if (!hasDiagonal[vertex])
                Assembler.SetProfit(vertex, new Number(0));
        }
    }

    protected override void Finish()
    {
        CheckCount("entries", declared, listed);
        Assembler.Warn("a Biq Mac file asks for the minimum of x'Qx; the value reported is that minimum negated");
    }

    private static Number Twice(Number value)
    {
        if (value.Exponent >= 0)
            return value with { Mantissa = 2 * value.Mantissa };

        // Parsing restores a fraction's one form: 18 digits at most, and no trailing zero.
        var twice = Number.Parse(Encoding.ASCII.GetBytes(Invariant($"{2 * value.Mantissa}e{value.Exponent}"))).GetValueOrDefault();
        return twice with { Truncated = twice.Truncated || value.Truncated };
    }
}
