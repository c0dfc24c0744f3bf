using HybridGis.Core;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Pricing;

/// <summary>Makes the priced copies of one engine, each with a limited effort, and keeps what the last one learnt.</summary>
internal sealed class PricedCopies(Portfolio portfolio)
{
    /// <summary>The first effort: enough to reduce and to search a little.</summary>
    private const double FirstSteps = Budget.StepsPerSecond / 25, FirstStepsPerEdge = 500;

    private const double EffortGrowth = 4;

    // The parts of the last copy. A branch changes few of them, and the others keep their proofs.
    private KnownComponents? known = portfolio.Options.Known?.WithoutBackEnds();
    private double effort = 1;

    /// <summary>The budget of the turn in progress, which may be another thread's after each copy.</summary>
    public Budget Budget { get; set; } = new();

    /// <summary>Gives every later copy more effort.</summary>
    public void TryHarder() => effort *= EffortGrowth;

    /// <param name="incumbent">The graph, and the value that a set must beat.</param>
    /// <param name="rows">The rows that the prices are for: the problem's, and perhaps more.</param>
    /// <param name="prices">One for each row.</param>
    /// <param name="start">A set to begin from, if there is one.</param>
    public PricedCopy Make(Incumbent incumbent, Row[] rows, double[] prices, bool[]? start)
    {
        var copy = new PricedCopy(incumbent, new PricedGraph(incumbent.Graph, rows, prices), portfolio, start, known)
        {
            BoundsProblem = rows == incumbent.Problem.Rows,
        };
        return Resume(copy, incumbent.Graph);
    }

    /// <summary>Lets a copy of a graph go on, at today's effort and precision.</summary>
    public PricedCopy Resume(PricedCopy copy, Graph graph)
    {
        double steps = effort * (FirstSteps + (FirstStepsPerEdge * (graph.VertexCount + graph.EdgeCount)));
        copy.Allow(copy.Search.Cost + (portfolio.Options.Threads * steps));
        return copy;
    }

    /// <summary>Takes what a copy has found, once it wants no further turn.</summary>
    public void Collect(PricedCopy copy)
    {
        copy.Collect();
        known = new KnownComponents(copy.Search.Reduced!.Parts.Incumbents);
    }
}
