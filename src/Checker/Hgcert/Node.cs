using System.Numerics;

namespace HybridGis.Checker.Hgcert;

/// <summary>The sets that keep to some decisions and rows. A proof must show that none of them exceeds a claim.</summary>
internal sealed class Node
{
    public const long LargestClaim = 1L << 60;

    private readonly State[] states;
    private readonly List<Row> rows;

    public Node(Graph graph, Row[] rows, long claim)
    {
        (Graph, Gains, states, Room, this.rows) = (graph, [.. graph.Profits], new State[graph.Count], claim, []);
        Array.ForEach(rows, Add);
    }

    /// <summary>A copy.</summary>
    public Node(Node other)
    {
        (Graph, Gains, states, rows) = (other.Graph, [.. other.Gains], [.. other.states], [.. other.rows]);
        (Room, IsClosed, RowsAndTerms) = (other.Room, other.IsClosed, other.RowsAndTerms);
    }

    private enum State : byte
    {
        Candidate,
        Taken,
        Dropped,
    }

    public Graph Graph { get; }

    /// <summary>What each candidate would add to the taken vertices.</summary>
    public long[] Gains { get; }

    /// <summary>The most that candidates may add without exceeding the claim.</summary>
    public long Room { get; private set; }

    public bool IsClosed { get; private set; }

    /// <summary>As they were stated.</summary>
    public IReadOnlyList<Row> Rows => rows;

    public long RowsAndTerms { get; private set; }

    public IEnumerable<int> Candidates => Enumerable.Range(0, states.Length).Where(IsCandidate);

    public bool IsCandidate(int vertex) => states[vertex] == State.Candidate;

    public bool IsTaken(int vertex) => states[vertex] == State.Taken;

    /// <summary>A vertex's removable edges to candidates.</summary>
    public IEnumerable<(int Other, long Penalty)> Penalties(int vertex) => Graph.Removable[vertex].Where(edge => IsCandidate(edge.Other));

    /// <summary>The most that a candidate adds to any set.</summary>
    public long Potential(int vertex) => Gains[vertex] - Penalties(vertex).Sum(edge => Math.Min(0, edge.Penalty));

    public void Close() => IsClosed = true;

    public void Add(Row row)
    {
        rows.Add(row);
        RowsAndTerms += 1 + row.Terms.Length;
    }

    /// <summary>What a row says of the candidates.</summary>
    public Row Restricted(int row)
    {
        var (terms, limit) = rows[row];
        var used = terms.Where(term => IsTaken(term.Vertex)).Aggregate(BigInteger.Zero, (sum, term) => sum + term.Amount);
        return new Row(Array.FindAll(terms, term => IsCandidate(term.Vertex)), limit - used);
    }

    public void Apply(int vertex, bool takes)
    {
        if (!IsCandidate(vertex))
        {
            IsClosed |= IsTaken(vertex) != takes;
            return;
        }

        states[vertex] = takes ? State.Taken : State.Dropped;
        if (!takes)
            return;
        Room -= Gains[vertex];
        foreach (var (other, penalty) in Graph.Removable[vertex])
            Gains[other] -= penalty;
        foreach (int other in Graph.Permanent[vertex])
            states[other] = State.Dropped;
    }

    /// <summary>Whether a list holds each candidate once.</summary>
    public bool AreCandidates(IEnumerable<int> vertices) => vertices.Order().SequenceEqual(Candidates);
}
