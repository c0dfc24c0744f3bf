using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>The vertex of largest gain, with ties broken at random.</summary>
internal struct BestPick(Rng rng)
{
    private int ties;

    public long Gain { get; private set; } = long.MinValue;

    public int Vertex { get; private set; } = -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Consider(int vertex, long gain)
    {
        if (gain > Gain)
        {
            Gain = gain;
            Vertex = vertex;
            ties = 1;
        }
        else if (gain == Gain)
        {
            ties++;
            if (rng.Next(ties) == 0)
                Vertex = vertex;
        }
    }
}
