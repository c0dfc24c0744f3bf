namespace HybridGis.Cli;

/// <summary>What a campaign is to run: every file with every variant of the options and every seed.</summary>
internal sealed record BenchPlan(
    string[] Files,
    SolveOptions[] Variants,
    RequirementList Requirements,
    long[] Seeds,
    double TimeLimit,
    ReferenceTable? References,
    bool StopAtReference,
    SolutionFolder? Solutions)
{
    public long RunsPerFile => (long)Variants.Length * Seeds.Length;
}
