namespace HybridGis.Cli;

/// <summary>The library's messages point to its own options. This words them as the flags and commands of hgis.</summary>
internal static class Flags
{
    /// <summary>A message with each remedy as it is typed. A command stands in quotes.</summary>
    public static string Reword(string message) => Remedy.Reword(message, remedy => Find(remedy) switch
    {
        null => $"`{remedy}`",
        ['-', ..] flag => flag,
        var command => $"'{command}'",
    });

    public static string Word(Remedy remedy) => Find(remedy) ?? remedy.ToString();

    private static string? Find(Remedy remedy) => remedy.ToString() switch
    {
        "MapOptions.HasStraightEdges = true" => "--long-edges straight",
        "MapOptions.MetresPerMapUnit = 1" => "--map-unit m",
        "SolveOptions.Reduce = false" => "--no-reduce",
        "SolveOptions.TimeLimit = null" => "--time-limit none",
        "SolutionFile.Save" => "hgis solve --output",
        "Verification.WithSearch" => "--time-limit 60",
        _ when remedy.Value is null => NameOf(remedy.Member),
        _ => NameOf(remedy.Member) is { } flag ? $"{flag} {ValueOf(remedy.Value)}" : null,
    };

    private static string? NameOf(string member) => member switch
    {
        "ReadOptions.Format" => "--format",
        "ReadOptions.EdgesPath" or "MapOptions.EdgesPath" => "--edges",
        "ReadOptions.Complement" => "--complement",
        "ReadOptions.EdgeValues" => "--edge-values",
        "ReadOptions.Sense" => "--sense",
        "ReadOptions.Problem" => "--problem",
        "ReadOptions.ProfitField" or "MapOptions.ProfitField" => "--profit",
        "ReadOptions.BoundaryModifier" => "--boundary-modifier",
        "MapOptions.JoinPaths" => "--join",
        "MapOptions.Periods" => "--periods",
        "MapOptions.GreenUp" => "--green-up",
        "MapOptions.IdField" => "--id",
        "MapOptions.Adjacent" => "--adjacent",
        "MapOptions.ForbidWithin" => "--forbid-within",
        "MapOptions.PenalizeWithin" => "--penalize-within",
        "MapOptions.Penalty" => "--penalty",
        "MapOptions.Scale" => "--penalty-scale",
        "MapOptions.Coordinates" => "--coordinates",
        "MapOptions.MetresPerMapUnit" => "--map-unit",
        "MapOptions.Layer" => "--layer",
        "MapOptions.XField" => "--x",
        "MapOptions.YField" => "--y",
        "MapOptions.GeometryField" => "--geometry",
        "SolveOptions.Method" => "--method",
        "SolveOptions.TimeLimit" => "--time-limit",
        "SolveOptions.WorkLimit" => "--work-limit",
        "SolveOptions.MemoryLimit" or "ReadOptions.MemoryLimit" => "--memory-limit",
        "SolveOptions.Threads" or "ReadOptions.Threads" => "--threads",
        "SolveOptions.Gap" => "--gap",
        "SolveOptions.Target" => "--target",
        "SolveOptions.Cutoff" => "--cutoff",
        "SolveOptions.Include" => "--include",
        "SolveOptions.Exclude" => "--exclude",
        "SolveOptions.Start" => "--start",
        "SolveOptions.ResumeFrom" => "--resume",
        "SolveOptions.RepairFrom" => "--repair",
        "SolveOptions.Requirements" or "InstanceExport.Requirements" => "--require",
        "SolveOptions.Solutions" => "--solutions",
        "SolveOptions.Within" or "SolveOptions.WithinPercent" => "--within",
        "SolveOptions.MinDifference" => "--min-difference",
        "SolveOptions.Spread" => "--spread",
        "SolveOptions.Importance" => "--importance",
        "SweepOptions.Vary" => "--vary",
        "SweepOptions.Steps" => "--steps",
        "CertifyOptions.SizeLimit" => "--size-limit",
        "SplitOptions.Jobs" => "--jobs",
        "SplitOptions.JobThreads" => "--job-threads",
        "SplitOptions.MaxArraySize" => "--max-array-size",
        "SolutionFile.Save" or "CertifyOptions.Format" => "--output",
        "Solver.Solve" => "hgis solve",
        "Solver.Sweep" => "hgis sweep",
        "Solver.Verify" => "hgis verify",
        "Solver.Reduce" => "hgis reduce",
        "Reduction.WriteStack" => "hgis reduce --stack",
        "MapBuilder.Attach" => "--map",
        "MapBuilder.Build" => "hgis build",
        "SplitFolder.Split" => "hgis split",
        _ => null,
    };

    private static string ValueOf(string value) => value switch
    {
        ['"', .. var text, '"'] => text.Contains(' ') ? value : text,
        ['[', .., ']'] => value["[vertex ".Length..^1],
        _ => value.Split('.') switch
        {
            [nameof(InstanceFormat), var name] when Enum.TryParse(name, out InstanceFormat format) =>
                InstanceFile.Formats.FirstOrDefault(entry => entry.Format == format).Name,
            [nameof(ObjectiveSense), { Length: > 3 } sense] => sense[..3].ToLowerInvariant(),
            [[>= 'A' and <= 'Z', ..], var member] => member.ToLowerInvariant(),
            _ => value,
        },
    };
}
