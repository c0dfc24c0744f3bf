namespace HybridGis;

/// <summary>One job of a <see cref="SplitFolder"/>, as a merge found it.</summary>
public sealed class SplitJob
{
    internal SplitJob(int number, JobState state, double searchSeconds) =>
        (Number, State, SearchSeconds) = (number, state, searchSeconds);

    /// <summary>Its line in the folder's list of commands, from 1.</summary>
    public int Number { get; }

    /// <summary>Whether it is closed, or why not.</summary>
    public JobState State { get; }

    /// <summary>How long it searched, or 0 without a sound result.</summary>
    public double SearchSeconds { get; }
}
