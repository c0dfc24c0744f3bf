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

    public bool Allows(bool[] chosen) => Taken.TrueForAll(vertex => chosen[vertex]) && !Dropped.Exists(vertex => chosen[vertex]);
}
