using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HybridGis.Exact.Linear;

/// <summary>
/// One thread's working copy of an <see cref="InequalityList"/>, from which idle inequalities are dropped and to which
/// violated ones are added. A new one is written term by term, and then offered.
/// </summary>
internal sealed class Draft(Variables variables)
{
    /// <summary>An inequality without a multiplier stays while it is this close to binding, as it may soon bind again.</summary>
    private const float MostSlack = 0.03f;

    private readonly List<Inequality> inequalities = [];
    private readonly List<int> terms = [];

    // The hashes of the inequalities, by open addressing. If two collide, one inequality is missed, and that is all.
    private ulong[] hashes = new ulong[16];
    private int firstNewTerm;
    private long mostBytes;

    /// <summary>A new inequality must be violated by more than this.</summary>
    public float LeastViolation { get; private set; }

    /// <summary>Whether an inequality has been refused for want of memory.</summary>
    public bool IsFull { get; private set; }

    public long Steps { get; set; }

    /// <summary>That of the list in hand, if a proof is written.</summary>
    public BlockProof? Proof { get; private set; }

    public void Begin(InequalityList list, long bytes, float leastViolation)
    {
        (mostBytes, LeastViolation, IsFull, Proof) = (bytes, leastViolation, false, list.Proof);
        inequalities.Clear();
        terms.Clear();
        int place = 0;
        foreach (var inequality in list.Inequalities)
        {
            InequalityList.Prefetch(list.Terms, place, inequality.Length, variables.Primals);
            var own = list.Terms.Slice(place, inequality.Length);
            place += own.Length;
            if (inequality.Multiplier <= 0 && inequality.Violation(own, variables.Primals) < -MostSlack)
            {
                Proof?.Walks.Remove(Inequality.Hash(own));
                continue;
            }

            inequalities.Add(inequality);
            terms.AddRange(own);
        }

        firstNewTerm = terms.Count;
        Steps = 6L * place;
        Rehash();
    }

    /// <summary>Adds a variable to the new inequality. That of a permanent edge is 0, and needs no term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Plus(int variable)
    {
        if (variable != OwnedEdges.Permanent)
            terms.Add(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Minus(int variable)
    {
        if (variable != OwnedEdges.Permanent)
            terms.Add(variable | Inequality.Minus);
    }

    /// <summary>Ends the new inequality, and keeps it if it is violated, unknown and fits. The caller vouches that it is valid.</summary>
    public bool Offer(int limit)
    {
        var own = CollectionsMarshal.AsSpan(terms)[firstNewTerm..];
        Steps += 10 + (2 * own.Length);
        IsFull |= InequalityList.BytesFor(inequalities.Count + 1, terms.Count) > mostBytes;
        var inequality = new Inequality(own.Length, limit);
        if (IsFull || !(inequality.Violation(own, variables.Primals) > LeastViolation) || !Remember(own))
        {
            CollectionsMarshal.SetCount(terms, firstNewTerm);
            return false;
        }

        // Enforcing it at once keeps many others from being violated for the same cause.
        inequality.Enforce(own, variables.Primals);
        inequalities.Add(inequality);
        firstNewTerm = terms.Count;
        if (2 * inequalities.Count > hashes.Length)
            Rehash();
        return true;
    }

    /// <summary>Notes for the proof which cycle the last inequality that was kept comes from.</summary>
    public void KeepWalk(List<(int Vertex, bool IsOdd)> walk) =>
        Proof!.Walks[Inequality.Hash(CollectionsMarshal.AsSpan(terms)[^inequalities[^1].Length..])] = walk;

    public void WriteTo(InequalityList list) =>
        list.Replace(CollectionsMarshal.AsSpan(inequalities), CollectionsMarshal.AsSpan(terms), mostBytes);

    private void Rehash()
    {
        int length = (int)BitOperations.RoundUpToPowerOf2((uint)(3 * inequalities.Count));
        if (length > hashes.Length)
            hashes = new ulong[length];
        else
            Array.Clear(hashes);
        ReadOnlySpan<int> left = CollectionsMarshal.AsSpan(terms);
        foreach (var inequality in CollectionsMarshal.AsSpan(inequalities))
        {
            Remember(left[..inequality.Length]);
            left = left[inequality.Length..];
        }
    }

    // False if it was known.
    private bool Remember(ReadOnlySpan<int> own)
    {
        ulong hash = Inequality.Hash(own);
        int slot = (int)hash & (hashes.Length - 1);
        while (hashes[slot] != 0 && hashes[slot] != hash)
            slot = (slot + 1) & (hashes.Length - 1);
        bool isNew = hashes[slot] == 0;
        hashes[slot] = hash;
        return isNew;
    }
}
