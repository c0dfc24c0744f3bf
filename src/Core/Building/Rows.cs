namespace HybridGis.Core.Building;

/// <summary>Compressed rows of one kind of edge. Permanent edges have no values.</summary>
internal readonly record struct Rows(int[] Starts, int[] Targets, long[] Values)
{
    public int VertexCount => Starts.Length - 1;

    /// <summary>Gives back the room that dropped entries left at the end.</summary>
    public Rows Trim() => Starts[^1] == Targets.Length
        ? this
        : new Rows(Starts, Targets[..Starts[^1]], Values.Length == 0 ? Values : Values[..Starts[^1]]);
}
