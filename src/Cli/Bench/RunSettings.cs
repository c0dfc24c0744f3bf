namespace HybridGis.Cli;

/// <summary>All that tells two runs on one instance apart, except the seed. Null is no limit, or the default.</summary>
internal sealed record RunSettings(
    string Method,
    double? TimeLimit,
    long? WorkLimit,
    int Threads,
    double GapLimit,
    decimal? Target,
    bool Reduce,
    bool WarmStart,
    string DisabledRules,
    string? Formulation,
    double RlsPerturbation,
    double RlsTolerance)
{
    public static RunSettings Of(SolveOptions options, double timeLimit) => new(
        SearchOptions.Methods.First(method => method.Value == options.Method).Name,
        double.IsFinite(timeLimit) ? timeLimit : null,
        options.WorkLimit,
        options.Threads,
        options.Gap,
        options.Target,
        options.Reduce,
        options.WarmStart,
        string.Join(' ', options.DisabledRules),
        SearchOptions.Formulations.FirstOrDefault(formulation => formulation.Value == options.Formulation).Name,
        options.RlsPerturbation,
        options.RlsTolerance);

    public Field[] Fields() =>
    [
        new("method", Method), new("timeLimit", TimeLimit), new("workLimit", WorkLimit), new("threads", Threads),
        new("gapLimit", GapLimit), new("target", Target), new("reduce", Reduce), new("warmStart", WarmStart),
        new("disabledRules", DisabledRules), new("formulation", Formulation),
        new("rlsPerturbation", RlsPerturbation), new("rlsTolerance", RlsTolerance),
    ];

    /// <summary>The settings beside the method as a user would type them, each always at the same index.</summary>
    public string[] Flags() =>
    [
        Flag("--time-limit", (object?)TimeLimit ?? "none"),
        Flag("--work-limit", WorkLimit),
        Flag("--threads", Threads),
        Flag("--gap", GapLimit),
        Target is null ? "" : "--stop-at-reference",
        Reduce ? "" : "--no-reduce",
        WarmStart ? "" : "--no-warm-start",
        Flag("--disable-rules", DisabledRules.Replace(' ', ',')),
        Flag("--formulation", Formulation),
        Flag("--rls-perturbation", RlsPerturbation),
        Flag("--rls-tolerance", RlsTolerance),
    ];

    private static string Flag(string name, object? value) =>
        value is null or "" ? "" : $"{name} {new Field(name, value).Text}";
}
