namespace HybridGis.Maps;

/// <summary>What a report cannot learn from the answer.</summary>
public sealed record ReportOptions
{
    /// <summary>What the page calls the instance, such as the name of its file.</summary>
    public string InstanceName { get; init; } = "the instance";

    /// <summary>The time that passed before the solver was called, which the page counts in.</summary>
    public TimeSpan ReadTime { get; init; }

    /// <summary>
    /// Words the options that the page points to, for a program with controls of its own. By default they are C#.
    /// </summary>
    public Func<Remedy, string>? WordRemedy { get; init; }
}
