namespace HybridGis.Tests.Core;

public sealed class NodePoolTests
{
    [Fact]
    public void AnEmptyPoolHasNoNodeAndTheLeastBound()
    {
        var pool = new NodePool<Node>();

        Assert.Null(pool.Take());
        Assert.False(pool.TryPeek(out _));
        Assert.Equal((0, long.MinValue), (pool.Count, pool.Bound));
    }

    [Fact]
    public void TheHighestBoundGoesFirstAndOfEqualsTheDeepest()
    {
        Node[] expected = [new(long.MaxValue), new(7, Depth: 3), new(7, Depth: 1), new(-2, Depth: 9), new(long.MinValue)];
        var pool = Filled(new(), expected[2], expected[4], expected[0], expected[3], expected[1]);

        Assert.Equal(expected, Drain(pool));
    }

    [Fact]
    public void BeyondItsMemoryTheNewestGoesFirst()
    {
        var pool = Filled(new(bestFirstBytes: 2), new(5), new(9), new(20), new(1), new(3));

        Assert.Equal(20, pool.Bound);
        Assert.Equal([3, 1, 20, 9, 5], Drain(pool).Select(node => node.Bound));
    }

    [Fact]
    public void AnotherOrderLeavesTheBoundTheHighest()
    {
        var pool = Filled(new(order: LowestFirst), new(5), new(9), new(2));

        Assert.Equal(9, pool.Bound);
        Assert.Equal([2, 5, 9], Drain(pool).Select(node => node.Bound));
    }

    [Fact]
    public void ATakenNodeCountsUntilItIsReplaced()
    {
        var pool = Filled(new(), new(9), new(4));

        var claim = pool.Take()!;
        Assert.Equal((9, 2, 1), (pool.Bound, pool.Count, pool.WaitingCount));
        claim.Bound = 7;
        Assert.Equal(7, pool.Bound);
        pool.Replace(claim, [new(6), new(1)]);
        Assert.Equal((6, 3, 3), (pool.Bound, pool.Count, pool.WaitingCount));
    }

    [Fact]
    public void SharedStateCountsOnceWhileAnyNodeWaitsWithIt()
    {
        var state = new State(100);
        var pool = Filled(new(), new(9, Shared: state), new(8, Shared: state), new(7));

        Assert.Equal(103, pool.Bytes);
        pool.Take();
        Assert.Equal(102, pool.Bytes);
        pool.Take();
        Assert.Equal(1, pool.Bytes);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(5, false)]
    [InlineData(5, true)]
    [InlineData(long.MaxValue, false)]
    [InlineData(long.MaxValue, true)]
    public void TheBoundIsThatOfTheOpenNodesWhateverIsDone(long bestFirstBytes, bool hasOwnOrder)
    {
        var rng = new Rng(1);
        var pool = new NodePool<Node>(bestFirstBytes, hasOwnOrder ? LowestFirst : null);
        List<Node> waiting = [];
        List<NodePool<Node>.Claim> claims = [];
        for (int move = 0; move < 3000; move++)
        {
            if (rng.Next(2) == 0 && pool.Take() is { } taken)
            {
                Assert.True(waiting.Remove(taken.Node));
                taken.Bound -= rng.Next(3);
                claims.Add(taken);
            }
            else if (claims.Count > 0)
            {
                var claim = claims[rng.Next(claims.Count)];
                Node[] children = [.. Enumerable.Range(0, rng.Next(3)).Select(_ => new Node(claim.Bound - rng.Next(9), move))];
                pool.Replace(claim, children);
                claims.Remove(claim);
                waiting.AddRange(children);
            }
            else
            {
                waiting.Add(new Node(rng.Next(100), move));
                pool.Add(waiting[^1]);
            }

            var bounds = waiting.Select(node => node.Bound).Concat(claims.Select(claim => claim.Bound));
            Assert.Equal(bounds.Append(long.MinValue).Max(), pool.Bound);
            Assert.Equal((waiting.Count, waiting.Count + claims.Count), (pool.Bytes, pool.Count));
            Assert.Equal(waiting.Select(node => node.Bound).Order(), pool.Waiting.Select(node => node.Bound).Order());
        }
    }

    private static int LowestFirst(Node first, Node second) => first.Bound.CompareTo(second.Bound);

    private static NodePool<Node> Filled(NodePool<Node> pool, params Node[] nodes)
    {
        Array.ForEach(nodes, pool.Add);
        return pool;
    }

    private static IEnumerable<Node> Drain(NodePool<Node> pool)
    {
        while (pool.TryPeek(out var next))
        {
            Assert.Same(next, pool.Take()!.Node);
            yield return next;
        }
    }

    private sealed record Node(long Bound, int Depth = 0, long Bytes = 1, ISharedState? Shared = null) : ITreeNode;

    private sealed record State(long Bytes) : ISharedState;
}
