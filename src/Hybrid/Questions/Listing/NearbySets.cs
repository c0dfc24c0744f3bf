using HybridGis.Core;

namespace HybridGis.Hybrid.Questions.Listing;

/// <summary>
/// Fills a shortlist before any tree begins, with the sets that flips and swaps lead to from the good ones. The trees then
/// prune from the start, and a run that ends early still has good sets.
/// </summary>
internal static class NearbySets
{
    /// <summary>It ends after the work of this many passes over the problem, or after this much.</summary>
    private const long MostPasses = 20_000, MostSteps = Budget.StepsPerSecond / 4;

    /// <summary>The starts are always offered, even when the budget is exhausted.</summary>
    public static void Offer(Incumbent listing, bool[][] starts, Budget budget)
    {
        var problem = listing.Problem;
        PriorityQueue<bool[], long> bestFirst = new();
        Array.ForEach(starts, Try);
        using var allowance = budget.Allow(Math.Min(MostPasses * problem.Size, MostSteps));
        while (!budget.IsExhausted && bestFirst.TryDequeue(out bool[]? set, out long negated) && -negated >= listing.Value)
        {
            foreach (bool[] near in Moves(set, -negated).TakeWhile(_ => !budget.IsExhausted))
                Try(near);
        }

        void Try(bool[] set)
        {
            budget.Spend(100 + problem.Size);
            if (problem.Evaluate(set) is long value && listing.Offer(set, value))
                bestFirst.Enqueue(set, -value);
        }

        // Those that may be worth a place.
        IEnumerable<bool[]> Moves(bool[] set, long value)
        {
            var graph = problem.Graph;
            long[] changes = Array.ConvertAll(Graph.Sequence(set.Length), vertex => (set[vertex] ? -1 : 1) * graph.Gain(vertex, set));
            int[] order = [.. Graph.Sequence(set.Length).OrderByDescending(vertex => changes[vertex])];
            budget.Spend(problem.Size + (20L * set.Length));
            foreach (int vertex in order)
            {
                int[] blockers = Array.FindAll(graph.Permanent(vertex).ToArray(), other => set[other]);
                if (value + changes[vertex] + blockers.Sum(other => changes[other]) > listing.Value)
                    yield return Flipped(set, [vertex, .. blockers]);
                if (!problem.HasRows || set[vertex] || blockers.Length > 0)
                    continue;
                budget.Spend(set.Length);
                foreach (int leaving in order.Where(other => set[other]))
                {
                    if (value + changes[vertex] + changes[leaving] + graph.Penalty(vertex, leaving) > listing.Value)
                        yield return Flipped(set, [vertex, leaving]);
                }

                if (budget.IsExhausted)
                    yield break;
            }
        }
    }

    private static bool[] Flipped(bool[] set, int[] vertices)
    {
        bool[] flipped = [.. set];
        Array.ForEach(vertices, vertex => flipped[vertex] = !flipped[vertex]);
        return flipped;
    }
}
