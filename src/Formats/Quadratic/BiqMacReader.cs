namespace HybridGis.Formats;

/// <summary>Reads a QUBO from the Biq Mac library, which asks for the minimum of x'Qx.</summary>
internal sealed class BiqMacReader(InstanceSource source) : TriangleReader(source, ObjectiveSense.Minimise)
{
    protected override void ReadLines(LineScanner lines)
    {
        ReadCounts(RequireHeader(lines, "#%"u8, HeaderForm));
        while (TryReadRecord(lines, "#%"u8, out var fields))
            ReadEntry(fields);
    }

    protected override void Finish()
    {
        base.Finish();
        if (!Source.IsFormatGiven && Listed > 0 && !HasDiagonal)
            DoubtGraph();
        Objective.WarnOfMinimum("a Biq Mac file asks for the minimum of x'Qx", isAssumed: Source.Options.Sense is null);
    }

    // The library's max-cut graphs have the same layout. Their weights are positive or of one size.
    private void DoubtGraph()
    {
        string doubt = "no entry is on the diagonal, as in a graph; "
            + $"for its maximum cut use {FormatTable.Option(InstanceFormat.MaxCut)}";
        var first = Entries.First().Sum;
        bool areOfOneSize = Entries.All(pair => pair.Sum == first || pair.Sum == first.Negated);
        if (areOfOneSize || Entries.All(pair => pair.Sum.Mantissa >= 0))
            throw new InputException($"{doubt}, and for a QUBO {FormatTable.Option(InstanceFormat.BiqMac)}");
        Assembler.Warn(doubt);
    }
}
