namespace HybridGis.Exact.Semidefinite;

/// <summary>What stands for a fixed vertex in a table that gives the others their new numbers.</summary>
internal static class FixedPlace
{
    public const int Dropped = -1;
    public const int Taken = -2;
}
