namespace HybridGis;

/// <summary>The integer program that CP-SAT and SCIP are given.</summary>
public enum Formulation
{
    /// <summary>The paper's model: one row for each permanent edge and three for each removable edge.</summary>
    Textbook,

    /// <summary>Clique rows, and only the rows that a penalty's sign calls for.</summary>
    Strong,
}
