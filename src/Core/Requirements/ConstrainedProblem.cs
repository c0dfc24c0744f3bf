namespace HybridGis.Core;

/// <summary>
/// A graph whose sets must also meet some rows, with the best set and the best bound known. Unlike an
/// <see cref="Incumbent"/>, it may have no set at all. One engine works on it at a time.
/// </summary>
internal abstract class ConstrainedProblem(Graph graph, Row[] rows) : IBackEndClient
{
    public Graph Graph => graph;

    public Row[] Rows => rows;

    /// <summary>The value that a set must exceed to be of use. While there is no set, it lies below every value.</summary>
    public abstract long ToBeat { get; }

    /// <summary>No set that meets the rows is worth more than this, or else than <see cref="ToBeat"/>.</summary>
    public abstract long Bound { get; }

    /// <summary>Whether nothing of use is left. If there is no set then, none exists.</summary>
    public bool IsProved => Bound <= ToBeat;

    public abstract bool[]? BestSet();

    /// <summary>Records a bound that was proved in whole numbers by our own code.</summary>
    public abstract void Tighten(long proved);

    public abstract void TightenFromBackEnd(long claimed, Prover prover);

    public bool Offer(ReadOnlySpan<bool> chosen) =>
        graph.Evaluate(chosen) is long value && value > ToBeat && MeetsRows(chosen) && Keep(chosen, value);

    public bool MeetsRows(ReadOnlySpan<bool> chosen)
    {
        foreach (var row in rows)
        {
            if (row.Slack(chosen) < 0)
                return false;
        }

        return true;
    }

    /// <summary>Takes a better set that meets the rows. It may still be refused, where a row was rounded.</summary>
    protected abstract bool Keep(ReadOnlySpan<bool> chosen, long value);
}
