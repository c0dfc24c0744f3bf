using MathNet.Numerics.Statistics;

namespace HybridGis.Cli;

/// <summary>
/// The statistics over the seeds of one problem under one choice of settings. Values come from the runs with a set.
/// </summary>
internal sealed class SummaryRow(BenchRun[] runs)
{
    public BenchRun First => runs[0];

    public int Count => runs.Length;

    public int Proved => runs.Count(run => run.Proved);

    public int WithoutSet => runs.Count(run => run.Value is null);

    public decimal? Best => runs.Max(run => run.Value);

    public double? Mean => MeanOf(run => (double?)run.Value);

    /// <summary>The sample standard deviation, which one run does not have.</summary>
    public double? Deviation => Count - WithoutSet > 1 ? runs.Select(run => (double?)run.Value).StandardDeviation() : null;

    /// <summary>Null once a run has proved that there is no set.</summary>
    public decimal? Bound => runs.Any(run => run.Bound is null) ? null : runs.Min(run => run.Bound);

    public double? Gap => MeanOf(run => run.Gap);

    public double? Seconds => MeanOf(run => run.Seconds);

    public double? SecondsToBest => MeanOf(run => run.SecondsToBest);

    public double? SecondsToProof => MeanOf(run => run.SecondsToProof);

    public double? KernelVertices => MeanOf(run => run.Kernel.Vertices);

    public double? Distance => MeanOf(run => (double?)run.Distance);

    public int Conflicts => runs.Count(run => run.Conflict is not null);

    /// <summary>The rows of a problem stay together, however many campaigns made them.</summary>
    public static SummaryRow[] Of(IEnumerable<BenchRun> runs) =>
    [
        .. runs.GroupBy(run => run.Problem)
            .SelectMany(problem => problem.GroupBy(run => run.Settings))
            .Select(seeds => new SummaryRow([.. seeds])),
    ];

    public Field[] Fields() =>
    [
        .. First.Identity(), new("runs", Count), new("proved", Proved),
        new("best", Best), new("mean", Mean), new("deviation", Deviation), new("bound", Bound), new("gap", Gap),
        new("seconds", Seconds), new("secondsToBest", SecondsToBest), new("secondsToProof", SecondsToProof),
        new("kernelVertices", KernelVertices), new("distance", Distance), new("conflicts", Conflicts),
        new("withoutSet", WithoutSet), .. First.RequirementFields(),
    ];

    private double? MeanOf(Func<BenchRun, double?> figure)
    {
        double mean = runs.Select(figure).Mean();
        return double.IsNaN(mean) ? null : mean;
    }
}
