namespace HybridGis.Exact.Semidefinite;

/// <summary>What stands for a decided vertex in a table that gives the others their new numbers.</summary>
internal static class Fate
{
    public const int Dropped = -1;
    public const int Chosen = -2;
}
