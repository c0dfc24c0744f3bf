using System.Numerics;
using System.Runtime.InteropServices;
using HybridGis.Exact.BranchAndCut;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// Closes the nodes of a <see cref="RowProver"/>, in whole numbers. A leaf sums multiples of premises, and removes each
/// variable by one of its bounds. If that leaves 0 &lt;= a negative number, the node has no set.
/// </summary>
/// <param name="model">The columns.</param>
/// <param name="box">Their bounds in the node.</param>
/// <param name="edges">The rows of the edges.</param>
/// <param name="proof">Takes the steps.</param>
internal sealed class RowLeaves(Linearisation model, Box box, EdgePremises edges, Derivation proof)
{
    /// <summary>A price that would add longer numbers than this to a sum counts as 0.</summary>
    private static readonly double LargestCharge = Math.ScaleB(1, 400);

    /// <summary>Prices are rounded to about so many bits below the unit. The first is short, and mostly enough.</summary>
    private static readonly int[] Precisions = [3, 20];

    /// <summary>For each vertex that is decided, the assumption that says so.</summary>
    public int[] Assumptions { get; } = new int[model.Graph.VertexCount];

    /// <summary>Closes the node if its decisions alone break a row.</summary>
    public int? ByRow(Premise row)
    {
        var slack = row.Limit;
        for (int term = 0; term < row.Columns.Length; term++)
            slack -= Least(row.Columns[term], row.Amounts[term]);
        proof.Budget.Spend(4L * row.Columns.Length);
        return slack < 0 ? BySum([(row, 1)]) : null;
    }

    /// <summary>Closes the node by prices of any quality, if they suffice once they are rounded.</summary>
    public int? ByPrices(List<(Premise Premise, double Price)> prices)
    {
        prices.RemoveAll(entry => !(entry.Price > 0));
        int lengthBits = Math.ILogB(1 + prices.Sum(entry => entry.Premise.Length * entry.Premise.Length)) / 2;
        foreach (int bits in Precisions)
        {
            var multiples = prices.Select(entry => (entry.Premise, Multiple: Math.Round(Math.ScaleB(entry.Price, lengthBits + bits))))
                .Where(entry => entry.Multiple > 0 && entry.Multiple * entry.Premise.Length < LargestCharge);
            if (BySum([.. multiples.Select(entry => (entry.Premise, new BigInteger(entry.Multiple)))]) is int contradiction)
                return contradiction;
        }

        return null;
    }

    /// <summary>
    /// Closes the node by the edges between its decided vertices. It needs no floating point, and never fails on a node
    /// whose one set holds a permanent edge or does not exceed the limit.
    /// </summary>
    /// <param name="exceeds">The row "the objective exceeds the limit", in the model's unit, if there is a limit.</param>
    public int? ByEdges(Premise? exceeds)
    {
        for (int vertex = 0; vertex < model.Graph.VertexCount; vertex++)
        {
            foreach (int other in model.Graph.Permanent(vertex))
            {
                if (box.Lower[vertex] + box.Lower[other] == 2)
                    return ByRow(edges.Clique(vertex, other));
            }
        }

        if (exceeds is null)
            return null;
        List<(Premise, BigInteger)> sum = [(exceeds, 1)];
        foreach (var (edge, (first, second)) in model.Edges.Index())
        {
            int column = model.Graph.VertexCount + edge;
            long profit = model.Profits[column] / model.Unit;
            if (profit < 0 && box.Lower[first] + box.Lower[second] == 2)
                sum.Add((edges.Clique(first, second), -profit));
            if (profit > 0 && box.Upper[first] + box.Upper[second] < 2)
                sum.Add((edges.NeedsEnd(column, box.Upper[first] == 0 ? first : second), profit));
        }

        return BySum(sum);
    }

    private BigInteger Least(int column, BigInteger amount) => (amount.Sign > 0 ? box.Lower[column] : box.Upper[column]) * amount;

    private int? BySum(List<(Premise Premise, BigInteger Multiple)> sum)
    {
        var amounts = new BigInteger[edges.Variables.Length];
        BigInteger slack = 0;
        foreach (var (premise, multiple) in sum)
        {
            slack += multiple * premise.Limit;
            for (int term = 0; term < premise.Columns.Length; term++)
                amounts[premise.Columns[term]] += multiple * premise.Amounts[term];
            proof.Budget.Spend(20L * premise.Columns.Length);
        }

        for (int column = 0; column < amounts.Length; column++)
            slack -= Least(column, amounts[column]);
        if (slack >= 0)
            return null;

        Dictionary<int, BigInteger> multipliers = [];
        foreach (var (premise, multiple) in sum)
            Raise(premise.Row(), premise.IsNegated ? -multiple : multiple);
        for (int column = 0; column < amounts.Length; column++)
        {
            if (!amounts[column].IsZero)
                Raise(BoundRow(column, isLower: amounts[column].Sign > 0), -amounts[column]);
        }

        return proof.Contradict(multipliers);

        void Raise(int row, BigInteger amount) => CollectionsMarshal.GetValueRefOrAddDefault(multipliers, row, out _) += amount;
    }

    private int BoundRow(int column, bool isLower)
    {
        if (isLower)
            return box.Lower[column] == 1 ? Assumptions[column] : TextbookProgram.NotNegative(edges.Variables[column]);
        return box.Upper[column] == 0 ? Assumptions[column] : proof.Program.AtMostOne(edges.Variables[column]);
    }
}
