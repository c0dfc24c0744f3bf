using System.Numerics;
using static System.FormattableString;

namespace HybridGis.Checker.Vipr;

/// <summary>A constraint, and the indices of the assumptions that it rests on.</summary>
internal sealed record Fact(Constraint Constraint, int[] Assumptions);

/// <summary>
/// The derived constraints that a later step may use. They are all the memory that grows with the file, so they are packed
/// into bytes and held to a capacity. Each is forgotten after its last use.
/// </summary>
internal sealed class KeptRows(StatedProgram program)
{
    private const long LeastCapacity = 160_000_000, CapacityPerConstraint = 100;

    /// <summary>What the array, the dictionary and the queue take for a row, beside its bytes.</summary>
    private const int RowBytes = 80;

    /// <summary>A whole number of at most so many bits is packed with its sign into one long.</summary>
    private const int MostShortBits = 61;

    private readonly long capacity = LeastCapacity + (CapacityPerConstraint * program.Constraints.Count);
    private readonly Dictionary<int, byte[]> rows = [];
    private readonly PriorityQueue<int, int> byLastUse = new();
    private readonly List<byte> packed = [];
    private long held;

    /// <param name="index">The constraint's number.</param>
    /// <param name="fact">What to keep.</param>
    /// <param name="lastUse">The index of the last step that may use it, or null to keep it for good.</param>
    public void Keep(int index, Fact fact, int? lastUse)
    {
        Pack(fact);
        held += RowBytes + packed.Count;
        if (held > capacity)
            throw new Flaw(Invariant($"the constraints that are still in use pass the limit of {capacity} bytes"));
        rows.Add(index, [.. packed]);
        if (lastUse is not null)
            byLastUse.Enqueue(index, lastUse.Value);
        while (byLastUse.TryPeek(out _, out int due) && due <= index && rows.Remove(byLastUse.Dequeue(), out byte[]? row))
            held -= RowBytes + row.Length;
    }

    public Fact Get(int index)
    {
        ReadOnlySpan<byte> row = rows.GetValueOrDefault(index) ?? throw new Flaw(Invariant($"constraint {index} is used after its last use"));
        int sense = (int)ReadCount(ref row) - 1;
        var limit = ReadNumber(ref row);
        var assumptions = new int[ReadCount(ref row)];
        for (int place = 0; place < assumptions.Length; place++)
            assumptions[place] = (int)ReadCount(ref row);
        if (row.IsEmpty)
            return new Fact(new Constraint(program.Objective, sense, limit), assumptions);
        var terms = new Term[ReadCount(ref row)];
        for (int place = 0, variable = 0; place < terms.Length; place++)
            terms[place] = new Term(variable += (int)ReadCount(ref row), ReadNumber(ref row));
        return new Fact(new Constraint(terms, sense, limit), assumptions);
    }

    private static long ReadCount(ref ReadOnlySpan<byte> row)
    {
        long count = 0;
        for (int shift = 0; ; shift += 7)
        {
            long part = row[0];
            row = row[1..];
            count |= (part & 127) << shift;
            if (part < 128)
                return count;
        }
    }

    private static Rational ReadNumber(ref ReadOnlySpan<byte> row)
    {
        long code = ReadCount(ref row);
        if (code == 1)
            return new Rational(ReadDigits(ref row), ReadDigits(ref row));
        return new Rational(code % 2 == 0 ? code / 2 : -(code / 2));
    }

    private static BigInteger ReadDigits(ref ReadOnlySpan<byte> row)
    {
        int length = (int)ReadCount(ref row);
        var number = new BigInteger(row[..length]);
        row = row[length..];
        return number;
    }

    // The terms of OBJ are left out, and every other variable is given by its distance from the one before.
    private void Pack(Fact fact)
    {
        var (terms, sense, limit) = fact.Constraint;
        packed.Clear();
        PackCount(sense + 1);
        PackNumber(limit);
        PackCount(fact.Assumptions.Length);
        foreach (int assumption in fact.Assumptions)
            PackCount(assumption);
        if (ReferenceEquals(terms, program.Objective))
            return;
        PackCount(terms.Length);
        for (int place = 0; place < terms.Length; place++)
        {
            PackCount(terms[place].Variable - (place == 0 ? 0 : terms[place - 1].Variable));
            PackNumber(terms[place].Coefficient);
        }
    }

    // Seven bits to a byte, whose eighth says that more follow.
    private void PackCount(long count)
    {
        for (; count >= 128; count >>= 7)
            packed.Add((byte)(count | 128));
        packed.Add((byte)count);
    }

    // Twice its size, plus 1 if it is negative. That leaves the code 1 for any other number.
    private void PackNumber(Rational number)
    {
        if (number.IsWhole && number.Numerator.GetBitLength() <= MostShortBits)
        {
            PackCount((2 * Math.Abs((long)number.Numerator)) + (number.Sign < 0 ? 1 : 0));
            return;
        }

        PackCount(1);
        PackDigits(number.Numerator);
        PackDigits(number.Denominator);
    }

    private void PackDigits(BigInteger number)
    {
        PackCount(number.GetByteCount());
        packed.AddRange(number.ToByteArray());
    }
}
