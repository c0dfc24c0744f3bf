using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.BranchAndCut.Simplex;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// Proves a bound under rows, or that no set meets them, by branch and cut. It splits on the number of chosen vertices, and on
/// single vertices. The linear relaxation only steers: its prices are the multipliers that <see cref="RowLeaves"/> tries.
/// </summary>
internal sealed class RowProver
{
    /// <summary>The rounds of cuts after which a node with a fractional vertex is split.</summary>
    private const int RootRounds = 50, NodeRounds = 4;

    private const int IdleSolves = 8, IterationsPerColumn = 100;

    /// <summary>A deeper tree would never end, and might overflow the stack.</summary>
    private const int MostDepth = 900;

    private const double Tolerance = 1e-6;

    private readonly Derivation proof;
    private readonly Linearisation model;
    private readonly LinearRelaxation relaxation;
    private readonly EdgePremises edges;
    private readonly RowLeaves leaves;
    private readonly PseudoCosts costs;
    private readonly Premise[] rows;
    private readonly int[] vertices;

    // The premise behind each constraint, and what the relaxation has divided it by. An entry goes when its cut is dropped.
    private readonly ConditionalWeakTable<Constraint, Source> sources = [];

    // The assumptions in force. The first is null in a proof that there is no set.
    private Premise? exceeds, leastCount, mostCount;
    private double cutoff;

    private RowProver(Derivation proof, Graph graph, Rng rng)
    {
        this.proof = proof;
        var stated = proof.Program.Rows;
        var problem = new Problem(graph, Array.ConvertAll(stated, row => row.ToRow()));
        model = new Linearisation(problem);
        relaxation = new LinearRelaxation(problem, model, rng);
        edges = new EdgePremises(model, proof);
        leaves = new RowLeaves(model, relaxation.Box, edges, proof);
        vertices = Graph.Sequence(graph.VertexCount);
        costs = new PseudoCosts(vertices.Length);
        rows = [.. stated.Select((row, place) => new Premise(row.Vertices, row.Amounts, row.Limit, () => proof.Program.Requirement(place)))];
        foreach (var (row, place) in model.RowPlaces.Index().Where(entry => entry.Item >= 0))
        {
            var constraint = model.Constraints[place];
            sources.Add(constraint, new Source(rows[row], rows[row].Amounts.Max(amount => Math.Abs((double)amount)) * constraint.Scale));
        }

        for (int column = 0; column <= model.CountColumn; column++)
            SetBounds(column, 0, column == model.CountColumn ? vertices.Length : 1);
    }

    /// <summary>Writes a whole proof that no set that meets the program's rows is worth more than a limit.</summary>
    /// <exception cref="ProofAbandonedException">The proof passes its limits, or some set exceeds the limit.</exception>
    public static void ProveBound(Derivation proof, Graph graph, long limit, Rng rng) => new RowProver(proof, graph, rng).ProveBound(limit);

    /// <summary>Writes a whole proof that no set meets the program's rows.</summary>
    /// <exception cref="ProofAbandonedException">The proof passes its limits, or some set meets the rows.</exception>
    public static void ProveInfeasible(Derivation proof, Graph graph, Rng rng)
    {
        var steering = Steering(graph, proof.Program);
        var prover = new RowProver(proof, steering, rng);

        // Prices that reach so low a bound show a contradiction without the objective.
        prover.cutoff = prover.relaxation.Cutoff(-2 * ((long)steering.SumOfSizes() + prover.model.Unit));
        prover.Refute(depth: 0, _ => { });
        proof.ConcludeInfeasible();
    }

    // The weights do not matter to feasibility. These lead the relaxation to points that leave the rows most slack.
    private static Graph Steering(Graph graph, TextbookProgram program)
    {
        const double ProfitPerRow = 1000;
        var profits = new long[graph.VertexCount];
        foreach (var (members, amounts, _) in program.Rows.Where(row => row.Vertices.Length > 0))
        {
            double largest = amounts.Max(amount => Math.Abs((double)amount));
            for (int term = 0; term < members.Length; term++)
                profits[members[term]] -= (long)(ProfitPerRow * (double)amounts[term] / largest);
        }

        return graph.WithWeights(profits, new long[graph.RemovableStarts[^1]]);
    }

    private static bool IsFractional(double value) => Math.Abs(value - Math.Round(value)) > Tolerance;

    private void ProveBound(long limit)
    {
        long units = limit.RoundedDownTo(model.Unit) / model.Unit;
        int[] columns = Array.FindAll(Graph.Sequence(model.CountColumn), column => model.Profits[column] != 0);
        var terms = Array.ConvertAll(columns, column => new Term(edges.Variables[column], model.Profits[column] / model.Unit));
        exceeds = Premise.Assume(proof, columns, terms, isAtLeast: true, units + 1);
        cutoff = relaxation.Cutoff(limit);
        int contradiction = Refute(depth: 0, _ => { });
        int holds = proof.Assume(terms, isAtLeast: false, units);
        int lemma = proof.Join(terms, isAtLeast: false, units, new(contradiction, exceeds.Row()), new(holds, holds));
        proof.Conclude(new Multipliers { [lemma] = model.Unit }, units * model.Unit, 1);
    }

