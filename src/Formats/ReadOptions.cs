namespace HybridGis.Formats;

/// <summary>What a file cannot say about itself.</summary>
internal sealed record ReadOptions
{
    /// <summary>The format, or null to tell it from the content and the name.</summary>
    public InstanceFormat? Format { get; init; }

    /// <summary>The edge table that belongs to a vertex table.</summary>
    public string? EdgesPath { get; init; }

    /// <summary>Whether to join exactly the pairs that the file does not, which turns cliques into independent sets.</summary>
    public bool Complement { get; init; }

    /// <summary>What an unnamed value on an edge means. With null, a file that has such values is refused.</summary>
    public EdgeValues? EdgeValues { get; init; }
}
