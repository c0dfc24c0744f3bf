using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>What a walk pays for a unit of a breach. It starts so high that few vertices gain by one.</summary>
internal struct Fine(float first)
{
    /// <summary>The factors for one move. A fine then doubles in 70 moves, slowly enough to settle near a price.</summary>
    public const float Rise = 1.01f, Fall = 0.99f;

    /// <summary>The range, as a part of the first size. It lets a fine come back soon, and keeps it finite.</summary>
    private const float Least = 1e-4f, Largest = 1e6f;

    private readonly float least = Least * first;
    private readonly float largest = Largest * first;

    public float Size { get; private set; } = first;

    public static Fine For(Row row, RoundedSet set) =>
        new(set.MeanSize * (1 + row.Amounts.Length) / (1f + row.Amounts.Sum(Math.Abs)));

    public void Scale(float factor) => Size = float.MinNative(largest, float.MaxNative(least, factor * Size));
}
