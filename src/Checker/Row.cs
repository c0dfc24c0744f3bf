using System.Numerics;

namespace HybridGis.Checker;

/// <summary>The amounts of the chosen vertices may sum to at most the limit.</summary>
/// <param name="Terms">By ascending vertex, with no amount of 0.</param>
/// <param name="Limit">The most that is allowed.</param>
internal sealed record Row((int Vertex, BigInteger Amount)[] Terms, BigInteger Limit)
{
    /// <summary>The most that any set leaves of the limit.</summary>
    public BigInteger Slack => Terms.Aggregate(Limit, (slack, term) => slack - BigInteger.Min(0, term.Amount));

    /// <summary>The rows of an instance's requirements, each once, with whole and coprime amounts.</summary>
    public static HashSet<Row> Of(Instance instance)
    {
        HashSet<Row> rows = [];
        foreach (var requirement in RequirementRow.Of(instance))
        {
            if (requirement.Comparison != Comparison.AtLeast)
                rows.Add(Whole(requirement, sign: 1));
            if (requirement.Comparison != Comparison.AtMost)
                rows.Add(Whole(requirement, sign: -1));
        }

        rows.RemoveWhere(row => row.Terms.Length == 0 && row.Limit >= 0);
        return rows;
    }

    public bool Allows(Func<int, bool> isChosen) =>
        Terms.Where(term => isChosen(term.Vertex)).Aggregate(BigInteger.Zero, (sum, term) => sum + term.Amount) <= Limit;

    /// <summary>The row that just the other sets meet.</summary>
    public Row Opposite() => new([.. Terms.Select(term => (term.Vertex, -term.Amount))], -Limit - 1);

    /// <summary>Divides every number, and rounds it down.</summary>
    public Row Rounded(BigInteger divisor)
    {
        var terms = Terms.Select(term => (term.Vertex, Amount: Rational.Floor(term.Amount, divisor)));
        return new Row([.. terms.Where(term => term.Amount != 0)], Rational.Floor(Limit, divisor));
    }

    public bool Equals(Row? other) => other is not null && Limit == other.Limit && Terms.SequenceEqual(other.Terms);

    public override int GetHashCode() => Terms.Aggregate(Limit.GetHashCode(), HashCode.Combine);

    private static Row Whole(RequirementRow requirement, int sign)
    {
        // A decimal has at most 28 places.
        var unit = new Rational(sign * BigInteger.Pow(10, 28));
        BigInteger Scaled(decimal number) => (Rational.Of(number) * unit).Numerator;

        var row = new Row([.. requirement.Vertices.Zip(requirement.Amounts.Select(Scaled))], Scaled(requirement.Limit));
        var divisor = row.Terms.Aggregate(BigInteger.Zero, (common, term) => BigInteger.GreatestCommonDivisor(common, term.Amount));
        return divisor.IsZero ? new Row([], Math.Min(0, row.Limit.Sign)) : row.Rounded(divisor);
    }
}
