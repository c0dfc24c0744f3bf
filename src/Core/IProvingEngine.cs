namespace HybridGis.Core;

/// <summary>An engine that works towards a proof, and says how it is getting on.</summary>
internal interface IProvingEngine : IEngine
{
    /// <summary>May be read from any thread. It steers the sharing of threads, and no result rests on it.</summary>
    Progress Progress { get; }
}

/// <summary>How far an engine has come.</summary>
/// <param name="Bound">Its own bound, even if another engine has a better one. Null until it has one.</param>
/// <param name="StepsLeft">Its estimate of the work that its proof still needs, if it has one.</param>
/// <param name="BusyThreads">How many threads it can keep fully busy now, if that is not all of them.</param>
internal readonly record struct Progress(long? Bound, double? StepsLeft = null, int? BusyThreads = null)
{
    /// <summary>How many threads it has any work for now, if a further one could not even help.</summary>
    public int? MostThreads { get; init; }

    /// <summary>Whether it has begun again on a smaller problem with engines of its own, so that the others can retire.</summary>
    public bool HasTakenOver { get; init; }
}
