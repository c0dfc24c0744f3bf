using HybridGis.Core;

namespace HybridGis.Formats.Generation;

/// <summary>
/// Each pair is an edge with the same probability. The number of pairs between one edge and the next is geometric,
/// so one draw finds the next edge however sparse the graph is (Batagelj and Brandes, 2005).
/// </summary>
internal sealed class RandomTopology(int vertexCount, double probability, ulong seed) : Topology(vertexCount)
{
    public override void AddEdgesTo(EdgeSieve sieve)
    {
        if (probability == 0)
            return;

        // 1 - p rounds a tiny p away, and there log(1 - p) is -p.
        double logOfMiss = probability < 1e-8 ? -probability : Math.Log(1 - probability);
        double pairs = (double)VertexCount * VertexCount / 2;
        var rng = new Rng(seed);
        long low = -1;
        int high = 1;
        while (true)
        {
            low += 1 + (long)Math.Min(pairs, Math.Log(1 - rng.NextDouble()) / logOfMiss);
            while (low >= high && high < VertexCount)
                low -= high++;
            if (high >= VertexCount)
                return;
            sieve.Add((int)low, high);
        }
    }
}
