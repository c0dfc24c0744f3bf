using System.Numerics;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace HybridGis.Checker.Vipr;

/// <summary>A constraint, and the indices of the assumptions that it rests on.</summary>
internal sealed record Fact(Constraint Constraint, int[] Assumptions);

/// <summary>
/// The derived constraints that a later step may use. They are all the memory that grows with the file, so they are packed
/// into bytes, one after the other. When their room is full, those past their last use go. The rest must fit a capacity.
/// </summary>
internal sealed class KeptRows(StatedProgram program)
{
    private const long LeastCapacity = 160_000_000, CapacityPerConstraint = 100, MostCapacity = 1_600_000_000;

    /// <summary>What a row's entries in the lists take, which may be half empty.</summary>
    private const int RowBytes = 24;

    /// <summary>A whole number of at most so many bits is packed with its sign into one long.</summary>
    private const int MostShortBits = 61;

    private readonly long capacity = Math.Min(LeastCapacity + (CapacityPerConstraint * program.Constraints.Count), MostCapacity);
    private readonly List<byte> packed = [];

    // For each row, by ascending index: where its bytes end, and the last step that may use it.
    private readonly List<int> indices = [];
    private readonly List<(int End, int LastUse)> entries = [];
    private byte[] room = [];
    private int used;

    public void Keep(int index, Fact fact, int lastUse)
    {
        Pack(fact);
        if (BytesWithNewRow() > room.Length)
            MakeRoom(index);
        packed.CopyTo(room, used);
        used += packed.Count;
        indices.Add(index);
        entries.Add((used, lastUse));
    }

    /// <summary>An earlier row, for the step after the last that was kept.</summary>
    public Fact Get(int index)
    {
        int entry = indices.BinarySearch(index);
        if (entry < 0 || entries[entry].LastUse <= indices[^1])
            throw new Flaw(Invariant($"constraint {index} is used after its last use"));
        return Unpack(room.AsSpan((entry == 0 ? 0 : entries[entry - 1].End)..entries[entry].End));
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

    private long BytesWithNewRow() => (long)used + packed.Count + (RowBytes * (indices.Count + 1L));

    private void MakeRoom(int step)
    {
        int kept = 0;
        used = 0;
        for (int entry = 0, start = 0; entry < entries.Count; entry++)
        {
            var (end, lastUse) = entries[entry];
            if (lastUse > step)
            {
                room.AsSpan(start..end).CopyTo(room.AsSpan(used));
                used += end - start;
                (indices[kept], entries[kept]) = (indices[entry], (used, lastUse));
                kept++;
            }

            start = end;
        }

        CollectionsMarshal.SetCount(indices, kept);
        CollectionsMarshal.SetCount(entries, kept);
        long needed = BytesWithNewRow(), largest = capacity + (capacity / 8);
        if (needed > capacity)
            throw new Flaw(Invariant($"the constraints that are still in use pass the limit of {capacity} bytes"));

        // Some room is left free, so that this is seldom done.
        if (2 * needed > room.Length)
            Array.Resize(ref room, (int)(16 * needed > largest ? largest : 4 * needed));
    }

    private Fact Unpack(ReadOnlySpan<byte> row)
    {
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
