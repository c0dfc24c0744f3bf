namespace HybridGis.Checker.Vipr;

/// <summary>A certificate's program: the sections VER, VAR, INT, OBJ and CON. It must be the instance's, with every variable an integer.</summary>
internal sealed class StatedProgram
{
    /// <param name="tokens">The file, after its first word.</param>
    /// <param name="instance">Its size limits every count, so that no count can ask for absurd memory.</param>
    public StatedProgram(Tokens tokens, Instance instance)
    {
        Flaw.Unless(tokens.Next() is [(byte)'1', (byte)'.', (byte)'0' or (byte)'1'], "the version is not 1.0 or 1.1");

        tokens.Expect("VAR"u8);
        long mostVariables = instance.VertexCount + instance.RemovableEdgeCount;
        Variables = tokens.Below(mostVariables + 1, "the number of variables for this instance");
        for (int variable = 0; variable < Variables; variable++)
            tokens.SkipName();

        tokens.Expect("INT"u8);
        var isInteger = new bool[Variables];
        for (int count = tokens.Below(Variables + 1L, "the number of integers"); count > 0; count--)
            isInteger[tokens.Below(Variables, "a variable")] = true;
        Flaw.Unless(!isInteger.Contains(false), "a variable is not an integer");

        tokens.Expect("OBJ"u8);
        tokens.Expect("max"u8);
        Objective = Constraint.ReadTerms(tokens, Variables);

        tokens.Expect("CON"u8);
        var match = new InstanceMatch(instance, Variables);
        long mostRows = (2 * mostVariables) + instance.PermanentEdgeCount + (3 * instance.RemovableEdgeCount) + match.UnstatedRows;
        int rows = tokens.Below(mostRows + 1, "the number of constraints for this instance and its requirements");
        tokens.Below(rows + 1L, "the number of bounds");
        while (Constraints.Count < rows)
        {
            tokens.SkipName();
            Constraints.Add(Constraint.Read(tokens, Variables, Objective));
            match.Note(Constraints[^1], Constraints.Count - 1);
        }

        match.Finish(Objective);
    }

    public int Variables { get; }

    public Term[] Objective { get; }

    public List<Constraint> Constraints { get; } = [];
}
