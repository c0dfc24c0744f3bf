namespace HybridGis.Exact.Dense;

/// <summary>
/// A set of a frame's vertices, of a fixed width. The search is compiled once for each width, so that the
/// narrow sets, where nearly all nodes are, live in registers.
/// </summary>
internal unsafe interface IBits<TSelf>
    where TSelf : unmanaged, IBits<TSelf>
{
    static abstract int Width { get; }

    bool IsEmpty { get; }

    int Count { get; }

    /// <summary>The lowest member, or the width if there is none.</summary>
    int First { get; }

    /// <summary>The highest member. The set must not be empty.</summary>
    int Last { get; }

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    /// <summary>The difference of two sets.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>The places, of <see cref="Width"/> values, that hold more than a threshold.</summary>
    static abstract TSelf Above<T>(T* values, long threshold);

    /// <summary>The set without a vertex. A number outside the width changes nothing.</summary>
    TSelf Without(int vertex);
}
