namespace HybridGis.Formats;

/// <summary>All that is known of one format.</summary>
/// <param name="Format">Its member of the enumeration.</param>
/// <param name="Name">What the user calls it.</param>
/// <param name="Read">Its reader.</param>
internal sealed record FormatEntry(InstanceFormat Format, string Name, Func<InstanceSource, Instance> Read)
{
    /// <summary>Whether a file bears a mark that no other format has.</summary>
    public Func<UnpackedFile, bool>? HasSignature { get; init; }

    /// <summary>The extensions that speak for it when a file has no signature.</summary>
    public string[] Extensions { get; init; } = [];

    /// <summary>What must hold, too, for an extension to count.</summary>
    public Func<FileHead, bool>? Resembles { get; init; }

    public bool TakesSense { get; init; }

    public bool HoldsSeveralProblems { get; init; }

    public bool TakesEdgeTable { get; init; }

    public bool NamesItsFields { get; init; }
}
