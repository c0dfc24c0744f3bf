using System.Numerics;

namespace HybridGis.Core;

/// <summary>The numbers of a <see cref="Row"/> that were too long for it, term by term.</summary>
internal sealed record UnroundedRow(BigInteger[] Amounts, BigInteger Limit)
{
    public bool CanBeBroken => Amounts.Aggregate(BigInteger.Zero, (most, amount) => most + BigInteger.Max(0, amount)) > Limit;

    public BigInteger Slack(int[] vertices, ReadOnlySpan<bool> chosen)
    {
        var slack = Limit;
        for (int term = 0; term < vertices.Length; term++)
        {
            if (chosen[vertices[term]])
                slack -= Amounts[term];
        }

        return slack;
    }
}
