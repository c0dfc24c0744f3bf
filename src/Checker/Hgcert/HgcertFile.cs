namespace HybridGis.Checker.Hgcert;

/// <summary>Checks a certificate in our own format. The manual's hgcert.md specifies it, and says why each step is sound.</summary>
internal static class HgcertFile
{
    private const long LeastCapacity = 20_000, CapacityPerSize = 10;

    /// <param name="tokens">The file, after its first word.</param>
    /// <param name="instance">What it must be about.</param>
    public static Verdict Check(Tokens tokens, Instance instance)
    {
        var words = new Words(tokens);
        Flaw.Unless(words.Next() == "1", "the version is not 1, so a later release may have written it");
        var statement = new Statement(words, instance);
        long? value = ReadSet(words, statement);
        long bound = words.After("bound"u8).OfSize(Node.LargestClaim, "the bound");
        var proof = new Proof(words, LeastCapacity + (CapacityPerSize * statement.Size));
        proof.Check(new Node(statement.Graph, statement.Rows, bound));
        Flaw.Unless(tokens.NextOrNone().IsEmpty, "more follows the proof");

        decimal Shown(long whole) => ((new Rational(whole) * statement.Unit) + Rational.Of(instance.Constant)).RoundedUp();
        return new Verdict(value is null ? null : Shown(value.Value), bound < statement.Graph.LowestValue ? null : Shown(bound));
    }

    private static long? ReadSet(Words words, Statement statement)
    {
        string word = words.Next();
        if (word == "no")
        {
            words.After("set"u8);
            return null;
        }

        Flaw.Unless(word == "set", "'set' or 'no set' must follow the rows");
        var node = new Node(statement.Graph, [], claim: 0);
        foreach (int vertex in words.Ascending(statement.Graph.Count, "a vertex"))
            node.Apply(vertex, takes: true);
        Flaw.Unless(!node.IsClosed, "the set has both ends of a permanent edge");
        Flaw.Unless(Array.TrueForAll(statement.Rows, row => row.Allows(node.IsTaken)), "the set breaks a requirement");

        // The room is the claim of 0, less the value.
        return -node.Room;
    }
}
