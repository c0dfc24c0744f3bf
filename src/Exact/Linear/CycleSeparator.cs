using HybridGis.Core;

namespace HybridGis.Exact.Linear;

/// <summary>
/// Finds frustrated cycles of <see cref="TightEdges"/>. Around a cycle, the ends of an even number of edges differ. So if the
/// relaxation has them differ on an odd number, the slacks must sum to at least 1. With D for those edges, that is
/// <code>
/// sum of x over the vertices between two edges of D - sum of x over those between two others
///     - sum of y over D + sum of y over the others ≤ (|D| - 1) / 2
/// </code>
/// A breadth-first tree is grown from a root, and an edge that contradicts the tree closes such a cycle.
/// </summary>
internal sealed class CycleSeparator(TightEdges tight, Draft draft)
{
    private const int MostNodes = 1024, SlotBits = 13;

    /// <summary>The slacks of a cycle sum to less than this, so that it is violated by enough to matter.</summary>
    private const float MostSlack = 0.8f;

    /// <summary>The cycles of one tree overlap, so it gives only one more for each so many nodes that it took.</summary>
    private const int NodesPerCycle = 64;

    private readonly Node[] nodes = new Node[MostNodes];

    // A vertex's place in the tree, by open addressing, or 0. Places count from 1.
    private readonly short[] places = new short[1 << SlotBits];
    private readonly List<(int Vertex, TightEdges.Link Link)> cycle = [];
    private readonly List<int> descent = [];
    private int count;

    /// <summary>Grows trees from random roots among some vertices, for about so many steps.</summary>
    public void Separate(int first, int end, Rng rng, long steps)
    {
        long lastStep = draft.Steps + steps;
        int root = first + rng.Next(end - first);
        for (int left = end - first; left > 0 && draft.Steps < lastStep && !draft.IsFull; left--)
        {
            root = root + 1 < end ? root + 1 : first;
            if (tight[root][1].Other != TightEdges.Link.None)
                Grow(root);
        }
    }

    private void Grow(int root)
    {
        count = 1;
        Attach(new Node { Vertex = root }, SlotOf(root));
        int found = 0;
        for (int place = 1; place < count && found <= count / NodesPerCycle; place++)
        {
            var node = nodes[place];
            foreach (var link in tight[node.Vertex])
            {
                float slack = node.Slack + link.Slack;
                if (link.Other == TightEdges.Link.None || slack >= MostSlack)
                    break;
                draft.Steps += 4;
                bool differs = node.DiffersFromRoot != link.EndsDiffer;
                int slot = SlotOf(link.Other), met = places[slot];
                if (met == 0)
                {
                    if (2 * slack < MostSlack && count < MostNodes)
                        Attach(new Node { Vertex = link.Other, Parent = place, Link = link, Slack = slack, DiffersFromRoot = differs }, slot);
                }
                else if (nodes[met].DiffersFromRoot != differs && slack + nodes[met].Slack < MostSlack && Offer(place, link, met))
                {
                    found++;
                    break;
                }
            }
        }

        foreach (var node in nodes.AsSpan(1..count))
            places[node.Slot] = 0;
        draft.Steps += 4 * count;
    }

    private void Attach(Node node, int slot)
    {
        tight.Prefetch(node.Vertex);
        places[slot] = (short)count;
        nodes[count++] = node with { Slot = slot };
    }

    private int SlotOf(int vertex)
    {
        int slot = (int)(((uint)vertex * 0x9E3779B1) >> (32 - SlotBits));
        while (places[slot] != 0 && nodes[places[slot]].Vertex != vertex)
            slot = (slot + 1) & (places.Length - 1);
        return slot;
    }

    // The cycle goes over a link, up the tree to where the two ends' paths join, and down again.
    private bool Offer(int from, TightEdges.Link closing, int to)
    {
        // Each vertex is listed with the link that leads to it.
        cycle.Clear();
        descent.Clear();
        cycle.Add((nodes[to].Vertex, closing));
        while (from != to)
        {
            // A parent comes before its children, so the later of the two is not the joint.
            if (to > from)
            {
                cycle.Add((nodes[nodes[to].Parent].Vertex, nodes[to].Link));
                to = nodes[to].Parent;
            }
            else
            {
                descent.Add(from);
                from = nodes[from].Parent;
            }
        }

        for (int step = descent.Count - 1; step >= 0; step--)
            cycle.Add((nodes[descent[step]].Vertex, nodes[descent[step]].Link));

        // The two ends of one edge can have judged it differently, which is no cycle.
        return cycle.Count > 2 && OfferCycle();
    }

    private bool OfferCycle()
    {
        int differing = 0;
        for (int place = 0; place < cycle.Count; place++)
        {
            var (vertex, link) = cycle[place];
            bool nextDiffers = cycle[(place + 1) % cycle.Count].Link.EndsDiffer;
            if (link.EndsDiffer)
            {
                differing++;
                draft.Minus(link.Edge);
                if (nextDiffers)
                    draft.Plus(vertex);
            }
            else
            {
                draft.Plus(link.Edge);
                if (!nextDiffers)
                    draft.Minus(vertex);
            }
        }

        // With an odd count this is (|D| - 1) / 2.
        bool isKept = draft.Offer(differing / 2);
        if (isKept && draft.Proof is not null)
            draft.KeepWalk(Walk());
        return isKept;
    }

    private List<(int Vertex, bool IsOdd)> Walk() =>
        [.. cycle.Select((step, place) => (step.Vertex, cycle[(place + 1) % cycle.Count].Link.EndsDiffer))];

    private struct Node
    {
        public int Vertex;
        public int Parent;
        public int Slot;

        /// <summary>The link from its parent.</summary>
        public TightEdges.Link Link;

        /// <summary>The sum of the slacks on its path from the root.</summary>
        public float Slack;
        public bool DiffersFromRoot;
    }
}
