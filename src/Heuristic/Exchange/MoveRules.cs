namespace HybridGis.Heuristic.Exchange;

/// <summary>What decides one move of a walk, besides the set and its fines.</summary>
internal readonly ref struct MoveRules
{
    /// <summary>A vertex is tabu while its entry is above <see cref="Move"/>.</summary>
    public required ReadOnlySpan<int> TabuUntil { get; init; }

    public required int Move { get; init; }

    /// <summary>Each vertex's score gets its entry times the <see cref="Temperature"/>.</summary>
    public required ReadOnlySpan<float> Noise { get; init; }

    public required float Temperature { get; init; }

    public required ReadOnlySpan<LongRows.Term> Terms { get; init; }

    /// <summary>A move to a feasible set that gains more than this is a record, and is made even if it is tabu.</summary>
    public required float ToRecord { get; init; }
}
