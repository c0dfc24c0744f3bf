using System.Numerics;
using System.Runtime.InteropServices;
using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Certificates;

/// <summary>A proof that would pass its limit of time or size, or whose claim is false.</summary>
internal sealed class ProofAbandonedException : Exception;

/// <summary>
/// The steps of one proof, in a temporary file. Each step derives a row, and returns that row's number.
/// A certificate states its bound and its number of steps first, and tells for each row when it is last used, so that a
/// checker can forget it. All that is known only at the end, when the steps are copied.
/// </summary>
internal sealed class Derivation : IDisposable
{
    /// <summary>The most that the number of its last use adds to a step.</summary>
    private const int LastUseBytes = 11;

    private const int StepsPerByte = 4;

    private readonly TemporaryFile file;
    private readonly ProofText text;
    private readonly long mostBytes;
    private readonly Action<long> grown;
    private readonly RowUses uses;
    private long chargedBytes;

    // The assumptions that no join has ended. No row rests on any other.
    private int openAssumptions;

    /// <param name="program">What the proof is about.</param>
    /// <param name="mostBytes">The most that the steps may take in the certificate.</param>
    /// <param name="budget">Its end abandons the proof.</param>
    /// <param name="grown">Told the size now and then.</param>
    public Derivation(TextbookProgram program, long mostBytes, Budget budget, Action<long> grown)
    {
        Program = program;
        Budget = budget;
        this.mostBytes = mostBytes;
        this.grown = grown;
        uses = new RowUses(program.RowCount);
        file = TemporaryFile.Create();
        text = new ProofText(file);
    }

    public TextbookProgram Program { get; }

    public Budget Budget { get; }

    /// <summary>What the last step says of the objective, in the graph's whole weights.</summary>
    public long Bound { get; private set; }

    /// <summary>Whether the last step is a contradiction. The bound is then below every value.</summary>
    public bool ProvesInfeasible => Bound == Incumbent.NoSetExists;

    /// <summary>The most that the steps so far take in the certificate.</summary>
    public long Bytes => text.Bytes + ((long)LastUseBytes * uses.Count);

    /// <summary>Assumes that the terms sum to at least, or at most, a limit.</summary>
    public int Assume(ReadOnlySpan<Term> terms, bool isAtLeast, long limit)
    {
        State(terms, isAtLeast, limit).Word("{ asm"u8);
        openAssumptions++;
        return End(terms, assumptions: 1);
    }

    /// <summary>Derives a row as a sum of multiples of others. The multipliers are those that give an "at most" row.</summary>
    public int Combine(ReadOnlySpan<Term> terms, bool isAtLeast, long limit, Multipliers multipliers)
    {
        State(terms, isAtLeast, limit).Word("{ lin"u8).Whole(multipliers.Count);
        foreach (var (row, amount) in multipliers)
            text.Whole(uses.Use(row)).Whole(isAtLeast ? -amount : amount);
        return End(terms, openAssumptions);
    }

    /// <summary>Derives 0 >= 1.</summary>
    public int Contradict(Multipliers multipliers) => Combine([], isAtLeast: true, 1, multipliers);

    /// <summary>Derives 0 >= 1 with multipliers of any length.</summary>
    public int Contradict(Dictionary<int, BigInteger> multipliers)
    {
        State([], isAtLeast: true, 1).Word("{ lin"u8).Whole(multipliers.Count);
        foreach (var (row, amount) in multipliers)
            text.Whole(uses.Use(row)).Whole(-amount);
        return End([], openAssumptions);
    }

    /// <summary>Derives an "at most" row by dividing a sum of rows that rest on no assumption, and rounding its limit down.</summary>
    public int Round(ReadOnlySpan<Term> terms, long limit, Multipliers multipliers, long divisor)
    {
        State(terms, isAtLeast: false, limit).Word("{ rnd"u8).Whole(multipliers.Count);
        foreach (var (row, amount) in multipliers)
            text.Whole(uses.Use(row)).Fraction(amount, divisor);
        return End(terms, assumptions: 0);
    }

    /// <summary>Derives what holds in both of two cases. It no longer needs their assumptions.</summary>
    public int Join(ReadOnlySpan<Term> terms, bool isAtLeast, long limit, ProvedCase one, ProvedCase other)
    {
        State(terms, isAtLeast, limit).Word("{ uns"u8);
        text.Whole(uses.Use(one.Row)).Whole(uses.Use(one.Assumption)).Whole(uses.Use(other.Row)).Whole(uses.Use(other.Assumption));
        return End(terms, openAssumptions -= 2);
    }

    /// <summary>Ends the proof with rows that sum to a multiple of the objective, and the sum of their limits.</summary>
    public void Conclude(Multipliers lemmas, long total, long multiple)
    {
        Bound = total / multiple;
        int whole = Round(CollectionsMarshal.AsSpan(Program.Objective()), Bound, lemmas, multiple);
        text.Name('d', uses.NextRow).Word("L"u8).Fraction(Bound, Program.Unit);
        text.Word("OBJ { lin 1"u8).Whole(uses.Use(whole)).Fraction(1, Program.Unit);
        End([], assumptions: 0);
        Finish();
    }

    /// <summary>Ends a proof whose last step is a contradiction that rests on no assumption.</summary>
    public void ConcludeInfeasible()
    {
        Bound = Incumbent.NoSetExists;
        Finish();
    }

    /// <summary>Writes the section of the steps.</summary>
    public void CopyTo(ProofText target)
    {
        target.Word("DER"u8).Whole(uses.Count).EndLine();
        file.Position = 0;
        var block = new byte[1 << 16];
        for (int step = 0, length; (length = file.Read(block)) > 0;)
        {
            var rest = block.AsSpan(0, length);
            for (int end; (end = rest.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..])
            {
                target.Raw(rest[..end]);
                target.Word([]).Whole(uses.LastUse(step++)).EndLine();
            }

            target.Raw(rest);
        }
    }

    public void Dispose() => file.Dispose();

    private ProofText State(ReadOnlySpan<Term> terms, bool isAtLeast, long limit)
    {
        text.Name('d', uses.NextRow).Word(isAtLeast ? "G"u8 : "L"u8).Whole(limit).Whole(terms.Length);
        foreach (var (variable, amount) in terms)
            text.Whole(variable).Whole(amount);
        return text;
    }

    private void Finish()
    {
        if (!uses.FitsChecker())
            throw new ProofAbandonedException();
        text.Flush();
    }

    private int End(ReadOnlySpan<Term> terms, int assumptions)
    {
        int row = uses.NextRow;
        text.Word("}"u8).EndLine();
        uses.Add(RowUses.Size(terms, assumptions));
        if (Bytes > mostBytes || row == int.MaxValue - 1 || Budget.Spend(StepsPerByte * (Bytes - chargedBytes)))
            throw new ProofAbandonedException();
        if (Bytes >> 20 != chargedBytes >> 20)
            grown(Bytes);
        chargedBytes = Bytes;
        return row;
    }
}

/// <summary>A row, and the assumption of the case in which it holds.</summary>
internal readonly record struct ProvedCase(int Row, int Assumption);

/// <summary>The multiplier of each row in a sum: positive on an "at most" row, and negative on an "at least" row.</summary>
internal sealed class Multipliers : Dictionary<int, long>
{
    public void Raise(int row, long amount)
    {
        if (amount != 0)
            CollectionsMarshal.GetValueRefOrAddDefault(this, row, out _) += amount;
    }
}
