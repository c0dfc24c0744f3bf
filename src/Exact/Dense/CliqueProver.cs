using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Dense;

/// <summary>
/// The bitset search on one thread, writing its proof as it goes. It takes each node as a graph of its own, since that is all
/// that a checker sees of it.
/// </summary>
internal sealed class CliqueProver
{
    private readonly DenseExplorer explorer = new();
    private readonly ProofText steps = new();
    private Subgraphs? subgraphs;

    /// <summary>Whether it has made a search that the format cannot state, so that its tree can never close.</summary>
    public bool HasPassedLimits { get; private set; }

    /// <summary>Writes steps that close a node without rows. False, with nothing written, if the budget ends or the room is too small.</summary>
    /// <param name="text">Takes the steps.</param>
    /// <param name="graph">The node's candidates with their gains: at most <see cref="BranchAndBound.MaxVertices"/>.</param>
    /// <param name="names">The certificate's vertex for each one of the graph.</param>
    /// <param name="room">The most that they may add.</param>
    /// <param name="budget">Limits the search.</param>
    public bool TryClose(ProofText text, Graph graph, int[] names, long room, Budget budget)
    {
        if (room < 0)
            return false;
        long before = text.Bytes;
        var log = new CliqueLog(text, names, room, default);
        if (Search(new Incumbent(graph), log, pool: null, budget).Count == 0 && log.IsWithinLimits)
            return true;
        text.CutTo(before);
        return false;
    }

    /// <summary>Searches a node until done or told to yield, and returns the parts that are left. Every call must be for the same problem.</summary>
    public List<OpenNode> Explore(Incumbent whole, OpenNode node, OpenNodes pool, Budget budget)
    {
        long toBeat = whole.ToBeat;
        if (node.Bound <= toBeat)
            return [];
        int[] names = [.. node.Candidates.Order()];
        bool[] chosen = whole.Graph.Mark(node.Chosen);
        var own = new Incumbent((subgraphs ??= new Subgraphs(whole.Graph)).Induce(names, chosen));
        var log = new CliqueLog(steps.Clear(), names, toBeat - node.Value, node.Proof!.Nesting) { IsStale = () => whole.ToBeat > toBeat };
        var left = Search(own, log, pool, budget);
        if (own.Value > log.Aim)
        {
            foreach (int place in Graph.Members(own.BestSet()))
                chosen[names[place]] = true;
            whole.Offer(chosen);
        }

        HasPassedLimits |= !log.IsWithinLimits;
        var proofs = node.Proof.Close(log, [.. left.Select(child => node.Value + child.Bound)]);
        return [.. left.Zip(proofs, Lift).Where(child => child.Bound > whole.ToBeat)];

        OpenNode Lift(OpenNode child, ProofNode proof) => child with
        {
            Chosen = node.Chosen.Concat(child.Chosen.Select(place => names[place])).ToArray(),
            Candidates = child.Candidates.Select(place => names[place]).ToArray(),
            Value = node.Value + child.Value,
            Bound = Math.Min(node.Bound, proof.CoverBound),
            Proof = proof,
        };
    }

    private List<OpenNode> Search(Incumbent own, CliqueLog log, OpenNodes? pool, Budget budget)
    {
        int count = own.Graph.VertexCount;
        if (count > 0)
            return explorer.Load(own.Graph, budget).Explore(new Exploration(own, OpenNode.Root(count, long.MaxValue), budget) { Log = log, Pool = pool });
        log.Text.TrivialSum();
        return [];
    }
}
