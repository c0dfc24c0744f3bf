namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>A column or a slack, as the simplex method has it now.</summary>
internal struct Variable
{
    public double Lower, Upper;

    /// <summary>One of its bounds, unless it is basic. The value of a basic one is kept by its row.</summary>
    public double Value;

    /// <summary>At least 0 at the lower bound, at most 0 at the upper one, and 0 if it is basic.</summary>
    public double ReducedCost;

    /// <summary>Its row in the basis, or -1.</summary>
    public int Row;
}

/// <summary>The variable that is basic at one row, with a copy of its bounds for a quick scan.</summary>
internal struct BasicVariable
{
    public double Value, Lower, Upper;

    /// <summary>About the squared length of its row of the basis's inverse.</summary>
    public double Weight;
}
