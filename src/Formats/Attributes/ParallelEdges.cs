using HybridGis.Core.Building;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>An edge of a format that knows directions.</summary>
internal readonly record struct AttributedEdge(int First, int Second, bool IsDirected);

/// <summary>
/// The removable edges of a multigraph. Choosing both ends pays for each edge between them, so parallel penalties add
/// up. Two opposite arcs are one edge, as in every format.
/// </summary>
internal sealed class ParallelEdges(InstanceAssembler assembler)
{
    private readonly PairValues penalties = new();

    public void Add(AttributedEdge edge, Number penalty)
    {
        bool turns = !edge.IsDirected && edge.First > edge.Second;
        penalties.Add(turns ? edge.Second : edge.First, turns ? edge.First : edge.Second, penalty);
    }

    public void Finish()
    {
        foreach (var (low, high, forward, backward) in penalties.Summed())
        {
            if (forward is { } one)
                assembler.AddRemovableEdge(low, high, one);
            if (backward is { } other)
                assembler.AddRemovableEdge(low, high, other);
        }

        if (penalties.Combined > 0)
        {
            assembler.Warn(
                Invariant($"added the penalties of parallel edges together, which left {penalties.Combined} fewer"));
        }
    }
}
