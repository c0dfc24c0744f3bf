using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads qbsolv's QUBO, to be minimised: a 'p' line, then terms of variables counted from 0. Each term counts once.
/// </summary>
internal sealed class QbsolvReader(InstanceSource source) : GraphReader(source, "the 'p' line")
{
    private const string HeaderForm = "p qubo TOPOLOGY VARIABLES LINEAR_TERMS PRODUCTS";
    private const string TermForm = "I J VALUE";
    private long declared, listed;

    private QuadraticObjective Objective =>
        field ??= new QuadraticObjective(Assembler, Source.Options.Sense ?? ObjectiveSense.Minimise);

    protected override void ReadLines(LineScanner lines)
    {
        var fields = RequireHeader(lines, "cC#%"u8, HeaderForm);
        if (fields.Next() is not [(byte)'p' or (byte)'P'] || !fields.Next().SequenceEqual("qubo"u8))
        {
            throw new InputException(
                $"a qbsolv file starts with '{HeaderForm}'; for bare terms use {FormatTable.Option(InstanceFormat.Coo)}");
        }

        Require(ref fields, HeaderForm);
        long variables = ReadCount(ref fields, HeaderForm);
        declared = long.CreateSaturating((Int128)ReadCount(ref fields, HeaderForm) + ReadCount(ref fields, HeaderForm));
        RequireEnd(ref fields, HeaderForm);
        DeclareFromZero(variables);
        for (; TryReadRecord(lines, "cC#%"u8, out fields); listed++)
        {
            int first = ReadVariable(ref fields), second = ReadVariable(ref fields);
            Objective.Add(first, second, ReadNumber(ref fields, TermForm, "value"));
            RequireEnd(ref fields, TermForm);
        }
    }

    protected override void Finish()
    {
        CheckCount("terms", declared, listed);
        Objective.Assemble("the linear terms");
        Objective.WarnOfMinimum("a qbsolv file asks for a minimum", isAssumed: Source.Options.Sense is null);
    }

    private int ReadVariable(ref Fields fields)
    {
        long variable = ReadCount(ref fields, TermForm);
        if (variable < Assembler.VertexCount)
            return (int)variable;
        throw new InputException(
            Invariant($"variable {variable} is out of range, as the 'p' line declares {Assembler.VertexCount}, ")
            + "counted from 0; correct one of the two");
    }
}
