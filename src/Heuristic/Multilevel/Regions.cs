using HybridGis.Core;

namespace HybridGis.Heuristic.Multilevel;

/// <summary>
/// A partition of the vertices into regions that flip as one. Each vertex in turn joins the neighbour to which a set
/// binds it most strongly: by a reward if both are on one side of the set, or by a penalty if they are not.
/// So the borders that are left run along weak and frustrated edges, where flipping a region costs least.
/// </summary>
internal sealed class Regions
{
    /// <summary>A bond counts for up to this part more, at random, so that each cycle finds other regions.</summary>
    private const double Blur = 0.5;

    private readonly Graph graph;
    private readonly Level level;
    private readonly int mostSize;
    private readonly Rng rng;
    private readonly List<int> leaders = [];
    private readonly List<int> sizes = [];

    /// <param name="level">The problem, and the sets that must both survive the merging.</param>
    /// <param name="mostSize">The most vertices of the original problem that a region may stand for.</param>
    /// <param name="rng">Orders the vertices.</param>
    public Regions(Level level, int mostSize, Rng rng)
    {
        (this.level, graph, this.mostSize, this.rng) = (level, level.Problem.Graph, mostSize, rng);
        (Of, IsOpposed) = (new int[graph.VertexCount], new bool[graph.VertexCount]);
        Array.Fill(Of, -1);
        int[] order = Graph.Sequence(graph.VertexCount);
        rng.Shuffle(order.AsSpan());
        foreach (int vertex in order)
        {
            if (Of[vertex] < 0)
                Place(vertex);
        }
    }

    public int Count => leaders.Count;

    /// <summary>Each vertex's region.</summary>
    public int[] Of { get; }

    /// <summary>Marks the vertices that are chosen just when their region is not. None has a permanent edge.</summary>
    public bool[] IsOpposed { get; }

    public int[] Sizes => [.. sizes];

    /// <summary>Above 0 if flipping both ends of an edge does better than flipping each alone would suggest.</summary>
    public static long Bond(long penalty, bool isAcross) => isAcross ? penalty : -penalty;

    /// <summary>The set of regions that stands for one of the level's sets.</summary>
    public bool[] Gather(bool[] set) => [.. leaders.ConvertAll(leader => set[leader])];

    /// <summary>The set of vertices that a set of regions stands for.</summary>
    public bool[] Spread(bool[] regions)
    {
        var set = new bool[Of.Length];
        for (int vertex = 0; vertex < set.Length; vertex++)
            set[vertex] = regions[Of[vertex]] ^ IsOpposed[vertex];
        return set;
    }

    private void Place(int vertex)
    {
        int partner = StrongestPartner(vertex);
        if (Of[partner] < 0)
        {
            Of[partner] = Count;
            leaders.Add(partner);
            sizes.Add(level.Sizes[partner]);
        }

        if (partner == vertex)
            return;
        Of[vertex] = Of[partner];
        IsOpposed[vertex] = level.Set[vertex] != level.Set[LeaderOf(partner)];
        sizes[Of[vertex]] += level.Sizes[vertex];
    }

    // The vertex itself if it has none. Dividing by the size keeps the regions even.
    private int StrongestPartner(int vertex)
    {
        var (set, mate) = (level.Set, level.Mate);
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        int partner = vertex;
        double strongest = 0;
        for (int edge = 0; edge < others.Length; edge++)
        {
            int other = others[edge];
            bool isAcross = set[vertex] != set[other];
            double bond = Bond(penalties[edge], isAcross);
            if (bond * (1 + Blur) <= strongest || isAcross != (mate[vertex] != mate[other]))
                continue;
            int size = Of[other] < 0 ? level.Sizes[other] : sizes[Of[other]];
            double strength = bond * (1 + (Blur * rng.NextDouble())) / size;
            if (strength > strongest && size + level.Sizes[vertex] <= mostSize && MayJoin(vertex, other))
                (partner, strongest) = (other, strength);
        }

        return partner;
    }

    private int LeaderOf(int vertex) => Of[vertex] < 0 ? vertex : leaders[Of[vertex]];

    // A permanent edge must stay one, between two regions.
    private bool MayJoin(int vertex, int partner)
    {
        int leader = LeaderOf(partner);
        foreach (int other in graph.Permanent(vertex))
        {
            if (level.Set[vertex] != level.Set[leader] || LeaderOf(other) == leader)
                return false;
        }

        return true;
    }
}
