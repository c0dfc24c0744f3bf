using static System.FormattableString;

namespace HybridGis.Checker.Vipr;

/// <summary>
/// Checks the section DER. Each step states a constraint, and gives one of four reasons for it: it is assumed; a sum of
/// multiples of earlier ones dominates it; such a sum does once it is rounded; or it holds in both of two cases.
/// A constraint holds for every solution of the program that meets the assumptions that it rests on.
/// </summary>
internal sealed class Steps(Tokens tokens, StatedProgram program)
{
    /// <summary>A branch assumes about one thing for each variable. Far longer lists would only fill the memory.</summary>
    private readonly long mostAssumptions = (2L * program.Variables) + 1000;

    private readonly KeptRows derived = new(program);
    private readonly Fact[] given = [.. program.Constraints.Select(constraint => new Fact(constraint, []))];

    // The left side of the sum being made, and the variables that it has touched.
    private readonly Rational[] sum = new Rational[program.Variables];
    private readonly List<int> touched = [];
    private readonly bool[] isTouched = new bool[program.Variables];
    private long sumBits;

    /// <summary>Checks all steps, and that the last one proves the claim with no assumption.</summary>
    /// <param name="bound">The claimed bound on the objective, or null if the claim is that there is no solution.</param>
    public void Check(Rational? bound)
    {
        tokens.Expect("DER"u8);
        int end = given.Length + tokens.Below(int.MaxValue - given.Length, "the number of steps");
        Fact? last = null;
        for (int index = given.Length; index < end; index++)
            last = CheckStep(index);
        Flaw.Unless(last is not null, "there are no steps");
        Flaw.Unless(last.Assumptions.Length == 0, "the last step still rests on an assumption");
        if (bound is Rational most)
            Flaw.Unless(last.Constraint.Dominates(new(program.Objective, Constraint.AtMost, most)), "the last step does not prove the claimed bound");
        else
            Flaw.Unless(last.Constraint.IsContradiction, "the last step is no contradiction");
        Flaw.Unless(tokens.NextOrNone().IsEmpty, "more follows the last step");
    }

    private static bool AreWhole(Term[] terms) => Array.TrueForAll(terms, term => term.Coefficient.IsWhole);

    private Fact CheckStep(int index)
    {
        byte[] name = tokens.Next().ToArray();
        try
        {
            var stated = Constraint.Read(tokens, program.Variables, program.Objective);
            tokens.Expect("{"u8);
            var fact = new Fact(stated, CheckReason(stated, index));
            CheckAssumptions(fact.Assumptions.Length);
            tokens.Expect("}"u8);
            var word = tokens.Next();
            int lastUse = word.SequenceEqual("-1"u8) ? int.MaxValue : Tokens.Below(word, int.MaxValue, "the index of its last use");
            derived.Keep(index, fact, lastUse);
            return fact;
        }
        catch (Flaw flaw)
        {
            throw new Flaw(Invariant($"step {index - given.Length + 1} ({Tokens.Quote(name)}) fails: {flaw.Message}"));
        }
    }

    private void CheckAssumptions(int count) => Flaw.Unless(count <= mostAssumptions, "it rests on absurdly many assumptions");

    // Returns the assumptions that the stated constraint rests on.
    private int[] CheckReason(Constraint stated, int index)
    {
        var reason = tokens.Next();
        if (reason.SequenceEqual("asm"u8))
            return [index];
        if (reason.SequenceEqual("uns"u8))
            return CheckCases(stated, index);
        bool rounds = reason.SequenceEqual("rnd"u8);
        if (!rounds && !reason.SequenceEqual("lin"u8))
            throw new Flaw($"the reason {Tokens.Quote(reason)} is not asm, lin, rnd or uns");
        var (constraint, assumptions) = ReadSum(index);
        if (rounds)
            constraint = Rounded(constraint);
        Flaw.Unless(constraint.Dominates(stated), "the sum does not imply the stated constraint");
        return assumptions;
    }

    // Every variable is an integer, so a left side with whole coefficients is one too.
    private static Constraint Rounded(Constraint constraint)
    {
        Flaw.Unless(AreWhole(constraint.Terms), "a sum with a fractional coefficient is rounded");
        return constraint.Sense switch
        {
            Constraint.AtMost => constraint with { Limit = constraint.Limit.Floor() },
            Constraint.AtLeast => constraint with { Limit = constraint.Limit.Ceiling() },
            _ => constraint,
        };
    }

    private Fact ReadSum(int index)
    {
        int sense = Constraint.Equal;
        Rational limit = 0;
        HashSet<int> assumptions = [];
        for (int count = tokens.Below(index + 1L, "the number of constraints in the sum"); count > 0; count--)
        {
            var (constraint, restsOn) = Earlier(ReadIndex(index));
            var multiplier = tokens.Number();
            int ownSense = constraint.Sense * multiplier.Sign;
            Flaw.Unless(sense * ownSense >= 0, "the sum mixes 'at most' with 'at least'");
            if (ownSense != Constraint.Equal)
                sense = ownSense;
            limit += multiplier * constraint.Limit;
            foreach (int assumption in restsOn)
                assumptions.Add(assumption);
            CheckAssumptions(assumptions.Count);
            tokens.ThrowIfCancelled();
            foreach (var (variable, coefficient) in constraint.Terms)
                Add(variable, multiplier * coefficient);
        }

        return new Fact(new Constraint(TakeSum(), sense, limit), [.. assumptions]);
    }

    private void Add(int variable, Rational amount)
    {
        if (!isTouched[variable])
            touched.Add(variable);
        isTouched[variable] = true;
        sumBits -= Constraint.Bits(sum[variable]);
        sum[variable] += amount;
        sumBits += Constraint.Bits(sum[variable]);
        Constraint.CheckBits(sumBits, sum.Length);
    }

    private Term[] TakeSum()
    {
        List<Term> terms = [];
        foreach (int variable in touched)
        {
            if (sum[variable].Sign != 0)
                terms.Add(new Term(variable, sum[variable]));
            sum[variable] = 0;
            isTouched[variable] = false;
        }

        touched.Clear();
        sumBits = 0;
        return [.. terms.OrderBy(term => term.Variable)];
    }

    // Every integer solution meets  terms <= k  or  terms >= k + 1.
    private int[] CheckCases(Constraint stated, int index)
    {
        var (one, oneRestsOn) = ReadCase(stated, index);
        var (other, otherRestsOn) = ReadCase(stated, index);
        var (low, high) = one.Sense == Constraint.AtMost ? (one, other) : (other, one);
        bool isWhole = low.Limit.IsWhole && AreWhole(low.Terms);
        bool areOpposite = low.Sense == Constraint.AtMost && high.Sense == Constraint.AtLeast && low.HasSameTerms(high);
        Flaw.Unless(isWhole && areOpposite && low.Limit + 1 == high.Limit, "the two cases do not cover all solutions");
        return [.. oneRestsOn.Union(otherRestsOn)];
    }

    // Returns the case's assumption, and the others that the stated constraint rests on in that case.
    private Fact ReadCase(Constraint stated, int index)
    {
        var shown = Earlier(ReadIndex(index));
        Flaw.Unless(shown.Constraint.Dominates(stated), "a case does not imply the stated constraint");
        int assumed = ReadIndex(index);
        return new Fact(Earlier(assumed).Constraint, Array.FindAll(shown.Assumptions, other => other != assumed));
    }

    private int ReadIndex(int below) => tokens.Below(below, "the index of a constraint");

    private Fact Earlier(int index) => index < given.Length ? given[index] : derived.Get(index);
}
