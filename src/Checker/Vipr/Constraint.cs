namespace HybridGis.Checker.Vipr;

/// <summary>A variable with its coefficient.</summary>
internal readonly record struct Term(int Variable, Rational Coefficient);

/// <summary>A linear constraint.</summary>
/// <param name="Terms">Its left side, by ascending variable, with no coefficient of 0.</param>
/// <param name="Sense">-1 for "at most", 0 for "equal to", and 1 for "at least".</param>
/// <param name="Limit">Its right side.</param>
internal sealed record Constraint(Term[] Terms, int Sense, Rational Limit)
{
    public const int AtMost = -1, Equal = 0, AtLeast = 1;

    /// <summary>The coefficients of one list or sum may take this many bits together, and some more for each variable.</summary>
    private const long LeastBits = 1 << 26, BitsPerVariable = 512;

    public bool IsContradiction => Terms.Length == 0 && !Allows(0);

    /// <summary>Reads the sense, the limit and the terms, or OBJ in place of the terms.</summary>
    public static Constraint Read(Tokens tokens, int variables, Term[] objective)
    {
        int sense = tokens.Next() switch
        {
            [(byte)'L'] => AtMost,
            [(byte)'E'] => Equal,
            [(byte)'G'] => AtLeast,
            var other => throw new Flaw($"{Tokens.Quote(other)} stands where L, E or G must"),
        };
        var limit = tokens.Number();
        return new Constraint(ReadTerms(tokens, variables, objective), sense, limit);
    }

    public static Term[] ReadTerms(Tokens tokens, int variables, Term[]? objective = null)
    {
        var count = tokens.Next();
        if (objective is not null && count.SequenceEqual("OBJ"u8))
            return objective;
        var terms = new Term[Tokens.Below(count, variables + 1L, "the number of terms")];
        long bits = 0;
        for (int place = 0; place < terms.Length; place++)
        {
            terms[place] = new Term(tokens.Below(variables, "a variable"), tokens.Number());
            bits += Bits(terms[place].Coefficient);
            CheckBits(bits, variables);
        }

        Array.Sort(terms, (first, second) => first.Variable - second.Variable);
        for (int place = 1; place < terms.Length; place++)
            Flaw.Unless(terms[place - 1].Variable != terms[place].Variable, "a variable stands twice in one list");
        return Array.FindAll(terms, term => term.Coefficient.Sign != 0);
    }

    public static long Bits(Rational number) => number.Numerator.GetBitLength() + (number.IsWhole ? 0 : number.Denominator.GetBitLength());

    public static void CheckBits(long bits, int variables) =>
        Flaw.Unless(bits <= LeastBits + (BitsPerVariable * variables), "the coefficients are absurdly long together");

    public bool HasSameTerms(Constraint other) => Terms.AsSpan().SequenceEqual(other.Terms);

    /// <summary>Whether it holds when its left side has some value.</summary>
    public bool Allows(Rational left)
    {
        int side = Math.Sign(left.Compare(Limit));
        return side == Equal || side == Sense;
    }

    /// <summary>Whether it plainly implies another: it is a contradiction, or says at least as much of the same terms.</summary>
    public bool Dominates(Constraint other)
    {
        if (IsContradiction)
            return true;
        bool facesTheSameWay = Sense == Equal || Sense == other.Sense;
        return facesTheSameWay && HasSameTerms(other) && other.Allows(Limit);
    }
}
