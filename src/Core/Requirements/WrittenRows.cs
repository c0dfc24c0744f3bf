using System.Numerics;
using static System.FormattableString;

namespace HybridGis.Core;

/// <summary>Gives a kernel or a job its rows as requirements, so that it can be saved like any instance.</summary>
internal static class WrittenRows
{
    /// <summary>A field's sizes must sum to less than this to be read back.</summary>
    private static readonly BigInteger LargestSum = BigInteger.Pow(10, 27);

    /// <summary>The fields are named row1, row2 and so on.</summary>
    /// <exception cref="InputException">A row's whole numbers are too long.</exception>
    public static Instance On(Instance instance, Row[] rows)
    {
        var open = Array.FindAll(rows, row => !ReferenceEquals(row, Row.None));
        if (Array.Exists(open, row => row.Vertices.Length == 0))
            return instance.WithRequirements([new Requirement(FieldNames.Count, Comparison.AtMost, -1)]);
        if (open.Length == 0)
            return instance;
        return instance.WithRows(open.Select((row, place) => Named(row, Invariant($"row{place + 1}"))));
    }

    private static LinearRow Named(Row row, string name)
    {
        var (amounts, limit) = row.Unrounded ?? new(Array.ConvertAll(row.Amounts, amount => (BigInteger)amount), row.Limit);
        if (amounts.Aggregate(BigInteger.Abs(limit), (sum, amount) => sum + BigInteger.Abs(amount)) >= LargestSum)
        {
            throw new InputException(
                "A requirement needs more than 27 digits in whole numbers, so it cannot be saved. "
                + "Round its field to fewer decimals, or use `Solver.Solve`, which has no need of the file.");
        }

        decimal[] numbers = Array.ConvertAll(amounts, amount => (decimal)amount);
        return new LinearRow(name, row.Vertices, numbers, Comparison.AtMost, (decimal)limit);
    }
}
