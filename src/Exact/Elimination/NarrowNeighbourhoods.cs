using HybridGis.Core;

namespace HybridGis.Exact.Elimination;

/// <summary>
/// A search that frees as much of a region as elimination can solve quickly, and holds the rest (after Hamze, de Freitas
/// and Selby). On a map or a gadget graph that is most of the vertices, so one step makes changes that no local move
/// would. Ties are broken at random, which lets it wander over sets of equal value.
/// </summary>
internal sealed class NarrowNeighbourhoods(Incumbent incumbent, Rng rng) : IEngine
{
    private const int LargestRegion = 6000;

    /// <summary>Each step draws its width from this range. A wider one frees more vertices, and takes longer.</summary>
    private const int LeastWidth = 5, MostWidth = 10;

    /// <summary>A hub would make a region of its own neighbours only.</summary>
    private const int MostDegree = 300;

    /// <summary>Weights are multiplied by this before profits get a noise of up to one, if they leave room for it.</summary>
    private const long TieBreakingScale = 64;

    /// <summary>The scaled weights may sum to this, which leaves the noise room below the eliminator's limit.</summary>
    private const long MostScaledSum = 1L << 58;

    /// <summary>An allowance that keeps the end of a turn from cutting a step short.</summary>
    private const long Uninterrupted = long.MaxValue / 2;

    private readonly Graph graph = incumbent.Graph;
    private readonly Subgraphs subgraphs = new(incumbent.Graph);
    private readonly VertexSet free = new(incumbent.Graph.VertexCount);
    private readonly MinimumDegree greedy = new(rng);
    private readonly Eliminator eliminator = new();
    private bool[] chosen = [];
    private long value = long.MinValue;

    public bool Run(Budget budget)
    {
        if (value < incumbent.Value)
        {
            chosen = new bool[graph.VertexCount];
            value = incumbent.CopyTo(chosen);
        }

        do
        {
            using (budget.Grant(Uninterrupted))
                Step(budget);
        }
        while (!budget.IsExhausted && value < incumbent.Bound);
        incumbent.Combine(chosen);
        budget.Spend(chosen.Length / 4);
        return true;
    }

    private void Step(Budget budget)
    {
        GrowRegion(budget);
        int[] region = Unblocked(budget);
        int width = LeastWidth + rng.Next(MostWidth - LeastWidth + 1);
        greedy.Run(subgraphs.Induce(region), width, budget);
        greedy.FinishByLeavingOut(budget);
        int[] order = [.. greedy.Order.Select(place => region[place])];
        free.Clear();
        Array.ForEach(order, vertex => free.Add(vertex));

        int[] vertices = Unblocked(budget);
        var part = subgraphs.Induce(vertices, chosen);
        int[] ownOrder = [.. order.Select(vertex => Array.BinarySearch(vertices, vertex)).Where(place => place >= 0)];
        if (EliminationPlan.Of(part, ownOrder, double.PositiveInfinity, budget) is not { } plan)
            return;
        bool[] set = Array.ConvertAll(vertices, vertex => chosen[vertex]);
        long before = part.Evaluate(set)!.Value;
        eliminator.Solve(WithNoise(part), plan, budget);
        eliminator.Trace(set);
        value += part.Evaluate(set)!.Value - before;
        for (int place = 0; place < vertices.Length; place++)
            chosen[vertices[place]] = set[place];
    }

    private void GrowRegion(Budget budget)
    {
        free.Clear();
        free.Add(rng.Next(graph.VertexCount));
        for (int next = 0; next < free.Count && free.Count < LargestRegion; next++)
        {
            int vertex = free.Items[next];
            if (graph.Degree(vertex) > MostDegree)
                continue;
            foreach (int other in graph.Permanent(vertex))
                free.Add(other);
            foreach (int other in graph.Removable(vertex))
                free.Add(other);
            budget.Spend(5 + graph.Degree(vertex));
        }
    }

    /// <summary>The free vertices, ascending, that no held vertex blocks.</summary>
    private int[] Unblocked(Budget budget)
    {
        List<int> vertices = [];
        free.Sort();
        foreach (int vertex in free.Items)
        {
            bool isBlocked = false;
            foreach (int other in graph.Permanent(vertex))
                isBlocked |= chosen[other] && !free.Contains(other);
            if (!isBlocked)
                vertices.Add(vertex);
            budget.Spend(30 + (2L * graph.Degree(vertex)));
        }

        return [.. vertices];
    }

    private Graph WithNoise(Graph part)
    {
        if (part.SumOfSizes() * TieBreakingScale > MostScaledSum)
            return part;
        long[] profits = part.Profits.ConvertAll(profit => (profit * TieBreakingScale) + rng.Next(3) - 1);
        long[] penalties = part.RemovablePenalties.ConvertAll(penalty => penalty * TieBreakingScale);
        return part.WithWeights(profits, penalties);
    }
}
