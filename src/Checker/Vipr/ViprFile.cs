using static System.FormattableString;

namespace HybridGis.Checker.Vipr;

/// <summary>Checks a certificate in the VIPR format: that its program is the instance, its set is feasible, and its steps prove its claim.</summary>
internal static class ViprFile
{
    /// <summary>Each solution is tried on every constraint, so their number must be modest. One is enough.</summary>
    private const int MostSolutions = 1000;

    /// <param name="tokens">The file, after its first word.</param>
    /// <param name="instance">What it must be about.</param>
    public static Verdict Check(Tokens tokens, Instance instance)
    {
        var program = new StatedProgram(tokens, instance);
        var (claimedValue, bound) = ReadClaim(tokens);
        decimal? value = CheckSolutions(tokens, program, instance, claimedValue);
        new Steps(tokens, program).Check(bound);

        // The program leaves out the constant, which adds the same to every set.
        return new Verdict(value, (bound + Rational.Of(instance.Constant))?.RoundedUp());
    }

    // The value is null if no set is claimed. The bound is null if the claim is that there is none.
    private static (Rational? Value, Rational? Bound) ReadClaim(Tokens tokens)
    {
        tokens.Expect("RTP"u8);
        var kind = tokens.Next();
        if (kind.SequenceEqual("infeas"u8))
            return (null, null);
        if (!kind.SequenceEqual("range"u8))
            throw new Flaw($"{Tokens.Quote(kind)} stands where 'range' must, or 'infeas'");
        var value = tokens.Next();
        return (value.SequenceEqual("-inf"u8) ? default(Rational?) : Tokens.Number(value), tokens.Number());
    }

    // Returns the greatest net benefit among the solutions that reach the claimed value, or null if there is none.
    private static decimal? CheckSolutions(Tokens tokens, StatedProgram program, Instance instance, Rational? claimed)
    {
        tokens.Expect("SOL"u8);
        List<decimal?> values = [];
        for (int count = tokens.Below(MostSolutions + 1, "the number of solutions"); count > 0; count--)
        {
            var ones = ReadSolution(tokens, program);
            int broken = program.Constraints.FindIndex(row => !row.Allows(Sum(row.Terms, ones)));
            if (broken >= 0)
                throw new Flaw(Invariant($"a solution breaks constraint {broken}"));

            // The net benefit is at least the objective, which may pay for an edge that is not inside the set.
            decimal? netBenefit = instance.Evaluate(ones.Where(variable => variable < instance.VertexCount));
            Flaw.Unless(netBenefit is not null, "a solution has both ends of a permanent edge");
            if (claimed is null || Sum(program.Objective, ones).Compare(claimed.Value) >= 0)
                values.Add(netBenefit);
        }

        Flaw.Unless(claimed is null || values.Count > 0, "no solution reaches the claimed value");
        return values.Max();
    }

    // Returns the variables that are 1.
    private static HashSet<int> ReadSolution(Tokens tokens, StatedProgram program)
    {
        tokens.SkipName();
        var terms = Constraint.ReadTerms(tokens, program.Variables);
        Flaw.Unless(Array.TrueForAll(terms, term => term.Coefficient == 1), "a solution has a value other than 0 and 1");
        return [.. terms.Select(term => term.Variable)];
    }

    private static Rational Sum(Term[] terms, HashSet<int> ones) =>
        terms.Where(term => ones.Contains(term.Variable)).Aggregate((Rational)0, (sum, term) => sum + term.Coefficient);
}
