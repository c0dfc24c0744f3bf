using HybridGis.Core;

namespace HybridGis.Heuristic.Rls;

/// <summary>The paper's tabu search, with the moves ADD, SWAP and REDUCE, and its perturbation.</summary>
internal sealed class NeighbourhoodSearch
{
    private const int BaseTenure = 10;
    private readonly Incumbent incumbent;
    private readonly Graph graph;
    private readonly SearchState state;
    private readonly double perturbation;
    private readonly double tolerance;
    private readonly Rng rng;
    private readonly IndexedSet chosen;

    // The paper's M1 and M2: vertices that no chosen vertex blocks, and those that exactly one does.
    private readonly IndexedSet addable;
    private readonly IndexedSet swappable;
    private readonly long[] tabuUntil;
    private long move;
    private long lastImprovement;
    private long lastPerturbation;
    private long bestValue;
    private long work;

    public NeighbourhoodSearch(Incumbent incumbent, SearchState state, double perturbation, double tolerance, Rng rng)
    {
        this.incumbent = incumbent;
        this.state = state;
        this.perturbation = perturbation;
        this.tolerance = tolerance;
        this.rng = rng;
        graph = incumbent.Graph;
        int count = graph.VertexCount;
        chosen = new IndexedSet(count);
        addable = new IndexedSet(count);
        swappable = new IndexedSet(count);
        tabuUntil = new long[count];
        for (int vertex = 0; vertex < count; vertex++)
            Classify(vertex);
        bestValue = state.Value;
        incumbent.Offer(state.Chosen, bestValue);
    }

    /// <summary>Searches on, and returns whether the tolerance is used up.</summary>
    public bool Run(Budget budget)
    {
        while (move - lastImprovement <= tolerance && !budget.Spend(work + 10))
        {
            work = 0;
            move++;
            bool moved = MakeBestMove();
            ReduceAddable();
            if (state.Value > bestValue)
            {
                bestValue = state.Value;
                lastImprovement = move;
                lastPerturbation = move;
                incumbent.Offer(state.Chosen, bestValue);
            }

            if (!moved || move - lastPerturbation > chosen.Count)
                Perturb();
        }

        return move - lastImprovement > tolerance;
    }

    private bool MakeBestMove()
    {
        long[] gains = state.Gains;
        int[] blockers = state.Blockers;
        var best = new BestPick(rng);
        // A tabu move is allowed if it gives a new best.
        long toBest = bestValue - state.Value;
        foreach (int vertex in addable.Items)
        {
            if (tabuUntil[vertex] < move || gains[vertex] > toBest)
                best.Consider(vertex, gains[vertex]);
        }

        foreach (int vertex in swappable.Items)
        {
            long gain = gains[vertex] - gains[blockers[vertex]];
            if (gain >= best.Gain && (tabuUntil[vertex] < move || gain > toBest))
                best.Consider(vertex, gain);
        }

        work += addable.Count + swappable.Count;
        if (best.Vertex < 0)
            return false;
        if (swappable.Contains(best.Vertex))
            Drop(blockers[best.Vertex]);
        Flip(best.Vertex);
        return true;
    }

    // R3 and R4 on the graph of the addable vertices, with their gains as profits.
    private void ReduceAddable()
    {
        for (int index = addable.Count - 1; index >= 0; index = Math.Min(index, addable.Count) - 1)
        {
            int vertex = addable.Items[index];
            if (state.Gains[vertex] > 0 && tabuUntil[vertex] < move && OutweighsAddableNeighbours(vertex))
                Flip(vertex);
        }
    }

    private bool OutweighsAddableNeighbours(int vertex)
    {
        long slack = state.Gains[vertex];
        work += graph.Degree(vertex);
        foreach (int other in graph.Permanent(vertex))
        {
            if (!addable.Contains(other))
                continue;
            slack -= WorthAmongAddable(other);
            if (slack < 0)
                return false;
        }

        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        long worth = 0, paid = 0;
        for (int edge = 0; edge < others.Length && Math.Min(worth, paid) <= slack; edge++)
        {
            if (!addable.Contains(others[edge]))
                continue;
            worth += WorthAmongAddable(others[edge]);
            paid += Math.Max(0, penalties[edge]);
        }

        return Math.Min(worth, paid) <= slack;
    }

    private long WorthAmongAddable(int vertex)
    {
        long potential = state.Gains[vertex];
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length; edge++)
        {
            if (penalties[edge] < 0 && addable.Contains(others[edge]))
                potential -= penalties[edge];
        }

        work += others.Length;
        return Math.Max(0, potential);
    }

    private void Perturb()
    {
        lastPerturbation = move;
        // The keys are taken once: picking the least anew for each drop would be quadratic in a large set.
        int[] members = [.. chosen.Items];
        rng.Shuffle<int>(members);
        long[] gains = Array.ConvertAll(members, vertex => state.Gains[vertex]);
        Array.Sort(gains, members);
        work += 20L * members.Length;
        foreach (int vertex in members.AsSpan(0, (int)Math.Ceiling(perturbation * members.Length)))
            Drop(vertex);
    }

    private void Drop(int vertex)
    {
        tabuUntil[vertex] = move + BaseTenure + rng.Next(swappable.Count + 1);
        Flip(vertex);
    }

    private void Flip(int vertex)
    {
        state.Flip(vertex);
        Classify(vertex);
        foreach (int other in graph.Permanent(vertex))
        {
            if (state.Conflicts[other] <= 2)
                Classify(other);
        }

        work += 2L * graph.Degree(vertex);
    }

    private void Classify(int vertex)
    {
        chosen.Set(vertex, state.Chosen[vertex]);
        addable.Set(vertex, !state.Chosen[vertex] && state.Conflicts[vertex] == 0);
        swappable.Set(vertex, state.Conflicts[vertex] == 1);
    }
}
