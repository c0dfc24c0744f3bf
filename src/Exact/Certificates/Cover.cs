using HybridGis.Core;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// Covers weights on a graph's vertices with weighted cliques, greedily, while their total stays within a limit.
/// A clique may span a removable edge as long as the cliques on that edge together weigh no more than its penalty.
/// Then no set of the covered vertices is worth more than the total.
/// </summary>
/// <param name="graph">The edges.</param>
/// <param name="limit">The most that the cliques may weigh together.</param>
/// <param name="usesPenalties">Whether cliques may span removable edges.</param>
internal sealed class Cover(Graph graph, long limit, bool usesPenalties)
{
    /// <summary>The row of a clique on removable edges is quadratic in its size.</summary>
    private const int LargestOnPenalties = 24;

    /// <summary>A vertex joins at most so many cliques, as each may split in two.</summary>
    private const int MostJoins = 12;

    /// <summary>A join on penalties takes more than one such part of the weight. Less costs more bytes than it saves.</summary>
    private const int SliversPerWeight = 8;

    private const long Unlimited = long.MaxValue;

    // How much weight the vertex being placed may share with each other vertex.
    private readonly long[] room = new long[graph.VertexCount];
    private readonly List<(int Clique, long Amount)> joins = [];
    private long total;

    public List<(int[] Members, long Weight)> Cliques { get; } = [];

    /// <summary>The work so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Covers a vertex's weight. False, with nothing changed, if the total would pass the limit.</summary>
    public bool TryPlace(int vertex, long weight)
    {
        if (weight <= 0)
            return true;
        SetRoom(vertex, isOpen: true);
        joins.Clear();
        weight = PlanJoins(weight, onPenalties: false);
        if (usesPenalties && weight > 0)
            weight = PlanJoins(weight, onPenalties: true);
        SetRoom(vertex, isOpen: false);
        if (weight > limit - total)
            return false;

        foreach (var (clique, amount) in joins)
        {
            var (members, whole) = Cliques[clique];
            Cliques[clique] = ([.. members, vertex], amount);
            if (amount < whole)
                Cliques.Add((members, whole - amount));
        }

        if (weight > 0)
            Cliques.Add(([vertex], weight));
        total += weight;
        return true;
    }

    private void SetRoom(int vertex, bool isOpen)
    {
        foreach (int other in graph.Permanent(vertex))
            room[other] = isOpen ? Unlimited : 0;
        var others = graph.Removable(vertex);
        for (int edge = 0; usesPenalties && edge < others.Length; edge++)
            room[others[edge]] = isOpen ? Math.Max(0, graph.Penalties(vertex)[edge]) : 0;
        Steps += 4 + graph.Degree(vertex) + Cliques.Count;
    }

    // Returns the weight that is left. Cliques of permanent neighbours go first, since they use up nothing.
    private long PlanJoins(long weight, bool onPenalties)
    {
        long leastJoin = weight / SliversPerWeight;
        for (int clique = 0; clique < Cliques.Count && weight > 0 && joins.Count < MostJoins; clique++)
        {
            var (members, whole) = Cliques[clique];
            long shared = Unlimited;
            for (int place = 0; place < members.Length && shared > 0; place++)
                shared = Math.Min(shared, room[members[place]]);
            bool fits = onPenalties
                ? shared > leastJoin && shared < Unlimited && members.Length < LargestOnPenalties
                : shared == Unlimited;
            if (!fits)
                continue;
            long amount = Math.Min(Math.Min(weight, whole), shared);
            joins.Add((clique, amount));
            weight -= amount;
            foreach (int member in members)
                room[member] -= room[member] == Unlimited ? 0 : amount;
        }

        return weight;
    }
}
