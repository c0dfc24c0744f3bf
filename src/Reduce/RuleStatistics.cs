namespace HybridGis.Reduce;

/// <summary>What one rule did in one reduction.</summary>
internal sealed class RuleStatistics(string name, string title)
{
    public string Name => name;

    public string Title => title;

    public long Applications { get; set; }

    public long VerticesRemoved { get; set; }

    public double Seconds { get; set; }
}
