using static System.FormattableString;

namespace HybridGis.Core.Building;

/// <summary>The size limits of an instance, checked before anything is allocated for it.</summary>
internal static class Capacity
{
    // Array.MaxLength, as a constant. Rows need one start more than there are vertices, and two entries an edge.
    private const int MaxArrayLength = 0x7FFFFFC7;
    public const int MaxVertices = MaxArrayLength - 1;
    public const int MaxEdges = MaxArrayLength / 2;

    /// <summary>A short string, and its entry in a dictionary that grows by doubling.</summary>
    private const int BytesPerName = 120;

    // The input as it is buffered, plus the finished rows.
    private const int BytesPerVertex = 8 + 16, BytesPerPermanentEdge = 8 + 8, BytesPerRemovableEdge = 16 + 24;

    /// <summary>Refuses counts that cannot be indexed, or assembled in this machine's memory.</summary>
    public static void Check(long vertices, long permanentEdges, long removableEdges, bool hasNames = false)
    {
        if (vertices > MaxVertices)
            throw TooMany("vertices", MaxVertices);
        if (Math.Max(permanentEdges, removableEdges) > MaxEdges)
            throw TooMany(permanentEdges > MaxEdges ? "permanent edges" : "removable edges", MaxEdges);

        long vertexBytes = (BytesPerVertex + (hasNames ? BytesPerName : 0)) * vertices;
        double needed = vertexBytes + (BytesPerPermanentEdge * permanentEdges) + (BytesPerRemovableEdge * removableEdges);
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new InputException(
                Invariant($"{vertices} vertices and {permanentEdges + removableEdges} edges ")
                + Invariant($"need {needed / 1e9:0.0#} GB of memory, ")
                + Invariant($"but only {available / 1e9:0.0#} GB is available; check the counts, or use a larger machine"));
        }
    }

    public static InputException TooMany(string what, int limit) =>
        new(Invariant($"more than {limit} {what}, which is the limit; check the counts, or split the instance"));
}
