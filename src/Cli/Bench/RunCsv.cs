using System.Globalization;
using System.Numerics;
using CsvHelper;

namespace HybridGis.Cli;

/// <summary>
/// The stored form of runs: a header, then one line for each, which begins with the format's version.
/// Format 2 is format 1 with the columns of requirements at the end.
/// </summary>
internal sealed class RunCsv
{
    public const string VersionColumn = "benchFormat";

    private readonly Func<BenchRun, Field[]> fieldsOf;

    private RunCsv(string version, Func<BenchRun, Field[]> fieldsOf)
    {
        var anyRun = new BenchRun("", "", RunSettings.Of(new SolveOptions(), 0), 0);
        (Version, this.fieldsOf) = (version, fieldsOf);
        Header = string.Join(',', fieldsOf(anyRun).Select(column => column.Name).Prepend(VersionColumn));
    }

    public static RunCsv Plain { get; } = new("1", run => run.PlainFields());

    public static RunCsv WithRequirements { get; } = new("2", run => run.Fields());

    public string Version { get; }

    public string Header { get; }

    public string Line(BenchRun run)
    {
        using var line = new StringWriter();
        using (var csv = new CsvWriter(line, CultureInfo.InvariantCulture, leaveOpen: true))
        {
            csv.WriteField(Version);
            foreach (var field in fieldsOf(run))
            {
                // CsvHelper's own escaping would turn negative numbers into text as well.
                if (field.Value is string text)
                    csv.WriteField(AsText(text), shouldQuote: true);
                else
                    csv.WriteField(field.Text);
            }

            csv.NextRecord();
        }

        return line.ToString().TrimEnd('\r', '\n') + "\n";
    }

    public List<BenchRun> Read(string text, string path)
    {
        using var csv = new CsvReader(new StringReader(text), CultureInfo.InvariantCulture);
        List<BenchRun> runs = [];
        try
        {
            csv.Read();
            csv.ReadHeader();
            while (csv.Read())
                runs.Add(ReadRun(csv));
            return runs;
        }
        catch (Exception error) when (error is CsvHelperException or FormatException)
        {
            string problem = error is FormatException ? error.Message : "the line is damaged";
            throw new InputException(
                $"{path}:{csv.Parser.RawRow}: {problem}; delete the line, or give another --output", error);
        }
    }

    // The apostrophe keeps a spreadsheet from running a name as a formula.
    private static string AsText(string text) => IsFormula(text) ? "'" + text : text;

    private static string FromText(string cell) => cell.StartsWith('\'') && IsFormula(cell) ? cell[1..] : cell;

    private static bool IsFormula(string text) => text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];

    private BenchRun ReadRun(CsvReader csv)
    {
        if (Text(VersionColumn) != Version)
            throw new FormatException($"the format is '{Text(VersionColumn)}', and this file has format {Version}");
        if (csv.Parser.Count != csv.HeaderRecord!.Length)
            throw new FormatException($"the line has {csv.Parser.Count} fields, not {csv.HeaderRecord.Length}");

        var settings = new RunSettings(
            Text("method"), Optional<double>("timeLimit"), Optional<long>("workLimit"), Number<int>("threads"),
            Number<double>("gapLimit"), Optional<decimal>("target"), Flag("reduce"), Flag("warmStart"),
            Text("disabledRules"), Text("formulation") is not "" and var formulation ? formulation : null,
            Number<double>("rlsPerturbation"), Number<double>("rlsTolerance"));
        bool isPlain = this == Plain;
        string status = Text("status");
        bool hasSet = isPlain || status is not ("infeasible" or "unknown");
        return new BenchRun(Text("file"), Text("checksum"), settings, Number<long>("seed"))
        {
            Requirements = isPlain ? "" : FromText(Text("requirements")),
            OwnRequirements = isPlain ? 0 : Number<int>("ownRequirements"),
            Value = hasSet ? Number<decimal>("value") : null,
            Bound = hasSet || status is "unknown" ? Number<decimal>("bound") : null,
            StopReason = Text("stopReason"),
            Seconds = Number<double>("seconds"),
            SecondsToBest = hasSet ? Number<double>("secondsToBest") : null,
            ReadSeconds = Number<double>("readSeconds"),
            ReduceSeconds = Number<double>("reduceSeconds"),
            Kernel = (Number<int>("kernelVertices"), Number<long>("kernelEdges"), Number<int>("kernelComponents")),
            Reference = Optional<decimal>("reference") is { } best ? new Reference(best, Flag("referenceProved")) : null,
        };

        string Text(string name) => csv.GetField(name) ?? "";

        bool Flag(string name) => Text(name) switch
        {
            "yes" => true,
            "no" => false,
            _ => throw new FormatException($"{name} is not yes or no"),
        };

        T? Optional<T>(string name)
            where T : struct, INumber<T> => Text(name) is "" ? null : Number<T>(name);

        T Number<T>(string name)
            where T : struct, INumber<T> =>
            T.TryParse(Text(name), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number)
                ? number
                : throw new FormatException($"{name} is not a number");
    }
}
