using System.Numerics;

namespace HybridGis.Checker.Hgcert;

/// <summary>
/// The step "sum". It adds terms that are never negative to a multiple of what the candidates add, and bounds the result by
/// a linear function. That may close the node, or rule out one choice of some vertices.
/// </summary>
internal sealed class Sum(Proof proof, Node node)
{
    private const int LargestCut = 100, LargestOffset = 1000, PairsBeyondCapacity = 250_000;

    private readonly Words words = proof.Words;
    private readonly Polynomial total = new(node, proof.Capacity + PairsBeyondCapacity);
    private readonly HashSet<int> rowsWithEquations = [];
    private Square? lastSquare;

    public void Check()
    {
        var tooHigh = AddObjective(words.AtLeast(1, "the scale"));
        string word;
        for (word = words.Next(); word is not ("fix" or "end"); word = words.Next())
            AddTerm(word);
        total.SettleAll();
        var top = total.Doubled.Aggregate(2 * total.Constant, (sum, doubled) => sum + BigInteger.Max(0, doubled));
        if (top < tooHigh)
            node.Close();

        List<(int Vertex, bool Takes)> fixings = [];
        for (; word == "fix"; word = words.Next())
        {
            var (vertex, takes) = words.Signed(node.Graph.Count, "a decision");
            Flaw.Unless(node.IsCandidate(vertex) && fixings.Count < node.Graph.Count, "a fixing is of no candidate, or one too many");
            Flaw.Unless(TopGiven(vertex, isChosen: !takes, top) < tooHigh, "a fixing does not follow");
            fixings.Add((vertex, takes));
        }

        Flaw.Unless(word == "end", "a sum lacks its 'end'");
        fixings.ForEach(fixing => node.Apply(fixing.Vertex, fixing.Takes));
    }

    // Returns twice the least top that does not suffice.
    private BigInteger AddObjective(BigInteger scale)
    {
        BigInteger divisor = 0;
        void Divide(long weight) => divisor = divisor.IsOne ? divisor : BigInteger.GreatestCommonDivisor(divisor, weight);
        foreach (int vertex in node.Candidates)
        {
            total.Add(vertex, scale * node.Gains[vertex]);
            Divide(node.Gains[vertex]);
            foreach (var (other, penalty) in node.Penalties(vertex).Where(edge => edge.Other > vertex))
            {
                total.Add(vertex, other, -scale * penalty);
                Divide(penalty);
            }
        }

        divisor = BigInteger.Max(1, divisor);
        return 2 * scale * divisor * (Rational.Floor(node.Room, divisor) + 1);
    }

    private void AddTerm(string word)
    {
        if (word == "row")
            AddRow(words.AtLeast(0, "a multiplier"), node.Restricted(words.Index(node.Rows.Count, "a row")));
        else if (word == "cut")
            AddCut(words.AtLeast(0, "a multiplier"), words.OfSize(LargestOffset, "an offset"));
        else if (word == "lemma" && lastSquare is null)
            Lemma.Add(proof, node, total);
        else if (word == "square")
            (lastSquare = new Square(words, node, rowsWithEquations)).AddTo(total);
        else
            throw new Flaw($"{Tokens.Quote(word)} is no term that may stand here");
    }

    private void AddRow(BigInteger multiplier, Row row)
    {
        total.Constant += multiplier * row.Limit;
        foreach (var (vertex, amount) in row.Terms)
            total.Add(vertex, -multiplier * amount);
    }

    // q (q - 1) / 2, where q is a signed count less the offset.
    private void AddCut(BigInteger multiplier, long offset)
    {
        var listed = Words.Many(words.Count(LargestCut, "the size of a cut"), () => words.Signed(total.Doubled.Length, "a variable"));
        Flaw.Unless(listed.DistinctBy(member => member.Index).Count() == listed.Length, "a cut has a variable twice");
        offset -= listed.Where(member => member.Index < node.Graph.Count && node.IsTaken(member.Index)).Sum(member => member.IsPositive ? 1 : -1);
        var members = Array.FindAll(listed, member => member.Index >= node.Graph.Count || node.IsCandidate(member.Index));

        total.Constant += multiplier * (offset * (offset + 1) / 2);
        for (int place = 0; place < members.Length; place++)
        {
            var (variable, isPositive) = members[place];
            total.Add(variable, multiplier * (isPositive ? -offset : offset + 1));
            foreach (var earlier in members.AsSpan(0, place))
                total.Add(variable, earlier.Index, isPositive == earlier.IsPositive ? multiplier : -multiplier);
        }
    }

    // Twice the top of the linear function less a tangent of the square, with one vertex set.
    private BigInteger TopGiven(int vertex, bool isChosen, BigInteger top)
    {
        int[] direction = Words.Many(words.Count(lastSquare?.Rank ?? 0, "the length of a vector"), () => Square.ReadEntry(words));
        var own = total.Doubled[vertex];
        if (direction.Length > 0)
        {
            var (constant, slopes) = lastSquare!.Tangent(direction);
            top -= 2 * constant;
            foreach (var (variable, slope) in slopes)
            {
                var lowered = total.Doubled[variable] - (2 * slope);
                top += BigInteger.Max(0, lowered) - BigInteger.Max(0, total.Doubled[variable]);
                own = variable == vertex ? lowered : own;
            }
        }

        return top - BigInteger.Max(0, own) + (isChosen ? own : 0);
    }
}
