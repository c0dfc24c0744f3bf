using System.Numerics;

namespace HybridGis.Checker.Hgcert;

/// <summary>
/// A term of a sum: |F'y|^2, and a product (u . y)(t . y) for each of some equations u . y = 0.
/// The vector y lists some variables, and last the number 1.
/// </summary>
internal sealed class Square
{
    private const int MostVariables = 4096, MostMultipliers = 1 << 22;
    private const long LargestMultiplier = 1L << 62;

    private readonly Words words;
    private readonly Node node;
    private readonly int[] variables;
    private readonly Dictionary<int, int> places = [];
    private readonly int[][] factor;

    // For each place of y, the equations whose u is not 0 there.
    private readonly List<(BigInteger Entry, long[] Multipliers)>[] equations;

    public Square(Words words, Node node, HashSet<int> rowsWithEquations)
    {
        (this.words, this.node) = (words, node);
        variables = Words.Many(words.Count(MostVariables, "the size of a square"), () => words.Index(node.Graph.Count + node.Rows.Count, "a variable"));
        foreach (int variable in variables)
            Flaw.Unless((IsSlack(variable) || node.IsCandidate(variable)) && places.TryAdd(variable, places.Count), "a square has a variable twice, or a decided one");

        Rank = words.Count(variables.Length, "the rank");
        int line = 0;
        factor = Words.Many(variables.Length + 1, () => Words.Many(Math.Min(++line, Rank), () => ReadEntry(words)));
        equations = Words.Many(factor.Length, () => new List<(BigInteger, long[])>());
        for (int count = words.Count(MostMultipliers / factor.Length, "the number of equations"); count > 0; count--)
            ReadEquation(rowsWithEquations);
    }

    public int Rank { get; }

    public static int ReadEntry(Words words) => (int)words.OfSize(int.MaxValue, "an entry of a factor");

    public void AddTo(Polynomial total)
    {
        int one = variables.Length;
        total.Constant += Product(one, one) / 2;
        for (int place = 0; place < one; place++)
        {
            words.ThrowIfCancelled();
            var square = Product(place, place) / 2;
            total.Add(variables[place], Product(place, one) + (IsSlack(variables[place]) ? BigInteger.Max(0, square) : square));
            for (int earlier = 0; earlier < place; earlier++)
                total.Settle(variables[place], variables[earlier], Product(place, earlier));
        }
    }

    /// <summary>The linear function 2 (Fw) . y - |w|^2, which is nowhere above |F'y|^2.</summary>
    public (BigInteger Constant, IEnumerable<(int Variable, BigInteger Slope)> Slopes) Tangent(int[] w) =>
        ((2 * Dot(factor[^1], w)) - Dot(w, w), variables.Select((variable, place) => (variable, 2 * Dot(factor[place], w))));

    // A product of two entries fits 63 bits, and a few thousand of them fit 128.
    private static BigInteger Dot(int[] first, int[] second)
    {
        Int128 sum = 0;
        for (int index = 0; index < first.Length && index < second.Length; index++)
            sum += (long)first[index] * second[index];
        return sum;
    }

    // The coefficient of y[first] y[second]. For one place with itself, it is twice that.
    private BigInteger Product(int first, int second)
    {
        var sum = Dot(factor[first], factor[second]) << 1;
        foreach (var (entry, multipliers) in equations[first])
            sum += entry * multipliers[second];
        foreach (var (entry, multipliers) in equations[second])
            sum += entry * multipliers[first];
        return sum;
    }

    private void ReadEquation(HashSet<int> rowsWithEquations)
    {
        int index = words.Index(node.Rows.Count, "a row");
        Flaw.Unless(rowsWithEquations.Add(index), "a row has two equations in one sum");
        var row = node.Restricted(index);
        int opposite = words.Count(node.Rows.Count, "the opposite row");
        var mostLeft = opposite == 0 ? row.Slack : MostLeft(node.Rows[index], node.Rows[opposite - 1]);
        var range = words.AtLeast(0, "a range");
        Flaw.Unless(range >= mostLeft, "a set may leave more of a limit than the range");

        long[] multipliers = Words.Many(factor.Length, () => words.OfSize(LargestMultiplier, "a multiplier"));
        foreach (var (variable, entry) in range == 0 ? row.Terms : [.. row.Terms, (node.Graph.Count + index, range)])
        {
            Flaw.Unless(places.TryGetValue(variable, out int place), "a square lacks a variable of its equation");
            equations[place].Add((entry, multipliers));
        }

        equations[^1].Add((-row.Limit, multipliers));
    }

    private static BigInteger MostLeft(Row row, Row opposite)
    {
        Flaw.Unless(opposite.Terms.SequenceEqual(row.Opposite().Terms), "two rows are not opposite");
        return row.Limit + opposite.Limit;
    }

    private bool IsSlack(int variable) => variable >= node.Graph.Count;
}
