namespace HybridGis.Cli;

/// <summary>A given solution beside the best value and the lowest bound of all runs on the same problem.</summary>
/// <param name="given">The solution.</param>
/// <param name="runs">The runs, of any methods and seeds. There is at least one.</param>
/// <param name="isMinimum">Whether the values are the negated objectives of a model.</param>
internal sealed class Judgement(GivenSolution given, SummaryRow runs, bool isMinimum)
{
    public BenchRun Run => runs.First;

    public GivenSolution Given => given;

    public bool IsMinimum => isMinimum;

    public decimal? Best { get; } = runs.Best;

    public decimal? Bound { get; } = runs.Bound;

    public Verdict Verdict => given.Fault ?? given.Value switch
    {
        _ when Bound is null || BestOfAll > Bound => Verdict.Conflict,
        var value when value == Bound => Verdict.Optimal,
        var value when value == Best => Verdict.Equal,
        var value when value < Best => Verdict.Worse,
        _ => Verdict.Better,
    };

    public bool IsCompared => given.Fault is null && Verdict != Verdict.Conflict;

    /// <summary>It is negative for a solution that beats our best set.</summary>
    public double? PercentBelowBest => IsCompared && Best is decimal best ? PercentBelow(best) : null;

    /// <summary>
    /// The optimum lies between the best set and the bound. On either side of 0 the percentage moves one way only, so it is
    /// largest at an end. That of a negative value grows without limit as the optimum nears 0.
    /// </summary>
    public double? PercentBelowOptimumAtMost
    {
        get
        {
            if (!IsCompared || (given.Value < 0 && BestOfAll <= 0 && Bound >= 0))
                return null;
            return Math.Max(PercentBelow(BestOfAll)!.Value, PercentBelow(Bound!.Value)!.Value);
        }
    }

    public string? Message => Verdict switch
    {
        Verdict.Conflict when Bound is decimal bound =>
            $"a feasible set is worth {Display.Number(BestOfAll)}, above our bound {Display.Number(bound)}",
        Verdict.Conflict => "the solution is feasible, but a run calls the instance infeasible",
        Verdict.Optimal when given.Value != Best => "our runs did not reach its value",
        _ => given.Cause,
    };

    private decimal BestOfAll => Math.Max(given.Value!.Value, Best ?? decimal.MinValue);

    public static string NameOf(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    public Field[] Fields() =>
    [
        new("instance", Run.Instance), new("file", Run.File), new("solution", given.File), new("verdict", NameOf(Verdict)),
        new("value", given.Value), new("best", Best), new("bound", Bound), new("negated", isMinimum),
        new("percentBelowBest", PercentBelowBest), new("percentBelowOptimumAtMost", PercentBelowOptimumAtMost),
        new("message", Message),
    ];

    // There is no percentage of 0.
    private double? PercentBelow(decimal whole)
    {
        if (whole == given.Value)
            return 0;
        return whole == 0 ? null : 100 * (double)(whole - given.Value!.Value) / Math.Abs((double)whole);
    }
}
