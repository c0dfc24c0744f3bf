namespace HybridGis.Formats;

/// <summary>
/// Sorts a program's rows by their form. Up to a factor, three forms can be edges: a clique, sum of x ≤ 1; a penalty,
/// sum of x - y ≤ 1; and a limit, y - x ≤ 0. Rows that always hold are left out.
/// </summary>
internal sealed class ProgramRows
{
    /// <summary>A longer row would be over 50 million edges, and says the same as a requirement.</summary>
    private const int LargestClique = 10_000;

    public ProgramRows(LinearProgram program)
    {
        foreach (var row in program.Rows)
        {
            if (row.IsRequirement || !(AlwaysHolds(program, row) || TrySort(row)))
                Others.Add(row);
        }
    }

    public List<(ProgramRow Row, int[] Members)> Cliques { get; } = [];

    public List<(ProgramRow Row, int[] Members, int Product)> Penalties { get; } = [];

    public List<(ProgramRow Row, int Product, int Vertex)> Limits { get; } = [];

    public List<ProgramRow> Others { get; } = [];

    public IEnumerable<ProgramRow> All => Cliques.Select(clique => clique.Row)
        .Concat(Penalties.Select(penalty => penalty.Row))
        .Concat(Limits.Select(limit => limit.Row))
        .Concat(Others);

    private static bool AlwaysHolds(LinearProgram program, ProgramRow row) => row.Relation == Comparison.Exactly
        ? row is { Terms: [], Limit: 0 }
        : program.Highest(row.Terms, row.Sign) <= row.Sign * row.Limit;

    private bool TrySort(ProgramRow row)
    {
        if (row.Relation == Comparison.Exactly || row.Terms.Count == 0)
            return false;
        decimal unit = Math.Abs(row.Terms[0].Coefficient), limit = row.Sign * row.Limit;
        if (row.Terms.Exists(term => Math.Abs(term.Coefficient) != unit))
            return false;
        int[] Columns(int sign) => [.. row.Terms.Where(term => Math.Sign(term.Coefficient) == sign).Select(term => term.Column)];
        int[] positive = Columns(row.Sign), negative = Columns(-row.Sign);
        if (negative.Length == 0 && limit == unit && positive.Length <= LargestClique)
            Cliques.Add((row, positive));
        else if (negative is [int product] && limit == unit && positive.Length >= 2)
            Penalties.Add((row, positive, product));
        else if (negative is [int vertex] && limit == 0 && positive is [int limited])
            Limits.Add((row, limited, vertex));
        else
            return false;
        return true;
    }
}
