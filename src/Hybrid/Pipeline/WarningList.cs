namespace HybridGis.Hybrid;

/// <summary>The warnings of a run, each once. Any thread may add one.</summary>
internal sealed class WarningList
{
    private readonly List<string> messages = [];

    /// <summary>To be read once the engines have stopped.</summary>
    public IReadOnlyList<string> Messages => messages;

    public void AddRange(IEnumerable<string> others)
    {
        foreach (string message in others)
            Add(message);
    }

    public void Add(string message)
    {
        lock (messages)
        {
            if (!messages.Contains(message))
                messages.Add(message);
        }
    }
}
