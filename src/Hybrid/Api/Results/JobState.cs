namespace HybridGis;

/// <summary>What the result of a split's job shows.</summary>
public enum JobState
{
    /// <summary>The job needs no more work.</summary>
    Closed,

    /// <summary>There is no result: the job has not run, is running, or was killed.</summary>
    Missing,

    /// <summary>The job was stopped. Its set and its bound count.</summary>
    Unfinished,

    /// <summary>The result is half written or unreadable.</summary>
    Damaged,

    /// <summary>The result is stale or altered, or belongs to another problem.</summary>
    Foreign,
}
