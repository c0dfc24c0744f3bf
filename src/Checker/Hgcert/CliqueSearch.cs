namespace HybridGis.Checker.Hgcert;

/// <summary>
/// The step "cliques": a branch and bound whose leaves are covers with cliques. The file gives the orders and the kind of
/// each bound, and the branches follow from those. Gains and penalties are multiplied by the scale.
/// </summary>
internal sealed class CliqueSearch(Proof proof, Node node)
{
    private const int MostVertices = 2048, LargestScale = 16;
    private const long LargestToll = 1L << 50;

    private readonly Words words = proof.Words;
    private readonly Stack<int> taken = [];
    private long scale, firstRest;

    public void Check()
    {
        long aim = words.Between(0, Math.Min(node.Room, Graph.MostWeight), "the aim");
        scale = words.Between(2, LargestScale, "the scale");
        Flaw.Unless(long.IsPow2(scale), "the scale is no power of two");
        int count = words.Count(MostVertices, "the length of an order");
        using var held = proof.OrderPairs.Hold(count * count);
        var listed = Words.Many(count, () => (Vertex: words.Index(node.Graph.Count, "a vertex"), Toll: words.Between(0, LargestToll, "a toll")));
        int[] vertices = Array.ConvertAll(listed, entry => entry.Vertex);
        Flaw.Unless(node.AreCandidates(vertices), "an order does not hold each candidate once");

        int[] all = [.. Enumerable.Range(0, count)];
        var order = new Order(vertices, Penalties(vertices), Order.Pick(Array.ConvertAll(listed, entry => entry.Toll), all), ReadIsEven());
        firstRest = ((aim + 1) * scale) - 1;
        Search(order, all, Array.ConvertAll(vertices, vertex => scale * node.Gains[vertex]), firstRest, needed: 0);
        node.Close();
    }

    private long[][] Penalties(int[] vertices)
    {
        var places = vertices.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        long[] potentials = Array.ConvertAll(vertices, node.Potential);
        var penalties = Words.Many(vertices.Length, () => Order.Padded(vertices.Length));
        foreach (var (vertex, place) in places)
        {
            foreach (var (other, penalty) in node.Penalties(vertex))
            {
                bool isProhibitive = penalty > 0 && penalty >= Math.Min(potentials[place], potentials[places[other]]);
                penalties[place][places[other]] = isProhibitive ? Order.Conflict : scale * penalty;
            }

            foreach (int other in node.Graph.Permanent[vertex].Where(node.IsCandidate).Append(vertex))
                penalties[place][places[other]] = Order.Conflict;
        }

        return penalties;
    }

    // Shows that no candidates add more than the rest, given that fewer than the needed cannot.
    private void Search(Order order, Span<int> candidates, long[] gains, long rest, int needed, bool isNewOrder = false)
    {
        var word = words.NextBytes();
        bool discounts = word.SequenceEqual("d"u8);
        if (discounts || word.SequenceEqual("c"u8))
            Branch(order, order.Weigh(candidates, gains), gains, rest, needed, discounts);
        else if (isNewOrder)
            throw new Flaw("'c' or 'd' must follow an order");
        else if (word.SequenceEqual("order"u8))
            Reorder(order, order.Weigh(candidates, gains).ToArray(), gains, rest, needed);
        else if (word.SequenceEqual("t"u8))
            CheckTotal(order, order.Weigh(candidates, gains), rest);
        else if (word.SequenceEqual("node"u8))
            CheckApart(Array.ConvertAll(candidates.ToArray(), place => order.Vertices[place]));
        else
            throw new Flaw($"{Tokens.Quote(word)} is no search");
    }

    private void Branch(Order order, Span<int> candidates, long[] gains, long rest, int needed, bool discounts)
    {
        Flaw.Unless(rest >= 0, "a clique search finds a set above its aim");
        if (discounts && !order.Discount(candidates, rest, ref needed))
            return;
        long allowance = rest;
        var branches = order.Cover(candidates, ref allowance);
        if (branches.Count == 0)
            return;
        branches.Sort();
        branches.Reverse();

        using var held = proof.Branches.Hold(1);
        var (below, gainsBelow) = (new int[candidates.Length], new long[gains.Length]);
        foreach (int vertex in branches)
        {
            int place = candidates.IndexOf(vertex);
            candidates[(place + 1)..].CopyTo(candidates[place..]);
            candidates = candidates[..^1];
            long[] penalties = order.Penalties[vertex];
            int count = 0;
            foreach (int other in candidates)
            {
                (below[count], gainsBelow[other]) = (other, gains[other] - penalties[other]);
                count += penalties[other] == Order.Conflict ? 0 : 1;
            }

            taken.Push(order.Vertices[vertex]);
            Search(order, below.AsSpan(0, count), gainsBelow, rest - gains[vertex], needed - 1);
            taken.Pop();
        }
    }

    private void Reorder(Order order, int[] candidates, long[] gains, long rest, int needed)
    {
        int[] places = Words.Many(words.Count(candidates.Length, "the length of an order"), () => words.Index(order.Vertices.Length, "a place"));
        Flaw.Unless(places.Order().SequenceEqual(candidates), "an order does not hold each candidate once");
        using var held = proof.OrderPairs.Hold(places.Length * places.Length);
        int[] all = [.. Enumerable.Range(0, places.Length)];
        Search(order.Reordered(places, ReadIsEven()), all, Order.Pick(gains, places), rest, needed, isNewOrder: true);
    }

    private void CheckTotal(Order order, Span<int> candidates, long rest)
    {
        long allowance = long.MaxValue;
        order.Cover(candidates, ref allowance);
        var total = (Int128)(firstRest - rest) + (long.MaxValue - allowance);
        Flaw.Unless(total < ((Int128)node.Room + 1) * scale, "a cover exceeds the claim");
    }

    private void CheckApart(int[] candidates)
    {
        // The search skips a set for the sake of a smaller one, which a row might forbid.
        Flaw.Unless(node.Rows.Count == 0, "a clique search leaves a node to a proof with rows");
        var copy = new Node(node);
        foreach (int vertex in taken)
            copy.Apply(vertex, takes: true);
        foreach (int vertex in copy.Candidates.Except(candidates).ToArray())
            copy.Apply(vertex, takes: false);
        proof.Check(copy);
    }

    private bool ReadIsEven() => words.Count(1, "EVEN") == 1;
}
