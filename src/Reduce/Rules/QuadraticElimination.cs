using System.Numerics;

namespace HybridGis.Reduce.Rules;

/// <summary>
/// R17, which extends R7 to R9 to a few more neighbours. Given them, a vertex adds at best f = max(0, its gain).
/// If f is a constant plus profits and penalties on every feasible choice of neighbours, those replace the vertex.
/// </summary>
internal sealed class QuadraticElimination : ILocalRule
{
    public const int MaxDegree = 4;

    public int Apply(EditableGraph graph, int vertex)
    {
        int degree = graph.Degree(vertex);
        if (degree < 3 || degree > MaxDegree || graph.Potential(vertex) > graph.Headroom / 256)
            return 0;
        var permanent = graph.Permanent(vertex);
        var removable = graph.Removable(vertex);
        Span<int> others = stackalloc int[degree];
        removable.CopyTo(others);
        permanent.CopyTo(others[removable.Length..]);
        Span<long> terms = stackalloc long[1 << degree];
        if (!TryExpand(graph, vertex, others, terms))
            return 0;

        graph.Stack.Push(vertex, graph.Profit(vertex), permanent, removable, graph.Penalties(vertex));
        graph.Remove(vertex);
        graph.Offset += terms[0];
        for (int first = 0; first < degree; first++)
        {
            graph.AddProfit(others[first], terms[1 << first]);
            for (int second = 0; second < first; second++)
                graph.AddPenalty(others[first], others[second], -terms[(1 << first) | (1 << second)]);
        }

        return 1;
    }

    /// <summary>Writes f as a polynomial, one coefficient for each set of neighbours. False if it needs a term of three.</summary>
    private static bool TryExpand(EditableGraph graph, int vertex, ReadOnlySpan<int> others, Span<long> terms)
    {
        var penalties = graph.Penalties(vertex);
        Span<bool> feasible = stackalloc bool[terms.Length];
        (feasible[0], terms[0]) = (true, Math.Max(0, graph.Profit(vertex)));
        for (int set = 1; set < terms.Length; set++)
        {
            (int lowest, int highest, int size) = (BitOperations.TrailingZeroCount(set), BitOperations.Log2((uint)set), BitOperations.PopCount((uint)set));
            feasible[set] = size == 1 || (size == 2
                ? !graph.IsPermanent(others[lowest], others[highest])
                : feasible[set ^ (1 << lowest)] && feasible[set ^ (1 << highest)] && feasible[(1 << lowest) | (1 << highest)]);
            terms[set] = 0;
            if (!feasible[set])
                continue;
            long gain = highest < penalties.Length ? graph.Profit(vertex) : 0;
            for (int member = 0; member <= highest && highest < penalties.Length; member++)
                gain -= ((set >> member) & 1) * penalties[member];
            terms[set] = Math.Max(0, gain) - terms[0];
            for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
                terms[set] -= terms[part];
            if (size > 2 && terms[set] != 0)
                return false;
        }

        return true;
    }
}
