using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>One finished run. Its times count from the start of reading, as those of <c>hgis solve</c> do.</summary>
internal sealed record BenchRun(string File, string Checksum, RunSettings Settings, long Seed)
{
    /// <summary>The <see cref="RequirementList.Text"/> of those that the campaign gave.</summary>
    public string Requirements { get; init; } = "";

    /// <summary>
    /// How many the instance carries. The checksum vouches for what they say, but an earlier hgis may have passed over them.
    /// </summary>
    public int OwnRequirements { get; init; }

    /// <summary>Null if no set was found.</summary>
    public decimal? Value { get; init; }

    /// <summary>Null if it is proved that there is no set.</summary>
    public decimal? Bound { get; init; }

    public string StopReason { get; init; } = "";

    public double Seconds { get; init; }

    public double? SecondsToBest { get; init; }

    public double ReadSeconds { get; init; }

    public double ReduceSeconds { get; init; }

    public (int Vertices, long Edges, int Components) Kernel { get; init; }

    public Reference? Reference { get; init; }

    /// <summary>The values of two runs can be compared only if this is equal.</summary>
    public ProblemKey Problem => new(File, Checksum, Requirements, OwnRequirements);

    /// <summary>Runs with equal keys repeat each other.</summary>
    public (ProblemKey, RunSettings, long) Key => (Problem, Settings, Seed);

    public bool HasRequirements => Requirements.Length > 0 || OwnRequirements > 0;

    public string Instance => BenchFiles.Names(File).Last();

    /// <summary>Proved optimal, or proved infeasible.</summary>
    public bool Proved => Value == Bound;

    public string Status => Display.Status((Value, Proved) switch
    {
        (null, true) => SolveStatus.Infeasible,
        (null, false) => SolveStatus.Unknown,
        (_, true) => SolveStatus.Optimal,
        (_, false) => SolveStatus.Feasible,
    });

    public double? Gap => (Value, Bound) is (decimal value, decimal bound) ? SolveResult.GapBetween(value, bound) : null;

    public double? SecondsToProof => Proved ? Seconds : null;

    public decimal? Distance => Reference?.Best - Value;

    public string? Conflict => Reference?.Conflict(Value, Bound);

    public Field[] Identity() =>
        [new("instance", Instance), new("file", File), new("checksum", Checksum), .. Settings.Fields()];

    public Field[] RequirementFields() => [new("requirements", Requirements), new("ownRequirements", OwnRequirements)];

    public Field[] Fields() => [.. PlainFields(), .. RequirementFields()];

    /// <summary>All that a run without requirements needs.</summary>
    public Field[] PlainFields() =>
    [
        .. Identity(), new("seed", Seed),
        new("status", Status), new("stopReason", StopReason),
        new("value", Value), new("bound", Bound), new("gap", Gap),
        new("seconds", Seconds), new("secondsToBest", SecondsToBest), new("secondsToProof", SecondsToProof),
        new("readSeconds", ReadSeconds), new("reduceSeconds", ReduceSeconds),
        new("kernelVertices", Kernel.Vertices), new("kernelEdges", Kernel.Edges), new("kernelComponents", Kernel.Components),
        new("reference", Reference?.Best), new("referenceProved", Reference?.Proved),
        new("distance", Distance), new("conflict", Conflict),
    ];

    public BenchRun With(SolveResult result, double readSeconds) => this with
    {
        Value = result.HasSet ? result.Value : null,
        Bound = result.Status == SolveStatus.Infeasible ? null : result.Bound,
        StopReason = JsonNamingPolicy.CamelCase.ConvertName(result.StopReason.ToString()),
        Seconds = Rounded(readSeconds + result.Elapsed.TotalSeconds),
        SecondsToBest = result.HasSet ? Rounded(readSeconds + result.TimeToBest.TotalSeconds) : null,
        ReadSeconds = Rounded(readSeconds),
        ReduceSeconds = Rounded(result.ReduceTime.TotalSeconds),
        Kernel = (result.Kernel.Vertices, result.Kernel.Edges, result.Kernel.Components),
    };

    private static double Rounded(double seconds) => Math.Round(seconds, 6);
}
