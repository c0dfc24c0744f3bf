namespace HybridGis.Core;

/// <summary>The problem that a back end solves, and the place where its sets and bounds go.</summary>
internal interface IBackEndClient
{
    Graph Graph { get; }

    /// <summary>What a set must meet besides the permanent edges.</summary>
    Row[] Rows { get; }

    bool IsProved { get; }

    /// <summary>A set to begin from, if one is known.</summary>
    bool[]? BestSet();

    /// <summary>Evaluates a set, and keeps it if it is allowed and better than the best.</summary>
    bool Offer(ReadOnlySpan<bool> chosen);

    /// <summary>Records a bound that stands only as long as no known set contradicts it.</summary>
    void TightenFromBackEnd(long claimed, Prover prover);
}
