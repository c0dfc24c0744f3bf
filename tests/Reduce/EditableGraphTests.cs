using HybridGis.Reduce;

namespace HybridGis.Tests.Reduce;

public class EditableGraphTests
{
    [Fact]
    public void LongRowsMatchAMatrixUnderRandomEdits()
    {
        const int Count = 400;
        var rng = new Rng(1);
        var graph = new EditableGraph(new SmallGraph(new long[Count]).ToGraph());
        var penalties = new long[Count, Count];
        var permanent = new bool[Count, Count];
        for (int edit = 0; edit < 40_000; edit++)
        {
            (int hub, int other, int kind) = (rng.Next(4), 4 + rng.Next(Count - 4), rng.Next(400));
            if (!graph.IsLive(other))
                continue;
            Assert.Equal(permanent[hub, other], graph.IsPermanent(hub, other));
            Assert.Equal(penalties[hub, other], graph.Penalty(hub, other));
            if (kind == 0)
            {
                graph.Remove(other);
            }
            else if (kind < 10 && !permanent[hub, other])
            {
                graph.MakePermanent(hub, other);
                (permanent[hub, other], penalties[hub, other]) = (true, 0);
            }
            else if (kind < 100)
            {
                graph.RemoveEdge(hub, other);
                penalties[hub, other] = 0;
            }
            else
            {
                graph.AddPenalty(hub, other, kind - 250);
                penalties[hub, other] += permanent[hub, other] ? 0 : kind - 250;
            }
        }

        var frozen = Kernel.Snapshot(graph, out int[] originals);
        for (int hub = 0; hub < 4; hub++)
        {
            Assert.Equal(frozen.Potential(hub), graph.Potential(hub));
            for (int other = 4; other < originals.Length; other++)
            {
                Assert.Equal(permanent[hub, originals[other]], frozen.IsPermanent(hub, other));
                Assert.Equal(penalties[hub, originals[other]], frozen.Penalty(other, hub));
                Assert.Equal(penalties[hub, originals[other]], frozen.Penalty(hub, other));
            }
        }
    }
}
