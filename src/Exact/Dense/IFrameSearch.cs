namespace HybridGis.Exact.Dense;

/// <summary>The search of one frame, whatever its width.</summary>
internal interface IFrameSearch
{
    /// <summary>Searches all of the frame below a path. Returns false if it yielded, and suspended the rest.</summary>
    bool Run(Exploration exploration, long value, int baseDepth, int needed);
}
