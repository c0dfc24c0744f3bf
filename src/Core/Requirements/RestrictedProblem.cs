namespace HybridGis.Core;

/// <summary>
/// What is left of a problem under some fixings, with the way there and back. Each row keeps its place, so that
/// prices carry over.
/// </summary>
internal sealed class RestrictedProblem
{
    private readonly bool[] taken;

    private RestrictedProblem(Problem whole, Fixings closed)
    {
        taken = whole.Graph.Mark(closed.Taken);
        bool[] isDecided = whole.Graph.Mark(closed.Taken.Concat(closed.Dropped));
        Free = Array.FindAll(Graph.Sequence(isDecided.Length), vertex => !isDecided[vertex]);
        Offset = whole.Graph.Evaluate(taken)!.Value;
        int[] places = Row.Places(Free, isDecided.Length);
        var rows = Array.ConvertAll(whole.Rows, row => row.Restrict(places, taken));
        Problem = new Problem(new Subgraphs(whole.Graph).Induce(Free, taken), rows);
    }

    public Problem Problem { get; }

    /// <summary>The whole problem's number of each vertex.</summary>
    public int[] Free { get; }

    /// <summary>The value of the taken vertices.</summary>
    public long Offset { get; }

    /// <summary>Null if the fixings are seen to leave no set.</summary>
    public static RestrictedProblem? Of(Problem whole, Fixings fixings) =>
        Propagation.Close(whole, fixings) is { } closed ? new RestrictedProblem(whole, closed) : null;

    /// <summary>The free vertices' part of a set of the whole problem.</summary>
    public bool[] Project(bool[] set) => Array.ConvertAll(Free, vertex => set[vertex]);

    public bool[] Lift(ReadOnlySpan<bool> set)
    {
        bool[] lifted = [.. taken];
        for (int place = 0; place < Free.Length; place++)
            lifted[Free[place]] = set[place];
        return lifted;
    }
}
