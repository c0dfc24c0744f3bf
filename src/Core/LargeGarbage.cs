namespace HybridGis.Core;

/// <summary>Reading and reducing each leave a copy of the graph behind, which the collector would keep until memory is short.</summary>
internal static class LargeGarbage
{
    private const long EdgesWorthACollection = 4_000_000;

    public static void Free(long edgeCount)
    {
        if (edgeCount > EdgesWorthACollection)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
    }
}
