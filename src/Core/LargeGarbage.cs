namespace HybridGis.Core;

/// <summary>
/// Reading and reducing each leave a copy of the graph behind, which the collector would keep until memory is short.
/// A collection stops every thread of the process, so it is forced only if the host has set the switch.
/// </summary>
internal static class LargeGarbage
{
    private const string Switch = "HybridGis.CollectLargeGarbage";
    private const long EdgesWorthACollection = 4_000_000;

    public static void Free(long edgeCount)
    {
        if (edgeCount > EdgesWorthACollection && AppContext.TryGetSwitch(Switch, out bool isWanted) && isWanted)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
    }
}
