using System.Numerics;

namespace HybridGis.Checker.Hgcert;

/// <summary>
/// Checks the steps of a proof, and of the proofs inside it. Each step changes a node such that, if some set exceeded the
/// claim before, some set still does.
/// </summary>
/// <param name="words">The file.</param>
/// <param name="capacity">The most rows and terms of a node, and the most edges of a lemma.</param>
internal sealed class Proof(Words words, long capacity)
{
    private readonly Gauge proofs = new(100, "proofs are nested more than 100 deep");

    public Words Words => words;

    public long Capacity => capacity;

    public Gauge Lemmas { get; } = new(4, "lemmas are nested more than 4 deep");

    public Gauge Branches { get; } = new(500, "clique searches are more than 500 branches deep");

    public Gauge OrderPairs { get; } = new(1 << 24, "the orders of the clique searches hold more than 2^24 pairs");

    public void Check(Node node)
    {
        using var nested = proofs.Hold(1);
        while (true)
        {
            Flaw.Unless(node.RowsAndTerms <= capacity, "a node has too many rows");
            words.ThrowIfCancelled();
            string step = words.Next();
            if (step == "done")
                break;
            Take(step, node);
        }

        Flaw.Unless(node.IsClosed, "a proof ends, and its node is not closed");
    }

    private void Take(string step, Node node)
    {
        Action<Node> take = step switch
        {
            "branch" => Branch,
            "either" => Either,
            "round" => Round,
            "force" => Force,
            "useless" => DropUseless,
            "mirror" => Mirror,
            "sum" => node => new Sum(this, node).Check(),
            "eliminate" => node => new Elimination(words, node).Check(),
            "cliques" => node => new CliqueSearch(this, node).Check(),
            _ => throw new Flaw($"{Tokens.Quote(step)} is no step"),
        };
        take(node);
    }

    private void Branch(Node node)
    {
        var (vertex, takes) = words.Signed(node.Graph.Count, "a decision");
        var copy = new Node(node);
        copy.Apply(vertex, takes);
        Check(copy);
        node.Apply(vertex, !takes);
    }

    private void Either(Node node)
    {
        var row = words.Row(node.Graph.Count);
        var copy = new Node(node);
        copy.Add(row);
        Check(copy);
        node.Add(row.Opposite());
    }

    private void Round(Node node) => node.Add(node.Rows[words.Index(node.Rows.Count, "a row")].Rounded(words.AtLeast(1, "a divisor")));

    private void Force(Node node)
    {
        var row = node.Restricted(words.Index(node.Rows.Count, "a row"));
        var slack = row.Slack;
        if (slack < 0)
        {
            node.Close();
            return;
        }

        foreach (var (vertex, amount) in row.Terms.Where(term => BigInteger.Abs(term.Amount) > slack))
            node.Apply(vertex, takes: amount < 0);
    }

    private void DropUseless(Node node)
    {
        Flaw.Unless(node.Rows.Count == 0, "vertices are called useless under rows");
        for (int count = words.Count(node.Graph.Count, "the number of useless vertices"); count > 0; count--)
        {
            int vertex = words.Index(node.Graph.Count, "a vertex");
            Flaw.Unless(node.IsCandidate(vertex) && node.Potential(vertex) <= 0, "a vertex is not useless");
            node.Apply(vertex, takes: false);
        }
    }

    private void Mirror(Node node)
    {
        bool IsOfCut(int vertex) =>
            !node.Graph.Permanent[vertex].Exists(node.IsCandidate) && node.Penalties(vertex).Sum(edge => edge.Penalty) == 2 * node.Gains[vertex];

        int dropped = words.Index(node.Graph.Count, "a vertex");
        Flaw.Unless(node.Rows.Count == 0 && node.IsCandidate(dropped) && node.Candidates.All(IsOfCut), "the node is no max-cut of candidates");
        node.Apply(dropped, takes: false);
    }
}
