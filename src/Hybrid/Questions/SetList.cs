using System.Diagnostics;
using HybridGis.Core;

namespace HybridGis.Hybrid.Questions;

/// <summary>The sets of one run. Each one's bound holds for all sets that differ enough from those that came before it.</summary>
internal sealed class SetList(Question question, int minDifference)
{
    private readonly List<LiftedSet> found = [];

    /// <summary>In the order in which they came.</summary>
    public IReadOnlyList<LiftedSet> Found => found;

    /// <summary>No set that differs enough from all of these is worth more.</summary>
    public long MostBeyond { get; private set; } = long.MaxValue;

    /// <summary>Of equals, the earliest.</summary>
    public LiftedSet Best => found.MaxBy(set => set.Value)!;

    public long BestValue => Best.Value;

    public double SecondsToBest { get; private set; }

    public void Tighten(long bound) => MostBeyond = Math.Min(MostBeyond, bound);

    /// <summary>Checks a set against everything that was asked, by none of the code that found it, and keeps it.</summary>
    public void Add(LiftedSet set, double seconds)
    {
        if (!question.IsMetBy(set.Chosen) || !found.TrueForAll(earlier => AreApart(set.Chosen, earlier.Chosen, minDifference)))
            throw new UnreachableException("A set breaks a requirement or the least difference.");
        if (found.Count == 0 || set.Value > BestValue)
            SecondsToBest = seconds;
        found.Add(set);
        Tighten(set.Bound);
    }

    /// <summary>Takes the best sets of a listing in place of its own, which that began from.</summary>
    /// <param name="sets">Best first.</param>
    /// <param name="mostUnlisted">No other set is worth more.</param>
    /// <param name="seconds">When the listing ended.</param>
    public void Replace(List<(bool[] Chosen, long Value)> sets, long mostUnlisted, double seconds)
    {
        var (ownBest, ownSeconds) = (BestValue, SecondsToBest);

        // A set of our own that the listing let go is worth no more than its last. Our bound holds for all others.
        long letGo = found.Count > sets.Count || !found.TrueForAll(own => sets.Exists(set => set.Chosen.SequenceEqual(own.Chosen)))
            ? sets[^1].Value
            : Incumbent.NoSetExists;
        long bound = Math.Min(mostUnlisted, Math.Max(MostBeyond, letGo));
        found.Clear();
        foreach (var (chosen, value) in sets)
            Add(new LiftedSet(question.Instance, chosen, value, Math.Max(value, bound)), seconds);
        MostBeyond = bound;
        SecondsToBest = BestValue > ownBest ? seconds : ownSeconds;
    }

    /// <summary>After <see cref="Replace"/>, which puts equals in any order, makes a set the first if none is better.</summary>
    public void Prefer(LiftedSet set)
    {
        if (set.Value < BestValue)
            return;
        var first = found[0];
        if (found.FindIndex(other => other.Chosen.SequenceEqual(set.Chosen)) is >= 0 and int place)
            found[place] = first;
        found[0] = new LiftedSet(question.Instance, set.Chosen, set.Value, first.Bound);
    }

    /// <summary>
    /// Best first. Without proofs a later set can be the better one. The bound that came k-th holds for the sets that differ
    /// from the k before it, so it serves a place only if all of those still stand above that place.
    /// </summary>
    public List<RankedSet> Ranked()
    {
        List<RankedSet> ranked = [];
        List<LiftedSet> unplaced = [.. found];
        while (unplaced.MaxBy(set => set.Value) is { } best)
        {
            ranked.Add(new RankedSet(best, unplaced[0].Bound));
            unplaced.Remove(best);
        }

        return ranked;
    }

    /// <summary>Whether two sets differ in at least so many vertices.</summary>
    public static bool AreApart(ReadOnlySpan<bool> first, ReadOnlySpan<bool> second, int least)
    {
        int next = 0;
        for (int difference = 0; difference < least && next <= first.Length; difference++)
            next += first[next..].CommonPrefixLength(second[next..]) + 1;
        return next <= first.Length;
    }
}

/// <summary>A set, and the most that any set in its place could be worth.</summary>
internal sealed record RankedSet(LiftedSet Set, long Bound);
