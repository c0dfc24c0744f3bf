using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads the COO form of a dimod model, to be minimised: one term a line, each counted once.</summary>
internal sealed class CooReader(InstanceSource source) : GraphReader(source)
{
    private const string TermForm = "I J VALUE";
    private const string TypeMark = "vartype";

    private QuadraticObjective Objective =>
        field ??= new QuadraticObjective(Assembler, Source.Options.Sense ?? ObjectiveSense.Minimise);

    /// <summary>The word in the comment "# vartype=BINARY", or null.</summary>
    public static string? VariableType(FileHead head)
    {
        foreach (string comment in head.Comments)
        {
            int place = comment.IndexOf(TypeMark, StringComparison.Ordinal);
            if (place >= 0 && comment[(place + TypeMark.Length)..] is ['=' or ':', .. var type])
                return type.Trim();
        }

        return null;
    }

    protected override void ReadLines(LineScanner lines)
    {
        if (VariableType(Source.Head) is { } type && !type.StartsWith("BINARY", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"the variables are {Fields.Quote(type)}, and only 0/1 variables are read; "
                + "save the model after change_vartype('BINARY'), and keep its offset to add to the value");
        }

        while (TryReadRecord(lines, "#%"u8, out var fields))
        {
            int first = ReadVariable(ref fields), second = ReadVariable(ref fields);
            Objective.Add(first, second, ReadNumber(ref fields, TermForm, "value"));
            RequireEnd(ref fields, TermForm);
        }
    }

    protected override void Finish()
    {
        if (Assembler.VertexCount == 0)
            throw OnlyComments(TermForm);
        Objective.Assemble("the linear terms");
        if (VariableType(Source.Head) is null)
            Assembler.Warn("the file names no vartype, so its variables were taken to be 0 or 1, not spins");
        Objective.WarnOfMinimum("a dimod model asks for a minimum", isAssumed: Source.Options.Sense is null);
    }

    private int ReadVariable(ref Fields fields) =>
        Assembler.FindOrAddVertex(Invariant($"{ReadCount(ref fields, TermForm)}"));
}
