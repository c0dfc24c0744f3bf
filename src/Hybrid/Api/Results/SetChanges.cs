namespace HybridGis;

/// <summary>How a set differs from the answer to an earlier version of the instance. Vertices are given by label.</summary>
public sealed class SetChanges
{
    internal SetChanges(IReadOnlyList<string> entered, IReadOnlyList<string> left) => (Entered, Left) = (entered, left);

    /// <summary>Those that are chosen now, and were not.</summary>
    public IReadOnlyList<string> Entered { get; }

    /// <summary>Those that were chosen and are not now, among them any that no longer exist.</summary>
    public IReadOnlyList<string> Left { get; }
}
