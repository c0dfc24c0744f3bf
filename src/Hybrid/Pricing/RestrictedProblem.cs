using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// What is left of a problem once some vertices are decided. Its sets go to the parent. Each row keeps its place, so
/// that prices carry over, and one that no set can break any more becomes <see cref="Row.None"/>.
/// </summary>
internal sealed class RestrictedProblem : ConstrainedProblem
{
    private readonly ConstrainedProblem parent;
    private readonly int[] members;
    private readonly bool[] taken;
    private readonly bool standsForParent;
    private long bound;

    private RestrictedProblem(
        ConstrainedProblem parent, Graph graph, Row[] rows, int[] members, bool[] taken, bool standsForParent)
        : base(graph, rows)
    {
        (this.parent, this.members, this.taken, this.standsForParent) = (parent, members, taken, standsForParent);
        Offset = parent.Graph.Evaluate(taken)!.Value;
        bound = long.MaxValue;
    }

    /// <summary>The value of the taken vertices.</summary>
    public long Offset { get; }

    public override long ToBeat => parent.ToBeat - Offset;

    public override long Bound => Math.Min(bound, parent.Bound - Offset);

    /// <summary>Some of the parent's sets, such as a node of a tree. Null if there are none.</summary>
    public static RestrictedProblem? Part(ConstrainedProblem parent, Fates fates) =>
        Create(parent, fates, standsForParent: false);

    /// <summary>
    /// A problem that holds every set of use to the parent, so that its bounds are the parent's too.
    /// Null if there is no such set, which closes the parent.
    /// </summary>
    public static RestrictedProblem? Replacing(ConstrainedProblem parent, Fates fates)
    {
        var restricted = Create(parent, fates, standsForParent: true);
        if (restricted is null)
            parent.Tighten(parent.ToBeat);
        return restricted;
    }

    /// <summary>The free vertices' part of one of the parent's sets.</summary>
    public bool[] Project(bool[] set) => Array.ConvertAll(members, vertex => set[vertex]);

    public bool[] Lift(ReadOnlySpan<bool> set)
    {
        bool[] lifted = [.. taken];
        for (int place = 0; place < members.Length; place++)
            lifted[members[place]] = set[place];
        return lifted;
    }

    /// <summary>The parent's number of a vertex.</summary>
    public int Original(int vertex) => members[vertex];

    public override bool[]? BestSet()
    {
        if (parent.BestSet() is not { } best)
            return null;
        bool[] own = Project(best);
        return Lift(own).AsSpan().SequenceEqual(best) ? own : null;
    }

    public override void Tighten(long proved)
    {
        bound = Math.Min(bound, proved);
        if (standsForParent)
            parent.Tighten(proved + Offset);
    }

    public override void TightenFromBackEnd(long claimed, Prover prover)
    {
        if (standsForParent)
            parent.TightenFromBackEnd(claimed + Offset, prover);
    }

    protected override bool Keep(ReadOnlySpan<bool> chosen, long value) => parent.Offer(Lift(chosen));

    private static RestrictedProblem? Create(ConstrainedProblem parent, Fates fates, bool standsForParent)
    {
        if (!fates.Propagate())
            return null;
        int[] members = fates.Free;
        bool isWhole = members.Length == parent.Graph.VertexCount;
        var graph = isWhole ? parent.Graph : new Subgraphs(parent.Graph).Induce(members, fates.Taken);
        var places = new int[parent.Graph.VertexCount];
        Array.Fill(places, -1);
        for (int place = 0; place < members.Length; place++)
            places[members[place]] = place;
        var rows = Array.ConvertAll(parent.Rows, row => Restrict(row, places, fates.Taken));
        if (standsForParent)
            graph = ExclusiveRows.MoveIntoEdges(graph, rows);

        var restricted = new RestrictedProblem(parent, graph, rows, members, fates.Taken, standsForParent);
        if (members.Length == 0)
            restricted.Offer([]);
        restricted.Tighten(members.Length == 0 ? restricted.ToBeat : Incumbent.TrivialBound(graph));
        return restricted;
    }

    private static Row Restrict(Row row, int[] places, bool[] taken)
    {
        List<int> vertices = [];
        List<long> amounts = [];
        long most = 0;
        for (int term = 0; term < row.Vertices.Length; term++)
        {
            if (places[row.Vertices[term]] < 0)
                continue;
            vertices.Add(places[row.Vertices[term]]);
            amounts.Add(row.Amounts[term]);
            most += Math.Max(0, row.Amounts[term]);
        }

        long limit = row.Slack(taken);
        return most <= limit ? Row.None : new Row([.. vertices], [.. amounts], limit);
    }
}
