using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Exact.Knapsack;

/// <summary>The set that a <see cref="KnapsackExplorer"/> has built so far, with what it leaves to its candidates. All by rank.</summary>
internal sealed class PartialSet(Problem problem, KnapsackModel model)
{
    private readonly List<int> members = [];
    private readonly long[] gains = Array.ConvertAll(model.Vertices, vertex => problem.Graph.Profits[vertex]);
    private readonly long[] slacks = Array.ConvertAll(problem.Rows, row => row.Limit);
    private readonly bool[] isCandidate = new bool[model.Vertices.Length];

    // Each row's slack if all candidates that ease it join.
    private readonly long[] mostSlacks = new long[problem.Rows.Length];

    public int Count => members.Count;

    public long Value { get; private set; }

    /// <summary>What it leaves of the surrogate row.</summary>
    public long Room { get; private set; } = model.Limit;

    public bool MeetsRows => !slacks.AsSpan().ContainsAnyInRange(long.MinValue, -1);

    /// <summary>The work since the caller last set this to 0.</summary>
    public long Steps { get; set; }

    /// <summary>The vertices of the members that joined first.</summary>
    public int[] Vertices(int count) => [.. members.Take(count).Select(rank => model.Vertices[rank])];

    public void Push(int rank)
    {
        members.Add(rank);
        Shift(rank, 1);
    }

    public void PopTo(int count)
    {
        while (members.Count > count)
        {
            Shift(members[^1], -1);
            members.RemoveAt(members.Count - 1);
        }
    }

    /// <summary>Keeps, in their order, the candidates that fit into every row. Returns how many: none if a row is beyond repair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int KeepFitting(Span<int> candidates)
    {
        long[] most = model.HasNegativeAmounts ? MostSlacks(candidates) : slacks;
        if (most.AsSpan().ContainsAnyInRange(long.MinValue, -1))
            return 0;
        int kept = 0;
        foreach (int rank in candidates)
        {
            bool fits = true;
            foreach (var (row, amount) in model.Terms[rank])
                fits &= amount <= most[row];
            candidates[kept] = rank;
            kept += fits ? 1 : 0;
        }

        Steps += candidates.Length + (slacks.Length / 4);
        return kept;
    }

    /// <summary>Tells of each row that is beyond repair, or that some candidate does not fit into.</summary>
    public void TellTightRows(ReadOnlySpan<int> candidates, Action<int> tell)
    {
        long[] most = MostSlacks(candidates);
        foreach (int rank in candidates)
        {
            foreach (var (row, amount) in model.Terms[rank])
                most[row] = amount > most[row] ? -1 : most[row];
        }

        for (int row = 0; row < most.Length; row++)
        {
            if (most[row] < 0)
                tell(row);
        }
    }

    /// <summary>
    /// Writes the most that each candidate adds, scaled: its gain, and half of its rewards with other candidates.
    /// If at most k of them can join, each earns only its k - 1 largest rewards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(ReadOnlySpan<int> candidates, long[] weights)
    {
        int scaleBits = model.ScaleBits;
        foreach (int rank in candidates)
            weights[rank] = gains[rank] << scaleBits;
        if (!model.HasRewards)
            return;
        foreach (int rank in candidates)
            isCandidate[rank] = true;
        int mostPartners = MostThatFit(candidates.Length) - 1;
        foreach (int rank in candidates)
            weights[rank] += Rewards(rank, mostPartners) << (scaleBits - 1);
        foreach (int rank in candidates)
            isCandidate[rank] = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int rank, int sign)
    {
        Value += sign * gains[rank];
        Room -= sign * model.Amounts[rank];
        foreach (var (row, amount) in model.Terms[rank])
            slacks[row] -= sign * amount;
        foreach (var (other, penalty) in model.Partners[rank])
            gains[other] -= sign * penalty;
        Steps += 5 + model.Terms[rank].Length + (model.Partners[rank].Length / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] MostSlacks(ReadOnlySpan<int> candidates)
    {
        slacks.CopyTo(mostSlacks, 0);
        foreach (int rank in candidates)
        {
            foreach (var (row, amount) in model.Terms[rank])
                mostSlacks[row] -= Math.Min(0, amount);
            Steps += model.Terms[rank].Length;
        }

        return mostSlacks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostThatFit(int most)
    {
        foreach (var (row, terms) in model.CountingRows)
        {
            int count = 0;
            long room = slacks[row];
            for (int term = 0; term < terms.Length && count < most && terms[term].Amount <= room; term++)
            {
                count += isCandidate[terms[term].Rank] ? 1 : 0;
                room -= isCandidate[terms[term].Rank] ? terms[term].Amount : 0;
            }

            most = count;
        }

        return most;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Rewards(int rank, int mostPartners)
    {
        var partners = model.Partners[rank];
        long rewards = 0;
        int edge = 0;
        for (; mostPartners > 0 && edge < partners.Length && partners[edge].Penalty < 0; edge++)
        {
            int counts = isCandidate[partners[edge].Rank] ? 1 : 0;
            rewards -= counts * partners[edge].Penalty;
            mostPartners -= counts;
        }

        Steps += 2 + (edge / 2);
        return rewards;
    }
}
