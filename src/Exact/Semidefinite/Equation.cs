using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// A row as the relaxation sees it: amounts'x + Range s = Limit, for some slack s between 0 and 1. A true equation has
/// no slack. The slack stands in the matrix like a vertex, so the row's products with x and with 1 - x are simple cuts.
/// </summary>
/// <param name="Row">The amounts and the limit.</param>
/// <param name="Range">At least what any set leaves of the limit, or 0 if every set uses it up.</param>
internal sealed record Equation(Row Row, long Range)
{
    /// <summary>Single precision sees no more, and the exact bound has room to multiply by these.</summary>
    private const int AmountBits = 24;

    public bool HasSlack => Range > 0;

    /// <summary>The certificate's row with its numbers, and the opposite one if that is why it has no slack.</summary>
    public (int Row, int? Opposite) Stated { get; private init; }

    /// <summary>Equations that every set of a problem meets. Two opposite rows give one.</summary>
    /// <param name="problem">The rows.</param>
    /// <param name="proof">Takes the steps that round them, if a proof is wanted.</param>
    public static Equation[] Of(Problem problem, ProofTree? proof = null)
    {
        List<Equation> equations = [];
        bool[] isPaired = new bool[problem.Rows.Length];
        for (int place = 0; place < isPaired.Length; place++)
        {
            var row = problem.Rows[place];
            if (isPaired[place] || row.Vertices.Length == 0)
                continue;
            var coarse = row.Coarsened(AmountBits);
            int? opposite = coarse.Unrounded is null ? Opposite(problem, row) : null;
            if (opposite is int other)
                isPaired[other] = true;
            bool isTight = opposite is not null || (proof is null && TakesOneOfClique(row, problem.Graph));
            equations.Add(new Equation(coarse with { Unrounded = null }, isTight ? 0 : Math.Max(1, coarse.MostSlack))
            {
                Stated = proof is null ? default : (State(place), opposite is null ? null : State(opposite.Value)),
            });
        }

        return [.. equations];

        int State(int place) => proof.Round(proof.RowOf(place), Row.Divisor(problem.Rows[place].WideAmounts(), AmountBits));
    }

    /// <summary>The equation on the vertices that are left. Null if it says nothing of them.</summary>
    /// <param name="places">Each vertex's new number, in the same order, or -1 if it is decided.</param>
    /// <param name="taken">Marks the decided vertices that are in the set.</param>
    public Equation? Restrict(int[] places, bool[] taken) =>
        Row.Restrict(places, taken) is { Vertices.Length: > 0 } left ? this with { Row = left } : null;

    private static int? Opposite(Problem problem, Row row)
    {
        foreach (var (place, _) in problem.Index[row.Vertices[0]])
        {
            if (problem.Rows[place].IsOppositeOf(row))
                return place;
        }

        return null;
    }

    // "Exactly one of these" reaches the engines as a permanent clique and the row "at least one".
    private static bool TakesOneOfClique(Row row, Graph graph) =>
        row.Limit < 0
        && Array.TrueForAll(row.Amounts, amount => amount == row.Limit)
        && row.Vertices.All(first => row.Vertices.All(second => first == second || graph.IsPermanent(first, second)));
}
