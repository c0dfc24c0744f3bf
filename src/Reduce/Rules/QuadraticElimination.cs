using System.Numerics;

namespace HybridGis.Reduce.Rules;

/// <summary>
/// R17, which extends R7 to R9 to a few more neighbours. Given them, a vertex adds at best f = max(0, its gain).
/// If f is a constant plus profits and penalties on every feasible choice of neighbours, those replace the vertex,
/// and every set of the rest is then worth what it was with the best choice for the vertex.
/// </summary>
internal sealed class QuadraticElimination : ILocalRule
{
    public const int MaxDegree = 4;

    /// <summary>The terms that replace a vertex are together at most this many times its potential.</summary>
    private const int MostGrowth = 256;

    /// <summary>Every choice of the neighbours keeps its value, so only the vertex itself must be free.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.IsInNoRow(vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        int degree = graph.Degree(vertex);
        if (degree < 3 || degree > MaxDegree || graph.Potential(vertex) > graph.Headroom / MostGrowth)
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

    /// <summary>
    /// Writes f as a polynomial, one coefficient for each set of neighbours. False if it needs a term of three.
    /// Bit k of a set stands for the k-th of the others, and the removable neighbours come first.
    /// </summary>
    private static bool TryExpand(EditableGraph graph, int vertex, ReadOnlySpan<int> others, Span<long> terms)
    {
        var penalties = graph.Penalties(vertex);
        Span<bool> feasible = stackalloc bool[terms.Length];
        feasible[0] = true;
        terms[0] = Math.Max(0, graph.Profit(vertex));
        for (int set = 1; set < terms.Length; set++)
        {
            int lowest = BitOperations.TrailingZeroCount(set);
            int highest = BitOperations.Log2((uint)set);
            int size = BitOperations.PopCount((uint)set);
            feasible[set] = size switch
            {
                1 => true,
                2 => !graph.IsPermanent(others[lowest], others[highest]),
                _ => feasible[set ^ (1 << lowest)] && feasible[set ^ (1 << highest)] && feasible[(1 << lowest) | (1 << highest)],
            };
            terms[set] = 0;
            if (!feasible[set])
                continue;

            // With a permanent neighbour in the set, the vertex adds nothing.
            long gain = 0;
            if (highest < penalties.Length)
            {
                gain = graph.Profit(vertex);
                for (int member = 0; member <= highest; member++)
                    gain -= ((set >> member) & 1) * penalties[member];
            }

            // A set's coefficient is f less the coefficients of its proper subsets.
            terms[set] = Math.Max(0, gain) - terms[0];
            for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
                terms[set] -= terms[part];
            if (size > 2 && terms[set] != 0)
                return false;
        }

        return true;
    }
}
