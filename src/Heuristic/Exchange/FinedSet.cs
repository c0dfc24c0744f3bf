using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// A set that may break rows and permanent edges, at fines that rise while it does and fall while it does not.
/// </summary>
internal sealed class FinedSet
{
    /// <summary>A row is long if it holds more than this part of the vertices. Then vectors are quicker than its terms.</summary>
    private const double LongPart = 0.25;

    private Fine conflictFine;

    public FinedSet(Problem problem)
    {
        Set = new RoundedSet(problem.Graph);
        bool IsLong(Row row) => row.Vertices.Length > LongPart * problem.Graph.VertexCount;
        LongRows = new LongRows(Array.FindAll(problem.Rows, IsLong), Set);
        ShortRows = new ShortRows(Array.FindAll(problem.Rows, row => !IsLong(row) && !ReferenceEquals(row, Row.None)), Set);
        conflictFine = new Fine(Set.MeanSize);
    }

    public RoundedSet Set { get; }

    public LongRows LongRows { get; }

    public ShortRows ShortRows { get; }

    /// <summary>The fine for each permanent edge inside the set.</summary>
    public float ConflictFine => conflictFine.Size;

    public bool IsFeasible => Set.ConflictCount == 0 && ShortRows.AreMet && LongRows.AreMet;

    public bool IsFeasibleAfter(int vertex)
    {
        int sign = Set.Sign(vertex);
        return Set.ConflictCount + (sign * Set.Conflicts[vertex]) == 0
            && LongRows.AreMetAfter(vertex, sign)
            && ShortRows.AreMetAfter(vertex, sign);
    }

    /// <summary>Returns the steps that it took.</summary>
    public int Flip(int vertex)
    {
        int sign = Set.Sign(vertex);
        return Set.Flip(vertex) + ShortRows.Shift(vertex, sign) + LongRows.Shift(vertex, sign);
    }

    /// <summary>Returns the steps that it took.</summary>
    public int AdaptFines()
    {
        conflictFine.Scale(Set.ConflictCount > 0 ? Fine.Rise : Fine.Fall);
        return LongRows.Adapt() + ShortRows.Adapt();
    }
}
