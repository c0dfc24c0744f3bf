namespace HybridGis;

/// <summary>How a run came to its answer.</summary>
public sealed class RunStatistics
{
    internal RunStatistics(
        IReadOnlyList<Standing> history,
        IReadOnlyList<RuleStatistics> rules,
        IReadOnlyList<ComponentStatistics> components) =>
        (History, Rules, Components) = (history, rules, components);

    /// <summary>The value and the bound from the start of the search to its end, thinned to some hundred points.</summary>
    public IReadOnlyList<Standing> History { get; }

    /// <summary>What each reduction rule did.</summary>
    public IReadOnlyList<RuleStatistics> Rules { get; }

    /// <summary>The kernel's components, smallest first.</summary>
    public IReadOnlyList<ComponentStatistics> Components { get; }

    internal static RunStatistics Empty { get; } = new([], [], []);
}
