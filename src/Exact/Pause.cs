namespace HybridGis.Exact;

/// <summary>Where a long computation has yielded. A turn may end at either kind of place.</summary>
internal enum Pause
{
    /// <summary>In the middle of its work, when only its published bound may be read.</summary>
    Midway,

    /// <summary>Between two levels of the cluster bound, when its clusters may be used to fix vertices and to branch.</summary>
    EndOfLevel,
}
