using HybridGis.Core;
using HybridGis.Reduce.Flow;

namespace HybridGis.Reduce.Rules;

/// <summary>
/// R18. The linear relaxation of the integer program is a minimum cut in a network with a node for "v is in" and
/// one for "v is out". Some optimum agrees with the relaxation wherever that is whole (Nemhauser and Trotter;
/// Hammer, Hansen and Simeone), so those vertices are fixed. If the vertices split into two sides, with conflicts
/// and penalties only across and rewards only within, the relaxation is whole and the component is solved.
/// </summary>
internal sealed class RoofDuality : IGlobalRule
{
    /// <summary>A component that is not two-sided seldom yields much, so it gets little work and memory.</summary>
    public const int MaxOtherEdges = 20_000;

    private const long StepsPerOtherEdge = 400;
    private const long Unlimited = 1L << 61;

    /// <summary>The network takes 64 bytes for each edge.</summary>
    private const int MaxEdges = 50_000_000;

    public int Apply(EditableGraph graph, Budget budget)
    {
        var sides = new sbyte[graph.VertexCount];
        var numbers = new int[graph.VertexCount];
        List<int> members = [];
        int applied = 0;
        for (int seed = 0; seed < sides.Length; seed++)
        {
            if (!graph.IsLive(seed) || sides[seed] != 0)
                continue;
            if (Explore(graph, seed, sides, members, budget) is not (long edges, bool twoSided))
                continue;
            using var allowance = budget.Allow(twoSided ? long.MaxValue : 10_000 + (StepsPerOtherEdge * edges));
            if (Build(graph, members, numbers, budget) is { } network && network.Saturate(budget))
                applied += Fix(graph, members, network);
        }

        return applied;
    }

    // Gives up on a component as soon as it is known to be hopeless, and then on anything that touches it.
    private static (long Edges, bool TwoSided)? Explore(EditableGraph graph, int seed, sbyte[] sides, List<int> members, Budget budget)
    {
        const sbyte Hopeless = 2;
        members.Clear();
        members.Add(seed);
        sides[seed] = 1;
        (long ends, bool twoSided, bool hopeless) = (0, true, false);
        for (int next = 0; next < members.Count && !hopeless; next++)
        {
            int vertex = members[next];
            var permanent = graph.Permanent(vertex);
            for (int edge = 0; edge < permanent.Length && !hopeless; edge++)
                Reach(permanent[edge], -sides[vertex]);
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length && !hopeless; edge++)
                Reach(others[edge], penalties[edge] < 0 ? sides[vertex] : -sides[vertex]);
            ends += graph.Degree(vertex);
            hopeless |= budget.Spend(8) || ends > 2L * (twoSided ? MaxEdges : MaxOtherEdges);
        }

        foreach (int member in hopeless ? members : [])
            sides[member] = Hopeless;
        return hopeless ? null : (ends / 2, twoSided);

        void Reach(int other, int side)
        {
            if (sides[other] == 0)
            {
                sides[other] = (sbyte)side;
                members.Add(other);
            }

            twoSided &= sides[other] == side;
            hopeless |= sides[other] == Hopeless;
        }
    }

    // Node 2i is "member i is in", and 2i + 1 is "out". An arc is an implication that costs its capacity to break.
    private static FlowNetwork? Build(EditableGraph graph, List<int> members, int[] numbers, Budget budget)
    {
        var starts = new int[(2 * members.Count) + 1];
        for (int node = 0; node < 2 * members.Count; node++)
        {
            numbers[members[node / 2]] = node & ~1;
            starts[node + 1] = starts[node] + graph.Degree(members[node / 2]);
        }

        var network = new FlowNetwork(starts);
        foreach (int vertex in members)
        {
            if (budget.Spend(4L * graph.Degree(vertex)))
                return null;
            int node = numbers[vertex];
            long profit = graph.Profit(vertex);
            foreach (int other in graph.Permanent(vertex))
                network.AddArc(node, numbers[other] + 1, Unlimited);
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                int other = numbers[others[edge]];
                if (penalties[edge] >= 0)
                {
                    network.AddArc(node, other + 1, penalties[edge]);
                }
                else if (node < other)
                {
                    // One end collects the reward, and pays it back if the other end is out.
                    profit -= penalties[edge];
                    network.AddArc(node, other, -penalties[edge]);
                    network.AddArc(other + 1, node + 1, -penalties[edge]);
                }
            }

            (network.Supplies[node], network.Supplies[node + 1]) = (profit, -profit);
        }

        return network;
    }

    // The nodes that a supply reaches are in every minimum cut. Among the rest, as in 2-SAT, taking the one of
    // each pair that comes later along the residual arcs gives a closed set, and so another minimum cut.
    private static int Fix(EditableGraph graph, List<int> members, FlowNetwork network)
    {
        var levels = new int[network.NodeCount];
        network.Level(levels, new int[levels.Length], new Budget());
        int[] order = StrongComponents.Of(network);
        int applied = 0;
        for (int node = 0; node < levels.Length; node += 2)
        {
            int vertex = members[node / 2];
            int verdict = levels[node] >= 0 ? 1 : levels[node + 1] >= 0 ? -1 : order[node + 1] - order[node];
            applied += verdict != 0 ? 1 : 0;
            if (verdict > 0)
                graph.Include(vertex);
            else if (verdict < 0 && graph.IsLive(vertex))
                graph.Remove(vertex);
        }

        return applied;
    }
}
