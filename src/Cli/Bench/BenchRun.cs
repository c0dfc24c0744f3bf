using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>One finished run. Its times count from the start of reading, as those of <c>hgis solve</c> do.</summary>
internal sealed record BenchRun(string File, string Checksum, RunSettings Settings, long Seed)
{
    public decimal Value { get; init; }

    public decimal Bound { get; init; }

    public string StopReason { get; init; } = "";

    public double Seconds { get; init; }

    public double SecondsToBest { get; init; }

    public double ReadSeconds { get; init; }

    public double ReduceSeconds { get; init; }

    public (int Vertices, long Edges, int Components) Kernel { get; init; }

    public Reference? Reference { get; init; }

    /// <summary>Runs with equal keys repeat each other.</summary>
    public (string, string, RunSettings, long) Key => (File, Checksum, Settings, Seed);

    public string Instance => BenchFiles.Names(File).Last();

    public bool Proved => Value == Bound;

    public double Gap => SolveResult.GapBetween(Value, Bound);

    public double? SecondsToProof => Proved ? Seconds : null;

    public decimal? Distance => Reference?.Best - Value;

    public string? Conflict => Reference?.Conflict(Value, Bound);

    public Field[] Identity() =>
        [new("instance", Instance), new("file", File), new("checksum", Checksum), .. Settings.Fields()];

    public Field[] Fields() =>
    [
        .. Identity(), new("seed", Seed),
        new("status", Proved ? "optimal" : "feasible"), new("stopReason", StopReason),
        new("value", Value), new("bound", Bound), new("gap", Gap),
        new("seconds", Seconds), new("secondsToBest", SecondsToBest), new("secondsToProof", SecondsToProof),
        new("readSeconds", ReadSeconds), new("reduceSeconds", ReduceSeconds),
        new("kernelVertices", Kernel.Vertices), new("kernelEdges", Kernel.Edges), new("kernelComponents", Kernel.Components),
        new("reference", Reference?.Best), new("referenceProved", Reference?.Proved),
        new("distance", Distance), new("conflict", Conflict),
    ];

    public BenchRun With(SolveResult result, double readSeconds) => this with
    {
        Value = result.Value,
        Bound = result.Bound,
        StopReason = JsonNamingPolicy.CamelCase.ConvertName(result.StopReason.ToString()),
        Seconds = Rounded(readSeconds + result.Elapsed.TotalSeconds),
        SecondsToBest = Rounded(readSeconds + result.TimeToBest.TotalSeconds),
        ReadSeconds = Rounded(readSeconds),
        ReduceSeconds = Rounded(result.ReduceTime.TotalSeconds),
        Kernel = (result.Kernel.Vertices, result.Kernel.Edges, result.Kernel.Components),
    };

    private static double Rounded(double seconds) => Math.Round(seconds, 6);
}
