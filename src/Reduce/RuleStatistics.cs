namespace HybridGis;

/// <summary>What one reduction rule did in one run.</summary>
public sealed class RuleStatistics
{
    internal RuleStatistics(string name, string title) => (Name, Title) = (name, title);

    /// <summary>The name by which it is switched off, such as "R6".</summary>
    public string Name { get; }

    /// <summary>What it is called, such as "Clique".</summary>
    public string Title { get; }

    /// <summary>How often it changed the graph.</summary>
    public long Applications { get; internal set; }

    /// <summary>The vertices that it decided or folded away.</summary>
    public long VerticesRemoved { get; internal set; }

    /// <summary>The time that it took.</summary>
    public double Seconds { get; internal set; }
}
