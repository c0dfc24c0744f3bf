using HybridGis.Core;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Hybrid.Splitting;

/// <summary>
/// Divides a component along the tree of the semidefinite engine. That engine branches on the highest bound first,
/// which is the heaviest node, so its open nodes are of about even effort, and each has a bound of its own.
/// If time runs out first, nodes are divided further on the vertices that their parents ranked next.
/// </summary>
internal sealed class SemidefiniteDivider(Incumbent component, Rng rng, Budget budget)
{
    /// <summary>
    /// Fewer pieces than asked for come back if the tree closes, or <paramref name="binary"/> has no room for them.
    /// </summary>
    public List<Piece> Divide(double effort, int count, BinaryDivider binary, CancellationToken cancellation = default)
    {
        var engine = new SemidefiniteEngine(component, rng) { MostOpenNodes = Math.Min(count, binary.MostPieces) };
        engine.Run(budget);
        cancellation.ThrowIfCancellationRequested();
        var frontier = engine.Frontier();
        double total = frontier.Sum(item => item.Weight);
        var pieces = frontier.Select(item =>
            new Piece([item.Node.Open], effort * (item.Weight / total)) { Ranking = item.Node.Ranking });
        return binary.Divide(pieces, count, cancellation);
    }
}
