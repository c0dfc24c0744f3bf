namespace HybridGis.Cli;

/// <summary>What a campaign asks of one file: the requirements that it gives, and the value to compare with.</summary>
internal sealed class BenchProblem
{
    private readonly (int Count, string Source)[] sources;

    /// <exception cref="InputException">The file beside the instance is damaged, or differs from the reference.</exception>
    public BenchProblem(string path, BenchPlan plan)
    {
        var row = plan.References?.Find(path);
        string? file = RequireFile.Beside(path);
        var listed = file is null ? row?.Requirements : RequireFile.Read(file);
        if (row?.Requirements is { } stated && stated.Text != listed!.Text)
        {
            throw new InputException(
                $"{file} and {row.Place} give different requirements, '{listed.Text}' and '{stated.Text}'; "
                + "make them agree, or remove one");
        }

        Requirements = new RequirementList([.. listed?.Items ?? [], .. plan.Requirements.Items]);
        sources = [(listed?.Items.Length ?? 0, file ?? row?.Place ?? ""), (plan.Requirements.Items.Length, RequireOption.Flag)];

        // Under more requirements the optimum may be lower, and a true bound would look like a conflict.
        if (row?.Requirements is not null && row.Requirements.Text != Requirements.Text)
            Warning = $"{row.Place} holds without the further requirements of --require, so its value is not used.";
        else if (plan.References is not null && row?.Reference is null)
            Warning = $"the reference has no value for '{BenchFiles.Names(path).Last()}'.";
        else
            Reference = row?.Reference;
    }

    /// <summary>Those that come on top of the instance's own.</summary>
    public RequirementList Requirements { get; }

    public Reference? Reference { get; }

    /// <summary>Why there is no reference, if one was asked for.</summary>
    public string? Warning { get; }

    /// <summary>Where the requirements came from, or nothing if there are none.</summary>
    public string Origins(Instance instance) => string.Join(", ", sources
        .Prepend((Count: instance.Requirements.Count, Source: "the instance"))
        .Where(origin => origin.Count > 0)
        .Select(origin => $"{origin.Count} from {origin.Source}"));
}
