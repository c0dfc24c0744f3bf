using System.CommandLine;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary>
/// <c>hgis bench</c>: runs instances by methods by seeds. Every command constructs this class, so its fields
/// and its constructor must not touch the CSV and statistics libraries.
/// </summary>
internal sealed class BenchCommand : Command
{
    private readonly Host host;
    private readonly SharedOptions shared = new();
    private readonly SearchOptions search = new();
    private readonly MemoryOption memory = new();
    private readonly RequireOption require = new();
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Instances, or folders of them. NAME.require beside one holds its requirements, one a line.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> methods = DefineList(
        "--method", "M,...", "The methods to compare, named as in solve. Default: auto.");
    private readonly Option<string> seeds = Define(
        "--seeds", "N", "A number of seeds, counted from --seed, or a list such as 1,4,10-12. Default: 1.");
    private readonly Option<string> reference = Define(
        "--reference", "CSV", "Known values, in the columns instance, best and optionally proved and requirements.");
    private readonly Option<bool> stopAtReference = DefineFlag(
        "--stop-at-reference", "Stop each run when it reaches the reference's best.");
    private readonly Option<string> solutions = Define(
        "--solutions-from", "FOLDER", "Judge the solution that has each instance's name against the runs' values and bounds.");
    private readonly Option<string> output = Define(
        "--output", "CSV", "Add each run to this file, and skip the runs that it already holds.");

    public BenchCommand(Host host)
        : base("bench", "Compare methods over instances and seeds. The limits apply to each run.")
    {
        this.host = host;
        methods.Aliases.Add("--methods");
        Add(files);
        Option[] options =
        [
            methods, seeds, shared.TimeLimit, .. search.Repeated, memory, require, reference, stopAtReference,
            solutions, output, shared.Json, shared.Quiet, shared.DisableRules, .. search.Experimental,
        ];
        Array.ForEach(options, Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var plan = Plan(parsed);

        // The log refuses any other file that has content, but could not say that it is part of an instance.
        string[] projectFiles = [.. plan.Files.Select(BenchFiles.Parts).Where(parts => parts.Count > 1).SelectMany(parts => parts)];
        if (projectFiles.Length > 0)
            parsed.PrepareOutput(output, host, projectFiles)?.Dispose();
        using var log = parsed.GetValue(output) is { } path ? RunLog.Open(path) : null;
        var campaign = new Campaign(plan, log, host, parsed.GetValue(shared.Quiet));
        campaign.Run();

        var report = new BenchReport(campaign);
        if (parsed.GetValue(shared.Json))
            report.WriteJson(host.Output);
        else
            report.WriteText(host.Output);
        if (campaign.Unreadable.Count > 0)
            return ExitCode.BadInput;
        return campaign.Runs.Count == 0 && campaign.Interrupted ? ExitCode.Interrupted : ExitCode.Answer;
    }

    private BenchPlan Plan(ParseResult parsed)
    {
        string? referencePath = parsed.GetValue(reference);
        if (parsed.GetValue(stopAtReference) && referencePath is null)
            throw new InputException("--stop-at-reference needs --reference.");

        // One spelling for each choice of rules, so that "r12,R6" resumes "R6,R12".
        var options = search.Get(parsed) with
        {
            DisabledRules = Reduction.RuleNames(parsed.GetList(shared.DisableRules)),
            MemoryLimit = host.GuardMemory(memory.Get(parsed), false),
        };
        var chosen = parsed.GetChoices(methods, SearchOptions.Methods).Distinct().DefaultIfEmpty(options.Method);
        string?[] tables = [referencePath, parsed.GetValue(output)];
        string[] instances = Instances(BenchFiles.Expand(parsed.GetRequiredValue(files), tables));
        return new BenchPlan(
            instances,
            [.. chosen.Select(method => options with { Method = method })],
            new RequirementList(require.Get(parsed)),
            SeedList.Parse(parsed.GetValue(seeds), search.GetSeed(parsed)),
            shared.GetTimeLimit(parsed),
            referencePath is null ? null : host.Interruptibly(() => ReferenceTable.Read(referencePath)),
            parsed.GetValue(stopAtReference),
            parsed.GetValue(solutions) is { } folder ? new SolutionFolder(folder, instances, tables) : null);
    }

    private string[] Instances(string[] paths)
    {
        string[] instances = [.. paths.Where(path => !RequireFile.IsOne(path))];
        if (instances.Length == 0)
            throw new InputException($"{paths[0]} holds requirements, and is no instance. Name the instance beside it.");
        foreach (string unused in paths.Where(RequireFile.IsOne).Except(instances.Select(RequireFile.Beside).OfType<string>()))
            host.Report("warning", $"{unused} belongs to none of the instances, and is not used.");
        return instances;
    }
}