    // Derives a contradiction from the assumptions in force. It tells the cost that the relaxation reached.
    private int Refute(int depth, Action<double> reached)
    {
        if (depth > MostDepth)
            throw new ProofAbandonedException();
        int? contradiction = rows.Select(leaves.ByRow).FirstOrDefault(row => row is not null) ?? Relax(depth == 0 ? RootRounds : NodeRounds);
        reached(contradiction is null ? relaxation.Basis.Cost : cutoff);
        if (contradiction is not null)
            return contradiction.Value;

        double[] point = relaxation.Values;
        if (IsFractional(point[model.CountColumn]))
            return SplitCount((int)point[model.CountColumn], depth);
        if (Array.FindAll(vertices, vertex => IsFractional(point[vertex])) is [_, ..] fractional)
            return SplitVertex(fractional.MaxBy(vertex => costs.Score(vertex, point[vertex])), depth);

        // The point is a set that exceeds the limit, or floating point is too coarse to tell.
        int free = Array.FindIndex(vertices, relaxation.Box.IsFree);
        return leaves.ByEdges(exceeds) ?? (free >= 0 ? SplitVertex(free, depth) : throw new ProofAbandonedException());
    }

    // Solves the relaxation and adds cuts. Returns the contradiction, if its prices give one.
    private int? Relax(int rounds)
    {
        for (int round = 1; ; round++)
        {
            var end = relaxation.Simplex.Solve(cutoff, IterationsPerColumn * model.Profits.Length, isProbe: false, proof.Budget);
            if (proof.Budget.Spend(relaxation.Size))
                throw new ProofAbandonedException();
            if (end == SimplexEnd.CutOff && leaves.ByPrices(Prices()) is int contradiction)
                return contradiction;
            relaxation.Read();
            bool isEnough = round > RootRounds || (round > rounds && Array.Exists(relaxation.Values, IsFractional));
            if (end != SimplexEnd.Optimal || isEnough || edges.BrokenBy(relaxation.Values) is not [_, ..] cuts)
                return null;
            relaxation.DropIdle(IdleSolves);
            relaxation.Add(cuts.ConvertAll(ConstraintOf));
        }
    }

    private Constraint ConstraintOf(Premise cut)
    {
        var constraint = new Constraint(new Row(cut.Columns, Array.ConvertAll(cut.Amounts, amount => (long)amount), (long)cut.Limit));
        sources.Add(constraint, new Source(cut, Divisor: 1));
        return constraint;
    }

    private List<(Premise, double)> Prices()
    {
        List<(Premise, double)> prices = exceeds is null ? [] : [(exceeds, 1)];
        foreach (var (place, constraint) in relaxation.Basis.Program.Constraints.Index())
        {
            // The one constraint without a source defines the count. Its price falls on the assumption that the count presses against.
            double price = relaxation.Price(place) / model.Unit;
            if (sources.TryGetValue(constraint, out var source))
                prices.Add((source.Premise, price / source.Divisor));
            else if ((price > 0 ? mostCount : leastCount) is { } count)
                prices.Add((count, Math.Abs(price)));
        }

        return prices;
    }

    private int SplitVertex(int vertex, int depth)
    {
        double before = relaxation.Basis.Cost, value = relaxation.Values[vertex];
        ProvedCase Decide(int decision)
        {
            bool isTaken = decision == 1;
            int assumption = leaves.Assumptions[vertex] = proof.Assume([new Term(vertex, 1)], isTaken, decision);
            SetBounds(vertex, decision, decision);
            double moved = Math.Max(Math.Abs(decision - value), 0.1);
            return new(Refute(depth + 1, cost => costs.Note(vertex, isTaken, (cost - before) / moved)), assumption);
        }

        int contradiction = proof.Join([], isAtLeast: true, 1, Decide(1), Decide(0));
        SetBounds(vertex, 0, 1);
        return contradiction;
    }

    private int SplitCount(int most, int depth)
    {
        var terms = Array.ConvertAll(vertices, vertex => new Term(vertex, 1));
        var (lower, upper) = (relaxation.Box.Lower[model.CountColumn], relaxation.Box.Upper[model.CountColumn]);
        ProvedCase Within(ref Premise? side, bool isAtLeast, int limit)
        {
            var outer = side;
            side = Premise.Assume(proof, vertices, terms, isAtLeast, limit);
            SetBounds(model.CountColumn, isAtLeast ? limit : lower, isAtLeast ? upper : limit);
            ProvedCase proved = new(Refute(depth + 1, _ => { }), side.Row());
            side = outer;
            return proved;
        }

        int contradiction = proof.Join([], isAtLeast: true, 1, Within(ref leastCount, true, most + 1), Within(ref mostCount, false, most));
        SetBounds(model.CountColumn, lower, upper);
        return contradiction;
    }

    private void SetBounds(int column, int lower, int upper)
    {
        (relaxation.Box.Lower[column], relaxation.Box.Upper[column]) = (lower, upper);
        relaxation.Basis.SetBounds(column, lower, upper);
    }

    private sealed record Source(Premise Premise, double Divisor);
}
