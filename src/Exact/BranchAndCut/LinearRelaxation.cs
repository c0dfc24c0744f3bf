using HybridGis.Core;
using HybridGis.Exact.BranchAndCut.Simplex;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>One thread's linear relaxation, which it takes from node to node. Every cut holds for the whole problem.</summary>
internal sealed class LinearRelaxation
{
    /// <summary>
    /// Random changes to the costs break ties, on which the simplex method would stall. Together they are this part of a unit,
    /// but each stays within a range, in parts of the largest cost.
    /// </summary>
    private const double Noise = 0.05, LeastNoise = 1e-9, MostNoise = 1e-5;

    /// <summary>Idle cuts go once they are this part of all constraints, since that takes new factors.</summary>
    private const double LeastIdleShare = 0.1;

    private readonly Linearisation model;
    private readonly DualBound exact;
    private readonly Func<int, double> priceOf;
    private readonly double unit, noise;

    // For each constraint, the solves in a row that it was slack in.
    private List<int> ages = [];

    public LinearRelaxation(Problem problem, Linearisation model, Rng rng)
    {
        this.model = model;
        unit = Math.Max(1, model.Profits.Max(Math.Abs));
        double each = Math.Clamp(Noise * model.Unit / unit / model.Profits.Length, LeastNoise, MostNoise);
        noise = each * model.Profits.Length / 2;
        Basis = new Basis([.. model.Profits[..^1].Select(profit => (each * (rng.NextDouble() - 0.5)) - (profit / unit)), 0]);
        Simplex = new DualSimplex(Basis);
        Box = new Box(problem, model);
        Values = new double[model.Profits.Length];
        exact = new DualBound(model);
        priceOf = Price;
        Add(model.Constraints);
    }

    public Basis Basis { get; }

    public DualSimplex Simplex { get; }

    public Box Box { get; }

    /// <summary>The relaxed solution, as of the last <see cref="Read"/>. It is within the box, even if the simplex method broke down.</summary>
    public double[] Values { get; }

    /// <summary>The relaxed net benefit, for steering.</summary>
    public double Benefit => -Basis.Cost * unit;

    /// <summary>The size of the program, by which a pass over it is charged.</summary>
    public long Size => Basis.Variables.Length + Basis.Program.Rows.EntryCount;

    /// <summary>The cost from which the exact bound should be down to a value.</summary>
    public double Cutoff(long toBeat) => (-(toBeat.RoundedDownTo(model.Unit) + (0.999 * model.Unit)) / unit) + noise;

    /// <summary>Takes up a node. Returns false if its decisions leave no set.</summary>
    public bool Load(CutNode node, Action<int>? forcing = null)
    {
        if (!Box.Load(node, forcing))
            return false;
        for (int column = 0; column < Values.Length; column++)
            Basis.SetBounds(column, Box.Lower[column], Box.Upper[column]);
        return true;
    }

    public void Read()
    {
        for (int column = 0; column < Values.Length; column++)
            Values[column] = double.MinNumber(double.MaxNumber(Basis.Value(column), Box.Lower[column]), Box.Upper[column]);
        for (int place = 0; place < ages.Count; place++)
            ages[place] = Basis.IsSlack(place) ? ages[place] + 1 : 0;
    }

    /// <summary>A true bound on the node, wherever the last solve stopped.</summary>
    public long ExactBound() => exact.Evaluate(Basis.Program.Constraints, priceOf, Box);

    /// <summary>After <see cref="ExactBound"/>, a true bound on the node's sets that decide a vertex so.</summary>
    public long ExactBoundWith(int vertex, bool isTaken) => exact.With(Box, vertex, isTaken);

    /// <summary>After <see cref="ExactBound"/>, what every set of the node that beats a value agrees on.</summary>
    public Fixings Decide(long toBeat) => exact.Decide(Box, toBeat);

    /// <summary>What a unit of a constraint's limit is worth.</summary>
    public double Price(int place) => Simplex.Price(place) * Basis.Program.Constraints[place].Scale * unit;

    /// <summary>What a unit of each of the problem's rows is worth.</summary>
    public double[] RowPrices(Problem problem) => [.. model.RowPlaces.Select((place, row) => place < 0
        ? 0
        : Math.Max(0, Simplex.Price(place)) * unit / Math.Max(1, problem.Rows[row].Amounts.Max(Math.Abs)))];

    public void Add(IReadOnlyList<Constraint> cuts)
    {
        Basis.Add(cuts);
        ages.AddRange(cuts.Select(_ => 0));
    }

    /// <summary>Drops the cuts that were slack in so many solves in a row. To be called after <see cref="Read"/>.</summary>
    public void DropIdle(int solves)
    {
        int[] kept = Array.FindAll(Graph.Sequence(ages.Count), place => place < model.Constraints.Length || ages[place] < solves);
        if (kept.Length > (1 - LeastIdleShare) * ages.Count)
            return;
        Basis.Keep(kept);
        ages = [.. kept.Select(place => ages[place])];
    }
}
