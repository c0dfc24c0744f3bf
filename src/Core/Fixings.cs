namespace HybridGis.Core;

/// <summary>Vertices that are decided: those that are in the set, and those that are not.</summary>
internal sealed record Fixings(List<int> Taken, List<int> Dropped)
{
    public Fixings()
        : this([], [])
    {
    }

    public int Count => Taken.Count + Dropped.Count;

    public void Add(int vertex, bool isTaken) => (isTaken ? Taken : Dropped).Add(vertex);

    /// <summary>A copy in which one more vertex is decided.</summary>
    public Fixings With(int vertex, bool isTaken) =>
        isTaken ? new([.. Taken, vertex], [.. Dropped]) : new([.. Taken], [.. Dropped, vertex]);

    /// <summary>Those of some vertices that are still open, in their order.</summary>
    public IEnumerable<int> Undecided(IEnumerable<int> vertices) => vertices.Except(Taken).Except(Dropped);

    public bool Allows(bool[] chosen) => Taken.TrueForAll(vertex => chosen[vertex]) && !Dropped.Exists(vertex => chosen[vertex]);
}
