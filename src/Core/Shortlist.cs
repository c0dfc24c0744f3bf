namespace HybridGis.Core;

/// <summary>The best distinct sets seen so far, up to a number. Not safe for several threads.</summary>
/// <param name="capacity">How many it keeps.</param>
/// <param name="floor">It keeps none that is worth this or less.</param>
internal sealed class Shortlist(int capacity, long floor)
{
    private readonly PriorityQueue<int[], long> worstFirst = new();
    private readonly HashSet<int[]> listed = new(EqualityComparer<int[]>.Create((first, second) => first.AsSpan().SequenceEqual(second), Hash));

    /// <summary>What a further set must exceed to be kept. It only rises, and no set that was let go is worth more.</summary>
    public long Threshold => worstFirst.Count == capacity && worstFirst.TryPeek(out _, out long worst) ? worst : floor;

    /// <summary>Each set's vertices and value, best first.</summary>
    public List<(int[] Members, long Value)> Sets => [.. worstFirst.UnorderedItems.OrderByDescending(entry => entry.Priority)];

    /// <summary>Returns false if the set is no better than the threshold, or is there already.</summary>
    public bool Add(int[] members, long value)
    {
        if (value <= Threshold || !listed.Add(members))
            return false;
        if (worstFirst.Count == capacity)
            listed.Remove(worstFirst.Dequeue());
        worstFirst.Enqueue(members, value);
        return true;
    }

    private static int Hash(int[] members)
    {
        ulong hash = 0;
        foreach (int member in members)
            hash = Rng.Mix(hash + (ulong)member + 1);
        return (int)hash;
    }
}
