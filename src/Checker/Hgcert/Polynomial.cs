using System.Numerics;
using System.Runtime.InteropServices;

namespace HybridGis.Checker.Hgcert;

/// <summary>
/// A quadratic function of a node's candidates and slack variables. Settling a pair makes it linear there, and never lower.
/// Linear coefficients are kept doubled, so that halves are whole.
/// </summary>
internal sealed class Polynomial(Node node, long mostPairs)
{
    private readonly Dictionary<long, BigInteger> pairs = [];

    public BigInteger Constant { get; set; }

    /// <summary>By vertex, and then by row.</summary>
    public BigInteger[] Doubled { get; } = new BigInteger[node.Graph.Count + node.Rows.Count];

    public void Add(int variable, BigInteger coefficient) => Doubled[variable] += coefficient << 1;

    public void Add(int first, int second, BigInteger coefficient)
    {
        if (IsPermanent(first, second))
            return;
        CollectionsMarshal.GetValueRefOrAddDefault(pairs, Key(first, second), out _) += coefficient;
        Flaw.Unless(pairs.Count <= mostPairs, "a sum has too many pairs");
    }

    /// <summary>Adds a last coefficient to a pair, and settles it.</summary>
    public void Settle(int first, int second, BigInteger coefficient)
    {
        if (pairs.Remove(Key(first, second), out var held))
            coefficient += held;
        if (coefficient.Sign > 0 && !IsPermanent(first, second))
            Split(first, second, coefficient);
    }

    public void SettleAll()
    {
        foreach (var (key, coefficient) in pairs.Where(pair => pair.Value.Sign > 0))
            Split((int)(key / Doubled.Length), (int)(key % Doubled.Length), coefficient);
        pairs.Clear();
    }

    // x y <= (x + y) / 2
    private void Split(int first, int second, BigInteger coefficient)
    {
        Doubled[first] += coefficient;
        Doubled[second] += coefficient;
    }

    private long Key(int first, int second) => ((long)Math.Min(first, second) * Doubled.Length) + Math.Max(first, second);

    private bool IsPermanent(int first, int second) => Math.Max(first, second) < node.Graph.Count && node.Graph.IsPermanent(first, second);
}
