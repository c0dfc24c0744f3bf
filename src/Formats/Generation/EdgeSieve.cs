using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Formats.Generation;

/// <summary>
/// Draws the kind of each edge, and passes on those of one kind in batches. A branch on a random draw would be
/// mispredicted half the time, so every edge is stored, and the next one overwrites it if it is not wanted.
/// </summary>
internal sealed class EdgeSieve(
    Rng rng, double removableShare, bool keepsRemovable, Action<ReadOnlySpan<(int Low, int High)>> receive)
{
    private const int BatchSize = 1024;
    private readonly (int Low, int High)[] batch = new (int, int)[BatchSize];
    private int kept;

    /// <summary>The edges of both kinds so far.</summary>
    public long Seen { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int low, int high)
    {
        batch[kept] = (low, high);
        kept += (rng.NextDouble() < removableShare) == keepsRemovable ? 1 : 0;
        if ((++Seen & (BatchSize - 1)) == 0)
            Flush();
    }

    public void Flush()
    {
        receive(batch.AsSpan(0, kept));
        kept = 0;
    }
}
